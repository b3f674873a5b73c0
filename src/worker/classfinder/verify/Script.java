package classfinder.verify;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Writes one side of a trial as Java statements. Types are raw, since the calls were made by reflection. */
final class Script {
  final Side side;
  private final List<String> lines = new ArrayList<>();
  private int variables;

  private Script(Side side) {
    this.side = side;
  }

  /** Both sides' statements, each ending in a comment on what the last call does. */
  static String of(Trial trial, Judge judge) {
    Outcome original = judge.run(judge.query, trial);
    Outcome replacement = judge.run(judge.candidate, trial);
    int argument = Judge.telltaleArgument(original, replacement);
    return new Script(judge.query).write(trial, original.describe(argument))
        + "\n"
        + new Script(judge.candidate).write(trial, replacement.describe(argument));
  }

  /** The last call alone, as the query makes it. */
  static String call(Trial trial, Side query) {
    Member member = trial.call().pairing().query;
    String name = member.kind == Member.Kind.CONSTRUCTOR ? "new " + member.owner.getSimpleName() : member.name;
    List<String> arguments = new ArrayList<>();
    for (Argument argument : trial.call().arguments()) {
      boolean brief = argument instanceof Literal;
      arguments.add(brief ? argument.source(new Script(query), Object.class) : "...");
    }
    return name + "(" + String.join(", ", arguments) + ")";
  }

  static String name(Class<?> type) {
    return Types.name(type).replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
  }

  /** Adds the statements that build an object, and returns its variable. */
  String declare(State state) {
    String variable = side.role() + (++variables == 1 ? "" : variables);
    String creation = own(state.creation(), null);
    lines.add(name(side.type) + " " + variable + " = " + creation + ";");
    for (int i = 0; i < state.steps().size(); i++) {
      Call step = state.steps().get(i);
      lines.add(
          switch (step.use()) {
            case DROP -> expression(step, variable) + ";";
            case FOLLOW -> variable + " = " + own(step, variable) + ";";
            case SPOIL -> spoil(new Trial(state.withSteps(state.steps().subList(0, i)), step), variable) + ";";
          });
    }
    return variable;
  }

  String expression(Member member, String receiver, List<Argument> arguments) {
    String owner = name(member.owner);
    List<String> written = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      written.add(argument(member, i, arguments.get(i)));
    }
    String list = "(" + String.join(", ", written) + ")";
    return switch (member.kind) {
      case CONSTRUCTOR -> "new " + owner + list;
      case STATIC -> owner + "." + member.name + list;
      case INSTANCE -> receiver + "." + member.name + list;
      case CONSTANT, BUILDER -> owner + "." + member.name;
    };
  }

  private String write(Trial trial, String outcome) {
    String receiver = trial.state() == null ? null : declare(trial.state());
    lines.add(expression(trial.call(), receiver) + ";  // " + outcome);
    return String.join("\n", lines);
  }

  private String expression(Call call, String receiver) {
    return expression(call.pairing().on(side), receiver, call.argumentsOn(side));
  }

  private String own(Call call, String receiver) {
    boolean typed = side.type.isAssignableFrom(call.pairing().on(side).result);
    return (typed ? "" : "(" + name(side.type) + ") ") + expression(call, receiver);
  }

  /** Casts an argument where the compiler might otherwise choose another overload. */
  private String argument(Member member, int place, Argument argument) {
    Class<?> target = member.parameters.get(place);
    String source = argument.source(this, target);
    boolean overloaded =
        Members.of(member.owner).values().stream()
            .anyMatch(other -> other.overloads(member) && other.parameters.get(place) != target);
    boolean exact =
        target.isPrimitive()
            || target.isArray() && argument instanceof Group
            || argument instanceof Lambda
            || target == String.class && !source.equals("null");
    if (exact || !overloaded && !source.equals("null")) {
      return source;
    }
    return "(" + name(target) + ") " + (source.startsWith("-") ? "(" + source + ")" : source);
  }

  /** The statement that does what {@link Side} does to spoil a result. */
  private String spoil(Trial trial, String variable) {
    Call call = trial.call();
    Object result = side.produce(call.pairing().on(side), side.build(trial.state()), call.argumentsOn(side));
    String source = expression(call, variable);
    while (!(result instanceof Collection)) {
      Class<?> element = result.getClass().getComponentType();
      source = "((" + name(result.getClass()) + ") " + source + ")[0]";
      if (!element.isArray()) {
        return source + " = " + (element == boolean.class ? "false" : element.isPrimitive() ? "0" : "null");
      }
      result = Array.get(result, 0);
    }
    return "((java.util.Collection) " + source + ").clear()";
  }
}
