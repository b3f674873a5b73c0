package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Job;
import classfinder.rule.TypeRule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** The classes that become others, and the types in which they occur. */
public final class MovingTypes {
  private final CrossReference project;
  private final Compilation code;
  private final Map<TypeElement, TypeRule> rules = new HashMap<>();
  private final Map<TypeElement, List<TypeElement>> carriers = new HashMap<>();

  public MovingTypes(Job job, List<TypeRule> given) {
    project = job.project();
    code = project.code;
    for (TypeRule rule : given) {
      TypeElement from = code.elements.getTypeElement(rule.from());
      if (job.replaces(from)) {
        rules.put(from, rule);
      }
    }
  }

  /** Null if the class does not move. */
  public TypeRule ruleOf(TypeElement type) {
    return rules.get(type);
  }

  /** What the class becomes; null if it does not move, or the class path lacks its successor. */
  public TypeElement successorOf(TypeElement type) {
    return rules.containsKey(type) ? code.elements.getTypeElement(rules.get(type).to()) : null;
  }

  /** The name of a type's erasure after the migration. */
  public String mappedName(TypeMirror type) {
    if (type instanceof ArrayType array) {
      return mappedName(array.getComponentType()) + "[]";
    }
    TypeRule rule = rules.get(code.classOf(type));
    return rule == null ? code.nameOf(type) : rule.to();
  }

  public boolean occursIn(TypeMirror type) {
    return !rules.isEmpty()
        && hasPart(
            type,
            true,
            part -> part.getKind() == TypeKind.DECLARED && rules.containsKey(code.classOf(part)),
            0);
  }

  /** The moving classes that occur in a type. */
  Set<TypeElement> in(TypeMirror type) {
    Set<TypeElement> found = new LinkedHashSet<>();
    hasPart(
        type,
        true,
        part ->
            part.getKind() == TypeKind.DECLARED
                && rules.containsKey(code.classOf(part))
                && !found.add(code.classOf(part))
                && found.isEmpty(),
        0);
    return found;
  }

  boolean occursInArgumentsOf(TypeMirror type) {
    return type instanceof DeclaredType declared
        ? declared.getTypeArguments().stream().anyMatch(this::occursIn)
        : occursIn(type);
  }

  static boolean hasVariable(TypeMirror type) {
    return hasPart(type, false, part -> part.getKind() == TypeKind.TYPEVAR, 0);
  }

  /**
   * The project's classes among a type's supertypes whose {@code extends} or {@code implements} has
   * a moving class.
   */
  List<TypeElement> carriersOf(TypeMirror type) {
    TypeElement own = rules.isEmpty() ? null : code.classOf(type);
    return own == null
        ? List.of()
        : carriers.computeIfAbsent(
            own, key -> code.hierarchy(key).stream().filter(this::isCarrier).toList());
  }

  private boolean isCarrier(TypeElement type) {
    return project.isOwn(type)
        && (occursIn(type.getSuperclass())
            || type.getInterfaces().stream().anyMatch(this::occursIn));
  }

  /** A bound may refer to its own variable, so the depth is limited. */
  private static boolean hasPart(
      TypeMirror type, boolean withBounds, Predicate<TypeMirror> test, int depth) {
    if (type == null || depth > 6) {
      return false;
    }
    List<? extends TypeMirror> parts =
        switch (type.getKind()) {
          case DECLARED -> ((DeclaredType) type).getTypeArguments();
          case ARRAY -> List.of(((ArrayType) type).getComponentType());
          case WILDCARD ->
              Arrays.asList(
                  ((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound());
          case TYPEVAR ->
              withBounds
                  ? Arrays.asList(
                      ((TypeVariable) type).getUpperBound(), ((TypeVariable) type).getLowerBound())
                  : List.of();
          case INTERSECTION -> ((IntersectionType) type).getBounds();
          default -> List.of();
        };
    return test.test(type)
        || parts.stream().anyMatch(part -> hasPart(part, withBounds, test, depth + 1));
  }
}
