/**
 * Evaluates the expression trees of src/java/expr/expr.h. An {@link classfinder.expr.Expr} holds
 * names only; {@link classfinder.expr.LinkedExpr} finds the classes and members that they stand
 * for, and runs or prints the tree.
 */
package classfinder.expr;
