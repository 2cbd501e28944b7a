package dev.andiamo.lib.walk;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;

/** A number for a term, made from those of its arguments. Shared parts are visited once. */
public abstract class Fold {
  /** The result for a cyclic term. No other is negative. */
  static final long CYCLIC = -1;

  /** The number for an atomic term or a variable, or where that of a compound term starts. */
  protected abstract long ofRoot(Context w, long term);

  protected abstract long withArgument(long soFar, long argument);

  public final long of(Context w, long root) {
    LongIntMap places = new LongIntMap();
    LongStack results = new LongStack();
    // What a term has while its arguments are being visited.
    results.push(CYCLIC);
    LongStack path = new LongStack();
    long term = w.deref(root);
    long value = ofRoot(w, term);
    int next = 0;
    while (true) {
      w.checkpoint();
      if (Cell.isCompound(term) && next < Cell.arity(w.functor(term))) {
        long argument = w.deref(w.arg(term, next++));
        if (!Cell.isCompound(argument)) {
          value = withArgument(value, ofRoot(w, argument));
          continue;
        }
        int place = places.putIfAbsent(argument, 0);
        if (place == 0) {
          return CYCLIC;
        } else if (place != LongIntMap.ABSENT) {
          value = withArgument(value, results.get(place));
          continue;
        }
        path.push(term);
        path.push(next);
        path.push(value);
        term = argument;
        next = 0;
        value = ofRoot(w, term);
      } else if (path.isEmpty()) {
        return value;
      } else {
        places.put(term, results.size());
        results.push(value);
        value = withArgument(path.pop(), value);
        next = (int) path.pop();
        term = path.pop();
      }
    }
  }
}
