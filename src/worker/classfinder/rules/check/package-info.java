/**
 * Checks an expression against the member that it replaces: by running both on {@link
 * classfinder.rules.check.Examples}, and by compiling it. {@link classfinder.rules.check.Checker}
 * is the way in.
 */
package classfinder.rules.check;
