/**
 * What a rule says: its expressions, with their verdicts, caveats and differences. {@code
 * classfinder.rules} finds rules, and {@code classfinder.rewrite} applies them. src/rules/rule.h
 * has the same types, and docs/rules.md describes their JSON.
 */
package classfinder.rule;
