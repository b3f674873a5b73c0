package classfinder.rewrite.plan;

import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.rewrite.flow.MovingTypes;
import classfinder.rewrite.flow.Nullness;
import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.flow.Purity;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import classfinder.rule.Rule;
import classfinder.rule.Rule.Caveat;
import classfinder.rule.Rule.Choice;
import classfinder.rule.Rule.Difference;
import classfinder.rule.Rule.FoundBy;
import classfinder.rule.Rule.Verdict;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Chooses, for one use of a member, the shortest expression of its rule that is right there. */
final class RuleChooser {
  /** One of the two is null. */
  record Result(Replacement replacement, Obstacle obstacle) {}

  private final Job job;
  private final Compilation code;
  private final MovingTypes moving;
  private final Hazards hazards;
  private final Linker linker;
  private final SiteConditions conditions;
  private final Placement placement;

  RuleChooser(Job job, MovingTypes moving, Hazards hazards, Nullness nullness, ClassLoader loader) {
    this.job = job;
    this.moving = moving;
    this.hazards = hazards;
    code = job.project().code;
    Purity purity = new Purity(job.project());
    linker = new Linker(code, moving, purity, loader);
    conditions = new SiteConditions(code, nullness, purity, hazards, linker);
    placement = new Placement(code, purity);
  }

  /**
   * {@code rule} may be null. {@code whileIterating} finds a change during the iteration that a
   * call starts.
   */
  Result choose(Use use, Rule rule, Function<TreePath, Obstacle> whileIterating) {
    Site site = Site.of(use, job.project());
    boolean isPartOfHash = isPartOfHashCode(use) && (rule == null || rule.choices().isEmpty());
    if ((isInherited(use) || isPartOfHash)
        && (rule == null
            || rule.choices().stream().noneMatch(each -> each.foundBy() == FoundBy.USER))) {
      List<Expr> arguments =
          IntStream.range(1, site.operands().size()).mapToObj(Exprs::placeholder).toList();
      return new Result(
          new Replacement(
              use,
              site,
              new Expr.MethodCall(
                  new Expr.This(), use.member().getSimpleName().toString(), arguments),
              isPartOfHash && !isInherited(use) ? Verdict.UNTESTED : Verdict.AGREES),
          null);
    }
    if (isAbstractConstructor(use) && (rule == null || rule.choices().isEmpty())) {
      List<Expr> arguments =
          IntStream.range(1, site.operands().size()).mapToObj(Exprs::placeholder).toList();
      Expr made =
          new Expr.New(
              moving.mappedName(use.owner().asType()),
              !moving.successorOf(use.owner()).getTypeParameters().isEmpty(),
              arguments);
      return new Result(new Replacement(use, site, made, Verdict.UNTESTED), null);
    }
    Obstacle first = null;
    Replacement best = null;
    int bestCost = Integer.MAX_VALUE;
    for (Choice choice : rule == null ? List.<Choice>of() : rule.choices()) {
      if (choice.keepsTypes() && staysInReplacedCode(choice, use)) {
        continue;
      }
      Expr fitted = linker.fit(choice, site, new GuardRemover(conditions, site)::simplify);
      Replacement replacement = new Replacement(use, site, fitted, choice.verdict());
      Obstacle obstacle =
          fitted == null
              ? new Obstacle("the replacement is not on the class path", use.path())
              : objectionTo(choice, replacement, whileIterating);
      first = first == null ? obstacle : first;
      if (obstacle == null && cost(choice, replacement) < bestCost) {
        best = replacement;
        bestCost = cost(choice, replacement) - 1;
      }
    }
    return new Result(
        best,
        best != null
            ? null
            : first != null
                ? first
                : new Obstacle(
                    "there is no rule for the member",
                    rule == null ? "" : rule.reason(),
                    use.path()));
  }

