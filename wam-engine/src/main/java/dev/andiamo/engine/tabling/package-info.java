/**
 * Tabling by SLG resolution. A task fills tables in a private {@code Evaluation}, and publishes
 * them to the machine's {@code TableStore} once they are complete, after which they never change.
 *
 * <p>Of its module it may use: engine.config, engine.bignum, engine.terms, engine.arith,
 * engine.builtin, engine.cpu, engine.index, engine.program, engine.memory, engine.control.
 */
package dev.andiamo.engine.tabling;
