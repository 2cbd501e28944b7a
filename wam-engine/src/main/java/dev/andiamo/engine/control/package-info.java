/**
 * The predicates that are part of the engine: call/N, and one routine each for catch/3, findall/3,
 * cleanup and clause search.
 *
 * <p>Of its module it may use: engine.config, engine.bignum, engine.terms, engine.builtin,
 * engine.cpu, engine.index, engine.program, engine.backtrace, engine.memory.
 */
package dev.andiamo.engine.control;
