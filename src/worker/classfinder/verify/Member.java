package classfinder.verify;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Something to call: a method or constructor, or one of the other ways in which a class hands out objects. */
final class Member {
  enum Kind {
    CONSTRUCTOR,
    STATIC,
    INSTANCE,
    CONSTANT,
    /** {@code Type.builder().build()} */
    BUILDER
  }

  private interface Target {
    Object call(Object receiver, Object[] arguments) throws ReflectiveOperationException;
  }

  final Kind kind;
  /** The class that it was looked up in, which may inherit it. */
  final Class<?> owner;
  final String name;
  /** As in a method map: {@code add(int,java.lang.Object)}. */
  final String signature;
  final List<Class<?>> parameters;
  final List<Type> genericParameters;
  final Class<?> result;
  final boolean inherited;
  final boolean varargs;
  /** The compiler made it, to forward to a method with narrower types. */
  final boolean synthetic;
  /** Its result is a type variable, so only the values tell what it returns. */
  final boolean genericResult;
  private final Target target;

  private Member(Kind kind, Class<?> owner, String name, Executable declared, Class<?> result, Target target) {
    this.kind = kind;
    this.owner = owner;
    this.name = name;
    this.result = result;
    this.target = target;
    parameters = declared == null ? List.of() : List.of(declared.getParameterTypes());
    genericParameters = declared == null ? List.of() : genericParameters(declared);
    inherited = declared != null && declared.getDeclaringClass() != owner;
    varargs = declared != null && declared.isVarArgs();
    synthetic = declared != null && declared.isSynthetic();
    genericResult = declared instanceof Method method && hasGenericResult(method);
    String list = parameters.stream().map(Types::name).collect(Collectors.joining(",", "(", ")"));
    signature = declared == null ? name : name + list;
  }

  static Member of(Constructor<?> constructor) {
    Class<?> owner = constructor.getDeclaringClass();
    return new Member(Kind.CONSTRUCTOR, owner, "<init>", constructor, owner, (r, a) -> constructor.newInstance(a));
  }

  static Member of(Class<?> owner, Method method) {
    Kind kind = Modifier.isStatic(method.getModifiers()) ? Kind.STATIC : Kind.INSTANCE;
    return new Member(kind, owner, method.getName(), method, method.getReturnType(), method::invoke);
  }

  static Member of(Class<?> owner, Field field) {
    return new Member(Kind.CONSTANT, owner, field.getName(), null, field.getType(), (r, a) -> field.get(null));
  }

  static Member of(Class<?> owner, Method builder, Method build) {
    String name = builder.getName() + "()." + build.getName() + "()";
    return new Member(Kind.BUILDER, owner, name, null, owner, (r, a) -> build.invoke(builder.invoke(null)));
  }

  boolean needsReceiver() {
    return kind == Kind.INSTANCE;
  }

  boolean isVoid() {
    return result == void.class;
  }

  /** Whether it has the other's name and as many parameters. */
  boolean overloads(Member other) {
    return name.equals(other.name) && parameters.size() == other.parameters.size();
  }

  /** Whether it is a {@code toString} or {@code hashCode} whose result no contract fixes. */
  boolean mayDiffer() {
    return switch (signature) {
      case "toString()" -> !isAnyOf(CharSequence.class, Appendable.class);
      case "hashCode()" -> !isAnyOf(List.class, Set.class, Map.class, Map.Entry.class);
      default -> false;
    };
  }

  /** Throws what the member throws. */
  Object call(Object receiver, Object[] arguments) throws Throwable {
    try {
      return target.call(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    } catch (IllegalAccessException e) {
      throw new Abandoned(Types.name(owner) + " is not open to other modules");
    } catch (IllegalArgumentException e) {
      throw new Abandoned("the arguments do not fit " + signature);
    }
  }

  private boolean isAnyOf(Class<?>... types) {
    return Arrays.stream(types).anyMatch(type -> type.isAssignableFrom(owner));
  }

  private static boolean hasGenericResult(Method method) {
    try {
      return method.getGenericReturnType() instanceof TypeVariable;
    } catch (TypeNotPresentException e) {
      return false;
    }
  }

  private static List<Type> genericParameters(Executable declared) {
    try {
      Type[] generic = declared.getGenericParameterTypes();
      // An inner class's constructor has a parameter that its generic signature leaves out.
      return List.of(generic.length == declared.getParameterCount() ? generic : declared.getParameterTypes());
    } catch (TypeNotPresentException e) {
      return List.of(declared.getParameterTypes());
    }
  }
}
