package classfinder.rewrite.source;

import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * What is to be replaced.
 *
 * @param names classes, and packages with those below them; none for all that is deprecated
 * @param targets the packages of the target, which stay even if they are below one of the names
 */
public record Job(CrossReference project, List<String> names, List<String> targets) {
  /** Whether the class goes with all its members. The project's own classes never do. */
  public boolean replaces(TypeElement type) {
    if (type == null || project.isOwn(type)) {
      return false;
    } else if (names.isEmpty()) {
      return project.code.elements.isDeprecated(type);
    }
    String name = type.getQualifiedName().toString();
    return longestMatch(names, name) > longestMatch(targets, name);
  }

  /** Whether the member goes although its class may stay. */
  public boolean replacesMember(Element member) {
    return names.isEmpty() && !project.isOwn(member) && project.code.elements.isDeprecated(member);
  }

  private static int longestMatch(List<String> prefixes, String name) {
    return prefixes.stream()
        .filter(each -> name.equals(each) || name.startsWith(each + "."))
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }
}
