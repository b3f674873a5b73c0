package classfinder.rewrite.plan;

import classfinder.expr.Expr;
import classfinder.expr.ExprPrinter;
import classfinder.rewrite.flow.MovingTypes;
import classfinder.rewrite.flow.Nullness;
import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.flow.TypeGroups;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import classfinder.rule.Rule;
import classfinder.rule.Rule.Verdict;
import classfinder.rule.TypeRule;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.util.TreePath;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Sorts the uses into units, and finds for each unit its replacements or an obstacle. */
public final class Planner {
  /**
   * The rules, and how they may be used.
   *
   * @param givenTypes the classes whose successors the user named
   * @param keepsApi whether public signatures must stay
   */
  public record Options(
      List<TypeRule> types, Set<String> givenTypes, List<Rule> rules, boolean keepsApi) {}

  public final MovingTypes moving;

  private final CrossReference project;
  private final Compilation code;
  private final Options options;
  private final Map<String, Rule> rules = new HashMap<>();
  private final TypeGroups groups;
  private final Hazards hazards;
  private final RuleChooser chooser;
  private final Map<Object, Unit> units = new LinkedHashMap<>();

  /** Calls that stay, and whose results go into a group that moves all the same. */
  private final List<Unit> producers = new ArrayList<>();

  public Planner(Job job, List<Use> uses, Options options, ClassLoader loader) {
    this.options = options;
    project = job.project();
    code = project.code;
    options.rules.forEach(each -> rules.put(each.owner() + "#" + each.member(), each));
    moving = new MovingTypes(job, options.types);
    groups = new TypeGroups(project, moving, uses);
    Nullness nullness = new Nullness(project, moving, options.keepsApi);
    hazards = new Hazards(project, nullness, options.keepsApi);
    chooser = new RuleChooser(job, moving, hazards, nullness, loader);
    for (Use use : uses) {
      // A framework finds an annotation by its class, so all of one class move together.
      Object key =
          use.kind() == Use.Kind.TYPE && use.owner().getKind() == ElementKind.ANNOTATION_TYPE
              ? use.owner()
              : groups.groupOf(use);
      units.computeIfAbsent(key, unused -> new Unit(units.size())).uses.add(use);
    }
    for (Element declared : project.declared()) {
      Unit unit = units.get(groups.groupOf(declared));
      if (unit != null) {
        unit.declarations.add(declared);
      }
    }
  }

  public List<Unit> plan() {
    Map<Object, Obstacle> pins = groups.pins();
    Map<Object, List<TreePath>> values = groups.values();
    units.forEach(
        (group, unit) -> {
          unit.leave(pins.get(group));
          unit.declarations.forEach(each -> unit.leave(ofDeclaration(each)));
          replaceUses(unit, values.getOrDefault(group, List.of()));
          if (unit.obstacle() == null) {
            unit.leave(ofTypes(values.getOrDefault(group, List.of())));
          }
        });
    return Stream.concat(units.values().stream(), producers.stream()).toList();
  }

  /** The rule's expression or the class's successor, whether or not it can be used; or empty. */
  public String suggestionFor(Use use) {
    if (use.kind() == Use.Kind.TYPE) {
      return moving.ruleOf(use.owner()) == null ? "" : moving.ruleOf(use.owner()).to();
    }
    Rule rule = ruleOf(use);
    return rule == null || rule.choices().isEmpty()
        ? ""
        : ExprPrinter.toJava(rule.choices().get(0).expression());
  }

  private Rule ruleOf(Use use) {
    return rules.get(use.className() + "#" + code.signatureOf(use.member()));
  }

  private void replaceUses(Unit unit, List<TreePath> values) {
    List<ChangesWhileIterating> changes = new ArrayList<>();
    Function<TreePath, Obstacle> whileIterating =
        start -> {
          changes.addAll(
              changes.isEmpty() ? List.of(new ChangesWhileIterating(project, values)) : List.of());
          return changes.get(0).during(start);
        };
    for (Use use : List.copyOf(unit.uses)) {
      unit.leave(ofUse(use));
      if (unit.obstacle() != null) {
        return;
      } else if (use.kind() == Use.Kind.TYPE) {
        unit.replacements.add(
            new Replacement(
                use, null, new Expr.Name(moving.ruleOf(use.owner()).to()), Verdict.AGREES));
      } else {
        RuleChooser.Result result = chooser.choose(use, ruleOf(use), whileIterating);
        if (result.obstacle() != null && unit.uses.size() > 1 && givesSubtype(use)) {
          Unit own = new Unit(units.size() + producers.size());
          own.uses.add(use);
          own.leave(result.obstacle());
          producers.add(own);
          unit.uses.remove(use);
        } else {
          unit.leave(result.obstacle());
        }
        unit.replacements.addAll(
            result.replacement() == null ? List.of() : List.of(result.replacement()));
      }
    }
  }

  /** Whether it takes nothing that moves, and gives what is an object of the new type already. */
  private boolean givesSubtype(Use use) {
    TypeElement result = code.classOf(use.result());
    return use.kind() == Use.Kind.ACCESS
        && result != null
        && code.hierarchy(result).contains(moving.successorOf(result))
        && !(use.hasReceiver() && moving.ruleOf(use.owner()) != null)
        && use.parameters().stream().noneMatch(each -> moving.occursIn(each.asType()));
  }

