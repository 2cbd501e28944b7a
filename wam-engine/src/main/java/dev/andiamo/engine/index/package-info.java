/**
 * The stored clauses of one procedure, their indexes, and the search through them.
 *
 * <p>Of its module it may use: engine.terms, engine.cpu.
 */
package dev.andiamo.engine.index;
