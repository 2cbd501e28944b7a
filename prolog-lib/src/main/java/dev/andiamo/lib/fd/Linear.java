package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Cell;

/** Propagators (Relation, C, A1, X1, ..., An, Xn) on the sum of each Ai * Xi, by bounds. */
abstract class Linear extends Propagator {
  /** How the sum stands to C. */
  enum Relation {
    EQUAL("#="),
    NOT_EQUAL("#\\="),
    AT_MOST("#=<");

    final String operator;

    Relation(String operator) {
      this.operator = operator;
    }
  }

  static final int TERMS = 2;

  Linear(Solver solver) {
    super(solver);
  }

  final boolean isEquation(int p) {
    return number(p, 0) == Relation.EQUAL.ordinal();
  }

  final Num integer(int p, int index) {
    return Num.of(w, arg(p, index));
  }

  /** The least value of the term at this index. */
  final Num least(int p, int index) {
    Num a = integer(p, index);
    return a.times(a.sign() > 0 ? s.min(var(p, index + 1)) : s.max(var(p, index + 1)));
  }

  final Num greatest(int p, int index) {
    Num a = integer(p, index);
    return a.times(a.sign() > 0 ? s.max(var(p, index + 1)) : s.min(var(p, index + 1)));
  }

  @Override
  final boolean aliased(int p) {
    return postAgain(p);
  }

  @Override
  final long goal(int p) {
    Relation relation = Relation.values()[(int) number(p, 0)];
    Num c = integer(p, 1);
    Num least = Num.ZERO;
    Num greatest = Num.ZERO;
    long[] sides = {NO_GOAL, NO_GOAL};
    for (int i = TERMS; i < arity(p); i += 2) {
      if (s.isKnown(var(p, i + 1))) {
        c = c.minus(least(p, i));
        continue;
      }
      least = least.plus(least(p, i));
      greatest = greatest.plus(greatest(p, i));
      Num a = integer(p, i).abs();
      int side = integer(p, i).sign() > 0 ? 0 : 1;
      sides[side] =
          add(
              sides[side],
              a.equals(Num.ONE) ? term(p, i + 1) : w.struct("*", a.toCell(w), term(p, i + 1)));
    }
    if (relation == Relation.AT_MOST
        ? !c.isBelow(greatest)
        : relation == Relation.NOT_EQUAL && (c.isBelow(least) || greatest.isBelow(c))) {
      return NO_GOAL;
    }
    int side = sides[1] == NO_GOAL || (sides[0] != NO_GOAL && c.sign() > 0) ? 1 : 0;
    if (c.sign() != 0 || sides[side] == NO_GOAL) {
      sides[side] = add(sides[side], (side == 1 ? c : c.negate()).toCell(w));
    }
    return w.struct(relation.operator, sides[0] == NO_GOAL ? Cell.smallInt(0) : sides[0], sides[1]);
  }

  private long add(long sum, long term) {
    return sum == NO_GOAL ? term : w.struct("+", sum, term);
  }

  /** Where no sum can overflow. Domains only shrink, so that stays true. */
  static final class Narrow extends Linear {
    /** The unknown terms of the present run: their indexes, and the ends of their values. */
    private int[] places = {};

    private long[] los = {};
    private long[] his = {};

    Narrow(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      solver.settles();
      long[] m = s.heap.cells();
      int end = p + Cell.arity(m[p]);
      if (places.length < end - p) {
        places = new int[end - p];
        los = new long[end - p];
        his = new long[end - p];
      }
      // How far the sum may rise from its least value, and fall from its greatest.
      long rise = number(p, 1);
      long fall = -rise;
      long widest = 0;
      int count = 0;
      for (int at = p + FIRST + TERMS; at < end; at += 2) {
        long a = Cell.intValue(m[at]);
        int d = Store.domainAt(m, at + 1);
        long first = a * Store.lo(m, d);
        long second = a * Store.hi(m, d);
        long lo = Math.min(first, second);
        long hi = Math.max(first, second);
        rise -= lo;
        fall += hi;
        widest = Math.max(widest, hi - lo);
        places[count] = at;
        los[count] = lo;
        his[count] = hi;
        count += lo == hi ? 0 : 1;
      }
      if (!isEquation(p)) {
        if (fall <= 0) {
          return count == 0 || retire(p);
        }
        fall = Long.MAX_VALUE;
      }
      return rise >= 0
          && fall >= 0
          && (widest <= Math.min(rise, fall) || narrow(count, rise, fall));
    }

