package classfinder.rewrite;

import classfinder.rewrite.edit.FileEditor;
import classfinder.rewrite.edit.FileEditor.Splice;
import classfinder.rewrite.flow.MovingTypes;
import classfinder.rewrite.plan.Replacement;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.SourceFile;
import com.sun.source.tree.CompilationUnitTree;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * One file with the replacements that are still planned, and the way back from its new text to its
 * old.
 */
final class Draft {
  final CompilationUnitTree unit;
  final FileEditor editor;
  final List<Splice> splices;
  final SourceFile result;

  /** Where each splice starts in the new text. */
  private final int[] starts;

  Draft(Job job, MovingTypes moving, CompilationUnitTree unit, List<Replacement> replacements) {
    this.unit = unit;
    SourceFile old = job.project().code.fileOf(unit);
    editor = new FileEditor(job, moving, unit, replacements);
    splices = editor.splices();
    result = old.withText(FileEditor.apply(old.text(), 0, old.text().length(), splices));
    starts = new int[splices.size()];
    int shift = 0;
    for (int i = 0; i < starts.length; i++) {
      Splice splice = splices.get(i);
      starts[i] = splice.start() + shift;
      shift += splice.text().length() - (splice.end() - splice.start());
    }
  }

  /** The old position of a new one. All of a splice goes back to its start. */
  int oldPosition(int position) {
    int found = Arrays.binarySearch(starts, position);
    int at = found >= 0 ? found : -found - 2;
    if (at < 0) {
      return position;
    }
    int past = position - starts[at] - splices.get(at).text().length();
    return past < 0 ? splices.get(at).start() : splices.get(at).end() + past;
  }

  /** An old position, or the start of the splice that takes it away. */
  int outsideSplices(int position) {
    int found =
        Collections.binarySearch(
            splices, new Splice(position, position, ""), Comparator.comparingInt(Splice::start));
    int at = found >= 0 ? found : -found - 2;
    return at >= 0 && position < splices.get(at).end() ? splices.get(at).start() : position;
  }
}
