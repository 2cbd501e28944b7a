package dev.andiamo.lib.list;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/** Measuring and making lists. */
public final class ListBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("is_list", 1, Effect.PURE, (w, args) -> Args.spine(w, args[0]).isProper());
    r.add("$skip_list", 3, Effect.PURE, ListBuiltins::skipList);
    r.add("$open_codes", 3, Effect.PURE, ListBuiltins::openCodes);
    r.add("$require_room", 1, Effect.PURE, ListBuiltins::requireRoom);
  }

  /** '$skip_list'(-Length, +List, -Tail): Tail is a list cell only if List is cyclic. */
  private static boolean skipList(Context w, long[] args) {
    Args.Spine spine = Args.spine(w, args[1]);
    return w.unify(args[0], Cell.smallInt(spine.length())) && w.unify(args[2], spine.tail());
  }

  /** '$open_codes'(+String, -Codes, ?Tail). */
  private static boolean openCodes(Context w, long[] args) {
    long string = w.deref(args[0]);
    long list = args[2];
    for (int i = w.length(string) - 1; i >= 0; i--) {
      list = w.cons(Cell.smallInt(w.codeAt(string, i)), list);
    }
    return w.unify(args[1], list);
  }

  /** '$require_room'(+Length): raises a resource error unless a list that long would fit. */
  private static boolean requireRoom(Context w, long[] args) {
    w.requireRoom(2 * Math.min(Args.natural(w, args[0]), Integer.MAX_VALUE));
    return true;
  }
}
