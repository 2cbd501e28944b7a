/**
 * Andiamo for Java programs. Start with {@link dev.andiamo.api.Prolog}.
 *
 * <p>This package is the whole public interface: the other packages under {@code dev.andiamo} may
 * change in any release. No method here takes or returns null.
 */
// Of its module it may use: lib.walk, lib.write, lib.base, lib.image, lib.io, lib.runtime,
// lib.term, lib.atom, lib.list, lib.text, lib.load, lib.system, lib.sandbox, lib.
@NullMarked
package dev.andiamo.api;

import org.jspecify.annotations.NullMarked;
