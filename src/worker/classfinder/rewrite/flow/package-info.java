/** Static analyses of the project. Each takes the project to be all the code that uses it. */
package classfinder.rewrite.flow;
