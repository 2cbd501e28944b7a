package dev.andiamo.lib.walk;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.Repeats;
import dev.andiamo.stacksets.Cell;

/** How many subterms a term has as a tree, found in time that follows its cells. */
public final class TreeSize extends Fold {
  private static final long MOST = 1L << 50;

  private TreeSize() {}

  /** Negative for a cyclic term. Sizes beyond any memory are all alike. */
  public static long measure(Context w, long root) {
    Repeats repeats = new Repeats();
    LongStack pending = new LongStack();
    long size = 1;
    pending.push(w.deref(root));
    while (!pending.isEmpty()) {
      long term = pending.pop();
      int arity = Cell.isCompound(term) ? Cell.arity(w.functor(term)) : 0;
      if (repeats.isRepeat(term, arity)) {
        return new TreeSize().of(w, root);
      }
      w.checkpoint();
      size += arity;
      for (int i = arity - 1; i >= 0; i--) {
        long argument = w.deref(w.arg(term, i));
        if (Cell.isCompound(argument)) {
          pending.push(argument);
        }
      }
    }
    return size;
  }

  @Override
  protected long ofRoot(Context w, long term) {
    return 1;
  }

  @Override
  protected long withArgument(long soFar, long argument) {
    return Math.min(soFar + argument, MOST);
  }
}
