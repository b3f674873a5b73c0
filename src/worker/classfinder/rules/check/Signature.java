package classfinder.rules.check;

import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.ExprPrinter;
import classfinder.expr.Exprs;
import classfinder.expr.Members;
import classfinder.expr.Overloads;
import classfinder.expr.Types;
import classfinder.rules.value.Side;
import classfinder.rules.value.Twin;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A member with the types of its operands, before and after the migration. The operand in slot 0 is
 * the receiver, whose type is null if there is none; the arguments follow.
 */
public final class Signature {
  /** How much narrower than declared the operands are. Each includes the one before. */
  public enum Narrowing {
    NONE,
    /** A character sequence is a string, an iterable a collection, and a supertype the owner. */
    USUAL,
    /** An object, or an element of unknown type, is a string. */
    TEXT
  }

  public final Class<?> owner;
  public final Member member;
  public final List<Twin> twins;
  public final Narrowing narrowing;
  public final Map<Type, Type> bindings;

  private final List<Type> declared = new ArrayList<>();
  private final List<Class<?>> types = new ArrayList<>();
  private final Type result;

  public Signature(Class<?> owner, Member member, List<Twin> twins, Narrowing narrowing) {
    this.owner = owner;
    this.member = member;
    this.twins = twins;
    this.narrowing = narrowing;
    bindings = Types.bindings(owner);
    boolean hasReceiver =
        !Modifier.isStatic(member.getModifiers()) && !(member instanceof Constructor);
    declared.add(hasReceiver ? owner : null);
    if (member instanceof Executable executable) {
      declared.addAll(List.of(Types.genericParameters(executable)));
    }
    declared.forEach(type -> types.add(type == null ? null : narrow(type)));
    result =
        member instanceof Method method
            ? method.getGenericReturnType()
            : member instanceof Field field ? field.getGenericType() : owner;
  }

  public Signature narrowed(Narrowing other) {
    return new Signature(owner, member, twins, other);
  }

  private Class<?> narrow(Type generic) {
    Class<?> type = Types.erase(Types.resolve(generic, bindings));
    if (narrowing == Narrowing.NONE) {
      return type;
    } else if (type == CharSequence.class
        || narrowing == Narrowing.TEXT && generic == Object.class) {
      if (generic instanceof TypeVariable) {
        bindings.put(generic, String.class);
      }
      return String.class;
    } else if (type == Iterable.class && !(generic instanceof TypeVariable)) {
      return Collection.class;
    }
    boolean isOwnSupertype = !Types.isOfJdk(type) && type.isAssignableFrom(owner);
    return isOwnSupertype && Twin.find(twins, owner) != null ? owner : type;
  }

  /** {@code <init>} for a constructor. */
  public String name() {
    return member instanceof Constructor ? Expr.CONSTRUCTOR : member.getName();
  }

  public int slots() {
    return types.size();
  }

  public Class<?> type(int slot) {
    return types.get(slot);
  }

  Type declared(int slot) {
    return declared.get(slot);
  }

  public Class<?> result() {
    return Types.erase(Types.resolve(result, bindings));
  }

  public List<Class<?>> mappedTypes() {
    Side side = Side.replacement(twins);
    return types.stream()
        .<Class<?>>map(type -> type == null ? null : side.counterpart(type))
        .toList();
  }

  public Class<?> mappedResult() {
    return Side.replacement(twins).counterpart(result());
  }

  /** Calls the member itself. */
  Bound.Evaluator original() {
    if (member instanceof Field field) {
      field.trySetAccessible();
      return operands -> field.get(operands[0]);
    }
    Overloads.Resolved call = new Overloads.Resolved((Executable) member, false);
    return operands -> call.invoke(operands[0], Arrays.copyOfRange(operands, 1, operands.length));
  }

  /** The call of the member, on operands that are given as Java. */
  String source(List<String> operands) {
    String arguments = "(" + String.join(", ", operands.subList(1, operands.size())) + ")";
    if (member instanceof Constructor) {
      return "new " + Types.sourceName(owner) + arguments;
    }
    String receiver = types.get(0) == null ? Types.sourceName(owner) : operands.get(0);
    return receiver + "." + member.getName() + (member instanceof Field ? "" : arguments);
  }

