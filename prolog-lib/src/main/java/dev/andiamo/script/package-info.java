/** Andiamo behind the interfaces of {@code javax.script}. Only the service loader names it. */
// Of its module it may use: lib.runtime, api.
@NullMarked
package dev.andiamo.script;

import org.jspecify.annotations.NullMarked;
