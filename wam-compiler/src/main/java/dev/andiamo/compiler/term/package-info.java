/**
 * Terms off the heap, as the reader makes them and the compiler takes them.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.compiler.term;
