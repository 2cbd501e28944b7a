package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Posts reifiable constraints and their connectives. A <em>truth</em> is 0, 1, or a variable with
 * those values.
 */
final class FormulaParser {
  private static final long NONE = ExpressionParser.NONE;
  private static final long FALSE = Cell.smallInt(0);
  private static final long TRUE = Cell.smallInt(1);
  private static final int SUSPICIOUS = 200;

  private final Solver solver;
  private final Store s;
  private final Context w;
  private long whole;
  private long parts;

  /** Failure waits for the end, so that an error anywhere in the formula comes first. */
  private boolean holds = true;

  FormulaParser(Solver solver) {
    this.solver = solver;
    this.s = solver.store;
    this.w = solver.w;
  }

  boolean holds() {
    return holds;
  }

  boolean require(long formula) {
    whole = formula;
    reify(formula, TRUE);
    return holds;
  }

  long truthOf(long formula) {
    whole = formula;
    return reify(formula, NONE);
  }

  /** Returns the formula's truth, which is the given one unless that is NONE. */
  private long reify(long formula, long given) {
    long term = w.deref(formula);
    long truth = given == NONE ? NONE : w.deref(given);
    w.checkpoint();
    if (++parts == SUSPICIOUS && !w.isAcyclic(whole)) {
      throw notReifiable(w.deref(whole));
    }
    if (Cell.isVar(term) || term == FALSE || term == TRUE) {
      return same(term, truth);
    } else if (!Cell.isCompound(term) || Cell.arity(w.functor(term)) > 2) {
      throw notReifiable(term);
    }
    String name = w.name(w.functor(term));
    long left = w.arg(term, 0);
    if (Cell.arity(w.functor(term)) == 1) {
      return switch (name) {
        case "#\\" -> negation(left, truth);
        case "?", "#" -> reify(ExpressionParser.variableOrInteger(w, left), truth);
        default -> throw notReifiable(term);
      };
    }
    long right = w.arg(term, 1);
    Comparison comparison = Comparison.named(name);
    if (comparison != null) {
      return comparison(comparison, left, right, truth);
    }
    return switch (name) {
      case "#/\\" -> chain(term, Connective.AND, TRUE, truth);
      case "#\\/" -> chain(term, Connective.OR, FALSE, truth);
      case "#\\" -> connect(Connective.XOR, reify(left, NONE), reify(right, NONE), truth);
      case "#==>" -> connect(Connective.IMPLIES, reify(left, NONE), reify(right, NONE), truth);
      case "#<==" -> connect(Connective.IMPLIES, reify(right, NONE), reify(left, NONE), truth);
      case "#<==>" -> equivalence(left, right, truth);
      case "in", "in_set" -> membership(left, DomainTerms.read(w, right), truth);
      case "tuples_in" -> tuples(left, right, truth);
      default -> throw notReifiable(term);
    };
  }

  private PrologError notReifiable(long term) {
    return Errors.domain(w, "clpfd_reifiable_expression", term);
  }

  private long same(long found, long truth) {
    if (Cell.isVar(w.deref(found))) {
      holds &= s.between(s.record(found), 0, 1);
    }
    holds &= truth == NONE || w.unify(found, truth);
    return w.deref(found);
  }

  private long orNew(long truth) {
    return truth == NONE ? same(w.newVariable(), NONE) : truth;
  }

  private long negation(long formula, long truth) {
    if (truth == TRUE || truth == FALSE) {
      reify(formula, truth == TRUE ? FALSE : TRUE);
      return truth;
    }
    return connect(Connective.XOR, reify(formula, NONE), TRUE, truth);
  }

  private long equivalence(long left, long right, long truth) {
    if (truth != TRUE) {
      return connect(Connective.IFF, reify(left, NONE), reify(right, NONE), truth);
    }
    // The side that may need no variable of its own goes first.
    boolean swaps = Cell.isCompound(w.deref(left));
    reify(swaps ? left : right, reify(swaps ? right : left, NONE));
    return TRUE;
  }

  /** A run of one connective, nested to the left, takes no Java stack. */
  private long chain(long term, int table, long unit, long truth) {
    Deque<Long> members = new ArrayDeque<>();
    long rest = term;
    for (;
        Cell.isCompound(rest) && w.functor(rest) == w.functor(term);
        rest = w.deref(w.arg(rest, 0))) {
      members.push(w.arg(rest, 1));
      if (members.size() == SUSPICIOUS && !w.isAcyclic(term)) {
        throw notReifiable(term);
      }
    }
    long each = truth == unit ? unit : NONE;
    long sofar = reify(rest, each);
    while (!members.isEmpty()) {
      long next = reify(members.pop(), each);
      sofar = each == unit ? unit : connect(table, sofar, next, members.isEmpty() ? truth : NONE);
    }
    return sofar;
  }

