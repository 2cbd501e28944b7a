/**
 * An agent's side of forks and joins: its goal stack, and what only code can tell the scheduler.
 *
 * <p>Of its module it may use: engine.config, engine.terms, engine.cpu, engine.program,
 * engine.memory.
 */
package dev.andiamo.engine.parallel;