    /** Goes round the terms until each has been seen since the last change. */
    private boolean narrow(int count, long firstRise, long firstFall) {
      long rise = firstRise;
      long fall = firstFall;
      boolean isEquation = fall != Long.MAX_VALUE;
      int i = 0;
      for (int quiet = 0; quiet < count; i = i + 1 == count ? 0 : i + 1) {
        long width = his[i] - los[i];
        if (width <= rise && width <= fall) {
          quiet++;
          continue;
        }
        long[] m = s.heap.cells();
        long a = Cell.intValue(m[places[i]]);
        int x = Cell.address(m[places[i] + 1]);
        long slack = Math.min(rise, fall);
        long room = Math.abs(a) == 1 ? slack : slack / Math.abs(a);
        if (!(a > 0 == (slack == rise)
            ? s.atMost(x, s.lo(x) + room)
            : s.atLeast(x, s.hi(x) - room))) {
          return false;
        }
        long lo = a * (a > 0 ? s.lo(x) : s.hi(x));
        long hi = a * (a > 0 ? s.hi(x) : s.lo(x));
        rise -= lo - los[i];
        if (isEquation) {
          fall -= his[i] - hi;
          quiet = 0;
          w.checkpoint();
        } else {
          quiet++;
        }
        los[i] = lo;
        his[i] = hi;
        if (rise < 0 || fall < 0) {
          return false;
        }
      }
      return true;
    }
  }

  /** With infinite or large bounds, until they have shrunk. */
  static final class Wide extends Linear {
    private static final double SAFE = 0x1p60;

    Wide(Solver solver) {
      super(solver);
    }

    private boolean isNarrow(int p) {
      double reach = Cell.isSmallInt(arg(p, 1)) ? Math.abs((double) number(p, 1)) : SAFE;
      for (int i = TERMS; i < arity(p); i += 2) {
        int x = var(p, i + 1);
        if (!Cell.isSmallInt(arg(p, i)) || !s.isFinite(x)) {
          return false;
        }
        reach += Math.abs((double) number(p, i)) * (double) Math.max(s.hi(x), -s.lo(x));
      }
      return reach < SAFE;
    }

    @Override
    boolean run(int p, int cause) {
      if (isNarrow(p)) {
        become(p, Kind.LINEAR);
        return solver.codeOf(p).run(p, cause);
      }
      return limit(p, true) && (!isEquation(p) || limit(p, false));
    }

    /** Keeps the sum from rising above C, or from falling below it. */
    private boolean limit(int p, boolean above) {
      Num slack = above ? integer(p, 1) : integer(p, 1).negate();
      int unbounded = -1;
      for (int i = TERMS; i < arity(p); i += 2) {
        Num least = above ? least(p, i) : greatest(p, i).negate();
        if (least.isFinite()) {
          slack = slack.minus(least);
        } else if (unbounded < 0) {
          unbounded = i;
        } else {
          return true;
        }
      }
      for (int i = TERMS; i < arity(p); i += 2) {
        if (unbounded < 0 || i == unbounded) {
          Num most =
              i == unbounded ? slack : slack.plus(above ? least(p, i) : greatest(p, i).negate());
          Num a = above ? integer(p, i) : integer(p, i).negate();
          int x = var(p, i + 1);
          if (!(a.sign() > 0 ? s.atMost(x, most.floorDiv(a)) : s.atLeast(x, most.ceilDiv(a)))) {
            return false;
          }
        }
      }
      return true;
    }
  }

  /** Waits until one variable is left. */
  static final class Unequal extends Linear {
    Unequal(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int open = -1;
      for (int i = TERMS; i < arity(p); i += 2) {
        if (!s.isKnown(var(p, i + 1))) {
          if (open >= 0) {
            return true;
          }
          open = i;
        }
      }
      Num rest = integer(p, 1);
      for (int i = TERMS; i < arity(p); i += 2) {
        if (i != open) {
          rest = rest.minus(least(p, i));
        }
      }
      if (open < 0) {
        return rest.sign() != 0;
      }
      Num a = integer(p, open);
      return retire(p) && (rest.mod(a).sign() != 0 || s.remove(var(p, open + 1), rest.floorDiv(a)));
    }
  }
}
