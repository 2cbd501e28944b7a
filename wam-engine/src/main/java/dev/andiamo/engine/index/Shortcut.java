package dev.andiamo.engine.index;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For one generation of a short table: the clause that the first argument alone selects. A search
 * would find the same one or none, so this leaves no other choice points than a search does.
 */
final class Shortcut {
  static final Shortcut NONE = new Shortcut(-1, List.of());

  final long generation;
  private final long[] keys;

  /** For each key, and then for any other; null where there is not exactly one. */
  private final @Nullable Clause[] clauses;

  private final boolean isOfUse;

  Shortcut(long generation, List<Clause> all) {
    this.generation = generation;
    keys = new long[all.size()];
    clauses = new Clause[keys.length + 1];
    boolean selects = false;
    for (int i = 0; i <= keys.length; i++) {
      long key = i < keys.length ? all.get(i).key(0) : Clause.ANY;
      clauses[i] = onlyOneFor(key, all);
      selects |= clauses[i] != null;
      if (i < keys.length) {
        keys[i] = key;
      }
    }
    isOfUse = selects;
  }

  private static @Nullable Clause onlyOneFor(long key, List<Clause> all) {
    Clause found = null;
    for (Clause clause : all) {
      if (clause.key(0) == key || clause.key(0) == Clause.ANY) {
        if (found != null) {
          return null;
        }
        found = clause;
      }
    }
    return found;
  }

  /** Null if it takes a search. The arguments are in the registers. */
  @Nullable Clause select(Cpu w) {
    if (keys.length == 1 || !isOfUse) {
      return clauses[0];
    }
    long value = w.deref(w.x[0]);
    if (Cell.isVar(value)) {
      return null;
    }
    long key = Cell.isImmediate(value) ? value : Clause.keyOf(w, value);
    int i = 0;
    while (i < keys.length && keys[i] != key) {
      i++;
    }
    return clauses[i];
  }
}
