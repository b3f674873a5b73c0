/**
 * Runs a class and its replacement side by side. {@code cf_mpi verify} starts it in a sandbox.
 *
 * <p>A {@link Trial} builds one {@link State} on each {@link Side} and makes the same {@link Call} on both. {@link
 * Generator} draws trials, {@link Experiment} runs them for one {@link Pairing} of methods, and {@link Judge} compares
 * the outcomes. A failed trial goes through {@link Shrinker} and {@link Blame}, and {@link Script} writes it as Java.
 * {@link Verifier} leads the whole, from {@link Screening} to {@link Repairer}.
 */
package classfinder.verify;
