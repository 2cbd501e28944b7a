package dev.andiamo.engine.store;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * Recognises a short rule whose body is only named goals and sequential control constructs. It is
 * sure to compile, is stored as it stands, and means the same when call/1's compiler is given it.
 */
final class PlainBody {
  /** This also bounds the nesting and every arity. */
  private static final int MAX_CELLS = WamCode.MAX_ARITY;

  private PlainBody() {}

  /** Of a head and a body that are stored together. */
  static boolean isIn(StoredTerm clause) {
    return clause.size() <= MAX_CELLS
        && !clause.isCyclic()
        && goalsLeft(clause.cells(), clause.cell(1), clause.size()) >= 0;
  }

  /** Negative if the goal is not plain, or if shared parts give it more goals than it may have. */
  private static int goalsLeft(long[] cells, long goal, int budget) {
    if (budget < 0 || Cell.tag(goal) != Cell.STRUCT) {
      return Cell.isAtom(goal) ? budget - 1 : -1;
    }
    long functor = cells[Cell.address(goal)];
    if (functor == Atoms.FORK
        || functor == Atoms.CGE
        || functor == Atoms.DEP
        || functor == Atoms.COLON) {
      return -1;
    }
    boolean hasGoals =
        functor == Atoms.COMMA
            || functor == Atoms.OR
            || functor == Atoms.IF
            || functor == Atoms.SOFT_IF
            || functor == Atoms.NOT
            || functor == Atoms.ONCE;
    int left = budget - 1;
    for (int i = 0; hasGoals && i < Cell.arity(functor); i++) {
      left = goalsLeft(cells, cells[Worker.argAddress(goal, i)], left);
    }
    return left;
  }
}
