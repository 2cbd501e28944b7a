package dev.andiamo.lib.base;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.stacksets.Cell;

/** A step of a predicate written in Prolog. Its errors name the predicate that the user called. */
public record PartOf(String name, int arity, Builtin step) implements Builtin {
  @Override
  public boolean call(Context w, long[] args) {
    try {
      return step.call(w, args);
    } catch (PrologError e) {
      throw PrologError.ball(e.toBall(w, Cell.functor(w.atom(name), arity)));
    }
  }
}
