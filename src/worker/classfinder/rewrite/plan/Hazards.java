package classfinder.rewrite.plan;

import classfinder.rewrite.flow.Consumers;
import classfinder.rewrite.flow.Consumers.Consumer;
import classfinder.rewrite.flow.Consumers.Kind;
import classfinder.rewrite.flow.Handlers;
import classfinder.rewrite.flow.Nullness;
import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.flow.Threads;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import classfinder.rule.Rule.Difference;
import classfinder.rules.check.Checker;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Finds the place where the project could notice a difference that no single call shows. */
final class Hazards {
  private static final Pattern QUERIES =
      Pattern.compile("contains(Key|Value)?|(lastI|i)ndexOf|get|getOrDefault|remove");
  private static final Pattern BULK_QUERIES = Pattern.compile("removeAll|retainAll|disjoint");
  private static final Pattern IGNORES_ORDER =
      Pattern.compile(
          "contains\\w*|get(OrDefault)?|put\\w*|add|addAll|remove\\w*|retainAll|replace|merge|compute\\w*|size|isEmpty|clear|equals|hashCode|getClass|<init>|assert(Not)?(Equals|Null|Same)");
  private static final Pattern VIEWS = Pattern.compile("keySet|values|entrySet|clone");
  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|put|remove|retain|clear|insert|push|pop|offer|poll|merge|compute|replace|set|sort)\\w*");
  private static final Set<String> CATCH_ALL =
      Set.of("java.lang.Throwable", "java.lang.Exception", "java.lang.RuntimeException");

  private final CrossReference project;
  private final Compilation code;
  private final Nullness nullness;
  private final Handlers handlers;
  private final Threads threads;
  private final boolean hasOtherCallers;

  Hazards(CrossReference project, Nullness nullness, boolean hasOtherCallers) {
    this.project = project;
    this.nullness = nullness;
    this.hasOtherCallers = hasOtherCallers;
    code = project.code;
    handlers = new Handlers(project);
    threads = new Threads(project);
  }

  /** Null if nothing that is done with the values shows the difference. */
  Obstacle of(Difference difference, List<TreePath> values) {
    String was = difference.original();
    return switch (difference.kind()) {
      case LOCKING ->
          was.equals("synchronized")
              ? find(
                  "several threads may share the object, and the replacement does not lock",
                  values,
                  this::sharing)
              : null;
      case ORDER -> ofOrder(values);
      case TEXT ->
          find(
              "the object may be printed, and the replacement prints otherwise",
              values,
              each -> placeIf(isPrinted(each), each));
      case EQUALITY ->
          find(
              "objects may be compared, and the replacement's equals differs",
              values,
              each ->
                  placeIf(
                      isPrinted(each) && each.kind() != Kind.PRINTED
                          || each.methodName().matches("equals|hashCode"),
                      each));
      case NULLS ->
          was.equals("rejects null")
              ? null
              : find(
                  "the replacement rejects a null that it may be given",
                  values,
                  each -> placeIf(getsNull(each, difference), each));
      case MUTABILITY -> ofMutability(difference, values);
      case VIEW, IDENTITY ->
          find(
              "one result is a copy and the other is not, and it is kept",
              values,
              each ->
                  placeIf(
                      each.kind() == Kind.STORED
                          || each.kind() == Kind.LOST
                          || each.kind() == Kind.ITERATED && was.equals("copy")
                          || isChange(each),
                      each));
      case THROWS, MESSAGE -> ofException(difference, values.get(0));
      case CONCURRENT_MODIFICATION -> null;
    };
  }

  Obstacle ofOrder(List<TreePath> values) {
    return find(
        "the order of the elements may show, and the replacement has another",
        values,
        this::showsOrder);
  }

  /** For a replacement that may give the same object twice, where the original made a new one. */
  Obstacle ofIdentity(TreePath value) {
    return find(
        "the object's identity may matter, and the replacement may share it",
        List.of(value),
        each ->
            placeIf(
                each.kind() == Kind.COMPARED
                    || each.kind() == Kind.LOCKED
                    || each.methodName().matches("identityHashCode|wait|notify(All)?|assertNotSame")
                    || goesIntoIdentityMap(each),
                each));
  }

  /**
   * Comparing two classes in {@code equals} shows nothing, and neither does the text of an
   * exception.
   */
  Obstacle ofClassName(List<TreePath> values) {
    return find(
        "the object's class is asked for",
        values,
        each -> {
          TreePath around =
              each.methodName().equals("getClass")
                  ? Syntax.enclosing(
                      each.place(), MethodTree.class, ThrowTree.class, ClassTree.class)
                  : null;
          return placeIf(
              around != null
                  && !(around.getLeaf() instanceof ThrowTree
                      || around.getLeaf() instanceof MethodTree method
                          && method.getName().contentEquals("equals")),
              each);
        });
  }

  private Obstacle find(String reason, List<TreePath> values, Function<Consumer, TreePath> shows) {
    return Consumers.of(project, values).stream()
        .map(shows)
        .filter(Objects::nonNull)
        .findFirst()
        .map(place -> new Obstacle(reason, place))
        .orElse(null);
  }

  private static TreePath placeIf(boolean shows, Consumer consumer) {
    return shows ? consumer.place() : null;
  }

  private boolean escapes(Consumer each) {
    return each.kind() == Kind.LOST
        || hasOtherCallers
            && each.kind() == Kind.STORED
            && project.isApi(each.element())
            && each.element().getKind() != ElementKind.PARAMETER;
  }

  private boolean goesIntoIdentityMap(Consumer each) {
    TreePath receiver = each.kind() == Kind.PASSED ? Syntax.qualifier(each.place()) : null;
    return receiver != null
        && code.isA(code.type(receiver), "java.util.Map")
        && each.element().getEnclosingElement() instanceof ExecutableElement method
        && method.getParameters().get(0).equals(each.element())
        && Stream.of("java.util.IdentityHashMap", "java.util.WeakHashMap")
            .anyMatch(name -> !project.references(code.elements.getTypeElement(name)).isEmpty());
  }

  private TreePath showsOrder(Consumer each) {
    String name = each.methodName();
    if (each.kind() == Kind.CALLED && VIEWS.matcher(name).matches()) {
      Obstacle ofView = ofOrder(List.of(each.place()));
      return ofView == null ? null : ofView.place();
    }
    boolean isHarmless =
        each.kind() == Kind.CALLED
            ? IGNORES_ORDER.matcher(name).matches()
            : name.matches("containsAll|removeAll|retainAll|equals|assert(Not)?(Equals|Null|Same)");
    return placeIf(
        each.kind() == Kind.PRINTED
            || each.kind() == Kind.ITERATED
            || escapes(each)
            || !name.isEmpty() && !isHarmless,
        each);
  }

  /** What takes an object of any class may print it. */
  private boolean isPrinted(Consumer each) {
    return each.kind() == Kind.PRINTED
        || escapes(each)
        || each.methodName().equals("toString")
        || each.kind() == Kind.PASSED
            && code.nameOf(each.element().asType()).startsWith("java.lang.Object")
            && !each.methodName().matches("equals|contains\\w*|assert\\w+");
  }

  private boolean getsNull(Consumer each, Difference difference) {
    String name = each.methodName();
    if (each.kind() == Kind.CALLED && VIEWS.matcher(name).matches()) {
      return of(difference, List.of(each.place())) != null;
    }
    boolean isQuery =
        difference.replacement().equals("rejects null") && QUERIES.matcher(name).matches();
    boolean asks =
        each.kind() == Kind.CALLED
            && (isQuery || difference.original().equals("stores null") && isChange(each));
    List<TreePath> arguments = Syntax.arguments(each.place());
    return asks
            && (each.place().getLeaf() instanceof MemberReferenceTree
                || arguments.stream().limit(isQuery ? 1 : 2).anyMatch(nullness::mayBeNull))
        || each.kind() == Kind.PASSED && BULK_QUERIES.matcher(name).matches();
  }

  static boolean isChange(Consumer each) {
    return each.kind() == Kind.CALLED && CHANGES.matcher(each.methodName()).matches();
  }

  private Obstacle ofMutability(Difference difference, List<TreePath> values) {
    if (difference.original().equals("immutable") || difference.replacement().equals("mutable")) {
      return find(
          "the original cannot be changed, and the replacement can",
          values,
          each ->
              placeIf(
                  isChange(each)
                      || each.kind() == Kind.LOST
                      || each.kind() == Kind.STORED
                          && each.element().getKind() != ElementKind.LOCAL_VARIABLE,
                  each));
    }
    return find(
        "the result may be changed, and the replacement's cannot",
        values,
        each ->
            placeIf(
                isChange(each)
                    || escapes(each)
                    || each.kind() == Kind.PASSED
                    || each.methodName().matches("(listI|i)terator|subList")
                    || VIEWS.matcher(each.methodName()).matches(),
                each));
  }

  private TreePath sharing(Consumer each) {
    if (each.kind() == Kind.LOCKED || each.methodName().matches("wait|notify(All)?")) {
      return each.place();
    }
    boolean isField = each.kind() == Kind.STORED && each.element().getKind().isField();
    if (isField
        && Compilation.isStatic(each.element())
        && !hasMain(Threads.topLevelClass(each.element()))) {
      // All threads that use the class share it.
      return Consumers.of(project, project.references(each.element())).stream()
          .filter(Hazards::isChange)
          .map(Consumer::place)
          .filter(place -> Syntax.enclosing(place, MethodTree.class) != null)
          .findFirst()
          .orElse(threads.evidenceFor(each.element()));
    }
    return isField || each.kind() == Kind.CAPTURED ? threads.evidenceFor(each.element()) : null;
  }

  private static boolean hasMain(Element type) {
    return type.getEnclosedElements().stream()
        .anyMatch(each -> each.getSimpleName().contentEquals("main"));
  }

  private Obstacle ofException(Difference difference, TreePath call) {
    TypeElement before = code.elements.getTypeElement(difference.original().replace('$', '.'));
    if (difference.original().isEmpty()) {
      return null; // javac says whether the new checked exception is handled.
    }
    boolean isMessage = difference.kind() == Difference.Kind.MESSAGE;
    if (isMessage && difference.replacement().equals(Checker.LOST_TEXT)) {
      return new Obstacle("the replacement would drop the message", call);
    }
    TypeElement after =
        isMessage || difference.replacement().isEmpty()
            ? null
            : code.elements.getTypeElement(difference.replacement().replace('$', '.'));
    for (Handlers.Handler handler : handlers.of(call)) {
      TypeElement caught = code.classOf(handler.type());
      boolean isMeant =
          handler.isNear() || !CATCH_ALL.contains(caught.getQualifiedName().toString());
      boolean caughtBefore = before != null && code.hierarchy(before).contains(caught);
      boolean caughtAfter = after != null && code.hierarchy(after).contains(caught);
      if (isMessage
          ? caughtBefore && isMeant && handler.readsException() && readsMessage(handler)
          : caughtBefore != caughtAfter && isMeant) {
        return new Obstacle(
            isMessage
                ? "a handler may read the exception's message, and the replacement has another"
                : "an exception is caught, and the replacement throws otherwise",
            caught.getSimpleName().toString(),
            handler.place());
      }
    }
    return null;
  }

  private boolean readsMessage(Handlers.Handler handler) {
    TreePath scope =
        handler.place().getLeaf() instanceof CatchTree
            ? handler.place()
            : Syntax.enclosing(handler.place(), MethodTree.class);
    return Pattern.compile("Message|print|toString|\\+").matcher(code.text(scope)).find();
  }
}
