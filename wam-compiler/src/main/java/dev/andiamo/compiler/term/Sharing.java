package dev.andiamo.compiler.term;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a walk of a term in proportion to its cells, where parts are shared. A long walk notes one
 * structure in every few cells, and soon meets one of those again unless the term is a tree. From
 * then on it notes them all.
 */
public final class Sharing {
  /** What {@link #earlier} gives for a structure that is to be walked. */
  public static final int NONE = -1;

  private static final int UNWATCHED_CELLS = 1 << 14;
  private static final int CELLS_A_SAMPLE = 64;

  private long untilSample = UNWATCHED_CELLS;
  private @Nullable Map<Struct, Integer> noted;
  private boolean found;

  /** The mark that the structure was given before, or {@link #NONE} if it now has this one. */
  public int earlier(Struct struct, int mark) {
    untilSample -= struct.arity() + 1;
    if (untilSample > 0) {
      return NONE;
    }
    if (noted == null) {
      noted = new IdentityHashMap<>();
    }
    Integer known = noted.putIfAbsent(struct, mark);
    found |= known != null;
    untilSample = found ? 0 : CELLS_A_SAMPLE;
    return known == null ? NONE : known;
  }

  /** Whether a term is large as a tree, and a walk finds that it is none. */
  public static boolean isIn(Term term) {
    Sharing sharing = new Sharing();
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof Struct struct) {
        if (sharing.earlier(struct, 0) != NONE) {
          return true;
        }
        for (int i = struct.arity() - 1; i >= 0; i--) {
          pending.push(struct.arg(i));
        }
      }
    }
    return false;
  }
}
