package classfinder.rewrite.plan;

import classfinder.expr.Binder;
import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.expr.LinkException;
import classfinder.expr.Literals;
import classfinder.expr.Members;
import classfinder.expr.Overloads;
import classfinder.expr.Types;
import classfinder.rewrite.flow.MovingTypes;
import classfinder.rewrite.flow.Purity;
import classfinder.rewrite.source.Compilation;
import classfinder.rule.Rule.Choice;
import classfinder.rules.generate.Effects;
import com.sun.source.tree.LiteralTree;
import com.sun.source.util.TreePath;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Fits a rule's expression to the operands of one site, so that it calls the methods with which it
 * was checked. With an {@code int} for {@code $0}, {@code $this.remove($0)} would call another one.
 */
final class Linker {
  private final Compilation code;
  private final MovingTypes moving;
  private final Purity purity;
  private final ClassLoader loader;

  Linker(Compilation code, MovingTypes moving, Purity purity, ClassLoader loader) {
    this.purity = purity;
    this.code = code;
    this.moving = moving;
    this.loader = loader;
  }

  /** Null if the class path lacks what the expression needs. */
  Expr fit(Choice choice, Site site, UnaryOperator<Expr> simplify) {
    List<Class<?>> declared = declaredTypes(site, choice.requires());
    Bound checked = bind(choice.expression(), declared);
    if (checked == null) {
      return null;
    }
    Expr expr = simplify.apply(choice.expression());
    int fixed = site.packs() ? site.packedSlot() : declared.size();
    for (int slot = 1; slot < fixed; slot++) {
      Class<?> actual = load(site.operands().get(slot).type());
      List<Class<?>> tried = new ArrayList<>(declared);
      tried.set(slot, actual == null ? declared.get(slot) : actual);
      boolean isOperated =
          !isOnlyPassed(expr, slot)
              && (tried.get(slot).isPrimitive()
                  || declared.get(slot).isPrimitive() && !isUnboxedAnyway(expr, slot));
      if (tried.get(slot) != declared.get(slot)
          && (isOperated || !callsOf(bind(choice.expression(), tried)).equals(callsOf(checked)))) {
        expr =
            Exprs.replace(
                expr,
                Exprs.placeholder(slot),
                converted(slot, tried.get(slot), declared.get(slot)));
      }
    }
    return folded(site.packs() ? unpacked(expr, site, checked, declared.get(fixed)) : expr, site);
  }

  /**
   * With the JDK's own constant for one that is looked up by a constant, as in {@code
   * Charset.forName("UTF-8")}.
   */
  private Expr folded(Expr expr, Site site) {
    if (expr instanceof Expr.MethodCall call
        && call.receiver() instanceof Expr.Name owner
        && owner.name().startsWith("java.")
        && call.name().matches("valueOf|forName|of")
        && call.arguments().size() == 1
        && Exprs.slotOf(call.arguments().get(0)) > 0) {
      TreePath operand = site.operands().get(Exprs.slotOf(call.arguments().get(0))).path();
      Object constant =
          operand == null
                  || !(operand.getLeaf() instanceof LiteralTree
                      || code.element(operand) != null && code.isOfJdk(code.element(operand)))
              ? null
              : purity.constantOf(operand);
      Class<?> type = load(owner.name());
      if (constant != null && type != null && (type.isEnum() || type == Charset.class)) {
        Object value =
            evaluate(
                bind(
                    new Expr.MethodCall(owner, call.name(), List.of(Literals.of(constant))),
                    List.of()),
                List.of());
        for (Field field : (type == Charset.class ? StandardCharsets.class : type).getFields()) {
          Expr named = new Expr.Name(Types.name(field.getDeclaringClass()) + "." + field.getName());
          if (value != null
              && field.getType() == type
              && value.equals(evaluate(bind(named, List.of()), List.of()))) {
            return named;
          }
        }
      }
    }
    return Exprs.mapChildren(expr, child -> folded(child, site));
  }

  /** Whether the expression returns on these constants, which may be null for none. */
  boolean returnsOn(Expr expression, Site site, List<Object> constants) {
    return constants != null
        && evaluate(bind(expression, declaredTypes(site, Map.of())), constants) != null;
  }

  /** Null if it throws, or may not be run. */
  private static Object evaluate(Bound bound, List<Object> operands) {
    try {
      return bound == null
              || bound.members().stream()
                  .anyMatch(each -> Effects.isUnsafe(each) || Effects.mayWriteFiles(each))
          ? null
          : bound.evaluator().evaluate(operands.toArray());
    } catch (Throwable e) {
      return null;
    }
  }

