package dev.andiamo.lib.term;

import dev.andiamo.engine.Effect;
import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Globals;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.Args;
import dev.andiamo.lib.Registry;
import dev.andiamo.lib.Topic;
import dev.andiamo.stacksets.Atoms;

/** Global variables. */
public final class GlobalBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("nb_setval", 2, Effect.CHANGES, GlobalBuiltins::store);
    r.add("nb_delete", 1, Effect.CHANGES, GlobalBuiltins::delete);
    r.add("b_setval", 2, Effect.UPDATES, GlobalBuiltins::assign);
    r.add("nb_getval", 2, Effect.READS, GlobalBuiltins::get);
    r.add("b_getval", 2, Effect.READS, GlobalBuiltins::get);
    r.add("$global", 2, Effect.READS, GlobalBuiltins::find);
    r.add("$global_keys", 1, Effect.ORDERED, GlobalBuiltins::keys);
  }

  private static boolean store(Worker w, long[] args) {
    w.machine().globals().store(w, key(w, args), args[1]);
    return true;
  }

  private static boolean delete(Worker w, long[] args) {
    w.machine().globals().delete(w, key(w, args));
    return true;
  }

  private static boolean assign(Worker w, long[] args) {
    w.machine().globals().assign(w, key(w, args), args[1]);
    return true;
  }

  private static boolean get(Worker w, long[] args) {
    long value = w.machine().globals().get(w, key(w, args));
    if (value == Globals.NONE) {
      throw Errors.existence(w, "variable", key(w, args));
    }
    return w.unify(args[1], value);
  }

  /** The same, but it fails for a key without a value. */
  private static boolean find(Worker w, long[] args) {
    long value = w.machine().globals().get(w, key(w, args));
    return value != Globals.NONE && w.unify(args[1], value);
  }

  private static boolean keys(Worker w, long[] args) {
    LongStack keys = new LongStack();
    w.machine().globals().keys(w).forEach(keys::push);
    return w.unify(args[0], keys.toList(w, Atoms.NIL));
  }

  private static long key(Worker w, long[] args) {
    Args.atom(w, args[0]);
    return w.deref(args[0]);
  }
}
