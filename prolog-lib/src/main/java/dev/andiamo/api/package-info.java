/**
 * Andiamo for Java programs. Start with {@link dev.andiamo.api.Prolog}.
 *
 * <p>This package is the whole public interface: the other packages under {@code dev.andiamo} may
 * change in any release. No method here takes or returns null.
 */
@NullMarked
package dev.andiamo.api;

import org.jspecify.annotations.NullMarked;
