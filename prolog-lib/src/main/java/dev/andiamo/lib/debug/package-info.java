/**
 * The debugger's dialogue and built-ins, and the check for undefined predicates.
 *
 * <p>Of its module it may use: lib.write, lib.base, lib.io, lib.runtime, lib.text.
 */
package dev.andiamo.lib.debug;
