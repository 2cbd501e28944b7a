package dev.andiamo.engine.builtin;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One candidate answer of an {@link Enumerator}. It is immutable and holds no cell, since a choice
 * point keeps it across collections and may move to another agent.
 */
public interface Cursor {
  /** Unifies the arguments with this answer. */
  boolean answer(Context w, long[] args);

  /** The next candidate; null leaves no choice point. It is asked before this one is tried. */
  @Nullable Cursor next(Context w, long[] args);

  /** How to answer with one of several items. */
  @FunctionalInterface
  interface Answer<T> {
    boolean with(Context w, long[] args, T item);
  }

  /** Goes through a list that does not change; null if it is empty. */
  static <T> @Nullable Cursor over(List<T> items, Answer<T> answer) {
    return items.isEmpty() ? null : new Over<>(items, 0, answer);
  }

  /** See {@link #over}. */
  record Over<T>(List<T> items, int index, Answer<T> how) implements Cursor {
    @Override
    public boolean answer(Context w, long[] args) {
      return how.with(w, args, items.get(index));
    }

    @Override
    public @Nullable Cursor next(Context w, long[] args) {
      return index + 1 == items.size() ? null : new Over<>(items, index + 1, how);
    }
  }
}
