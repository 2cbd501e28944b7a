package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A constant plus multiples of variables, on its way to the cheapest propagator that will do. */
final class LinearSum {
  private static final int FEW = 8;

  Num constant = Num.ZERO;

  private long[] variables = new long[4];
  private Num[] factors = new Num[4];
  private int count;

  int count() {
    return count;
  }

  long variable(int index) {
    return variables[index];
  }

  Num factor(int index) {
    return factors[index];
  }

  /** Of a dereferenced variable or integer. */
  void add(Context w, Num factor, long operand) {
    if (Cell.isInteger(operand)) {
      constant = constant.plus(factor.times(Num.of(w, operand)));
      return;
    } else if (count == variables.length) {
      variables = Arrays.copyOf(variables, 2 * count);
      factors = Arrays.copyOf(factors, 2 * count);
    }
    variables[count] = operand;
    factors[count++] = factor;
  }

  void add(Context w, Num factor, LinearSum other) {
    constant = constant.plus(factor.times(other.constant));
    for (int i = 0; i < other.count; i++) {
      add(w, factor.times(other.factors[i]), other.variables[i]);
    }
  }

  void negate() {
    constant = constant.negate();
    for (int i = 0; i < count; i++) {
      factors[i] = factors[i].negate();
    }
  }

  /**
   * Leaves each variable once, unbound, and with a factor other than 0. One that goes must still be
   * an integer.
   */
  void simplify(Store s) {
    Map<Integer, Integer> places = count > FEW ? new HashMap<>() : null;
    int before = count;
    count = 0;
    for (int i = 0; i < before; i++) {
      long operand = s.w.deref(variables[i]);
      int place = Cell.isInteger(operand) ? count : placeOf(Cell.address(operand), places);
      if (place == count) {
        add(s.w, factors[i], operand);
      } else {
        factors[place] = factors[place].plus(factors[i]);
      }
    }
    before = count;
    count = 0;
    for (int i = 0; i < before; i++) {
      if (factors[i].sign() == 0) {
        s.record(variables[i]);
      } else {
        add(s.w, factors[i], variables[i]);
      }
    }
  }

  private int placeOf(int address, @Nullable Map<Integer, Integer> places) {
    if (places != null) {
      Integer known = places.putIfAbsent(address, count);
      return known == null ? count : known;
    }
    int place = 0;
    while (place < count && Cell.address(variables[place]) != address) {
      place++;
    }
    return place;
  }

  /**
   * Simplifies, and divides by the common factor, for a relation with 0. An equation with no
   * solution becomes 1 = 0.
   */
  void reduce(Store s, Linear.Relation relation) {
    simplify(s);
    Num common = Num.ZERO;
    for (int i = 0; i < count && common.value != 1; i++) {
      common = common.gcd(factors[i]);
    }
    if (common.value <= 1) {
      return;
    }
    if (relation != Linear.Relation.AT_MOST && constant.mod(common).sign() != 0) {
      Arrays.fill(factors, Num.ZERO);
      constant = Num.ONE;
      simplify(s);
      return;
    }
    constant = constant.ceilDiv(common);
    for (int i = 0; i < count; i++) {
      factors[i] = factors[i].floorDiv(common);
    }
  }

  /** For a sum without variables. */
  boolean holds(Linear.Relation relation) {
    return switch (relation) {
      case EQUAL -> constant.sign() == 0;
      case NOT_EQUAL -> constant.sign() != 0;
      case AT_MOST -> constant.sign() <= 0;
    };
  }

