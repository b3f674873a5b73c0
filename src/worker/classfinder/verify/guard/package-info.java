/**
 * Keeps the classes under test in check: loads them apart, gives them a clock of ours, and watches
 * each call.
 */
package classfinder.verify.guard;
