package dev.andiamo.lib.fd;

import java.util.Arrays;

/**
 * (X1, ..., Xn): keeps only the values that some assignment of different values uses, by Régin's
 * matching. An {@link AllDifferent} has taken away the known values before it runs.
 */
final class AllDistinct extends Propagator {
  private final Flow flow = new Flow();
  private int[] open = {};

  // For values within one word: each variable's values, its match, and each value's variable.
  private final long[] values = new long[Shapes.WORD];
  private final long[] matches = new long[Shapes.WORD];
  private final int[] owners = new int[Shapes.WORD];
  private long taken;
  private long visited;

  private int[] sizes = {0};

  AllDistinct(Solver solver) {
    super(solver);
  }

  static boolean post(Solver solver, long list) {
    return AllDifferent.post(solver, list, false)
        && solver.post(Kind.ALL_DISTINCT, Store.ON_ANY, solver.arguments(list));
  }

  @Override
  boolean run(int p, int cause) {
    solver.settles();
    int arity = arity(p);
    if (open.length < arity) {
      open = new int[arity];
      sizes = new int[arity + 1];
    }
    int count = 0;
    long lo = Store.INF;
    long hi = -Store.INF;
    for (int i = 0; i < arity; i++) {
      int x = var(p, i);
      if (!s.isKnown(x)) {
        open[count++] = x;
        lo = Math.min(lo, s.lo(x));
        hi = Math.max(hi, s.hi(x));
      }
    }
    int crowd = largestCrowd(count);
    if (crowd == 0) {
      return true;
    }
    boolean isWord = hi - lo < Shapes.WORD && Store.fits(lo) && Store.fits(hi);
    return isWord ? count <= hi - lo + 1 && inOneWord(count, lo) : byFlow(count, crowd);
  }

  private long size(int x) {
    return s.isFinite(x) ? s.size(x) : s.set(x).size().value;
  }

  /**
   * Only k variables of at most k values each can keep the others from a value. Returns the
   * greatest such k.
   */
  private int largestCrowd(int count) {
    Arrays.fill(sizes, 0, count + 1, 0);
    for (int i = 0; i < count; i++) {
      sizes[(int) Math.min(size(open[i]), count)]++;
    }
    int crowd = 0;
    int within = 0;
    for (int k = 1; k < count; k++) {
      within += sizes[k];
      crowd = within >= k ? k : crowd;
    }
    return crowd;
  }

  private boolean inOneWord(int count, long base) {
    taken = 0;
    for (int i = 0; i < count; i++) {
      values[i] = s.window(open[i], base);
      visited = 0;
      if (!augment(i)) {
        return false;
      }
    }
    // Each variable's values become all that it can reach by moving others.
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < count; i++) {
        values[i] |= (values[i] & matches[k]) != 0 ? values[k] : 0;
      }
    }
    long done = 0;
    for (int k = 0; k < count; k++) {
      long closed = values[k];
      if ((closed & ~taken) == 0 && closed != taken && (done & matches[k]) == 0) {
        for (int i = 0; i < count; i++) {
          if (values[i] == closed) {
            done |= matches[i];
          } else if ((closed & matches[i]) == 0
              && !s.keep(open[i], ~Shapes.moved(closed, s.lo(open[i]) - base))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean augment(int i) {
    long free = values[i] & ~taken;
    if (free != 0) {
      match(i, Long.lowestOneBit(free));
      return true;
    }
    for (long left = values[i] & ~visited; left != 0; left = values[i] & ~visited) {
      long value = Long.lowestOneBit(left);
      visited |= value;
      if (augment(owners[Long.numberOfTrailingZeros(value)])) {
        match(i, value);
        return true;
      }
    }
    return false;
  }

  private void match(int i, long value) {
    matches[i] = value;
    taken |= value;
    owners[Long.numberOfTrailingZeros(value)] = i;
  }

  /** Matches the variables with few values. The others lose only the values that those use up. */
  private boolean byFlow(int count, int crowd) {
    int few = 0;
    for (int i = 0; i < count; i++) {
      int x = open[i];
      if (size(x) <= crowd) {
        open[i] = open[few];
        open[few++] = x;
      }
    }
    Numbering numbers = new Numbering(s, open, few);
    flow.reset(numbers.count());
    for (int i = 0; i < few; i++) {
      w.spend(16L * crowd);
      flow.addVariable();
      numbers.addEdges(open[i], flow);
    }
    if (!flow.solve()) {
      return false;
    }
    for (int i = 0; i < few; i++) {
      for (int edge = flow.firstEdge(i); edge < flow.firstEdge(i + 1); edge++) {
        if (!flow.isUsable(i, edge) && !s.remove(open[i], numbers.value(flow.target(edge)))) {
          return false;
        }
      }
    }
    for (int value = 0; value < numbers.count(); value++) {
      for (int i = few; i < count && flow.isUsedUp(value); i++) {
        if (!s.remove(open[i], numbers.value(value))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  long goal(int p) {
    return w.struct("all_distinct", terms(p, 0, arity(p)));
  }
}
