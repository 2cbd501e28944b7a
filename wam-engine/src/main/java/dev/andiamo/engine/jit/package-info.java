/**
 * The second tier, which turns a hot unit into a JVM class.
 *
 * <p>Of its module it may use: engine.config, engine.terms, engine.arith, engine.cpu,
 * engine.program, engine.interpreter.
 */
package dev.andiamo.engine.jit;
