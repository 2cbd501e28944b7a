package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Cells;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * The code of one {@link Kind}, with an agent's scratch for it. A propagator itself is a structure
 * {@code p(Kind, Argument, ...)}, here its address. Records are among its own arguments, never
 * deeper, so that unifying two variables can replace one by the other.
 *
 * <p>A run need not reach a fixed point, since its own changes wake it again. It must fail if all
 * its variables are known and the constraint is false.
 */
abstract class Propagator {
  /** In place of a goal. */
  static final long NO_GOAL = 0;

  static final int KIND = 1;
  static final int FIRST = 2;

  final Solver solver;
  final Store s;
  final Context w;
  private final Cells heap;

  Propagator(Solver solver) {
    this.solver = solver;
    this.s = solver.store;
    this.w = s.w;
    this.heap = s.heap;
  }

  /** The cause is the record that has changed, or 0 for a first run or one from a queue. */
  abstract boolean run(int p, int cause);

  /**
   * What is left of it, as a program would write it: a goal, a conjunction, or {@link #NO_GOAL}.
   */
  abstract long goal(int p);

  /** Two of its variables have become one. */
  boolean aliased(int p) {
    return solver.schedule(p);
  }

  /** For {@link #aliased}: starts again from the goal, which may now be simpler. */
  final boolean postAgain(int p) {
    long goal = goal(p);
    return retire(p) && (goal == NO_GOAL || new FormulaParser(solver).require(goal));
  }

  final long arg(int p, int index) {
    return heap.cells()[p + FIRST + index];
  }

  final int var(int p, int index) {
    return Cell.address(arg(p, index));
  }

  final long number(int p, int index) {
    return Cell.intValue(arg(p, index));
  }

  final int arity(int p) {
    return Cell.arity(heap.cells()[p]) - 1;
  }

  final long term(int p, int index) {
    return s.term(var(p, index));
  }

  /** The list of the variables from one argument up to another. */
  final long terms(int p, int from, int to) {
    long list = Atoms.NIL;
    for (int i = to - 1; i >= from; i--) {
      list = w.cons(term(p, i), list);
    }
    return list;
  }

  final long plus(long term, long offset) {
    return offset == 0 ? term : w.struct(offset < 0 ? "-" : "+", term, w.integer(Math.abs(offset)));
  }

  /** Returns true. */
  final boolean retire(int p) {
    become(p, Kind.DEAD);
    return true;
  }

  final void become(int p, Kind kind) {
    s.attributes.assign(p + KIND, Cell.smallInt(kind.ordinal()));
  }
}
