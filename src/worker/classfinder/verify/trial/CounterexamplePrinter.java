package classfinder.verify.trial;

import classfinder.expr.Expr;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Types;
import classfinder.verify.guard.VirtualClock;
import java.lang.reflect.Array;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes one side of a trial as Java statements. Types are raw, since the calls were made by
 * reflection.
 */
public final class CounterexamplePrinter {
  final ClassUnderTest side;
  private final List<String> lines = new ArrayList<>();
  private int variables;

  private CounterexamplePrinter(ClassUnderTest side) {
    this.side = side;
  }

  /** Both sides' statements, each ending in a comment on what the last call does. */
  public static String print(Trial trial, ClassUnderTest original, ClassUnderTest replacement) {
    long reads = VirtualClock.reads();
    Outcome expected = original.run(trial);
    boolean readsClock = VirtualClock.reads() > reads;
    Outcome actual = replacement.run(trial);
    // An identity hash or a random number would make the report differ from run to run.
    boolean steady = IntStream.range(0, 4).allMatch(i -> replacement.repeats(trial));
    String actualText =
        steady ? actual.describe(trial.call(), expected) : "gives another result on each run";
    long start = trial.calls().findFirst().orElseThrow().time();
    return (readsClock ? "// The clock starts at " + Instant.ofEpochMilli(start) + ".\n" : "")
        + new CounterexamplePrinter(original).write(trial, expected.describe(trial.call(), actual))
        + "\n"
        + new CounterexamplePrinter(replacement).write(trial, actualText);
  }

  /** A call in brief, as the original makes it: {@code add(1, ...)}. */
  public static String brief(Call call, ClassUnderTest original) {
    String name = call.pair().original.expr.name();
    List<String> arguments = new ArrayList<>();
    for (Argument argument : call.arguments()) {
      arguments.add(
          argument instanceof Literal
              ? argument.source(new CounterexamplePrinter(original), Object.class)
              : "...");
    }
    return (name.equals(Expr.CONSTRUCTOR) ? "new " + original.type.getSimpleName() : name)
        + "("
        + String.join(", ", arguments)
        + ")";
  }

  /** Adds the statements that build an object, and returns its variable. */
  String declare(State state) {
    String variable = side.loader.role + (++variables == 1 ? "" : variables);
    String creation = own(state.creation(), null);
    lines.add(Types.sourceName(side.type) + " " + variable + " = " + creation + ";");
    for (int i = 0; i < state.steps().size(); i++) {
      Call step = state.steps().get(i);
      lines.add(
          switch (step.use()) {
            case DROP -> expression(step, variable) + ";";
            case FOLLOW -> variable + " = " + own(step, variable) + ";";
            case SPOIL -> spoil(new Trial(state.firstSteps(i), step), variable) + ";";
          });
    }
    return variable;
  }

  String expression(LinkedExpr expr, String receiver, List<Argument> arguments) {
    List<LinkedExpr.ArgumentSource> sources = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      Class<?> target = expr.parameters().get(i);
      String text = argument.source(this, target);
      boolean exact =
          target.isPrimitive()
              || target.isArray() && argument instanceof CollectionArgument
              || argument instanceof Lambda
              || target == String.class && !text.equals("null");
      sources.add(new LinkedExpr.ArgumentSource(text, exact));
    }
    return expr.source(receiver, sources);
  }

  private String expression(Call call, String receiver) {
    return expression(call.pair().on(side), receiver, call.arguments());
  }

  private String write(Trial trial, String outcome) {
    String receiver = trial.state() == null ? null : declare(trial.state());
    lines.add(expression(trial.call(), receiver) + ";  // " + outcome);
    return String.join("\n", lines);
  }

  private String own(Call call, String receiver) {
    boolean typed = side.type.isAssignableFrom(call.pair().on(side).result());
    return (typed ? "" : "(" + Types.sourceName(side.type) + ") ") + expression(call, receiver);
  }

  /** The statement that does what {@link ClassUnderTest} does to spoil a result. */
  private String spoil(Trial trial, String variable) {
    Object result = side.run(trial).object();
    String source = expression(trial.call(), variable);
    while (!(result instanceof Collection)) {
      Class<?> element = result.getClass().getComponentType();
      source = "((" + Types.sourceName(result.getClass()) + ") " + source + ")[0]";
      if (!element.isArray()) {
        return source
            + " = "
            + (element == boolean.class ? "false" : element.isPrimitive() ? "0" : "null");
      }
      result = Array.get(result, 0);
    }
    return "((java.util.Collection) " + source + ").clear()";
  }
}
