package dev.andiamo.engine.tabling;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A node of the graph that keeps incremental tables right: some calls of a dynamic predicate, or a
 * component of tables. Once it is stale, so is all that rests on it. Guarded by {@link Sources}.
 */
final class Dependency {
  /** The object with its array, and one place in that. */
  static final int BYTES = 96;

  static final int EDGE_BYTES = 16;

  private static final Dependency[] NONE = {};

  volatile boolean isStale;

  /** The newest that rests on it. It is read with no lock, to pass over repeats. */
  @Nullable Dependency newest;

  /** How many evaluations and published tables it stands for. */
  int holders;

  /** How many it rests on. */
  int edges;

  private Dependency[] dependents = NONE;
  private int count;

  void add(Dependency dependent) {
    if (count == dependents.length) {
      dropUseless();
      dependents = Arrays.copyOf(dependents, 2 * count + 1);
    }
    dependents[count++] = dependent;
    dependent.edges++;
    newest = dependent;
  }

  /** Returns whether any is left. */
  boolean dropUseless() {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      Dependency each = dependents[i];
      if (!each.isStale && (each.holders > 0 || each.count > 0)) {
        dependents[kept++] = each;
      }
    }
    count = kept;
    return kept > 0;
  }

  void invalidate() {
    ArrayDeque<Dependency> pending = new ArrayDeque<>();
    for (Dependency node = this; node != null; node = pending.poll()) {
      node.isStale = true;
      for (int i = 0; i < node.count; i++) {
        pending.push(node.dependents[i]);
      }
      node.dependents = NONE;
      node.count = 0;
      node.newest = null;
    }
  }
}
