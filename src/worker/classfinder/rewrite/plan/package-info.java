/** Chooses what each use becomes, or why it stays. */
package classfinder.rewrite.plan;