  private long connect(int table, long a, long b, long truth) {
    long first = w.deref(a);
    long second = w.deref(b);
    if (!Cell.isVar(first) || !Cell.isVar(second)) {
      // What is left is a function of one truth, with a table of two bits.
      long other = Cell.isVar(first) ? first : second;
      int left =
          Cell.isVar(first)
              ? (second == TRUE ? table >> 1 : table)
              : first == TRUE ? table >> 2 : table;
      int ifFalse = left & 1;
      int ifTrue = left >> (Cell.isVar(first) ? 2 : 1) & 1;
      if (ifFalse <= ifTrue) {
        return same(ifFalse == ifTrue ? Cell.smallInt(ifTrue) : other, truth);
      }
    }
    long result = orNew(truth);
    holds &=
        solver.post(
            Kind.CONNECTIVE,
            Store.ON_FIXED,
            solver.argument(a),
            solver.argument(b),
            solver.argument(result),
            Cell.smallInt(table));
    return result;
  }

  private long comparison(Comparison comparison, long left, long right, long truth) {
    if (truth == TRUE) {
      holds &= new ExpressionParser(solver, null).require(comparison, left, right);
      return TRUE;
    }
    List<Long> conditions = new ArrayList<>();
    ExpressionParser expressions = new ExpressionParser(solver, conditions);
    LinearSum sum = expressions.difference(comparison, left, right);
    long result =
        relation(expressions, sum, comparison.relation, conditions.isEmpty() ? truth : NONE);
    for (int i = 0; i < conditions.size(); i++) {
      result =
          connect(
              Connective.AND,
              reify(conditions.get(i), NONE),
              result,
              i + 1 == conditions.size() ? truth : NONE);
    }
    holds &= expressions.holds();
    return result;
  }

  private long relation(
      ExpressionParser expressions, LinearSum sum, Linear.Relation relation, long truth) {
    sum.reduce(s, relation);
    long x;
    long y;
    long offset = 0;
    if (sum.count() == 0) {
      return same(sum.holds(relation) ? TRUE : FALSE, truth);
    } else if (sum.isDifference()) {
      x = sum.minuend();
      y = sum.subtrahend();
      offset = -sum.constant.value;
    } else if (sum.count() == 1) {
      boolean swaps = relation == Linear.Relation.AT_MOST && sum.factor(0).sign() < 0;
      x = swaps ? sum.root().toCell(w) : sum.variable(0);
      y = swaps ? sum.variable(0) : sum.root().toCell(w);
    } else {
      y = sum.constant.negate().toCell(w);
      sum.constant = Num.ZERO;
      x = expressions.operand(sum);
    }
    if (relation != Linear.Relation.AT_MOST) {
      return equality(x, y, offset, relation == Linear.Relation.EQUAL, truth);
    }
    long result = orNew(truth);
    holds &=
        solver.post(
            Kind.LESS_IF,
            Store.ON_BOUNDS,
            solver.argument(x),
            solver.argument(y),
            Cell.smallInt(offset),
            solver.argument(result));
    return result;
  }

  private long equality(long x, long y, long offset, boolean isEqual, long truth) {
    long polarity = isEqual ? TRUE : FALSE;
    int v = s.record(x);
    if (y == polarity && truth == NONE && s.lo(v) >= 0 && s.hi(v) <= 1) {
      return s.term(v);
    }
    long result = orNew(truth);
    holds &=
        Cell.isSmallInt(y) && Store.fits(Cell.intValue(y))
            ? solver.post(
                Kind.VALUE_IF, Store.ON_ANY, Store.cell(v), y, solver.argument(result), polarity)
            : solver.post(
                Kind.EQUAL_IF,
                Store.ON_ANY,
                Store.cell(v),
                solver.argument(y),
                Cell.smallInt(offset),
                solver.argument(result),
                polarity);
    return result;
  }

  private long membership(long x, IntervalSet set, long truth) {
    long record = solver.argument(x);
    if (set.isEmpty()) {
      return same(FALSE, truth);
    }
    long result = orNew(truth);
    holds &=
        solver.post(
            Kind.MEMBER_IF,
            Store.ON_ANY,
            record,
            Shapes.wide(s.heap, set),
            solver.argument(result));
    return result;
  }

  private long tuples(long tuples, long relation, long truth) {
    if (truth == TRUE) {
      holds &= Tuples.post(solver, new long[] {tuples, relation});
      return TRUE;
    }
    List<long[]> rows = Tuples.rows(w, relation);
    long all = TRUE;
    for (long tuple : Args.list(w, tuples)) {
      int[] records = s.records(tuple);
      long any = FALSE;
      for (long[] row : rows) {
        long matches = row.length == records.length ? TRUE : FALSE;
        for (int i = 0; i < row.length && matches != FALSE; i++) {
          matches =
              connect(
                  Connective.AND,
                  matches,
                  equality(s.term(records[i]), row[i], 0, true, NONE),
                  NONE);
        }
        any = connect(Connective.OR, any, matches, NONE);
      }
      all = connect(Connective.AND, all, any, NONE);
    }
    return same(all, truth);
  }
}
