/**
 * Terms on the heap and stored off it: the view that reads and makes them, walks, copies and
 * errors.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.engine.terms;
