package dev.andiamo.lib.fd;

import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;

/**
 * (Strong, Keys, C1, ..., Ck, X1, ..., Xn): the i-th key occurs Ci times. If Strong is 1, a flow
 * prunes too.
 */
final class Cardinality extends Propagator {
  private static final int COUNTS = 2;

  private final Flow flow = new Flow();
  private int[] certain = {};
  private int[] possible = {};

  Cardinality(Solver solver) {
    super(solver);
  }

  /** The arguments are the keys, the counts followed by the variables, and Strong. */
  static boolean post(Solver solver, long[] args) {
    long keys = solver.w.struct(Atoms.character('k'), Args.list(solver.w, args[0]));
    return solver.post(
        Kind.CARDINALITY, Store.ON_ANY, solver.arguments(args[1], solver.w.deref(args[2]), keys));
  }

  private int keyCount(int p) {
    return Cell.arity(w.functor(arg(p, 1)));
  }

  private long key(int p, int index) {
    return w.arg(arg(p, 1), index);
  }

  @Override
  boolean run(int p, int cause) {
    int keys = keyCount(p);
    int first = COUNTS + keys;
    int variables = arity(p) - first;
    if (certain.length < keys) {
      certain = new int[keys];
      possible = new int[keys];
    }
    Arrays.fill(certain, 0, keys, 0);
    Arrays.fill(possible, 0, keys, 0);
    flow.reset(keys);
    for (int i = 0; i < variables; i++) {
      int x = var(p, first + i);
      int weight = s.isKnown(x) ? 1 : 0;
      w.spend(16L * keys);
      flow.addVariable();
      for (int k = 0; k < keys; k++) {
        if (s.containsInteger(x, key(p, k))) {
          flow.addEdge(k);
          possible[k]++;
          certain[k] += weight;
        }
      }
    }
    for (int k = 0; k < keys; k++) {
      int count = var(p, COUNTS + k);
      if (!s.between(count, certain[k], possible[k])) {
        return false;
      }
      flow.setQuota(k, (int) s.lo(count), (int) s.hi(count));
    }
    boolean isStrong = number(p, 0) == 1;
    if (isStrong && !flow.solve()) {
      return false;
    }
    for (int i = 0; i < variables; i++) {
      int x = var(p, first + i);
      int end = flow.firstEdge(i + 1);
      for (int edge = flow.firstEdge(i); edge < end && end - flow.firstEdge(i) > 1; edge++) {
        int k = flow.target(edge);
        int count = var(p, COUNTS + k);
        if (isStrong ? !flow.isUsable(i, edge) : s.hi(count) == certain[k]) {
          if (!s.remove(x, Num.of(w, key(p, k)))) {
            return false;
          }
        } else if (s.lo(count) == possible[k] && !s.fix(x, Num.of(w, key(p, k)))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  long goal(int p) {
    long pairs = Atoms.NIL;
    for (int k = keyCount(p) - 1; k >= 0; k--) {
      pairs = w.cons(w.struct(Atoms.PAIR, key(p, k), term(p, COUNTS + k)), pairs);
    }
    return w.struct("global_cardinality", terms(p, COUNTS + keyCount(p), arity(p)), pairs);
  }
}
