/**
 * The messages between {@code cf_mpi} and a worker, whatever its command: JSON objects, one on each
 * line of a file. src/jvm/messages.h is the other end.
 */
package classfinder.protocol;
