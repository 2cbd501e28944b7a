/**
 * Modules, procedures, links and units of linked code. It reaches the two tiers only through Tiers.
 *
 * <p>Of its module it may use: engine.config, engine.bignum, engine.terms, engine.arith,
 * engine.builtin, engine.cpu, engine.index.
 */
package dev.andiamo.engine.program;
