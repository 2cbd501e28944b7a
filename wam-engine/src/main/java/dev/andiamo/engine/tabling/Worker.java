package dev.andiamo.engine.tabling;

import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Padded;
import org.jspecify.annotations.Nullable;

/** What one agent needs for tabling. Nothing in it outlasts a step but its caches. */
final class Worker extends Padded {
  final Cpu w;
  final Tables tables;
  final TableBudget budget;
  final SharedTerms shared;
  final TermEncoder encoder;
  final TermDecoder decoder;
  final Continuations continuations;

  /** For the next task that needs one. */
  @Nullable Evaluation spare;

  private long[] row = new long[32];
  private long[] arguments = new long[32];

  Worker(Cpu w, Tables tables) {
    this.w = w;
    this.tables = tables;
    budget = new TableBudget(w);
    shared = new SharedTerms(tables);
    encoder = new TermEncoder(w, budget, shared);
    decoder = new TermDecoder(w, shared);
    continuations = new Continuations(w, this);
  }

  /** Room for a key or a row. */
  long[] row(int length) {
    if (length > row.length) {
      row = new long[length];
    }
    return row;
  }

  /** Room for the arguments of a call. */
  long[] arguments(int length) {
    if (length > arguments.length) {
      arguments = new long[length];
    }
    return arguments;
  }

  /** Encodes some terms of a template, as those cells of the row. */
  long[] encode(TermPool pool, long template, int from, int to, int width) {
    long[] codes = row(width);
    for (int i = from; i < to; i++) {
      codes[i] = encoder.encode(pool, RowTemplates.get(w, template, i));
    }
    return codes;
  }

  /** Encodes the key of a call. */
  long[] key(TermPool pool, TabledPredicate predicate, long[] args) {
    int[] keyed = predicate.keyed;
    long[] key = row(keyed.length);
    encoder.begin();
    for (int i = 0; i < keyed.length; i++) {
      key[i] = encoder.encode(pool, args[keyed[i]]);
    }
    return key;
  }

  /** Unifies a template with a row. Only moded arguments can fail to. */
  boolean bind(
      TermPool pool,
      long template,
      long[] cells,
      int start,
      int width,
      int moded,
      boolean isInside) {
    decoder.begin();
    for (int i = 0; i < width; i++) {
      long value = decoder.decode(pool, cells[start + i], isInside);
      long term = RowTemplates.get(w, template, i);
      if (i < width - moded) {
        Binder.bind(w, Binder.derefWithoutClaim(w, term), value);
      } else if (!w.unify(term, value)) {
        return false;
      }
    }
    return true;
  }
}
