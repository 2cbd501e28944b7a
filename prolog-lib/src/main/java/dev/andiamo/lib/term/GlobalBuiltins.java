package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Cursor;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.memory.Globals;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Global variables. */
public final class GlobalBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("nb_setval", 2, Effect.CHANGES, GlobalBuiltins::store);
    r.add("nb_delete", 1, Effect.CHANGES, GlobalBuiltins::delete);
    r.add("b_setval", 2, Effect.UPDATES, GlobalBuiltins::assign);
    r.add("nb_getval", 2, Effect.READS, GlobalBuiltins::get);
    r.add("b_getval", 2, Effect.READS, GlobalBuiltins::get);
    r.enumerate("nb_current", 2, Effect.READS, GlobalBuiltins::current);
  }

  private static boolean store(Context w, long[] args) {
    Globals.of(w).store(w, key(w, args), args[1]);
    return true;
  }

  private static boolean delete(Context w, long[] args) {
    Globals.of(w).delete(w, key(w, args));
    return true;
  }

  private static boolean assign(Context w, long[] args) {
    Globals.of(w).assign(w, key(w, args), args[1]);
    return true;
  }

  private static boolean get(Context w, long[] args) {
    long value = Globals.of(w).get(w, key(w, args));
    if (value == Globals.NONE) {
      throw Errors.existence(w, "variable", key(w, args));
    }
    return w.unify(args[1], value);
  }

  private static @Nullable Cursor current(Context w, long[] args) {
    long key = w.deref(args[0]);
    if (Cell.isVar(key)) {
      w.requireOrder();
    }
    List<String> keys =
        Cell.isVar(key)
            ? Globals.of(w).keys(w)
            : Cell.isAtom(key) ? List.of(w.name(key)) : List.of();
    return Cursor.over(keys, GlobalBuiltins::has);
  }

  private static boolean has(Context w, long[] args, String key) {
    long value = Globals.of(w).get(w, w.atom(key));
    return value != Globals.NONE && w.unify(args[0], w.atom(key)) && w.unify(args[1], value);
  }

  private static long key(Context w, long[] args) {
    Args.atom(w, args[0]);
    return w.deref(args[0]);
  }
}
