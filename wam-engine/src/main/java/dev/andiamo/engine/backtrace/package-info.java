/**
 * What a task is doing, in the program's own words: backtraces, the profiler's samples, and the
 * names on the timeline.
 *
 * <p>Of its module it may use: engine.config, engine.terms, engine.builtin, engine.cpu,
 * engine.index, engine.program.
 */
package dev.andiamo.engine.backtrace;
