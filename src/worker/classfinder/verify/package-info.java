/**
 * Runs a class (the query, or original) and its replacement (the candidate) side by side. {@code cf_mpi verify} starts
 * it in a sandbox, and docs/verify.md gives the rules that it follows. Read {@link Verifier} first, then {@link
 * Experiment}.
 *
 * <p>A trial builds one object on each side by the same calls, makes one more call on both, and compares what happens.
 * The classes are in seven groups.
 *
 * <h2>1. Talking to cf_mpi</h2>
 *
 * <p>{@link Main} reads a {@link Plan}, and sends a {@link Reply} with one {@link Row} for each method of the query.
 * src/verify/protocol.cpp is the other end.
 *
 * <h2>2. The stages of a run, which {@link Verifier} leads</h2>
 *
 * <ol>
 *   <li>{@link Lineup} turns the map into a {@link Roster} of {@link Pairing}s: the pairs of methods that are still
 *       believed. A <em>bridge</em> is a pairing that only builds state, and whose result is not compared.
 *   <li>{@link Stability} takes out those that depend on the clock or on chance, and {@link Screening} gives the others
 *       their roles, such as reader or changer.
 *   <li>An {@link Experiment} runs the trials of one pairing, and keeps a {@link Tally} of what they show. A
 *       <em>probe</em> is a reader's call that shows the state after a trial.
 *   <li>A trial that fails goes through {@link Shrinker} to {@link Blame}, which names the method at fault, and {@link
 *       Script} writes it as Java.
 *   <li>{@link Repairer} tries the {@link Alternatives} of each method that differs or is unmapped.
 * </ol>
 *
 * <h2>3. What a trial is</h2>
 *
 * <p>These are recipes, not live objects, so that they can be run on either side, shrunk and printed. A {@link Trial}
 * is a {@link State}, which is a list of {@link Call}s, and one more call. An {@link Argument} of a call is a {@link
 * Literal}, a {@link Group} (an array, or a {@link Container} of the JDK), a {@link Lambda}, an object {@link Made} by
 * a third class, or another state.
 *
 * <h2>4. Drawing trials</h2>
 *
 * <p>{@link Generator} draws states and calls. {@link Inputs} draws an argument for a type, with numbers and strings
 * from {@link Scalars} and other objects from {@link Makers}.
 *
 * <h2>5. Running the classes</h2>
 *
 * <p>Every call goes through a {@link Side}, which has its own {@link Loader}, and past the {@link Guard}, which
 * catches calls that hang, exit or fill the heap. {@link Members} finds each {@link Member} that can be called.
 *
 * <h2>6. Comparing</h2>
 *
 * <p>A call has an {@link Outcome}, in which {@link Capture} has copied each result into a {@link Value}. {@link Judge}
 * says whether two outcomes are the same, differ, or differ only in an edge case.
 *
 * <h2>7. Used throughout</h2>
 *
 * <p>{@link Types} has Java's type rules and {@link Lists} edits lists. {@link Abandoned} ends a trial that cannot be
 * carried out.
 *
 * <h2>Changing it</h2>
 *
 * <p>A new type of argument goes into {@link Inputs}, a new way to compare into {@link Capture} and {@link Value}, and
 * a new edge case into {@link Judge}. One seed must give one reply, so draw only from a {@link Generator}, and let no
 * hash order or reflection order decide anything. The JUnit tests are in tests/verify/harness, and
 * bench/verify/quality.py measures the verdicts against the labels.
 */
package classfinder.verify;
