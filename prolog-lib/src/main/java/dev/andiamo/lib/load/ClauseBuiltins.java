package dev.andiamo.lib.load;

import dev.andiamo.engine.Effect;
import dev.andiamo.engine.store.Database;
import dev.andiamo.lib.Registry;
import dev.andiamo.lib.Topic;

/** Clause references, and the clauses that records.pl keeps. */
public final class ClauseBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("assert", 2, Effect.ORDERED, (w, a) -> Database.add(w, a[0], true, a[1])).meta(0b1);
    r.add("assertz", 2, Effect.ORDERED, (w, a) -> Database.add(w, a[0], true, a[1])).meta(0b1);
    r.add("asserta", 2, Effect.ORDERED, (w, a) -> Database.add(w, a[0], false, a[1])).meta(0b1);
    r.add("$erase_clause", 1, Effect.ORDERED, (w, a) -> Database.erase(w, a[0]));
    r.add("$record_last", 1, Effect.ORDERED, (w, a) -> Database.addRecord(w, a[0], true)).meta(0b1);
    r.add("$record_first", 1, Effect.ORDERED, (w, a) -> Database.addRecord(w, a[0], false))
        .meta(0b1);
  }
}