  private int countOf(long factor) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      found += factors[i].value == factor ? 1 : 0;
    }
    return found;
  }

  /** Whether it is X - Y + C, with a C that fits. */
  boolean isDifference() {
    return count == 2 && countOf(1) == 1 && countOf(-1) == 1 && constant.fits();
  }

  /** The X of a difference. */
  long minuend() {
    return variables[factors[0].sign() > 0 ? 0 : 1];
  }

  long subtrahend() {
    return variables[factors[0].sign() > 0 ? 1 : 0];
  }

  /** Unifies two variables or integers, which must then stay an integer. */
  static boolean unify(Store s, long first, long second) {
    long x = s.w.deref(first);
    long y = s.w.deref(second);
    if (Cell.isVar(x) && Cell.isVar(y) && s.find(y) == 0) {
      s.record(x);
    }
    return s.w.unify(x, y);
  }

  /** Posts the relation of the sum with 0. */
  boolean post(Solver solver, Linear.Relation relation) {
    Store s = solver.store;
    reduce(s, relation);
    if (count == 0) {
      return holds(relation);
    } else if (count == 1) {
      return postOne(s, relation);
    } else if (isDifference()) {
      return postDifference(solver, relation);
    } else if (relation == Linear.Relation.EQUAL && count <= 3) {
      if (countOf(-1) > countOf(1)) {
        negate();
      }
      boolean isBare = constant.sign() == 0;
      if (count == 2 && countOf(1) == 2 && constant.fits()) {
        return solver.post(
            Kind.OFFSET,
            Store.ON_ANY,
            solver.argument(variables[0]),
            Cell.smallInt(-1),
            solver.argument(variables[1]),
            Cell.smallInt(-constant.value));
      } else if (count == 2 && isBare && countOf(1) == 1) {
        int z = factors[0].value == 1 ? 0 : 1;
        return solver.post(
            Kind.PRODUCT,
            Store.ON_ANY,
            solver.argument(factors[1 - z].negate().toCell(s.w)),
            solver.argument(variables[1 - z]),
            solver.argument(variables[z]));
      } else if (isBare && countOf(1) == 2 && countOf(-1) == 1) {
        int z = factors[0].value < 0 ? 0 : factors[1].value < 0 ? 1 : 2;
        return solver.post(
            Kind.SUM,
            Store.ON_ANY,
            solver.argument(variables[z == 0 ? 1 : 0]),
            solver.argument(variables[z == 2 ? 1 : 2]),
            solver.argument(variables[z]));
      }
    }
    long[] args = new long[Linear.TERMS + 2 * count];
    args[0] = Cell.smallInt(relation.ordinal());
    args[1] = constant.negate().toCell(s.w);
    for (int i = 0; i < count; i++) {
      args[Linear.TERMS + 2 * i] = factors[i].toCell(s.w);
      args[Linear.TERMS + 2 * i + 1] = solver.argument(variables[i]);
    }
    return relation == Linear.Relation.NOT_EQUAL
        ? solver.post(Kind.LINEAR_NOT_EQUAL, Store.ON_FIXED, args)
        : solver.post(Kind.WIDE_LINEAR, Store.ON_BOUNDS, args);
  }

  /** Where the one variable, whose factor is 1 or -1, makes the sum 0. */
  Num root() {
    return factors[0].sign() > 0 ? constant.negate() : constant;
  }

  private boolean postOne(Store s, Linear.Relation relation) {
    long x = variables[0];
    return switch (relation) {
      case EQUAL -> s.find(x) == 0 ? s.w.unify(x, root().toCell(s.w)) : s.fix(s.record(x), root());
      case NOT_EQUAL -> s.remove(s.record(x), root());
      case AT_MOST ->
          factors[0].sign() > 0 ? s.atMost(s.record(x), root()) : s.atLeast(s.record(x), root());
    };
  }

  private boolean postDifference(Solver solver, Linear.Relation relation) {
    if (relation == Linear.Relation.EQUAL && constant.sign() == 0) {
      return unify(solver.store, minuend(), subtrahend());
    }
    long x = solver.argument(minuend());
    long y = solver.argument(subtrahend());
    long c = Cell.smallInt(-constant.value);
    return switch (relation) {
      case EQUAL -> solver.post(Kind.OFFSET, Store.ON_ANY, x, Cell.smallInt(1), y, c);
      case NOT_EQUAL -> NotEqual.post(solver, Cell.address(x), Cell.address(y), -constant.value);
      case AT_MOST -> solver.post(Kind.LESS, Store.ON_BOUNDS, x, y, c);
    };
  }
}
