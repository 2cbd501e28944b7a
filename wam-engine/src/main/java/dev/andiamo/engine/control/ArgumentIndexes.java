package dev.andiamo.engine.control;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Cursor;
import dev.andiamo.engine.builtin.Enumerator;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** {@code '$arg'/3}: arg/3 with an unbound index, in the SWI dialect. */
final class ArgumentIndexes implements Enumerator {
  private record Index(int number) implements Cursor {
    @Override
    public boolean answer(Context w, long[] args) {
      return w.unify(args[2], w.arg(w.deref(args[1]), number - 1))
          && w.unify(args[0], Cell.smallInt(number));
    }

    @Override
    public @Nullable Cursor next(Context w, long[] args) {
      return number < Cell.arity(w.functor(w.deref(args[1]))) ? new Index(number + 1) : null;
    }
  }

  @Override
  public Cursor start(Context w, long[] args) {
    long term = w.deref(args[1]);
    if (!Cell.isCompound(term)) {
      PrologError error =
          Cell.isVar(term) ? Errors.instantiation() : Errors.type(w, "compound", term);
      throw PrologError.ball(error.toBall(w, Cell.functor(w.atom("arg"), 3)));
    }
    return new Index(1);
  }
}
