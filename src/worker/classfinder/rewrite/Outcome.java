package classfinder.rewrite;

import classfinder.protocol.MessageWriter;
import classfinder.rewrite.edit.FileEditor;
import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.plan.Planner;
import classfinder.rewrite.plan.Unit;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.Use;
import classfinder.rule.Rule;
import com.sun.source.tree.LineMap;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * Sends what a rewrite has changed and left. The new files go into a folder, since they need not be
 * text.
 */
final class Outcome {
  private final CrossReference project;
  private final Compilation code;
  private final Planner planner;
  private final MessageWriter out;

  Outcome(Job job, Planner planner, MessageWriter out) {
    this.planner = planner;
    this.out = out;
    project = job.project();
    code = project.code;
  }

  void send(List<Unit> units, Map<String, Draft> drafts, Path folder) throws IOException {
    Map<Use, Unit> unitOfUse = new HashMap<>();
    for (Unit unit : units) {
      unit.uses.forEach(use -> unitOfUse.put(use, unit));
      if (unit.obstacle() != null) {
        unit.uses.forEach(use -> sendLeft(use, unit.obstacle()));
      } else {
        unit.declarations.stream()
            .filter(project::isApi)
            .map(
                each -> each.getKind() == ElementKind.PARAMETER ? each.getEnclosingElement() : each)
            .distinct()
            .forEach(this::sendSignature);
      }
    }
    int count = 0;
    for (Draft draft : drafts.values()) {
      Files.write(folder.resolve(Integer.toString(count)), draft.result.bytes());
      out.send("file", Map.of("file", draft.result.path(), "number", count++));
      draft
          .editor
          .edits()
          .forEach(edit -> sendChanged(draft, edit, unitOfUse.get(edit.replacement().use())));
    }
  }

  private Map<String, Object> placeOf(TreePath path, int position) {
    LineMap lines = path.getCompilationUnit().getLineMap();
    long line = lines.getLineNumber(Math.max(0, position));
    return new HashMap<>(
        Map.of(
            "file",
            code.fileOf(path).path(),
            "line",
            line,
            "column",
            Math.max(0, position) - lines.getStartPosition(line) + 1));
  }

  private Map<String, Object> entryOf(Use use, int position) {
    Map<String, Object> entry = placeOf(use.path(), position);
    entry.put("class", use.className());
    entry.put("member", use.member() == null ? "" : code.signatureOf(use.member()));
    return entry;
  }

  private void sendChanged(Draft draft, FileEditor.Edit edit, Unit unit) {
    Use use = edit.replacement().use();
    Map<String, Object> entry = entryOf(use, edit.start());
    entry.put("before", code.fileOf(use.path()).text().substring(edit.start(), edit.end()));
    entry.put("after", draft.editor.textOf(edit));
    entry.put("verdict", Rule.word(edit.replacement().verdict()));
    entry.put("unit", unit.id);
    out.send("changed", entry);
  }

  private void sendLeft(Use use, Obstacle obstacle) {
    Map<String, Object> entry = entryOf(use, code.start(use.path()));
    entry.put("reason", obstacle.reason());
    entry.put("detail", obstacle.detail());
    entry.put("cause", placeOf(obstacle.place(), code.start(obstacle.place())));
    entry.put("suggestion", planner.suggestionFor(use));
    out.send("left", entry);
  }

  private void sendSignature(Element declared) {
    TreePath path = project.declaration(declared);
    Map<String, Object> entry = placeOf(path, code.start(path));
    entry.put(
        "class",
        (declared instanceof TypeElement type ? type : Compilation.ownerOf(declared))
            .getQualifiedName()
            .toString());
    entry.put("member", declared instanceof TypeElement ? "" : code.signatureOf(declared));
    out.send("signature", entry);
  }
}
