package dev.andiamo.engine.builtin;

import org.jspecify.annotations.Nullable;

/**
 * A predicate written in Java that may have several answers. What {@link Builtin} says of arguments
 * and of being run again holds for it and for its cursors. Its {@link Effect} applies at each
 * answer.
 */
@FunctionalInterface
public interface Enumerator {
  /** Checks the arguments, and gives the first candidate; null if there is none. */
  @Nullable Cursor start(Context w, long[] args);
}
