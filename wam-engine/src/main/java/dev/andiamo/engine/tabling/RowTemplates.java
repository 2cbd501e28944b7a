package dev.andiamo.engine.tabling;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** A template is a structure of the terms that a row is the value of; an atom if there are none. */
final class RowTemplates {
  private RowTemplates() {}

  /** One of new variables. */
  static long fresh(Cpu w, int count) {
    if (count == 0) {
      return Atoms.NIL;
    }
    int address = w.alloc(count + 1);
    long[] cells = w.m;
    cells[address] = Cell.functor(Atoms.NIL, count);
    for (int i = 1; i <= count; i++) {
      cells[address + i] = Cell.ref(address + i);
    }
    return Cell.of(Cell.STRUCT, address);
  }

  static long get(Cpu w, long template, int index) {
    return w.m[Cell.address(template) + 1 + index];
  }

  /** For one that has just been made. */
  static void set(Cpu w, long template, int index, long term) {
    w.m[Cell.address(template) + 1 + index] = term;
  }

  /** That of a call whose key has just been encoded. */
  static long ofCall(Cpu w, TermEncoder encoder, TabledPredicate predicate, long[] args) {
    int variables = encoder.variableCount();
    long template = fresh(w, variables + predicate.moded.length);
    for (int i = 0; i < variables; i++) {
      set(w, template, i, encoder.variable(i));
    }
    for (int i = 0; i < predicate.moded.length; i++) {
      set(w, template, variables + i, args[predicate.moded[i]]);
    }
    return template;
  }

  /** Writes the arguments of the call that has this key and this template. */
  static void arguments(
      Worker worker,
      TermPool pool,
      TabledPredicate predicate,
      long[] key,
      long template,
      int width,
      boolean isInside,
      long[] args) {
    Cpu w = worker.w;
    TermDecoder decoder = worker.decoder;
    int variables = width - predicate.moded.length;
    decoder.begin();
    for (int i = 0; i < variables; i++) {
      decoder.define(i, get(w, template, i));
    }
    for (int i = 0; i < predicate.keyed.length; i++) {
      args[predicate.keyed[i]] = decoder.decode(pool, key[i], isInside);
    }
    for (int i = 0; i < predicate.moded.length; i++) {
      args[predicate.moded[i]] = get(w, template, variables + i);
    }
  }

  /** That call as a term, with no module. */
  static long goal(
      Worker worker,
      TermPool pool,
      TabledPredicate predicate,
      long[] key,
      long template,
      int width) {
    long[] args = new long[predicate.procedure.arity()];
    arguments(worker, pool, predicate, key, template, width, false, args);
    return worker.w.struct(predicate.procedure.functor(), args);
  }
}
