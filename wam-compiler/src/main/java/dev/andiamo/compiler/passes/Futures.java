package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * Takes a clause with futures, and gives one with forks. {@code Goal &> Handle} means {@code
 * call(Goal), Handle = '$future'}; that becomes the left goal of a fork, whose right goal is what
 * follows in the same conjunction, up to {@code Handle <&}. If the wait is not there, the right
 * goal is all the rest and the handle is a dependent variable, so that a wait inside it suspends.
 *
 * <p>Whatever is left as it is calls the library's predicates, which mean the same in sequence.
 */
public final class Futures {
  private static final Atom DONE = new Atom("$future");

  private final Predicate<Struct> isLibrarys;

  private Futures(Predicate<Struct> isLibrarys) {
    this.isLibrarys = isLibrarys;
  }

  /** Whether the body may have anything to rewrite. */
  public static boolean areIn(Term clause) {
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(clause.is(":-", 2) ? ((Struct) clause).arg(1) : Atom.TRUE);
    for (int left = WamCode.MAX_CLAUSE_SIZE; left > 0 && !pending.isEmpty(); left--) {
      if (pending.pop() instanceof Struct goal) {
        if (isStart(goal) || goal.is("&!", 2)) {
          return true;
        }
        for (int i = 0; hasGoals(goal) && i < goal.arity(); i++) {
          pending.push(goal.arg(i));
        }
      }
    }
    return false;
  }

  /**
   * For a rule that {@link #areIn} accepts.
   *
   * @param isLibrarys whether a goal calls the library's predicate, and not one of the program's
   */
  public static Term rewrite(Term clause, Predicate<Struct> isLibrarys) {
    // This throws if the clause is too large or too deep to recurse on.
    Normalizer.hasForks(clause);
    Struct rule = (Struct) clause;
    return new Struct(":-", rule.arg(0), new Futures(isLibrarys).body(rule.arg(1)));
  }

  private static boolean isStart(Term goal) {
    return goal.is("&>", 2) || goal.is("&!>", 2);
  }

  private static boolean hasGoals(Struct goal) {
    return switch (goal.name()) {
      case ",", ";", "->", "*->", "&", "=>" -> goal.arity() == 2;
      case "\\+", "once" -> goal.arity() == 1;
      default -> false;
    };
  }

  /** From right to left, so that a later future is already one goal when an earlier one is met. */
  private Term body(Term term) {
    Deque<Term> following = new ArrayDeque<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (!(next instanceof Struct goal)) {
        following.push(next);
      } else if (goal.is(",", 2)) {
        pending.push(goal.arg(0));
        pending.push(goal.arg(1));
      } else if (isStart(goal) && isLibrarys.test(goal)) {
        following.push(future(goal, following));
      } else {
        following.push(inside(goal));
      }
    }
    return conjunction(new ArrayList<>(following));
  }

  private Term inside(Struct goal) {
    if (goal.is("&!", 2) && isLibrarys.test(goal)) {
      // What stands in its arguments has not been checked, so a chain is not followed by recursion.
      List<Term> goals = new ArrayList<>();
      Term rest = goal;
      for (; rest.is("&!", 2); rest = ((Struct) rest).arg(1)) {
        goals.add(new Struct("once", ((Struct) rest).arg(0)));
      }
      goals.add(new Struct("once", rest));
      return joined("&", goals);
    } else if (!hasGoals(goal)) {
      return goal;
    } else if (goal.arity() == 1) {
      return new Struct(goal.name(), body(goal.arg(0)));
    }
    return new Struct(
        goal.origin(),
        goal.name(),
        goal.is("=>", 2) ? goal.arg(0) : body(goal.arg(0)),
        body(goal.arg(1)));
  }

  /** Takes the goals that run beside it off the front of those that follow. */
  private Term future(Struct start, Deque<Term> following) {
    Term handle = start.arg(1);
    Term called = start.is("&!>", 2) ? new Struct("once", start.arg(0)) : opaque(start.arg(0));
    Term left = new Struct(",", called, new Struct("=", handle, DONE));
    List<Term> beside = new ArrayList<>();
    boolean isAwaited = false;
    while (!isAwaited && !following.isEmpty()) {
      Term goal = following.pop();
      isAwaited = handle instanceof Var && awaits(goal, handle);
      if (!isAwaited) {
        beside.add(goal);
      }
    }
    if (beside.isEmpty()) {
      return left;
    }
    Term fork = new Struct(start.origin(), "&", left, conjunction(beside));
    return isAwaited ? fork : new Struct("=>", new Struct("dep", handle), fork);
  }

  private boolean awaits(Term goal, Term handle) {
    return (goal.is("<&", 1) || goal.is("<&!", 1))
        && ((Struct) goal).arg(0).equals(handle)
        && isLibrarys.test((Struct) goal);
  }

  /** A cut in the goal is its own, and a part that is not callable shows only when it is called. */
  private static Term opaque(Term goal) {
    boolean isPlain =
        goal instanceof Struct struct
            ? !hasGoals(struct) && !struct.is(":", 2)
            : goal instanceof Atom && !goal.is("!", 0);
    return isPlain ? goal : new Struct("call", goal);
  }

  private static Term conjunction(List<Term> goals) {
    return joined(",", goals);
  }

  private static Term joined(String operator, List<Term> goals) {
    Term all = goals.get(goals.size() - 1);
    for (int i = goals.size() - 2; i >= 0; i--) {
      all = new Struct(operator, goals.get(i), all);
    }
    return all;
  }
}
