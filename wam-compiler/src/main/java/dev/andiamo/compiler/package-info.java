/**
 * Clauses to WAM code: the front door of the compiler.
 *
 * <p>Of its module it may use: compiler.passes, compiler.code, compiler.term.
 */
package dev.andiamo.compiler;
