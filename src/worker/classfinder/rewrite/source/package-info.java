/** The project as javac sees it, and its uses of what is to be replaced. */
package classfinder.rewrite.source;
