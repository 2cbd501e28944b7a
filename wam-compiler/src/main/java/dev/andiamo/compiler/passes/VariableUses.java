package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.IntSet;
import dev.andiamo.compiler.term.Sharing;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.compiler.term.VariableNumbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Takes a clause, and gives each variable a number and each goal the set of those it uses. */
final class VariableUses {
  private final VariableNumbers numbers = new VariableNumbers();

  /** By number. */
  private int[] occurrences = new int[16];

  private final IdentityHashMap<Goal, IntSet> uses = new IdentityHashMap<>();

  private final Runnable checkpoint;

  VariableUses(NormalClause clause, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    note(List.of(clause.level));
    note(clause.arguments());
    scan(clause.body);
  }

  /**
   * Each occurrence of a variable, from left to right. In a large term with shared parts it leaves
   * out some repeats, the same each time.
   */
  static List<Var> occurrences(Term term) {
    List<Var> found = new ArrayList<>();
    Sharing sharing = new Sharing();
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next instanceof Var variable) {
        found.add(variable);
      } else if (next instanceof Struct struct && sharing.earlier(struct, 0) == Sharing.NONE) {
        for (int i = struct.arity() - 1; i >= 0; i--) {
          pending.push(struct.arg(i));
        }
      }
    }
    return found;
  }

  int count() {
    return numbers.count();
  }

  int number(Var variable) {
    return numbers.of(variable);
  }

  Var get(int number) {
    return numbers.get(number);
  }

  int occurrences(Var variable) {
    return occurrences[numbers.of(variable)];
  }

  IntSet uses(Goal goal) {
    return Objects.requireNonNull(uses.get(goal));
  }

  /** {@code live} and what the goal uses. */
  IntSet with(IntSet live, Goal goal) {
    return live.union(uses(goal));
  }

  /** {@code live} and the variables of a term. */
  IntSet with(IntSet live, Term term) {
    return gather(live, term, false);
  }

  private IntSet gather(IntSet before, Term term, boolean counts) {
    if (TermCompiler.room(term, TermCompiler.WIDE) >= 0) {
      return gatherSmall(before, term, counts);
    }
    IntSet all = before;
    for (Var variable : occurrences(term)) {
      all = gatherSmall(all, variable, counts);
    }
    return all;
  }

  private IntSet gatherSmall(IntSet before, Term term, boolean counts) {
    if (term instanceof Var variable) {
      return before.with(counts ? count(variable) : numbers.of(variable));
    }
    IntSet all = before;
    if (term instanceof Struct struct) {
      for (int i = 0, arity = struct.arity(); i < arity; i++) {
        all = gatherSmall(all, struct.arg(i), counts);
      }
    }
    return all;
  }

  private IntSet scan(Goal goal) {
    checkpoint.run();
    IntSet used = IntSet.EMPTY;
    for (Goal part : Goals.parts(goal)) {
      used = used.union(scan(part));
    }
    if (goal instanceof Goal.Call call) {
      used = note(call.args());
    } else if (goal instanceof Goal.Inline inline) {
      used = note(inline.args());
    } else if (goal instanceof Goal.Test test) {
      used = note(test.args());
    } else if (goal instanceof Goal.Cut cut) {
      used = note(List.of(cut.level()));
    } else if (goal instanceof Goal.If branch) {
      used = used.union(note(List.of(branch.outer(), branch.local())));
    } else if (goal instanceof Goal.Fork fork) {
      Var condition = fork.condition();
      used =
          used.union(
              note(condition == null ? List.of(fork.frame()) : List.of(fork.frame(), condition)));
      note(fork.dependent());
    }
    uses.put(goal, used);
    return used;
  }

  /** Counts the occurrences of variables in the terms, and gives the set of them. */
  private IntSet note(List<? extends Term> terms) {
    IntSet used = IntSet.EMPTY;
    for (int i = 0; i < terms.size(); i++) {
      used = gather(used, terms.get(i), true);
    }
    return used;
  }

  private int count(Var variable) {
    checkpoint.run();
    int number = numbers.of(variable);
    if (number == occurrences.length) {
      occurrences = Arrays.copyOf(occurrences, 2 * number);
    }
    occurrences[number]++;
    return number;
  }
}
