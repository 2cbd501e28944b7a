package dev.andiamo.lib.load;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.control.Database;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;

/** Clause references, and the clauses that records.pl keeps. */
public final class ClauseBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("assert", 2, Effect.ORDERED, (w, a) -> Database.of(w).add(w, a[0], true, a[1])).meta(0b1);
    r.add("assertz", 2, Effect.ORDERED, (w, a) -> Database.of(w).add(w, a[0], true, a[1]))
        .meta(0b1);
    r.add("asserta", 2, Effect.ORDERED, (w, a) -> Database.of(w).add(w, a[0], false, a[1]))
        .meta(0b1);
    r.add("$erase_clause", 1, Effect.ORDERED, (w, a) -> Database.of(w).erase(w, a[0]));
    r.add("$record_last", 1, Effect.ORDERED, (w, a) -> Database.of(w).addRecord(w, a[0], true))
        .meta(0b1);
    r.add("$record_first", 1, Effect.ORDERED, (w, a) -> Database.of(w).addRecord(w, a[0], false))
        .meta(0b1);
  }
}
