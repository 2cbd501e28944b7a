package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;

/** A clause's first comparison, tried on the arguments before any clause has run. */
public final class Filter {
  /**
   * A constant in {@code cell} if {@code argument} is negative; else that argument, or, if {@code
   * cell} is a functor, its child.
   */
  public record Path(int argument, long cell, int child) {}

  public final long clause;
  public final Condition condition;
  public final Path left;
  public final Path right;

  Filter(Detail.Filter filter, Constants constants) {
    clause = Candidates.bit(filter.clause());
    condition = filter.condition();
    left = link(filter.left(), constants);
    right = link(filter.right(), constants);
  }

  private static Path link(Detail.Path path, Constants constants) {
    long cell = 0;
    if (path.term() instanceof Int integer) {
      cell = Cell.smallInt(integer.value().longValue());
    } else if (path.term() instanceof Struct struct) {
      cell = Cell.functor(constants.atom(struct.name()), struct.arity());
    }
    return new Path(path.argument(), cell, path.child());
  }

  /** Whether the clause is sure to fail. */
  public boolean rejects(Cpu w) {
    long first = value(w, left);
    if (!Cell.isSmallInt(first)) {
      return false;
    }
    long second = value(w, right);
    return Cell.isSmallInt(second) && !condition.accepts(Long.compare(first, second));
  }

  private static long value(Cpu w, Path path) {
    if (path.argument() < 0) {
      return path.cell();
    }
    long term = w.deref(w.x[path.argument()]);
    return path.cell() == 0 ? term : child(w, term, path.cell(), path.child());
  }

  /** A child of a dereferenced term, if the term has this functor; else what looks unbound. */
  private static long child(Cpu w, long term, long functor, int index) {
    boolean matches =
        functor == Atoms.DOT
            ? Cell.isList(term)
            : Cell.tag(term) == Cell.STRUCT && w.m[Cell.address(term)] == functor;
    int first = functor == Atoms.DOT ? 0 : 1;
    return matches ? w.deref(w.m[Cell.address(term) + first + index]) : Operations.ABSENT;
  }
}
