/**
 * The first tier, which runs the instructions of a unit one at a time.
 *
 * <p>Of its module it may use: engine.terms, engine.arith, engine.cpu, engine.program.
 */
package dev.andiamo.engine.interpreter;
