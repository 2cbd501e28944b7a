/**
 * The passes from a clause to its instructions, one in each file.
 *
 * <p>Of its module it may use: compiler.code, compiler.term.
 */
package dev.andiamo.compiler.passes;
