package classfinder.rules.search;

import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.Types;
import classfinder.rules.check.CompileCheck;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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

  /** {@code original} is the name of the member that the expression replaces. */
  public boolean allows(Bound code, String original) {
    // In an upgrade, a member's own later version is better than nothing, even if it is deprecated.
    boolean isUpgrade =
        leaving.stream()
            .anyMatch(
                old ->
                    code.members().stream().allMatch(each -> isLaterVersion(each, old, original)));
    return code.classes().stream().allMatch(type -> allows(type) && javac.isReleased(type, null))
        && code.members().stream()
            .allMatch(
                each ->
                    !leaving.contains(each.getDeclaringClass())
                        && javac.isReleased(each.getDeclaringClass(), each))
        && (isUpgrade && !code.members().isEmpty() || !isDeprecated(code));
  }

  private static boolean isLaterVersion(Member member, Class<?> old, String name) {
    Class<?> owner = member.getDeclaringClass();
    return !Types.isOfJdk(owner)
        && owner.getSimpleName().equals(old.getSimpleName())
        && name.equals(member instanceof Constructor ? Expr.CONSTRUCTOR : member.getName());
  }

  /** Whether it uses anything that is. */
  public static boolean isDeprecated(Bound code) {
    return Stream.<Object>concat(code.classes().stream(), code.members().stream())
        .anyMatch(Target::isDeprecated);
  }

  static boolean isDeprecated(Object declaration) {
    return ((AnnotatedElement) declaration).isAnnotationPresent(Deprecated.class);
  }
}
