/**
 * The loader, modules, declarations and reflection.
 *
 * <p>Of its module it may use: lib.write, lib.base, lib.image, lib.io, lib.runtime, lib.text.
 */
package dev.andiamo.lib.load;
