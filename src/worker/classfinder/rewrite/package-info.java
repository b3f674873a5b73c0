/**
 * Rewrites a project's source by rules. docs/migrate.md says what is kept and when a use stays.
 *
 * <p>{@code source} has javac attribute the project and finds the uses, {@code flow} says where
 * values go, {@code plan} chooses a replacement for each use or the reason to leave it, and {@code
 * edit} makes the text. {@link classfinder.rewrite.Rewriter} compiles the result and takes back
 * what fails.
 */
package classfinder.rewrite;
