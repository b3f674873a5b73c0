package classfinder.rewrite.edit;

import classfinder.expr.Expr;
import classfinder.expr.ExprPrinter;
import classfinder.expr.ExprPrinter.Text;
import classfinder.expr.Exprs;
import classfinder.rewrite.flow.MovingTypes;
import classfinder.rewrite.plan.Replacement;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.SourceFile;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/** Applies the replacements in one file. One may stand inside an operand of another. */
public final class FileEditor {
  /** The range of the old text that a replacement takes. */
  public record Edit(Replacement replacement, int start, int end) {}

  /** Old text and what stands for it. In a file's list of them, none overlap. */
  public record Splice(int start, int end, String text) {}

  final Compilation code;
  final SourceFile file;
  final Imports imports;
  final MovingTypes moving;

  private final List<Edit> edits = new ArrayList<>();
  private final IdentityHashMap<Edit, Text> printed = new IdentityHashMap<>();
  private final CompilationUnitTree unit;

  public FileEditor(
      Job job, MovingTypes moving, CompilationUnitTree unit, List<Replacement> replacements) {
    this.unit = unit;
    this.moving = moving;
    code = job.project().code;
    file = code.fileOf(unit);
    imports = new Imports(job, unit, replacements);
    replacements.forEach(each -> edits.add(editOf(each)));
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(each -> -each.end));
  }

  private Edit editOf(Replacement replacement) {
    TreePath path = replacement.use().path();
    if (replacement.use().kind() == Use.Kind.OVERRIDE) {
      MethodTree method = (MethodTree) path.getLeaf();
      int name =
          file.text()
              .indexOf(
                  method.getName().toString(),
                  code.end(Syntax.child(path, method.getReturnType())));
      return new Edit(replacement, name, name + method.getName().length());
    }
    TreePath whole = placeOf(replacement);
    // A constructor's implicit call of super has no text.
    return code.isWritten(whole)
        ? new Edit(replacement, code.start(whole), code.end(whole))
        : new Edit(replacement, code.start(whole), code.start(whole));
  }

  /** The use, or the statement or the negation around it that its replacement stands for. */
  static TreePath placeOf(Replacement replacement) {
    TreePath path = replacement.use().path();
    Expr expr = replacement.expression();
    boolean isNegated =
        Syntax.parent(path).getKind() == Tree.Kind.LOGICAL_COMPLEMENT
            && !(Exprs.not(expr) instanceof Expr.Unary not && not.operand() == expr);
    return expr instanceof Expr.ThrowIf || isNegated ? path.getParentPath() : path;
  }

  public List<Edit> edits() {
    return edits;
  }

  /** The new text of an edit, with those inside it. */
  public String textOf(Edit edit) {
    return print(edit)
        .within(
            edit.replacement.use().kind() == Use.Kind.OVERRIDE
                ? ExprPrinter.LAMBDA
                : Precedence.neededAt(placeOf(edit.replacement)));
  }

  /** In the order of the file, with those of the imports. */
  public List<Splice> splices() {
    List<Splice> splices = outermost(0, file.text().length());
    splices.addAll(new ImportEditor(code, unit, imports).splices());
    splices.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
    return splices;
  }

  public static String apply(String text, int start, int end, List<Splice> splices) {
    StringBuilder result = new StringBuilder();
    int at = start;
    for (Splice splice : splices) {
      result.append(text, at, splice.start).append(splice.text);
      at = splice.end;
    }
    return result.append(text, at, end).toString();
  }

  /** A range of the old text, with the edits in it applied. */
  String text(int start, int end) {
    return apply(file.text(), start, end, outermost(start, end));
  }

  /** An operand, with the edits in it applied. */
  Text text(TreePath operand) {
    int first = firstEditFrom(code.start(operand));
    for (int i = first; i < edits.size() && edits.get(i).start == code.start(operand); i++) {
      if (edits.get(i).end == code.end(operand)) {
        return print(edits.get(i));
      }
    }
    return new Text(text(code.start(operand), code.end(operand)), Precedence.of(operand.getLeaf()));
  }

  private List<Splice> outermost(int start, int end) {
    List<Splice> splices = new ArrayList<>();
    int at = start;
    for (int i = firstEditFrom(start); i < edits.size() && edits.get(i).start < end; i++) {
      Edit edit = edits.get(i);
      if (edit.start >= at && edit.end <= end && edit.end > edit.start) {
        splices.add(new Splice(edit.start, edit.end, textOf(edit)));
        at = edit.end;
      }
    }
    return splices;
  }

  private int firstEditFrom(int position) {
    int low = 0;
    int high = edits.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (edits.get(middle).start < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Text print(Edit edit) {
    if (!printed.containsKey(edit)) {
      printed.put(
          edit,
          edit.end == edit.start
              ? new Text("", ExprPrinter.PRIMARY)
              : new ReplacementPrinter(this, edit.replacement).print());
    }
    return printed.get(edit);
  }
}
