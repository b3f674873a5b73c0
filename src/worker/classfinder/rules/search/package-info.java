/**
 * Finds candidate expressions by enumerative synthesis. {@link classfinder.rules.search.Vocabulary}
 * has what an expression may use, {@link classfinder.rules.search.Relevance} what each part costs,
 * and {@link classfinder.rules.search.Enumerator} tries them, the cheapest first.
 */
package classfinder.rules.search;
