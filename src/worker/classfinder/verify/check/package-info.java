/**
 * Decides the verdicts on a map. Read {@link classfinder.verify.check.MapChecker} first, then
 * {@link classfinder.verify.check.TrustedPairs} and {@link classfinder.verify.check.Evidence}.
 */
package classfinder.verify.check;
