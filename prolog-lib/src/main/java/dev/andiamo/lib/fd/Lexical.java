package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Atoms;

/** (X1, ..., Xn, Y1, ..., Yn): the Xs come no later than the Ys in a dictionary. */
final class Lexical extends Propagator {
  Lexical(Solver solver) {
    super(solver);
  }

  @Override
  boolean run(int p, int cause) {
    int n = arity(p) / 2;
    int first = 0;
    while (first < n && isLess(p, first, n + first, 0) && isLess(p, n + first, first, 0)) {
      first++;
    }
    if (first == n || isLess(p, first, n + first, -1)) {
      return retire(p);
    }
    // The first open place must decide it if the rest is certain to decide it wrongly.
    boolean isStrict = false;
    for (int i = first + 1; i < n && !isStrict && isLess(p, n + i, i, 0); i++) {
      isStrict = isLess(p, n + i, i, -1);
    }
    return Differences.less(s, var(p, first), var(p, n + first), isStrict ? -1 : 0);
  }

  private boolean isLess(int p, int i, int j, long by) {
    return Differences.isLess(s, var(p, i), var(p, j), by);
  }

  @Override
  long goal(int p) {
    int n = arity(p) / 2;
    return w.struct("lex_chain", w.cons(terms(p, 0, n), w.cons(terms(p, n, 2 * n), Atoms.NIL)));
  }
}
