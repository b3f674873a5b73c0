/**
 * Draws the inputs on which a rule is checked. All chance comes from seeds that depend only on the
 * member or the class, so no answer depends on which others a JVM has given before.
 */
package classfinder.rules.generate;
