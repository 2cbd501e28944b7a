package dev.andiamo.lib.atom;

import dev.andiamo.engine.Builtin;
import dev.andiamo.engine.PrologError;
import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Cell;

/** A built-in that works for a predicate written in Prolog, and raises errors in its name. */
record Step(String name, int arity, Builtin builtin) implements Builtin {
  @Override
  public boolean call(Worker w, long[] args) {
    try {
      return builtin.call(w, args);
    } catch (PrologError e) {
      throw PrologError.ball(e.toBall(w, Cell.functor(w.atom(name), arity)));
    }
  }
}
