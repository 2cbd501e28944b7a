/**
 * Cells, the array that holds them, and the stack sets that markers divide into sections.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.stacksets;
