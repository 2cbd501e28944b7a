package dev.andiamo.lib.fd;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes arithmetic expressions apart, for one constraint: into a linear sum, with a new variable
 * and a propagator for each part that is not linear. An <em>operand</em> is a variable or an
 * integer.
 */
final class ExpressionParser {
  /** In place of an operand. */
  static final long NONE = 0;

  private static final long PLUS = Cell.functor(Atoms.character('+'), 2);
  private static final long TIMES = Cell.functor(Atoms.character('*'), 2);
  private static final long NEGATION = Cell.functor(Atoms.MINUS, 1);

  /** After so many parts, an expression is checked for cycles. */
  private static final int SUSPICIOUS = 200;

  private record Part(Num factor, long term, @Nullable Part next) {}

  private final Solver solver;
  private final Store s;
  private final Context w;

  /** For a reified comparison: the formulas that say it is defined. Null where it must be. */
  private final @Nullable List<Long> conditions;

  private long whole;
  private long parts;

  /** Failure waits for the end, so that an error anywhere in the expression comes first. */
  private boolean holds = true;

  ExpressionParser(Solver solver, @Nullable List<Long> conditions) {
    this.solver = solver;
    this.s = solver.store;
    this.w = solver.w;
    this.conditions = conditions;
  }

  boolean holds() {
    return holds;
  }

  static long variableOrInteger(Context w, long cell) {
    long term = w.deref(cell);
    if (!isOperand(term)) {
      throw Errors.type(w, "integer", term);
    }
    return term;
  }

  static long integer(Context w, long cell) {
    return variableOrInteger(w, Args.nonvar(w, cell));
  }

  private static boolean isOperand(long term) {
    return Cell.isVar(term) || Cell.isInteger(term);
  }

  /** Posts a comparison. */
  boolean require(Comparison comparison, long first, long second) {
    long left = w.deref(first);
    long right = w.deref(second);
    if (comparison == Comparison.EQUAL && isOperand(left) != isOperand(right)) {
      // The operand can be the function's own result.
      long other = isOperand(left) ? right : left;
      long result = isOperand(left) ? left : right;
      if (Cell.isCompound(other)
          && w.functor(other) != PLUS
          && w.functor(other) != Atoms.PAIR
          && w.functor(other) != NEGATION) {
        LinearSum sum = new LinearSum();
        begin(other);
        addOther(sum, Num.MINUS_ONE, other, result);
        sum.add(w, Num.ONE, w.deref(result));
        return holds && sum.post(solver, Linear.Relation.EQUAL);
      }
    } else if (Cell.isSmallInt(right)
        && isDistance(left)
        && Store.fits(Cell.intValue(right) + 1)
        && Cell.intValue(right) > 0) {
      long x = w.arg(w.deref(w.arg(left, 0)), 0);
      long y = w.arg(w.deref(w.arg(left, 0)), 1);
      if (comparison == Comparison.NOT_EQUAL) {
        return require(comparison, x, w.struct(PLUS, y, right))
            && require(comparison, y, w.struct(PLUS, x, right));
      } else if (comparison.sign < 0) {
        long gap = Cell.smallInt(Cell.intValue(right) + comparison.gap);
        return solver.post(
            Kind.APART, Store.ON_BOUNDS, solver.argument(x), gap, solver.argument(y), gap);
      }
    }
    LinearSum sum = difference(comparison, left, right);
    return holds && sum.post(solver, comparison.relation);
  }

  /** Whether it is abs(X - Y) of two operands. */
  private boolean isDistance(long term) {
    if (!DomainTerms.is(w, term, "abs", 1)) {
      return false;
    }
    long inner = w.deref(w.arg(term, 0));
    return Cell.isCompound(inner)
        && w.functor(inner) == Atoms.PAIR
        && isOperand(w.deref(w.arg(inner, 0)))
        && isOperand(w.deref(w.arg(inner, 1)));
  }

  /** The sum that has the comparison's relation with 0. */
  LinearSum difference(Comparison comparison, long left, long right) {
    LinearSum sum = new LinearSum();
    begin(left);
    add(sum, Num.of(comparison.sign), left);
    subtract(sum, comparison, right);
    return sum;
  }

  /** Completes it, from the left side times the comparison's sign. */
  void subtract(LinearSum sum, Comparison comparison, long right) {
    begin(right);
    add(sum, Num.of(-comparison.sign), right);
    sum.constant = sum.constant.plus(comparison.gap);
  }

  private void begin(long expression) {
    whole = expression;
    parts = 0;
  }

