package classfinder.rules.search;

import classfinder.expr.Bound;
import classfinder.expr.Types;
import classfinder.rules.check.CompileCheck;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Set;

/**
 * What an expression may use: the JDK's API and the target's packages, but nothing deprecated.
 *
 * @param packages those of the target, each with the ones below it
 * @param leaving the classes that are being replaced
 */
public record Target(List<String> packages, Set<Class<?>> leaving, CompileCheck javac) {
  public boolean allows(Class<?> type) {
    if (type.isArray() || type.isPrimitive()) {
      return type.isPrimitive() || allows(type.getComponentType());
    }
    String name = Types.name(type) + ".";
    return Types.isApi(type)
        && !leaving.contains(type)
        && (Types.isOfJdk(type) || packages.stream().anyMatch(each -> name.startsWith(each + ".")));
  }

  /** Why the expression is not allowed, or else empty. */
  public String objectionTo(Bound code) {
    for (Class<?> type : code.classes()) {
      if (!allows(type) || isDeprecated(type) || !javac.isReleased(type, null)) {
        return Types.name(type) + " is not in the target";
      }
    }
    for (Member member : code.members()) {
      Class<?> owner = member.getDeclaringClass();
      if (isDeprecated(member) || leaving.contains(owner) || !javac.isReleased(owner, member)) {
        return Types.name(owner) + "." + member.getName() + " is not in the target";
      }
    }
    return "";
  }

  static boolean isDeprecated(Object declaration) {
    return ((AnnotatedElement) declaration).isAnnotationPresent(Deprecated.class);
  }
}
