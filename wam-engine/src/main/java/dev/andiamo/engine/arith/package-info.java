/**
 * Evaluation of arithmetic.
 *
 * <p>Of its module it may use: engine.config, engine.bignum, engine.terms.
 */
package dev.andiamo.engine.arith;
