/**
 * Runs a class (the original) and its replacement side by side, for {@code cf_mpi verify}.
 * docs/verify.md gives the rules that it follows.
 *
 * <p>This package reads the request and sends the verdicts; src/verify/protocol.cpp is the other
 * end. Each package below uses only those before it:
 *
 * <ol>
 *   <li>{@link classfinder.verify.guard} loads the classes, and watches every call into them.
 *   <li>{@link classfinder.verify.trial} says what a trial is, and runs one on one side.
 *   <li>{@link classfinder.verify.generate} draws random trials.
 *   <li>{@link classfinder.verify.check} compares the sides, and decides the verdicts.
 * </ol>
 *
 * <p>A <em>pair</em> is an operation of the original with the expression that replaces it. A
 * <em>step</em> is a pair that builds a state: a creator, a producer or a mutator. A <em>probe</em>
 * is a pair whose result shows a state.
 *
 * <p>A new type of argument goes into {@code ArgumentGenerator}, a new way to compare into {@code
 * Snapshotter} and {@code Value}, and a new edge case into {@code OutcomeComparator}. The JUnit
 * tests are in tests/worker, and bench/verify measures the verdicts against labels.
 */
package classfinder.verify;
