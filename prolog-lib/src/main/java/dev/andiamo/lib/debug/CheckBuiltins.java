package dev.andiamo.lib.debug;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;

/** The step of check.pl and of make/0. */
public final class CheckBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$list_undefined", 1, Effect.ORDERED, CheckBuiltins::listUndefined);
  }

  private static boolean listUndefined(Context w, long[] args) {
    return w.unify(args[0], w.integer(new UndefinedCalls(Machine.of(w), w::checkpoint).report()));
  }
}
