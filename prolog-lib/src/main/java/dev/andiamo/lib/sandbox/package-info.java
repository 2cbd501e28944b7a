/** What a program that is not trusted may call, and the undoing of its changes. */
// Of its module it may use: lib.base, lib.io, lib.runtime, lib.load.
@NullMarked
package dev.andiamo.lib.sandbox;

import org.jspecify.annotations.NullMarked;