  private void count() {
    w.checkpoint();
    if (++parts == SUSPICIOUS && !w.isAcyclic(whole)) {
      throw Errors.domain(w, "clpfd_expression", w.deref(whole));
    }
  }

  /** Sums may be nested to any depth, so they take no Java stack. */
  private void add(LinearSum sum, Num firstFactor, long expression) {
    Part pending = null;
    Num factor = firstFactor;
    long term = w.deref(expression);
    while (true) {
      count();
      long functor = Cell.isCompound(term) ? w.functor(term) : Atoms.NIL;
      if (functor == PLUS || functor == Atoms.PAIR) {
        pending = new Part(functor == PLUS ? factor : factor.negate(), w.arg(term, 1), pending);
        term = w.deref(w.arg(term, 0));
        continue;
      } else if (functor == NEGATION) {
        factor = factor.negate();
        term = w.deref(w.arg(term, 0));
        continue;
      } else if (functor == TIMES) {
        long left = w.deref(w.arg(term, 0));
        long right = w.deref(w.arg(term, 1));
        if (Cell.isInteger(left) || Cell.isInteger(right)) {
          factor = factor.times(Num.of(w, Cell.isInteger(left) ? left : right));
          term = Cell.isInteger(left) ? right : left;
          continue;
        }
      }
      if (isOperand(term)) {
        sum.add(w, factor, term);
      } else {
        addOther(sum, factor, term, NONE);
      }
      if (pending == null) {
        return;
      }
      factor = pending.factor();
      term = w.deref(pending.term());
      pending = pending.next();
    }
  }

  private LinearSum sumOf(long term) {
    LinearSum sum = new LinearSum();
    add(sum, Num.ONE, term);
    sum.simplify(s);
    return sum;
  }

  private long operand(long expression) {
    long term = w.deref(expression);
    return isOperand(term) ? term : operand(sumOf(term));
  }

  /** Uses the sum up. */
  long operand(LinearSum sum) {
    if (sum.count() == 0) {
      return sum.constant.toCell(w);
    } else if (sum.count() == 1 && sum.factor(0).value == 1 && sum.constant.sign() == 0) {
      return w.deref(sum.variable(0));
    }
    long result = w.newVariable();
    sum.add(w, Num.MINUS_ONE, result);
    holds &= sum.post(solver, Linear.Relation.EQUAL);
    return w.deref(result);
  }

  /** Adds what is not a sum. If that takes a propagator, its result is the given one, if any. */
  private void addOther(LinearSum sum, Num factor, long term, long result) {
    if (!Cell.isCompound(term) || Cell.arity(w.functor(term)) > 2) {
      throw Errors.domain(w, "clpfd_expression", term);
    }
    if (w.functor(term) != TIMES) {
      sum.add(
          w,
          factor,
          w.deref(Cell.arity(w.functor(term)) == 1 ? unary(term, result) : binary(term, result)));
      return;
    }
    LinearSum left = sumOf(w.arg(term, 0));
    LinearSum right = sumOf(w.arg(term, 1));
    if (left.count() == 0 || right.count() == 0) {
      sum.add(
          w,
          factor.times((left.count() == 0 ? left : right).constant),
          left.count() == 0 ? right : left);
      return;
    }
    long x = operand(left);
    long y = operand(right);
    long product =
        w.deref(x) == w.deref(y)
            ? define(Kind.POWER, x, Cell.smallInt(2), result, 0)
            : define(Kind.PRODUCT, x, y, result, 0);
    sum.add(w, factor, w.deref(product));
  }

  private long unary(long term, long result) {
    return switch (w.name(w.functor(term))) {
      case "?", "#" -> variableOrInteger(w, w.arg(term, 0));
      case "abs" -> absolute(operand(w.arg(term, 0)), result);
      case "\\", "msb", "lsb", "popcount" -> bitwise(term, result, operand(w.arg(term, 0)));
      default -> throw Errors.domain(w, "clpfd_expression", term);
    };
  }

  private long binary(long term, long result) {
    String name = w.name(w.functor(term));
    long left = w.arg(term, 0);
    long right = w.arg(term, 1);
    return switch (name) {
      case "min", "max" -> extreme(operand(left), operand(right), result, name.equals("max"));
      case "//", "div" ->
          divide(Kind.QUOTIENT, operand(left), operand(right), result, name.equals("div"));
      case "rem", "mod" ->
          divide(Kind.REMAINDER, operand(left), operand(right), result, name.equals("mod"));
      case "rdiv" -> divideExactly(operand(left), operand(right));
      case "^" -> power(operand(left), operand(right), result);
      case "/\\", "\\/", "xor", "<<", ">>" -> bitwise(term, result, operand(left), operand(right));
      default -> throw Errors.domain(w, "clpfd_expression", term);
    };
  }

