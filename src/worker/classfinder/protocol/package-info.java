/**
 * The messages between {@code cf_mpi} and a worker, whatever its command: JSON objects, one on each
 * line of a file or a socket. src/jvm/messages.h and session.h are the other end.
 */
package classfinder.protocol;
