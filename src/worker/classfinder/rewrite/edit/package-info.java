/** Turns a plan into text, and leaves every other character as it is. */
package classfinder.rewrite.edit;
