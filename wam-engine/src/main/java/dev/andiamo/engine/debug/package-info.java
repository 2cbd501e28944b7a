/**
 * The debugger: boxes with ports around a program's goals, and the modes that say which are shown.
 *
 * <p>Of its module it may use: engine.config, engine.terms, engine.builtin, engine.cpu,
 * engine.program, engine.control, engine.backtrace.
 */
package dev.andiamo.engine.debug;
