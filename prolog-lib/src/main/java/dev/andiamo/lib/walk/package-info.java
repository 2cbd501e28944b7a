/**
 * Walks of terms that are linear on shared parts.
 *
 * <p>Of its module it may use: nothing.
 */
package dev.andiamo.lib.walk;