  /** Whether the class becomes one of its own supertypes, which has the method already. */
  private boolean isInherited(Use use) {
    TypeElement successor = moving.successorOf(use.owner());
    return use.hasReceiver()
        && use.member() instanceof ExecutableElement method
        && successor != null
        && code.hierarchy(use.owner()).contains(successor)
        && ElementFilter.methodsIn(code.elements.getAllMembers(successor)).stream()
            .anyMatch(
                each -> each.equals(method) || code.elements.overrides(method, each, use.owner()));
  }

  /** No rule can be run for it. In a later version of the class, it stays as it is. */
  private boolean isAbstractConstructor(Use use) {
    TypeElement successor = moving.successorOf(use.owner());
    return use.member().getKind() == ElementKind.CONSTRUCTOR
        && use.owner().getModifiers().contains(Modifier.ABSTRACT)
        && successor != null
        && successor.getSimpleName().equals(use.owner().getSimpleName());
  }

  /** Any hash serves there, as long as equal objects have the same. */
  private boolean isPartOfHashCode(Use use) {
    TreePath method = Syntax.enclosing(use.path(), MethodTree.class);
    return moving.successorOf(use.owner()) != null
        && method != null
        && Stream.of(use.member(), code.element(method))
            .allMatch(each -> code.signatureOf(each).equals("hashCode()"));
  }

  private boolean staysInReplacedCode(Choice choice, Use use) {
    boolean hasMovingOperand =
        use.hasReceiver() && job.replaces(use.owner())
            || moving.occursIn(use.result())
            || use.parameters().stream().anyMatch(each -> moving.occursIn(each.asType()));
    return hasMovingOperand
        || Exprs.nodes(choice.expression()).stream()
            .map(
                node ->
                    node instanceof Expr.Name name
                        ? name.name()
                        : node instanceof Expr.New made ? made.type() : "")
            .anyMatch(this::namesReplacedClass);
  }

  private boolean namesReplacedClass(String name) {
    return !name.isEmpty()
        && (job.replaces(code.elements.getTypeElement(name))
            || name.contains(".") && namesReplacedClass(name.substring(0, name.lastIndexOf('.'))));
  }

  private Obstacle objectionTo(
      Choice choice, Replacement replacement, Function<TreePath, Obstacle> whileIterating) {
    Site site = replacement.site();
    TreePath path = site.use().path();
    boolean isCall = site.use().kind() != Use.Kind.OVERRIDE;
    if (choice.verdict() == Verdict.DIFFERS) {
      return new Obstacle("the replacement does something else", choice.detail(), path);
    } else if (choice.verdict() == Verdict.UNTESTED
        && choice.foundBy() != FoundBy.DOCUMENTATION
        && choice.foundBy() != FoundBy.USER
        && !keepsNameAndArguments(choice.expression(), site.use())) {
      return new Obstacle("the replacement could not be tested", choice.detail(), path);
    }
    String name = site.use().member().getSimpleName().toString();
    if (choice.verdict() == Verdict.UNTESTED
        && choice.foundBy() == FoundBy.DOCUMENTATION
        && site.use().result().getKind().isPrimitive()
        && choice.expression() instanceof Expr.MethodCall call
        && call.name().matches(Pattern.quote(name) + "[A-Z].*")) {
      return new Obstacle(
          "the replacement could not be tested",
          "a variant of a method often counts otherwise",
          path);
    }
    TreePath outer = path.getParentPath();
    boolean isNumber =
        choice.expression() instanceof Expr.Literal literal
            && literal.text().matches("\\d+")
            && choice.foundBy() != FoundBy.USER;
    if (isNumber
        && job.replacesMember(site.use().member())
        && !(outer.getLeaf() instanceof MethodInvocationTree
            && job.replacesMember(code.element(outer)))) {
      return new Obstacle("a bare number would say less than the deprecated constant", path);
    }
    for (Map.Entry<String, String> each : choice.requires().entrySet()) {
      if (!hasType(site, Integer.parseInt(each.getKey().substring(1)) + 1, each.getValue())) {
        return new Obstacle(
            "the rule is for a narrower type of argument",
            each.getKey() + " must be a " + each.getValue(),
            path);
      }
    }
    for (Caveat caveat : choice.caveats()) {
      if (conditions.mayHold(caveat.when(), site, choice.expression())) {
        return new Obstacle("the rule has a caveat that may apply here", caveat.when(), path);
      }
    }
    String objection = placement.objectionTo(replacement);
    if (!objection.isEmpty()) {
      return new Obstacle(objection, path);
    }
    boolean isRecommended =
        choice.foundBy() == FoundBy.DOCUMENTATION || choice.foundBy() == FoundBy.USER;
    for (Difference each : isRecommended ? List.<Difference>of() : choice.differences()) {
      if (each.original().isEmpty()) {
        return new Obstacle(
            "the replacement declares a checked exception that the original does not",
            each.replacement(),
            path);
      }
    }
    for (Difference each : isCall ? differencesAt(choice, site) : List.<Difference>of()) {
      Obstacle hazard =
          each.kind() == Difference.Kind.CONCURRENT_MODIFICATION
              ? whileIterating.apply(path)
              : hazards.of(each, List.of(path));
      if (hazard != null) {
        return hazard;
      }
    }
    boolean mayShare =
        path.getLeaf() instanceof NewClassTree && !(choice.expression() instanceof Expr.New);
    return mayShare ? hazards.ofIdentity(path) : null;
  }

