/**
 * The command line and the top level.
 *
 * <p>Of its module it may use: lib.walk, lib.write, lib.base, lib.image, lib.io, lib.runtime,
 * lib.term, lib.atom, lib.list, lib.text, lib.load, lib.system, lib.debug, lib.
 */
package dev.andiamo.cli;
