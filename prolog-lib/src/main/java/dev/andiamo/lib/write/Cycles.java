package dev.andiamo.lib.write;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.lib.walk.TreeSize;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds where to cut a cyclic term so that it can be written. */
public final class Cycles {
  /** Bounds the recursion of {@link #remainingAfter} as well as its work. */
  private static final int SMALL_TERM = 100;

  private static final class Visit {
    final long term;
    int nextArgument;

    Visit(long term) {
      this.term = term;
    }
  }

  private Cycles() {}

  /** The size of a term as a tree, or 0 if that is small; negative if it is cyclic. */
  public static long treeSize(Context w, long term) {
    return remainingAfter(w, term, SMALL_TERM) >= 0 ? 0 : TreeSize.measure(w, term);
  }

  /** A variable name for each subterm that closes a cycle in a cyclic term. */
  public static Map<Long, String> labels(Context w, long term) {
    Map<Long, String> labels = new LinkedHashMap<>();
    Map<Long, Boolean> onPath = new HashMap<>();
    Deque<Visit> path = new ArrayDeque<>();
    onPath.put(term, true);
    path.push(new Visit(term));
    while (!path.isEmpty()) {
      w.checkpoint();
      Visit visit = path.element();
      if (visit.nextArgument == Cell.arity(w.functor(visit.term))) {
        onPath.put(path.pop().term, false);
        continue;
      }
      long argument = w.deref(w.arg(visit.term, visit.nextArgument++));
      if (Cell.isCompound(argument)) {
        Boolean ancestor = onPath.putIfAbsent(argument, true);
        if (ancestor == null) {
          path.push(new Visit(argument));
        } else if (ancestor) {
          labels.putIfAbsent(argument, "_S" + (labels.size() + 1));
        }
      }
    }
    return labels;
  }

  /** The budget less the compound subterms of {@code term}; negative if it runs out. */
  private static int remainingAfter(Context w, long term, int budget) {
    if (!Cell.isCompound(term)) {
      return budget;
    }
    int remaining = budget - 1 - Cell.arity(w.functor(term)) / SMALL_TERM;
    for (int i = Cell.arity(w.functor(term)) - 1; i >= 0 && remaining >= 0; i--) {
      remaining = remainingAfter(w, w.deref(w.arg(term, i)), remaining);
    }
    return remaining;
  }
}
