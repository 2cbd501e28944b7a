package dev.andiamo.lib.term;

import dev.andiamo.engine.Effect;
import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.lib.Args;
import dev.andiamo.lib.Registry;
import dev.andiamo.lib.Topic;
import dev.andiamo.stacksets.Cell;

/**
 * Global variables. nb_setval/2 stores a copy outside the heap. b_setval/2 keeps its value on the
 * heap, in an entry of the query's own list, which counts instead until the next nb_setval/2.
 */
public final class GlobalBuiltins implements Topic {
  // The arguments of an entry.
  private static final int KEY = 0;
  private static final int STATE = 1;
  private static final int VALUE = 2;

  private static final long CURRENT = Cell.smallInt(1);
  private static final long SUPERSEDED = Cell.smallInt(0);

  /** No compound term has this cell. */
  private static final long NO_ENTRY = 0;

  @Override
  public void register(Registry r) {
    r.add("nb_setval", 2, Effect.CHANGES, GlobalBuiltins::store);
    r.add("b_setval", 2, Effect.REWRITES, GlobalBuiltins::assign);
    r.add("nb_getval", 2, Effect.READS, GlobalBuiltins::get);
    r.add("b_getval", 2, Effect.READS, GlobalBuiltins::get);
  }

  private static boolean store(Worker w, long[] args) {
    String key = Args.atom(w, args[0]);
    w.machine().program().globals().put(key, w.copier.store(args[1]));
    long entry = entry(w, w.deref(args[0]));
    if (entry != NO_ENTRY) {
      // Not trailed: backtracking must not bring the older value back.
      w.overwriteInteger(entry, STATE, SUPERSEDED);
    }
    return true;
  }

  private static boolean assign(Worker w, long[] args) {
    Args.atom(w, args[0]);
    long key = w.deref(args[0]);
    long value = w.deref(args[1]);
    long entry = entry(w, key);
    if (entry == NO_ENTRY) {
      long globals = w.query().globals();
      long entries = w.cons(w.struct("entry", key, CURRENT, value), w.arg(globals, 0));
      w.setArg(Worker.argAddress(globals, 0), entries);
      return true;
    }
    if (w.arg(entry, STATE) == SUPERSEDED) {
      w.setArg(Worker.argAddress(entry, STATE), CURRENT);
    }
    w.setArg(Worker.argAddress(entry, VALUE), value);
    return true;
  }

  private static boolean get(Worker w, long[] args) {
    String key = Args.atom(w, args[0]);
    long entry = entry(w, w.deref(args[0]));
    if (entry != NO_ENTRY && w.arg(entry, STATE) == CURRENT) {
      return w.unify(args[1], w.arg(entry, VALUE));
    }
    StoredTerm stored = w.machine().program().globals().get(key);
    if (stored == null) {
      throw Errors.existence(w, "variable", w.deref(args[0]));
    }
    return w.unify(args[1], stored.load(w));
  }

  private static long entry(Worker w, long key) {
    for (long rest = w.arg(w.query().globals(), 0); Cell.isList(rest); rest = w.arg(rest, 1)) {
      long entry = w.arg(rest, 0);
      if (w.arg(entry, KEY) == key) {
        return entry;
      }
    }
    return NO_ENTRY;
  }
}
