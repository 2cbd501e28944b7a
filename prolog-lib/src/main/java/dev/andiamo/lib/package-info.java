/**
 * Puts an engine and all the topics together.
 *
 * <p>Of its module it may use: lib.walk, lib.write, lib.base, lib.image, lib.io, lib.runtime,
 * lib.term, lib.fd, lib.atom, lib.list, lib.text, lib.load, lib.system, lib.debug.
 */
package dev.andiamo.lib;