  private List<Class<?>> declaredTypes(Site site, Map<String, String> requires) {
    List<Class<?>> types = new ArrayList<>();
    types.add(site.use().hasReceiver() ? load(site.use().owner().asType()) : null);
    for (VariableElement parameter : site.use().parameters()) {
      String required = requires.get("$" + (types.size() - 1));
      Class<?> type =
          required == null ? load(parameter.asType()) : load(required.replaceFirst("<.*", ""));
      types.add(type == null ? Object.class : type);
    }
    return types;
  }

  private Bound bind(Expr expr, List<Class<?>> types) {
    try {
      return Binder.bind(expr, loader, types, Object.class);
    } catch (LinkException | LinkageError | TypeNotPresentException e) {
      return null;
    }
  }

  /** An override is the same call. */
  private static List<String> callsOf(Bound bound) {
    return bound == null
        ? List.of()
        : bound.members().stream()
            .map(
                each ->
                    each instanceof Executable call
                        ? Members.refOf(call).signature()
                        : each.getName())
            .toList();
  }

  private static boolean isOnlyPassed(Expr expr, int slot) {
    return Exprs.slotOf(expr) != slot
        && parentsOf(expr, slot)
            .allMatch(
                parent ->
                    Replacement.argumentsOf(parent) != null
                        && !(parent instanceof Expr.MethodCall call
                            && Exprs.slotOf(call.receiver()) == slot));
  }

  private static boolean isUnboxedAnyway(Expr expr, int slot) {
    return Exprs.slotOf(expr) != slot
        && parentsOf(expr, slot).allMatch(parent -> parent instanceof Expr.Unary);
  }

  private static Stream<Expr> parentsOf(Expr expr, int slot) {
    return Exprs.nodes(expr).stream()
        .filter(node -> Exprs.children(node).contains(Exprs.placeholder(slot)));
  }

  private static Expr converted(int slot, Class<?> actual, Class<?> wanted) {
    Expr operand = Exprs.placeholder(slot);
    return actual.isPrimitive() && !wanted.isPrimitive()
        ? new Expr.MethodCall(
            new Expr.Name(Types.name(Types.box(actual))), "valueOf", List.of(operand))
        : new Expr.Cast(Types.name(wanted), operand);
  }

  /** The items go one by one to a method that takes them so, and otherwise into an array. */
  private static Expr unpacked(Expr expr, Site site, Bound checked, Class<?> array) {
    Expr whole = Exprs.placeholder(site.packedSlot());
    List<Expr> items =
        IntStream.range(site.packedSlot(), site.operands().size())
            .mapToObj(Exprs::placeholder)
            .toList();
    if (expr.equals(whole)) {
      return new Expr.NewArray(Types.name(array.getComponentType()), null, items);
    }
    boolean spreads =
        expr instanceof Expr.MethodCall call
            && !call.arguments().isEmpty()
            && call.arguments().get(call.arguments().size() - 1).equals(whole)
            && checked.members().stream()
                .anyMatch(
                    each ->
                        each.getName().equals(call.name())
                            && each instanceof Executable member
                            && member.isVarArgs()
                            && member.getParameterCount() == call.arguments().size());
    if (!spreads) {
      return Exprs.mapChildren(expr, child -> unpacked(child, site, checked, array));
    }
    Expr.MethodCall call = (Expr.MethodCall) expr;
    List<Expr> arguments =
        new ArrayList<>(call.arguments().subList(0, call.arguments().size() - 1));
    arguments.addAll(items);
    return new Expr.MethodCall(call.receiver(), call.name(), arguments);
  }

  /** The type after the migration. A class of the project counts as its nearest one that is not. */
  private Class<?> load(TypeMirror type) {
    if (type.getKind() == TypeKind.NULL) {
      return Overloads.NULL;
    }
    Class<?> found = load(moving.mappedName(type));
    TypeElement own = code.classOf(type);
    return found != null || own == null || own.getSuperclass().getKind() == TypeKind.NONE
        ? found
        : load(own.getSuperclass()) == Object.class ? null : load(own.getSuperclass());
  }

  private Class<?> load(String name) {
    if (name.endsWith("[]")) {
      Class<?> item = load(name.substring(0, name.length() - 2));
      return item == null ? Object[].class : item.arrayType();
    }
    try {
      return Types.primitive(name) != null ? Types.primitive(name) : Types.find(name, loader);
    } catch (LinkageError e) {
      return null;
    }
  }
}
