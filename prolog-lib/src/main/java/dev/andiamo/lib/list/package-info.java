/**
 * Built-ins on lists: sorting and grouping.
 *
 * <p>Of its module it may use: lib.walk, lib.base, lib.term.
 */
package dev.andiamo.lib.list;
