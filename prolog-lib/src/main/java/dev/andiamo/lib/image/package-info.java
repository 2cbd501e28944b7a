/**
 * The library as an image made at build time, and loading from it on first use.
 *
 * <p>Of its module it may use: lib.base.
 */
package dev.andiamo.lib.image;
