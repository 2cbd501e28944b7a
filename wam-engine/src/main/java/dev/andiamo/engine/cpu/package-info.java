/**
 * An agent's registers, the primitives that both tiers call on them, and the table of labels. It
 * reaches later layers only through Supervisor, Allowance and Routine.
 *
 * <p>Of its module it may use: engine.config, engine.bignum, engine.terms, engine.arith,
 * engine.builtin.
 */
package dev.andiamo.engine.cpu;
