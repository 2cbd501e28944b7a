/**
 * Built-ins on atoms, strings and characters.
 *
 * <p>Of its module it may use: lib.write, lib.base, lib.io, lib.runtime.
 */
package dev.andiamo.lib.atom;