  /** The narrowed operands' types after the migration, by their placeholders. */
  public Map<String, String> requirements() {
    Signature plain = narrowed(Narrowing.NONE);
    Map<String, String> required = new TreeMap<>();
    for (int slot = 1; slot < slots(); slot++) {
      boolean hasText =
          narrowing == Narrowing.TEXT
              && spell(slot).contains("<java.lang.String")
              && !plain.spell(slot).contains("<java.lang.String");
      if (hasText || !mappedTypes().get(slot).equals(plain.mappedTypes().get(slot))) {
        String name = Types.name(mappedTypes().get(slot)) + (hasText ? "<java.lang.String>" : "");
        required.put(ExprPrinter.toJava(Exprs.placeholder(slot)), name);
      }
    }
    return required;
  }

  /** A Java method with the mapped types, whose body is the expression. */
  String asMethod(Expr expr, boolean dropsResult) {
    Map<String, String> variables = new LinkedHashMap<>();
    List<TypeVariable<?>> all = new ArrayList<>(List.of(owner.getTypeParameters()));
    if (member instanceof Executable executable) {
      all.addAll(List.of(executable.getTypeParameters()));
    }
    for (TypeVariable<?> variable : all) {
      String bounds =
          Arrays.stream(variable.getBounds()).map(this::spell).collect(Collectors.joining(" & "));
      variables.put(variable.getName(), variable.getName() + " extends " + bounds);
    }
    List<String> parameters = new ArrayList<>();
    for (int slot = types.get(0) == null ? 1 : 0; slot < slots(); slot++) {
      parameters.add(spell(slot) + " " + ExprPrinter.toJava(Exprs.placeholder(slot)));
    }
    String returned = result == owner ? spell(owner, owner.getTypeParameters()) : spell(result);
    return "%s void rule(%s) throws Throwable { %s%s; }"
        .formatted(
            variables.isEmpty() ? "" : "<" + String.join(", ", variables.values()) + ">",
            String.join(", ", parameters),
            dropsResult || result == void.class ? "" : returned + " result = ",
            ExprPrinter.toJava(expr));
  }

  private String spell(int slot) {
    Type generic = Types.resolve(declared.get(slot), bindings);
    if (slot == 0) {
      return spell(owner, owner.getTypeParameters());
    } else if (generic instanceof ParameterizedType type) {
      return spell(types.get(slot), type.getActualTypeArguments());
    }
    return spell(Types.erase(generic) == types.get(slot) ? generic : types.get(slot));
  }

  private String spell(Type type) {
    if (type instanceof WildcardType wildcard) {
      Type upper = wildcard.getUpperBounds()[0];
      if (wildcard.getLowerBounds().length > 0) {
        return "? super " + spell(wildcard.getLowerBounds()[0]);
      }
      return narrowing == Narrowing.TEXT && upper == Object.class
          ? "java.lang.String"
          : "? extends " + spell(upper);
    } else if (type instanceof TypeVariable<?> variable) {
      Type bound = bindings.get(variable);
      boolean isDeclared =
          variable.getGenericDeclaration() == owner
              || variable.getGenericDeclaration() instanceof Executable;
      return bound != null && bound != variable
          ? spell(bound)
          : isDeclared ? variable.getName() : spell(Types.erase(type));
    } else if (type instanceof GenericArrayType array) {
      return spell(array.getGenericComponentType()) + "[]";
    } else if (type instanceof ParameterizedType generic) {
      return spell((Class<?>) generic.getRawType(), generic.getActualTypeArguments());
    }
    return Types.name(Side.replacement(twins).counterpart((Class<?>) type));
  }

  /** Raw, if the class that replaces it has other type parameters. */
  private String spell(Class<?> type, Type[] arguments) {
    Class<?> mapped = Side.replacement(twins).counterpart(type);
    return arguments.length == 0 || mapped.getTypeParameters().length != arguments.length
        ? Types.name(mapped)
        : Arrays.stream(arguments)
            .map(this::spell)
            .collect(Collectors.joining(", ", Types.name(mapped) + "<", ">"));
  }

  @Override
  public String toString() {
    return Types.name(owner)
        + "#"
        + (member instanceof Executable call ? Members.refOf(call).signature() : name());
  }
}
