/**
 * A machine's flags and messages, and what it knows of its predicates.
 *
 * <p>Of its module it may use: lib.write, lib.base, lib.image, lib.io.
 */
package dev.andiamo.lib.runtime;
