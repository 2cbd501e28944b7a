package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** (Rows, X1, ..., Xn): the variables are one of the rows, a structure of those still possible. */
final class Tuples extends Propagator {
  private static final long ROWS = Atoms.character('t');

  private final Support support;
  private long[] live = {};

  Tuples(Solver solver) {
    super(solver);
    support = new Support(s);
  }

  /** The integers of each row of a relation. */
  static List<long[]> rows(Context w, long relation) {
    List<long[]> rows = new ArrayList<>();
    for (long list : Args.list(w, relation)) {
      long[] row = Args.list(w, list);
      for (long item : row) {
        ExpressionParser.integer(w, item);
      }
      w.checkpoint();
      rows.add(row);
    }
    return rows;
  }

  static boolean post(Solver solver, long[] args) {
    Context w = solver.w;
    long[] tuples = Args.list(w, args[0]);
    List<long[]> rows = rows(w, args[1]);
    long table = Atoms.NIL;
    int width = -1;
    for (long tuple : tuples) {
      long[] arguments = solver.arguments(tuple, table);
      if (arguments.length - 1 != width) {
        width = arguments.length - 1;
        table = ofWidth(w, rows, width);
        arguments[0] = table;
      }
      if (!solver.post(Kind.TABLE, Store.ON_ANY, arguments)) {
        return false;
      }
    }
    return true;
  }

  private static long ofWidth(Context w, List<long[]> rows, int width) {
    long[] kept = new long[rows.size()];
    int count = 0;
    for (long[] row : rows) {
      if (row.length == width) {
        kept[count++] = w.struct(ROWS, row);
      }
    }
    return w.struct(ROWS, Arrays.copyOf(kept, count));
  }

  @Override
  boolean run(int p, int cause) {
    solver.settles();
    long rows = arg(p, 0);
    int before = Cell.arity(w.functor(rows));
    if (live.length < before) {
      live = new long[before];
    }
    w.spend(16L * before);
    System.arraycopy(s.heap.cells(), Cell.address(rows) + 1, live, 0, before);
    int count = before;
    int open = 0;
    for (int column = 1; column < arity(p); column++) {
      count = filter(p, column, count);
      open += s.isFixed(var(p, column)) ? 0 : 1;
    }
    if (count == 0) {
      return false;
    }
    for (int column = 1; column < arity(p); column++) {
      if (!s.isFixed(var(p, column))) {
        support.start(var(p, column));
        for (int i = 0; i < count; i++) {
          support.addInteger(s.heap.cells()[Cell.address(live[i]) + column]);
        }
        if (!support.apply()) {
          return false;
        }
      }
    }
    if (open <= 1 || count == 1) {
      return retire(p);
    }
    if (count < before) {
      s.attributes.assign(p + FIRST, w.struct(ROWS, Arrays.copyOf(live, count)));
    }
    return true;
  }

  /**
   * Keeps the rows that agree with a column's domain, and with an earlier column of the same
   * variable.
   */
  private int filter(int p, int column, int count) {
    int x = var(p, column);
    int twin = 1;
    while (var(p, twin) != x) {
      twin++;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long[] m = s.heap.cells();
      long value = m[Cell.address(live[i]) + column];
      live[kept] = live[i];
      kept +=
          (twin == column
                  ? s.containsInteger(x, value)
                  : w.compare(value, m[Cell.address(live[i]) + twin]) == 0)
              ? 1
              : 0;
    }
    return kept;
  }

  @Override
  long goal(int p) {
    long relation = Atoms.NIL;
    for (int i = Cell.arity(w.functor(arg(p, 0))) - 1; i >= 0; i--) {
      long row = Atoms.NIL;
      for (int column = arity(p) - 2; column >= 0; column--) {
        row = w.cons(w.arg(w.arg(arg(p, 0), i), column), row);
      }
      relation = w.cons(row, relation);
    }
    return w.struct("tuples_in", w.cons(terms(p, 1, arity(p)), Atoms.NIL), relation);
  }
}
