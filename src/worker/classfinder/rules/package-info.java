/**
 * Finds and checks rules, for src/rules. {@link classfinder.rules.TypeFinder} chooses what a class
 * becomes, and {@link classfinder.rules.RuleFinder} what a member does. docs/rules.md has the
 * method.
 */
package classfinder.rules;
