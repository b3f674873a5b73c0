package classfinder.rules.search;

import classfinder.expr.Members;
import classfinder.expr.Overloads;
import classfinder.expr.Types;
import classfinder.verify.guard.IsolatedLoader;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The classes of the target with their components. A class is loaded when it is first needed. */
public final class Vocabulary {
  private static final int MOST_PACKED = 3;
  private static final int MOST_COMPANIONS = 5;
  private static final Set<String> USELESS =
      Set.of(
          "wait",
          "notify",
          "notifyAll",
          "describeConstable",
          "resolveConstantDesc",
          "intern",
          "findAny",
          "ordinal",
          "values",
          "getDeclaringClass");

  private final IsolatedLoader loader;
  private final TreeMap<String, Integer> uses;
  private final Map<Class<?>, List<Component>> components = new HashMap<>();
  private final Map<Class<?>, List<Class<?>>> successors = new HashMap<>();
  private final Map<Class<?>, List<Class<?>>> companions = new HashMap<>();

  /** {@code uses} has each class of the target, and how many packages of the corpus use it. */
  public Vocabulary(IsolatedLoader loader, Map<String, Integer> uses) {
    this.loader = loader;
    this.uses = new TreeMap<>(uses);
  }

  /** Null if it is missing, or needs a class that is. */
  public Class<?> find(String name) {
    try {
      return Types.find(name, loader.classLoader());
    } catch (LinkageError e) {
      return null;
    }
  }

  int usesOf(Class<?> type) {
    return uses.getOrDefault(Types.name(type), 0);
  }

  /** Its methods, constructors and constants that are not deprecated. Asks for what it lacks. */
  List<Component> componentsOf(Class<?> type) {
    try {
      return components.computeIfAbsent(type, Vocabulary::collect);
    } catch (LinkageError | TypeNotPresentException e) {
      loader.explain(e);
      return List.of();
    }
  }

  /** A class that converts itself to one that does not know it is the older of the two. */
  public List<Class<?>> successorsOf(Class<?> type) {
    return successors.computeIfAbsent(type, Vocabulary::collectSuccessors);
  }

  private static List<Class<?>> collectSuccessors(Class<?> type) {
    List<Class<?>> found = new ArrayList<>();
    for (Executable export : Members.of(type)) {
      Class<?> other = Members.resultOf(export);
      if (export.getName().equals("to" + other.getSimpleName())
          && export.getParameterCount() == 0
          && Types.isOfJdk(other)
          && !other.getPackageName().equals("java.lang")
          && !type.getPackageName().startsWith(other.getPackageName() + ".")
          && !other.getPackageName().equals(type.getPackageName())
          && Members.of(other).stream()
              .noneMatch(
                  each ->
                      Members.resultOf(each) == type
                          || List.of(each.getParameterTypes()).contains(type))) {
        found.add(other);
      }
    }
    return found;
  }

  /**
   * The classes beside an interface that supply its values: enums, and {@code Things} for {@code
   * Thing}.
   */
  List<Class<?>> companionsOf(Class<?> type) {
    return companions.computeIfAbsent(type, this::collectCompanions);
  }

  private List<Class<?>> collectCompanions(Class<?> type) {
    List<Class<?>> found = new ArrayList<>();
    String prefix = type.getPackageName() + ".";
    List<String> words = Words.of(type.getSimpleName());
    for (String name : uses.subMap(prefix + "A", prefix + "a").keySet()) {
      List<String> own = Words.of(name.substring(name.lastIndexOf('.') + 1));
      boolean endsAlike = own.get(own.size() - 1).equals(words.get(words.size() - 1));
      Class<?> other = endsAlike && type.isInterface() ? find(name) : null;
      if (other != null
          && other != type
          && (other.isEnum() ? type.isAssignableFrom(other) : name.endsWith("s"))) {
        found.add(other);
      }
    }
    found.sort(Comparator.comparing(each -> -usesOf(each)));
    return found.subList(0, Math.min(found.size(), MOST_COMPANIONS));
  }

  private static List<Component> collect(Class<?> type) {
    List<Component> found = new ArrayList<>();
    for (List<Executable> overloads : Overloads.of(type).values()) {
      for (Executable member : overloads) {
        if (!Target.isDeprecated(member) && !USELESS.contains(member.getName())) {
          for (int packed = -1; packed <= (member.isVarArgs() ? MOST_PACKED : -1); packed++) {
            found.add(Component.of(type, member, packed));
          }
        }
      }
    }
    Arrays.stream(type.getFields())
        .filter(
            field ->
                Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers()))
        .filter(field -> field.getDeclaringClass() == type && !Target.isDeprecated(field))
        .sorted(Comparator.comparing(Field::getName))
        .forEach(field -> found.add(Component.of(field)));
    return found;
  }
}