  private long orNew(long result) {
    return result == NONE ? w.newVariable() : result;
  }

  private long define(Kind kind, long x, long y, long result, int option) {
    long z = orNew(result);
    // A product of 0 is decided by a hole at 0 in one factor.
    holds &=
        solver.post(
            kind,
            kind == Kind.PRODUCT && z == Cell.smallInt(0) ? Store.ON_ANY : Store.ON_BOUNDS,
            solver.argument(x),
            solver.argument(y),
            solver.argument(z),
            Cell.smallInt(option));
    return z;
  }

  private long absolute(long x, long result) {
    if (Cell.isInteger(x)) {
      return Num.of(w, x).abs().toCell(w);
    }
    long z = orNew(result);
    holds &= solver.post(Kind.ABSOLUTE, Store.ON_ANY, solver.argument(x), solver.argument(z));
    return z;
  }

  private long extreme(long x, long y, long result, boolean greatest) {
    if (Cell.isInteger(x) && Cell.isInteger(y)) {
      return (w.compare(x, y) < 0) == greatest ? y : x;
    }
    return define(Kind.EXTREME, x, y, result, greatest ? 1 : 0);
  }

  private long divide(Kind kind, long x, long divisor, long result, boolean floors) {
    long y = divisor;
    if (conditions != null
        && (Cell.isVar(y) ? s.contains(s.record(y), 0) : y == Cell.smallInt(0))) {
      // Where it is undefined, 1 stands in for 0.
      long defined = condition(conditions, w.struct("#\\=", y, Cell.smallInt(0)));
      y = operand(w.struct(Atoms.PAIR, w.struct(PLUS, y, Cell.smallInt(1)), defined));
    }
    if (!Cell.isInteger(x) || !Cell.isInteger(y) || y == Cell.smallInt(0)) {
      return define(kind, x, y, result, floors ? 1 : 0);
    }
    Num a = Num.of(w, x);
    Num b = Num.of(w, y);
    return (kind == Kind.QUOTIENT
            ? Dividing.divide(a, b, floors)
            : Dividing.remainder(a, b, floors))
        .toCell(w);
  }

  private long divideExactly(long x, long y) {
    if (conditions != null) {
      conditions.add(w.struct("#=", w.struct("rem", x, y), Cell.smallInt(0)));
      return divide(Kind.QUOTIENT, w.deref(x), w.deref(y), NONE, false);
    }
    // As a product, it would search for factors one bound at a time.
    define(Kind.REMAINDER, x, y, Cell.smallInt(0), 0);
    return divide(Kind.QUOTIENT, w.deref(x), w.deref(y), NONE, false);
  }

  private long power(long x, long exponent, long result) {
    long y = exponent;
    if (Cell.isInteger(x) && Cell.isInteger(y) && Power.isDefined(Num.of(w, x), Num.of(w, y))) {
      return Power.of(w, Num.of(w, x), Num.of(w, y)).toCell(w);
    } else if (conditions != null && s.min(s.record(y)).sign() < 0) {
      // Where it is undefined, the exponent is taken as 0.
      long isUnit = w.struct("#=", w.struct("abs", x), Cell.smallInt(1));
      y =
          operand(
              w.struct(
                  TIMES,
                  y,
                  condition(
                      conditions, w.struct("#\\/", w.struct("#>=", y, Cell.smallInt(0)), isUnit))));
    }
    return define(Kind.POWER, x, y, result, 0);
  }

  /** Adds a condition, and returns its truth. */
  private long condition(List<Long> all, long formula) {
    FormulaParser formulas = new FormulaParser(solver);
    long truth = formulas.truthOf(formula);
    holds &= formulas.holds();
    all.add(truth);
    return truth;
  }

  private long bitwise(long term, long result, long... operands) {
    if (Cell.isInteger(operands[0]) && Cell.isInteger(operands[operands.length - 1])) {
      return Arithmetic.eval(w, w.struct(w.functor(term), operands));
    }
    long z = orNew(result);
    long list = w.list(operands, operands.length, Atoms.NIL);
    holds &=
        solver.post(
            Kind.BITWISE,
            Store.ON_FIXED,
            solver.arguments(list, Cell.nameOf(w.functor(term)), solver.argument(z)));
    return z;
  }
}
