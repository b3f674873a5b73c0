package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.ClassTree;
import com.sun.source.util.TreePath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/**
 * Finds the classes whose objects may be shared between threads: those that show concern for
 * threads, and all that can be reached from a class that starts one or is called on many.
 */
public final class Threads {
  private static final Pattern RUNS_THREADS =
      Pattern.compile(
          "java\\.util\\.(Timer|TimerTask|concurrent\\.\\w*(Executor|Future|ForkJoin|Recursive|Completion)\\w*)|javax\\.swing\\.SwingWorker|(javax|jakarta)\\.(servlet|ws|ejb)\\..*|com\\.sun\\.net\\.httpserver\\..*");

  private final Compilation code;
  private final Map<Element, TreePath> evidence = new HashMap<>();

  public Threads(CrossReference project) {
    code = project.code;
    Map<Element, Set<Element>> reaches = new HashMap<>();
    Map<Element, TreePath> starters = new LinkedHashMap<>();
    for (Element used : project.referenced()) {
      boolean starts = startsThreads(used);
      for (TreePath place :
          starts || project.isOwn(used) ? project.references(used) : List.<TreePath>of()) {
        if (starts) {
          starters.putIfAbsent(topLevelClass(place), place);
        } else {
          List<? extends Element> targets =
              used instanceof ExecutableElement method
                  ? project.implementations(method)
                  : List.of(used);
          targets.forEach(
              each ->
                  reaches
                      .computeIfAbsent(topLevelClass(place), key -> new HashSet<>())
                      .add(topLevelClass(each)));
        }
      }
    }
    starters.forEach((starter, place) -> spread(starter, place, reaches));
    for (Element declared : project.declared()) {
      if (declared.getModifiers().contains(Modifier.SYNCHRONIZED)
          || declared.getModifiers().contains(Modifier.VOLATILE)
          || code.nameOf(declared.asType()).startsWith("java.util.concurrent.")) {
        evidence.putIfAbsent(topLevelClass(declared), project.declaration(declared));
      }
    }
  }

  /** What shows that the class around a declaration may be used by several threads, or null. */
  public TreePath evidenceFor(Element declared) {
    return evidence.get(topLevelClass(declared));
  }

  private boolean startsThreads(Element used) {
    if (used instanceof TypeElement type) {
      return RUNS_THREADS.matcher(type.getQualifiedName()).matches();
    }
    return used.getKind() == ElementKind.CONSTRUCTOR
            && code.isA(used.getEnclosingElement().asType(), "java.lang.Thread")
        || used instanceof ExecutableElement
            && code.isOfJdk(used)
            && used.getSimpleName()
                .toString()
                .matches("parallel(Stream)?|startVirtualThread|ofVirtual|ofPlatform");
  }

  private void spread(Element start, TreePath place, Map<Element, Set<Element>> reaches) {
    for (Deque<Element> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      Element type = open.remove();
      if (evidence.putIfAbsent(type, place) == null) {
        open.addAll(reaches.getOrDefault(type, Set.of()));
      }
    }
  }

  private Element topLevelClass(TreePath place) {
    return topLevelClass(code.element(Syntax.enclosing(place, ClassTree.class)));
  }

  public static Element topLevelClass(Element element) {
    Element parent = element.getEnclosingElement();
    return parent == null || parent instanceof PackageElement ? element : topLevelClass(parent);
  }
}
