/**
 * Text to terms: tokens, operators and syntax errors.
 *
 * <p>Of its module it may use: compiler.term.
 */
package dev.andiamo.compiler.read;
