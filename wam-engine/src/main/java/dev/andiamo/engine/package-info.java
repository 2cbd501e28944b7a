/**
 * A machine, its queries, and the trampoline that each agent runs.
 *
 * <p>Of its module it may use: engine.config, engine.bignum, engine.terms, engine.arith,
 * engine.builtin, engine.cpu, engine.index, engine.program, engine.interpreter, engine.jit,
 * engine.backtrace, engine.memory, engine.control, engine.parallel, engine.automatic,
 * engine.tabling.
 */
package dev.andiamo.engine;
