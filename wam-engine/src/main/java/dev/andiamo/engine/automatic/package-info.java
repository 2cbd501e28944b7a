/**
 * Work that is shared although the program has no {@code &}: the rest of a clause, and the untried
 * alternatives of a search.
 *
 * <p>Of its module it may use: engine.config, engine.terms, engine.arith, engine.cpu, engine.index,
 * engine.program, engine.memory, engine.control.
 */
package dev.andiamo.engine.automatic;
