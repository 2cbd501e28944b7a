/**
 * What a predicate written in Java implements, and all that it sees of an agent.
 *
 * <p>Of its module it may use: engine.config, engine.terms, engine.arith.
 */
package dev.andiamo.engine.builtin;
