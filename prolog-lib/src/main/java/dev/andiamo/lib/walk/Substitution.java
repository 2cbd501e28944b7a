package dev.andiamo.lib.walk;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/**
 * The bindings that would unify two terms. Finding them binds nothing, so it wakes no goal and
 * disturbs no other task.
 */
public final class Substitution {
  /** After this many pairs of compound terms it notes those it has been in, which ends cycles. */
  private static final int UNNOTED_PAIRS = 256;

  /** Up to this many bindings are searched one by one. */
  private static final int FEW = 8;

  private final Context w;

  /** Each variable, and then its value. */
  private final LongStack bindings = new LongStack();

  private @Nullable LongIntMap places;
  private @Nullable LongIntMap met;
  private int pairs;

  private Substitution(Context w) {
    this.w = w;
  }

  /** Null if the terms do not unify. */
  public static @Nullable Substitution unifying(Context w, long first, long second) {
    Substitution found = new Substitution(w);
    return found.solve(first, second) ? found : null;
  }

  public int size() {
    return bindings.size() / 2;
  }

  public long variable(int index) {
    return bindings.get(2 * index);
  }

  /** It is dereferenced, and may hold variables of other bindings. */
  public long value(int index) {
    return bindings.get(2 * index + 1);
  }

  private boolean solve(long first, long second) {
    LongStack pending = new LongStack();
    pending.push(second);
    pending.push(first);
    while (!pending.isEmpty()) {
      w.checkpoint();
      long a = resolve(pending.pop());
      long b = resolve(pending.pop());
      if (Cell.isVar(a) || Cell.isVar(b)) {
        if (!Cell.isVar(a) || !Cell.isVar(b) || Cell.address(a) != Cell.address(b)) {
          bind(Cell.isVar(a) ? a : b, Cell.isVar(a) ? b : a);
        }
      } else if (!Cell.isCompound(a) || !Cell.isCompound(b)) {
        if (a != b && (Cell.tag(a) != Cell.tag(b) || w.compare(a, b) != 0)) {
          return false;
        }
      } else if (w.functor(a) != w.functor(b)) {
        return false;
      } else if (a != b && isNew(a, b)) {
        for (int i = Cell.arity(w.functor(a)) - 1; i >= 0; i--) {
          pending.push(w.arg(b, i));
          pending.push(w.arg(a, i));
        }
      }
    }
    return true;
  }

  private boolean isNew(long a, long b) {
    if (++pairs == UNNOTED_PAIRS) {
      met = new LongIntMap();
    }
    return met == null || met.add(Cell.ref(Cell.address(a)) | Cell.address(b));
  }

  private long resolve(long cell) {
    long term = w.deref(cell);
    while (Cell.isVar(term)) {
      int index = indexOf(term);
      if (index == LongIntMap.ABSENT) {
        break;
      }
      w.checkpoint();
      term = value(index);
    }
    return term;
  }

  private int indexOf(long variable) {
    if (places != null) {
      return places.get(Cell.ref(Cell.address(variable)));
    }
    for (int i = 0; i < size(); i++) {
      if (Cell.address(variable(i)) == Cell.address(variable)) {
        return i;
      }
    }
    return LongIntMap.ABSENT;
  }

  private void bind(long variable, long value) {
    bindings.push(variable);
    bindings.push(value);
    if (size() >= FEW) {
      int from = places == null ? 0 : size() - 1;
      places = places == null ? new LongIntMap() : places;
      for (int i = from; i < size(); i++) {
        places.put(Cell.ref(Cell.address(variable(i))), i);
      }
    }
  }
}
