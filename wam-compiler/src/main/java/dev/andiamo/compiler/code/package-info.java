/**
 * The instruction set, its listing, and what is live at each instruction.
 *
 * <p>Of its module it may use: compiler.term.
 */
package dev.andiamo.compiler.code;
