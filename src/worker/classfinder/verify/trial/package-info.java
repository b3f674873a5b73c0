/**
 * What a trial is, and how one side runs it.
 *
 * <p>Trials are recipes, not live objects, so that they can be run on either side, shrunk and
 * printed. A {@link classfinder.verify.trial.Trial} is a {@link classfinder.verify.trial.State},
 * which is a list of calls, and one more call. {@link classfinder.verify.trial.ClassUnderTest} runs
 * it, and gives an {@link classfinder.verify.trial.Outcome}.
 */
package classfinder.verify.trial;