  private Obstacle ofUse(Use use) {
    TreePath path = use.path();
    TypeElement owner = use.owner();
    boolean needsType = use.kind() != Use.Kind.ACCESS && use.kind() != Use.Kind.REFERENCE;
    if (!code.fileOf(path).isEditable()) {
      return new Obstacle("the code is generated, or outside the given paths", path);
    } else if (needsType && moving.ruleOf(owner) == null) {
      return new Obstacle(
          use.kind() == Use.Kind.TYPE
              ? "no class of the target stands for the type"
              : "a subclass overrides or calls it",
          path);
    } else if (needsType && moving.successorOf(owner) == null) {
      return new Obstacle(
          "the replacement is not on the class path", moving.ruleOf(owner).to(), path);
    } else if (use.kind() == Use.Kind.OVERRIDE
        && !use.member().getModifiers().contains(Modifier.ABSTRACT)) {
      return new Obstacle(
          "a subclass overrides a method, which the replacement may call at other times", path);
    } else if (use.kind() != Use.Kind.TYPE || options.givenTypes.contains(use.className())) {
      return null;
    } else if (owner.getKind() == ElementKind.ANNOTATION_TYPE) {
      Retention retention = owner.getAnnotation(Retention.class);
      boolean isRead = retention != null && retention.value() == RetentionPolicy.RUNTIME;
      return isRead || !moving.successorOf(owner).getSimpleName().equals(owner.getSimpleName())
          ? new Obstacle(
              "no run can show that another annotation means the same; name it in a rule file",
              path)
          : null;
    }
    boolean isCaught =
        code.isA(owner.asType(), "java.lang.Throwable")
            && Syntax.enclosing(path, CatchTree.class, BlockTree.class) != null
            && Syntax.enclosing(path, CatchTree.class, BlockTree.class).getLeaf()
                instanceof CatchTree;
    return isCaught
        ? new Obstacle("the exception is caught, and a library may throw it", path)
        : null;
  }

  private Obstacle ofDeclaration(Element declared) {
    TreePath place = project.declaration(declared);
    Element member =
        declared.getKind() == ElementKind.PARAMETER ? declared.getEnclosingElement() : declared;
    if (options.keepsApi && project.isApi(declared)) {
      return new Obstacle("a public signature would change, and --keep-api is set", place);
    } else if (member.getModifiers().contains(Modifier.NATIVE)) {
      return new Obstacle("a native method's signature would change", place);
    }
    boolean isStored =
        declared instanceof TypeElement
            || declared.getKind().isField()
                && !Compilation.isStatic(declared)
                && !declared.getModifiers().contains(Modifier.TRANSIENT);
    Element type = declared instanceof TypeElement ? declared : declared.getEnclosingElement();
    if (isStored
        && type.getEnclosedElements().stream()
            .anyMatch(each -> each.getSimpleName().contentEquals("serialVersionUID"))
        && changesStoredClass(declared)) {
      return new Obstacle("the serialized form of a class would change", place);
    }
    return declared instanceof TypeElement subclass ? ofSubclass(subclass) : null;
  }

  private boolean changesStoredClass(Element declared) {
    TypeMirror type =
        declared instanceof TypeElement subclass ? subclass.getSuperclass() : declared.asType();
    return moving.occursIn(type)
        && (code.isA(type, "java.io.Serializable")
            || code.isA(type, "java.util.Collection")
            || code.isA(type, "java.util.Map")
            || type.getKind() == TypeKind.ARRAY);
  }

  /** One of its own methods must not come to override one of the new supertype's. */
  private Obstacle ofSubclass(TypeElement subclass) {
    for (TypeElement parent : code.hierarchy(subclass)) {
      TypeElement successor = moving.successorOf(parent);
      for (ExecutableElement method :
          successor == null
              ? List.<ExecutableElement>of()
              : ElementFilter.methodsIn(subclass.getEnclosedElements())) {
        if (project.overridden(method).isEmpty()
            && ElementFilter.methodsIn(code.elements.getAllMembers(successor)).stream()
                .anyMatch(
                    each ->
                        each.getSimpleName().equals(method.getSimpleName())
                            && each.getParameters().size() == method.getParameters().size())) {
          return new Obstacle(
              "a subclass has a method with the name of one of the replacement's",
              method.getSimpleName().toString(),
              project.declaration(subclass));
        }
      }
    }
    return null;
  }

  /** The differences of the classes themselves, wherever one of their objects goes. */
  private Obstacle ofTypes(List<TreePath> values) {
    Map<TypeRule, List<TreePath>> byType = new LinkedHashMap<>();
    for (TreePath value : values) {
      code.hierarchy(code.classOf(code.type(value))).stream()
          .map(moving::ruleOf)
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(rule -> byType.computeIfAbsent(rule, key -> new ArrayList<>()).add(value));
    }
    Obstacle reflection =
        hazards.ofClassName(
            values.stream()
                .filter(each -> moving.ruleOf(code.classOf(code.type(each))) != null)
                .toList());
    return reflection != null
        ? reflection
        : byType.entrySet().stream()
            .flatMap(
                each ->
                    each.getKey().differences().stream()
                        .map(difference -> hazards.of(difference, each.getValue())))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }
}
