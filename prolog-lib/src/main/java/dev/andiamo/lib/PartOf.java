package dev.andiamo.lib;

import dev.andiamo.engine.Builtin;
import dev.andiamo.engine.PrologError;
import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Cell;

/** A step of a predicate written in Prolog. Its errors name the predicate that the user called. */
public record PartOf(String name, int arity, Builtin step) implements Builtin {
  @Override
  public boolean call(Worker w, long[] args) {
    try {
      return step.call(w, args);
    } catch (PrologError e) {
      throw PrologError.ball(e.toBall(w, Cell.functor(w.atom(name), arity)));
    }
  }
}
