package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites one clause so that the comparisons of library(clpfd) are plain arithmetic where their
 * variables are integers: {@code X #< Y} becomes {@code (integer(X), integer(Y) -> X < Y ; X #<
 * Y)}.
 */
final class IntegerGoals {
  private static final Map<String, String> PLAIN =
      Map.of("#=", "=:=", "#\\=", "=\\=", "#<", "<", "#>", ">", "#=<", "=<", "#>=", ">=");
  private static final Set<String> CONTROL = Set.of(";", "->", "*->", "&");

  /** Limits on the parts of a comparison, and on the nesting of control constructs. */
  private static final int MOST_PARTS = 64;

  private static final int DEEPEST = 200;

  private static final Term ZERO = Int.of(0);
  private static final Term ONE = Int.of(1);

  private final PrologModule module;

  /** The variables that may have values by now. */
  private final Set<Var> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The head and goals whose variables are yet to be added, since most clauses never ask. */
  private final Deque<Term> passed = new ArrayDeque<>();

  /** What must hold for the present comparison to be plain arithmetic. */
  private final List<Term> tests = new ArrayList<>();

  private int parts;

  private IntegerGoals(PrologModule module) {
    this.module = module;
  }

  static Term rewrite(PrologModule module, Term clause) {
    if (!clause.is(":-", 2)) {
      return clause;
    }
    IntegerGoals goals = new IntegerGoals(module);
    goals.passed.push(Terms.arg(clause, 0));
    return new Struct(":-", Terms.arg(clause, 0), goals.body(Terms.arg(clause, 1), 0));
  }

  private Term body(Term body, int depth) {
    List<Term> goals = new ArrayList<>();
    Term rest = body;
    for (; rest.is(",", 2); rest = Terms.arg(rest, 1)) {
      goals.add(goal(Terms.arg(rest, 0), depth + 1));
    }
    return conjunction(goals, goal(rest, depth + 1));
  }

  private static Term conjunction(List<Term> goals, Term last) {
    Term all = last;
    for (int i = goals.size() - 1; i >= 0; i--) {
      all = new Struct(",", goals.get(i), all);
    }
    return all;
  }

  private Term goal(Term goal, int depth) {
    if (depth < DEEPEST && goal instanceof Struct struct) {
      if (goal.is(",", 2)) {
        return body(goal, depth);
      } else if (goal.is(";", 2)
          && Terms.arg(goal, 0).is("->", 2)
          && isComparison(Terms.arg(Terms.arg(goal, 0), 0))) {
        return choice(Terms.arg(goal, 0), Terms.arg(goal, 1), depth);
      } else if (struct.arity() == 2 && CONTROL.contains(struct.name())) {
        return new Struct(
            struct.name(), body(Terms.arg(goal, 0), depth), body(Terms.arg(goal, 1), depth));
      } else if (goal.is("\\+", 1)) {
        return new Struct("\\+", body(Terms.arg(goal, 0), depth));
      }
    }
    Term result = isComparison(goal) ? comparison((Struct) goal, null) : goal;
    passed.push(goal);
    return result;
  }

  /**
   * A condition that makes a call would cost a choice point, so its outcome goes through a flag.
   */
  private Term choice(Term ifThen, Term otherwise, int depth) {
    Var flag = new Var("_");
    Term test = comparison((Struct) Terms.arg(ifThen, 0), flag);
    passed.push(Terms.arg(ifThen, 0));
    return new Struct(
        ",",
        test,
        ifElse(
            new Struct("==", flag, ONE),
            body(Terms.arg(ifThen, 1), depth),
            body(otherwise, depth)));
  }

  private boolean isComparison(Term goal) {
    if (goal instanceof Struct struct && struct.arity() == 2 && PLAIN.containsKey(struct.name())) {
      Procedure procedure = module.resolve(struct.name(), 2);
      return procedure != null && procedure.module().isLibrary();
    }
    return false;
  }

  private Term comparison(Struct goal, @Nullable Var flag) {
    notePassed();
    Term left = Terms.arg(goal, 0);
    Term right = Terms.arg(goal, 1);
    Term general = flagged(goal, flag);
    boolean isEquation = goal.name().equals("#=");
    if (isEquation && right instanceof Var && (!(left instanceof Var) || !seen.contains(right))) {
      right = left;
      left = Terms.arg(goal, 1);
    }
    tests.clear();
    parts = 0;
    Term plain = new Struct(Objects.requireNonNull(PLAIN.get(goal.name())), left, right);
    if (!addTests(right)) {
      return general;
    } else if (isEquation && left instanceof Var) {
      plain = new Struct("is", left, right);
      if (seen.contains(left)) {
        // What is neither a variable nor an integer is an expression, or an error.
        return guarded(
            ifElse(
                new Struct("var", left),
                flagged(plain, flag),
                ifElse(
                    new Struct("integer", left),
                    flagged(new Struct("=:=", left, right), flag),
                    general)),
            general);
      }
    } else if (!addTests(left)) {
      return general;
    }
    return guarded(flagged(plain, flag), general);
  }

  private static Term flagged(Term goal, @Nullable Var flag) {
    return flag == null
        ? goal
        : ifElse(goal, new Struct("=", flag, ONE), new Struct("=", flag, ZERO));
  }

  private Term guarded(Term plain, Term general) {
    int last = tests.size() - 1;
    return last < 0
        ? plain
        : ifElse(conjunction(tests.subList(0, last), tests.get(last)), plain, general);
  }

  private static Term ifElse(Term condition, Term then, Term otherwise) {
    return new Struct(";", new Struct("->", condition, then), otherwise);
  }

  /**
   * Adds the tests under which is/2 gives an expression its value. Returns false if there are none
   * such.
   */
  private boolean addTests(Term term) {
    if (++parts > MOST_PARTS) {
      return false;
    } else if (term instanceof Var) {
      if (tests.stream()
          .noneMatch(test -> test.is("integer", 1) && Terms.arg(test, 0).equals(term))) {
        tests.add(new Struct("integer", term));
      }
      return seen.contains(term);
    }
    if (!(term instanceof Struct struct)) {
      return term instanceof Int;
    }
    if (struct.arity() == 1) {
      return (term.is("-", 1) || term.is("abs", 1) || term.is("\\", 1))
          && addTests(Terms.arg(term, 0));
    } else if (struct.arity() != 2
        || !addTests(Terms.arg(term, 0))
        || !addTests(Terms.arg(term, 1))) {
      return false;
    }
    Term second = Terms.arg(term, 1);
    boolean isPositive = second instanceof Int number && number.value().signum() > 0;
    return switch (struct.name()) {
      case "+", "-", "*", "min", "max", "/\\", "\\/", "xor", "<<", ">>" -> true;
      case "//", "div", "mod", "rem" -> isPositive || tests.add(new Struct("=\\=", second, ZERO));
      case "^" -> isPositive || tests.add(new Struct(">=", second, ZERO));
      default -> false;
    };
  }

  private void notePassed() {
    while (!passed.isEmpty()) {
      Term term = passed.pop();
      if (term instanceof Var variable) {
        seen.add(variable);
      } else if (term instanceof Struct struct) {
        for (int i = 0; i < struct.arity(); i++) {
          passed.push(Terms.arg(struct, i));
        }
      }
    }
  }
}
