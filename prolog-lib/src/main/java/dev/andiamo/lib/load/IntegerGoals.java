package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites one clause so that the comparisons of library(clpfd) are plain arithmetic where their
 * variables are integers: {@code X #< Y, Rest} becomes {@code (integer(X), integer(Y) -> X < Y,
 * Rest ; X #< Y, Rest)}. The rest is repeated so that the quick way has no call in it and tests
 * nothing twice.
 */
final class IntegerGoals {
  private static final Map<String, String> PLAIN =
      Map.of("#=", "=:=", "#\\=", "=\\=", "#<", "<", "#>", ">", "#=<", "=<", "#>=", ">=");
  private static final Set<String> CONTROL = Set.of(",", ";", "->", "*->", "&");

  /** A clause with more goals is a model, not a loop, and stays as it is. */
  private static final int MOST_GOALS = 200;

  private static final int MOST_REPEATED = 64;
  private static final int MOST_PARTS = 64;
  private static final Term ZERO = Int.of(0);

  /** At some point of the body: the variables that may have values, and those that are integers. */
  private record Facts(Set<Term> seen, Set<Term> integers) {
    Facts copy() {
      return new Facts(new HashSet<>(seen), new HashSet<>(integers));
    }

    void see(Term term) {
      Deque<Term> pending = new ArrayDeque<>(List.of(term));
      while (!pending.isEmpty()) {
        Term part = pending.pop();
        if (part instanceof Var) {
          seen.add(part);
        } else if (part instanceof Struct struct) {
          for (int i = 0; i < struct.arity(); i++) {
            pending.push(struct.arg(i));
          }
        }
      }
    }
  }

  /**
   * Tests that never bind, and the variables that are integers once they and the goal have
   * succeeded.
   */
  private static final class Premises {
    final List<Term> tests = new ArrayList<>();
    final Set<Term> integers = new HashSet<>();
    int parts;
  }

  private final PrologModule module;
  private int repeated;

  private IntegerGoals(PrologModule module) {
    this.module = module;
  }

  static Term rewrite(PrologModule module, Term clause) {
    if (!clause.is(":-", 2)) {
      return clause;
    }
    IntegerGoals rewriter = new IntegerGoals(module);
    List<Term> goals = leaves(Terms.arg(clause, 1));
    boolean compares = false;
    for (Term goal : goals) {
      compares |= rewriter.isComparison(goal);
    }
    if (!compares || goals.size() > MOST_GOALS) {
      return clause;
    }
    Facts facts = new Facts(new HashSet<>(), new HashSet<>());
    facts.see(Terms.arg(clause, 0));
    return new Struct(":-", Terms.arg(clause, 0), rewriter.body(Terms.arg(clause, 1), facts));
  }

  /** The goals inside the control constructs, or enough of them to show that there are too many. */
  private static List<Term> leaves(Term body) {
    List<Term> leaves = new ArrayList<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(body));
    while (!pending.isEmpty() && leaves.size() <= MOST_GOALS) {
      Term goal = pending.pop();
      if (goal instanceof Struct struct && struct.arity() == 2 && CONTROL.contains(struct.name())) {
        pending.push(struct.arg(1));
        pending.push(struct.arg(0));
      } else {
        leaves.add(goal);
        if (goal.is("\\+", 1)) {
          pending.push(Terms.arg(goal, 0));
        }
      }
    }
    return leaves;
  }

  private boolean isComparison(Term goal) {
    if (goal instanceof Struct struct && struct.arity() == 2 && PLAIN.containsKey(struct.name())) {
      Procedure procedure = module.resolve(struct.name(), 2);
      return procedure != null && procedure.module().isLibrary();
    }
    return false;
  }

  /** Brings the facts up to the end of the body. */
  private Term body(Term body, Facts facts) {
    Term first = body.is(",", 2) ? Terms.arg(body, 0) : body;
    Term rest = body.is(",", 2) ? Terms.arg(body, 1) : null;
    Premises premises = new Premises();
    Term plain = isComparison(first) ? plain((Struct) first, facts, premises) : null;
    if (plain == null) {
      premises = ofCondition(first, facts);
    }
    if (!premises.tests.isEmpty()) {
      int size = leaves(body).size();
      if (repeated + size > MOST_REPEATED) {
        return followed(
            plain == null ? goal(first, facts) : guarded(premises, plain, seen(first, facts)),
            rest,
            facts);
      }
      repeated += size;
    }
    Facts quick = premises.tests.isEmpty() ? facts : facts.copy();
    quick.integers.addAll(premises.integers);
    Term all = followed(plain == null ? goal(first, quick) : seen(plain, quick), rest, quick);
    return premises.tests.isEmpty() ? all : guarded(premises, all, seen(body, facts));
  }

  private Term followed(Term first, @Nullable Term rest, Facts facts) {
    return rest == null ? first : new Struct(",", first, body(rest, facts));
  }

  private static Term seen(Term goal, Facts facts) {
    facts.see(goal);
    return goal;
  }

  private Term goal(Term goal, Facts facts) {
    if (goal.is(",", 2)) {
      return body(goal, facts);
    } else if (goal.is("\\+", 1)) {
      return new Struct("\\+", body(Terms.arg(goal, 0), facts.copy()));
    } else if (goal.is(";", 2)) {
      // The first branch must keep its form, in case it is an if-then.
      Facts other = facts.copy();
      Term left = Terms.arg(goal, 0);
      Term first = left.is("->", 2) || left.is("*->", 2) ? goal(left, facts) : body(left, facts);
      Term second = body(Terms.arg(goal, 1), other);
      facts.seen.addAll(other.seen);
      facts.integers.retainAll(other.integers);
      return new Struct(";", first, second);
    } else if (goal.is("->", 2) || goal.is("*->", 2)) {
      return new Struct(
          ((Struct) goal).name(), body(Terms.arg(goal, 0), facts), body(Terms.arg(goal, 1), facts));
    } else if (goal.is("&", 2)) {
      Term left = body(Terms.arg(goal, 0), facts.copy());
      facts.see(left);
      return seen(
          new Struct(goal.origin(), "&", left, body(Terms.arg(goal, 1), facts.copy())), facts);
    } else if (goal.is("integer", 1)) {
      facts.integers.add(Terms.arg(goal, 0));
    }
    return seen(goal, facts);
  }

  /**
   * The variables of the comparisons that start an if-then-else are tested before it, since a call
   * in its condition would cost a choice point.
   */
  private Premises ofCondition(Term goal, Facts facts) {
    Premises premises = new Premises();
    if (goal.is(";", 2) && Terms.arg(goal, 0).is("->", 2)) {
      for (Term test : leaves(Terms.arg(Terms.arg(goal, 0), 0))) {
        if (!isComparison(test)
            || !admits(Terms.arg(test, 0), facts, premises)
            || !admits(Terms.arg(test, 1), facts, premises)) {
          break;
        }
      }
      premises.tests.removeIf(test -> !test.is("integer", 1));
    }
    return premises;
  }

  /** The arithmetic for a comparison, or null if it would never or not always do. */
  private static @Nullable Term plain(Struct goal, Facts facts, Premises premises) {
    boolean isEquation = goal.name().equals("#=");
    boolean swaps =
        isEquation
            && isOpen(goal.arg(1), facts)
            && (!isOpen(goal.arg(0), facts) || !facts.seen.contains(goal.arg(1)));
    Term left = goal.arg(swaps ? 1 : 0);
    Term right = goal.arg(swaps ? 0 : 1);
    if (!admits(right, facts, premises)) {
      return null;
    } else if (isEquation && isOpen(left, facts)) {
      if (premises.integers.add(left) && facts.seen.contains(left)) {
        // Anything else is an expression, or an error.
        premises.tests.add(
            new Struct(
                ";",
                new Struct("->", new Struct("var", left), new Atom("true")),
                new Struct("integer", left)));
      }
      return new Struct(goal.origin(), "is", left, right);
    }
    return admits(left, facts, premises)
        ? new Struct(goal.origin(), Objects.requireNonNull(PLAIN.get(goal.name())), left, right)
        : null;
  }

  private static boolean isOpen(Term term, Facts facts) {
    return term instanceof Var && !facts.integers.contains(term);
  }

  private static Term guarded(Premises premises, Term quick, Term general) {
    Term all = premises.tests.get(premises.tests.size() - 1);
    for (int i = premises.tests.size() - 2; i >= 0; i--) {
      all = new Struct(",", premises.tests.get(i), all);
    }
    return new Struct(";", new Struct("->", all, quick), general);
  }

  /**
   * Adds the tests under which is/2 gives an expression its value. Returns false if there are none
   * such.
   */
  private static boolean admits(Term term, Facts facts, Premises premises) {
    if (++premises.parts > MOST_PARTS || (term instanceof Var && !facts.seen.contains(term))) {
      return false;
    } else if (isOpen(term, facts) && premises.integers.add(term)) {
      premises.tests.add(new Struct("integer", term));
    }
    if (!(term instanceof Struct struct)) {
      return term instanceof Int || term instanceof Var;
    }
    if (struct.arity() == 1) {
      return (term.is("-", 1) || term.is("abs", 1) || term.is("\\", 1))
          && admits(struct.arg(0), facts, premises);
    } else if (struct.arity() != 2
        || !admits(struct.arg(0), facts, premises)
        || !admits(struct.arg(1), facts, premises)) {
      return false;
    }
    Term second = struct.arg(1);
    boolean isPositive = second instanceof Int number && number.value().signum() > 0;
    return switch (struct.name()) {
      case "+", "-", "*", "min", "max", "/\\", "\\/", "xor", "<<", ">>" -> true;
      case "//", "div", "mod", "rem" ->
          isPositive || premises.tests.add(new Struct("=\\=", second, ZERO));
      case "^" -> isPositive || premises.tests.add(new Struct(">=", second, ZERO));
      default -> false;
    };
  }
}
