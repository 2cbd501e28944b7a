/**
 * Streams and files.
 *
 * <p>Of its module it may use: lib.write, lib.base.
 */
package dev.andiamo.lib.io;
