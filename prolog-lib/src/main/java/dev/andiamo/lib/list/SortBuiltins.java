package dev.andiamo.lib.list;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** Sorting in the standard order. */
public final class SortBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("sort", 2, Effect.PURE, (w, args) -> sortWhole(w, args, true));
    r.add("msort", 2, Effect.PURE, (w, args) -> sortWhole(w, args, false));
    r.add("keysort", 2, Effect.PURE, SortBuiltins::keysort);
    r.add("sort", 4, Effect.PURE, SortBuiltins::sortOnKey);
  }

  private static boolean sortWhole(Context w, long[] args, boolean unique) {
    long[] items = Args.list(w, args[0]);
    if (w.dialect() == Dialect.ISO) {
      Args.partialList(w, args[1]);
    }
    return w.unify(args[1], sorted(w, items, items, false, unique));
  }

  private static boolean keysort(Context w, long[] args) {
    long[] pairs = Args.list(w, args[0]);
    long[] keys = new long[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      keys[i] = keyOfPair(w, Args.nonvar(w, pairs[i]));
    }
    int checked = w.dialect() == Dialect.ISO ? Args.partialList(w, args[1]).length() : 0;
    for (long expected : Args.elements(w, args[1], checked)) {
      if (!Cell.isVar(expected)) {
        keyOfPair(w, expected);
      }
    }
    return w.unify(args[1], sorted(w, keys, pairs, false, false));
  }

  private static long keyOfPair(Context w, long pair) {
    if (!Cell.isCompound(pair) || w.functor(pair) != Atoms.PAIR) {
      throw Errors.type(w, "pair", pair);
    }
    return w.deref(w.arg(pair, 0));
  }

  private static boolean sortOnKey(Context w, long[] args) {
    long position = Args.natural(w, args[0]);
    String order = Args.atom(w, args[1]);
    boolean descending =
        switch (order) {
          case "@<", "@=<", "<", "=<" -> false;
          case "@>", "@>=", ">", ">=" -> true;
          default -> throw Errors.domain(w, "order", w.deref(args[1]));
        };
    long[] items = Args.list(w, args[2]);
    long[] keys = items;
    if (position > 0) {
      keys = new long[items.length];
      for (int i = 0; i < items.length; i++) {
        keys[i] = argument(w, position, Args.nonvar(w, items[i]));
      }
    }
    return w.unify(args[3], sorted(w, keys, items, descending, !order.contains("=")));
  }

  private static long argument(Context w, long position, long item) {
    if (!Cell.isCompound(item)) {
      throw Errors.type(w, "compound", item);
    }
    if (position > Cell.arity(w.functor(item))) {
      throw PrologError.formal(
          w.struct("existence_error", w.atom("argument"), w.integer(position), item));
    }
    return w.deref(w.arg(item, (int) position - 1));
  }

  private static long sorted(
      Context w, long[] keys, long[] items, boolean descending, boolean unique) {
    MergeSort order = new MergeSort(w, keys, descending);
    long list = Atoms.NIL;
    for (int place = items.length - 1; place >= 0; place--) {
      w.checkpoint();
      if (!unique || order.startsRun(place)) {
        list = w.cons(items[order.indexAt(place)], list);
      }
    }
    return list;
  }
}
