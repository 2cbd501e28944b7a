package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.CompileError;
import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Takes a clause, and gives one in which arg/3 with an unbound index goes through the arguments, by
 * a call of {@code '$arg'/3}. The instruction stays wherever the index is sure to be bound.
 * Elsewhere the index is tested, and a short rest of the conjunction is repeated in both branches,
 * so that the usual one needs no environment for the other's call.
 */
public final class ArgumentSearch {
  private static final int MAX_REPEATED_GOALS = 8;

  /** The variables that earlier goals have shown to be bound, oldest first. */
  private final List<Term> bound = new ArrayList<>();

  private final Set<Term> isBound = new HashSet<>();
  private boolean changed;

  private ArgumentSearch() {}

  /** Throws {@link CompileError} for a clause that is too large or deep to compile. */
  public static Term rewrite(Term clause) {
    if (!(clause instanceof Struct rule)
        || !rule.is(":-", 2)
        || OrdinaryBody.isWithoutArgIn(clause)) {
      return clause;
    }
    Normalizer.hasForks(clause);
    ArgumentSearch pass = new ArgumentSearch();
    Term body = pass.conjunction(conjuncts(rule.arg(1)), true);
    return pass.changed ? new Struct(":-", rule.arg(0), body) : clause;
  }

  private static List<Term> conjuncts(Term term) {
    List<Term> goals = new ArrayList<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next instanceof Struct pair && pair.is(",", 2)) {
        pending.push(pair.arg(1));
        pending.push(pair.arg(0));
      } else {
        goals.add(next);
      }
    }
    return goals;
  }

  /** The branch that searches may not repeat, so that no goal is there more than a few times. */
  private Term conjunction(List<Term> goals, boolean mayRepeat) {
    List<Term> result = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      if (!(goals.get(i) instanceof Struct goal)) {
        result.add(goals.get(i));
      } else if (!goal.is("arg", 3)
          || !(goal.arg(0) instanceof Var)
          || isBound.contains(goal.arg(0))) {
        result.add(inside(goal));
        learn(goal);
      } else {
        List<Term> rest = goals.subList(i + 1, goals.size());
        boolean repeats = mayRepeat && rest.size() <= MAX_REPEATED_GOALS && !hasControl(rest);
        result.add(search(goal, repeats ? rest : List.of()));
        i += repeats ? rest.size() : 0;
      }
    }
    Term whole = result.isEmpty() ? Atom.TRUE : result.get(result.size() - 1);
    for (int i = result.size() - 2; i >= 0; i--) {
      whole = new Struct(",", result.get(i), whole);
    }
    return whole;
  }

  private Term search(Struct goal, List<Term> rest) {
    changed = true;
    know(goal.arg(0));
    int mark = bound.size();
    Term searching =
        new Struct(
            ",",
            new Struct(goal.origin(), "$arg", goal.arg(0), goal.arg(1), goal.arg(2)),
            conjunction(rest, false));
    forget(mark);
    Term direct = new Struct(",", goal, conjunction(rest, true));
    return new Struct(";", new Struct("->", new Struct("var", goal.arg(0)), searching), direct);
  }

  private static boolean hasControl(List<Term> goals) {
    for (Term goal : goals) {
      if (isControl(goal)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isControl(Term goal) {
    return goal.is("\\+", 1)
        || goal.is("once", 1)
        || goal.is(";", 2)
        || goal.is("->", 2)
        || goal.is("*->", 2)
        || goal.is("&", 2)
        || goal.is("=>", 2)
        || goal.is(":", 2);
  }

  /**
   * What a condition shows holds in its first branch, and nothing that a construct shows outlasts
   * it.
   */
  private Term inside(Struct goal) {
    if (!isControl(goal)) {
      return goal;
    }
    int mark = bound.size();
    Term[] parts = new Term[goal.arity()];
    for (int i = 0; i < parts.length; i++) {
      boolean isGoal = i == 1 || !(goal.is("=>", 2) || goal.is(":", 2));
      parts[i] = isGoal ? conjunction(conjuncts(goal.arg(i)), true) : goal.arg(i);

      forget(goal.is(";", 2) || goal.is("&", 2) ? mark : bound.size());
    }
    forget(mark);
    return new Struct(goal.origin(), goal.name(), parts);
  }

  private void learn(Struct goal) {
    Condition test = Condition.of(goal.name(), goal.arity());
    if (goal.is("is", 2) || (test != null && test.family == Condition.Family.ARITHMETIC)) {
      for (int i = 0; i < 2; i++) {
        know(goal.arg(i));
        for (int j = 0; goal.arg(i) instanceof Struct operation && j < operation.arity(); j++) {
          know(operation.arg(j));
        }
      }
    } else if (goal.is("functor", 3)) {
      know(goal.arg(2));
    } else if (test == Condition.INTEGER || test == Condition.NONVAR) {
      know(goal.arg(0));
    }
  }

  private void know(Term term) {
    if (term instanceof Var && isBound.add(term)) {
      bound.add(term);
    }
  }

  private void forget(int mark) {
    while (bound.size() > mark) {
      isBound.remove(bound.remove(bound.size() - 1));
    }
  }
}
