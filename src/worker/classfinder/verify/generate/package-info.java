/**
 * Draws random trials. One seed must give one output, so all chance comes from a {@link
 * classfinder.verify.generate.TrialGenerator}, and no hash order or reflection order decides
 * anything.
 */
package classfinder.verify.generate;
