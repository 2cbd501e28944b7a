package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Atoms;
import java.util.Arrays;

/**
 * (Limit, S1, D1, E1, C1, ...): at no time do the tasks use more than the limit. It builds a time
 * table of the parts that tasks must occupy, from their latest starts to their earliest ends. All
 * its numbers are below 2^40, each D is positive, and other propagators see to S + D = E.
 */
final class Cumulative extends Propagator {
  // A task's arguments.
  private static final int DURATION = 1;
  private static final int END = 2;
  private static final int USE = 3;
  private static final int TASK = 4;

  /** The times at which the load changes, and the load from each to the next. */
  private long[] times = {};

  private long[] loads = {};
  private int steps;

  // What each task has put into the table.
  private long[] froms = {};
  private long[] tos = {};
  private long[] uses = {};

  Cumulative(Solver solver) {
    super(solver);
  }

  @Override
  boolean run(int p, int cause) {
    long limit = number(p, 0);
    int tasks = arity(p) / TASK;
    if (!fitsInAll(p, limit) || !tabulate(p, tasks, limit)) {
      return false;
    }
    for (int i = 0; i < tasks; i++) {
      w.spend(16L * steps);
      if (!avoidPeaks(p, i, limit)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the work fits between the earliest start and the latest end. */
  private boolean fitsInAll(int p, long limit) {
    Num work = Num.ZERO;
    long start = Store.INF;
    long end = -Store.INF;
    for (int at = 1; at < arity(p); at += TASK) {
      work = work.plus(s.min(var(p, at + DURATION)).times(s.min(var(p, at + USE))));
      start = Math.min(start, s.lo(var(p, at)));
      end = Math.max(end, s.hi(var(p, at + END)));
    }
    return !Num.of(end - start).times(Num.of(limit)).isBelow(work);
  }

  private boolean tabulate(int p, int tasks, long limit) {
    if (froms.length < tasks) {
      froms = new long[tasks];
      tos = new long[tasks];
      uses = new long[tasks];
      times = new long[2 * tasks];
      loads = new long[2 * tasks];
    }
    int count = 0;
    for (int i = 0; i < tasks; i++) {
      int at = 1 + TASK * i;
      froms[i] = s.hi(var(p, at));
      tos[i] = s.lo(var(p, at + END));
      uses[i] = s.lo(var(p, at + USE));
      if (froms[i] < tos[i]) {
        times[count++] = froms[i];
        times[count++] = tos[i];
      }
    }
    Arrays.sort(times, 0, count);
    steps = 0;
    for (int i = 0; i < count; i++) {
      if (steps == 0 || times[steps - 1] != times[i]) {
        loads[steps] = 0;
        times[steps++] = times[i];
      }
    }
    for (int i = 0; i < tasks; i++) {
      if (froms[i] < tos[i]) {
        loads[Arrays.binarySearch(times, 0, steps, froms[i])] += uses[i];
        loads[Arrays.binarySearch(times, 0, steps, tos[i])] -= uses[i];
      }
    }
    for (int i = 0; i < steps; i++) {
      loads[i] += i > 0 ? loads[i - 1] : 0;
      if (loads[i] > limit) {
        return false;
      }
    }
    return true;
  }

  private boolean avoidPeaks(int p, int task, long limit) {
    int at = 1 + TASK * task;
    int start = var(p, at);
    int end = var(p, at + END);
    int use = var(p, at + USE);
    if (s.isFixed(start) && s.isFixed(end) && s.isFixed(use)) {
      return true;
    }
    long duration = s.lo(var(p, at + DURATION));
    for (int i = 0; i + 1 < steps; i++) {
      if (times[i] >= froms[task] && times[i] < tos[task]) {
        if (!s.atMost(use, limit - loads[i] + uses[task])) {
          return false;
        }
      } else if (loads[i] + uses[task] > limit) {
        if (!s.removeAll(start, times[i] - duration + 1, times[i + 1] - 1)
            || (s.hi(start) < times[i + 1] && !s.atMost(end, times[i]))
            || (s.lo(end) > times[i] && !s.atLeast(start, times[i + 1]))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  long goal(int p) {
    long tasks = Atoms.NIL;
    for (int at = arity(p) - TASK; at > 0; at -= TASK) {
      tasks =
          w.cons(
              w.struct(
                  "task",
                  term(p, at),
                  term(p, at + DURATION),
                  term(p, at + END),
                  term(p, at + USE),
                  w.newVariable()),
              tasks);
    }
    return w.struct("cumulative", tasks, w.cons(w.struct("limit", arg(p, 0)), Atoms.NIL));
  }
}
