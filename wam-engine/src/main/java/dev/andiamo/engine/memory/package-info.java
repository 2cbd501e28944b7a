/**
 * The memory limit, when to collect, and the roots of a collection, global variables among them.
 *
 * <p>Of its module it may use: engine.config, engine.terms, engine.builtin, engine.cpu,
 * engine.index, engine.program.
 */
package dev.andiamo.engine.memory;
