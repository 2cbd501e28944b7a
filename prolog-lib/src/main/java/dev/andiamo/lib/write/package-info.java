/**
 * Terms and numbers as text, with no streams.
 *
 * <p>Of its module it may use: lib.walk.
 */
package dev.andiamo.lib.write;