  private List<Difference> differencesAt(Choice choice, Site site) {
    return choice.differences().stream()
        .filter(each -> conditions.mayHold(each.when(), site, choice.expression()))
        .toList();
  }

  /**
   * The lowest is the best: one that was tested, that fails where the original does, and that is
   * short.
   */
  private int cost(Choice choice, Replacement replacement) {
    boolean hidesFailure =
        differencesAt(choice, replacement.site()).stream()
            .anyMatch(
                each -> each.kind() == Difference.Kind.THROWS && each.replacement().isEmpty());
    return (choice.verdict() == Verdict.AGREES ? 0 : 1000)
        + (hidesFailure ? 100 : 0)
        + (int)
            Exprs.nodes(replacement.expression()).stream()
                .filter(node -> !(node instanceof Expr.Name))
                .count();
  }

  /**
   * A longer form of a name counts as that name, as {@code getConfiguration} does for {@code
   * getConfig}.
   */
  private static boolean keepsNameAndArguments(Expr expression, Use use) {
    String name = use.member().getSimpleName().toString();
    if (!(use.member() instanceof ExecutableElement)) {
      return expression instanceof Expr.Name constant && constant.name().endsWith("." + name);
    }
    boolean keepsName =
        expression instanceof Expr.MethodCall call
            ? call.name().startsWith(name) && call.name().substring(name.length()).matches("[a-z]*")
            : name.equals(Expr.CONSTRUCTOR);
    List<Expr> arguments = Replacement.argumentsOf(expression);
    return keepsName
        && arguments != null
        && arguments.size() == use.parameters().size()
        && Replacement.passesOn(arguments, 1);
  }

  private boolean hasType(Site site, int slot, String required) {
    if (slot == site.packedSlot()) {
      return site.packed().stream()
          .allMatch(each -> code.isA(each.type(), required.replace("[]", "")));
    }
    TypeMirror type = site.operands().get(slot).type();
    String erased = required.replaceFirst("<.*", "");
    TypeElement successor = moving.successorOf(code.classOf(type));
    boolean hasItems =
        erased.equals(required)
            || type instanceof DeclaredType generic
                && !generic.getTypeArguments().isEmpty()
                && generic.getTypeArguments().stream()
                    .allMatch(each -> code.isA(each, "java.lang.String"));
    return hasItems
        && (code.isA(type, erased)
            || code.nameOf(type).equals(erased)
            || successor != null && code.isA(successor.asType(), erased));
  }
}
