/**
 * Built-ins on terms and global variables.
 *
 * <p>Of its module it may use: lib.walk, lib.base, lib.runtime.
 */
package dev.andiamo.lib.term;
