package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.IntSet;
import dev.andiamo.compiler.term.Sharing;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Takes a clause, and gives each variable a number and each goal the set of those it uses. */
final class VariableUses {
  private static final class Entry {
    final int number;
    int occurrences;

    Entry(int number) {
      this.number = number;
    }
  }

  private final IdentityHashMap<Var, Entry> entries = new IdentityHashMap<>();
  private final List<Var> byNumber = new ArrayList<>();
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
    return byNumber.size();
  }

  int number(Var variable) {
    return Objects.requireNonNull(entries.get(variable)).number;
  }

  Var get(int number) {
    return byNumber.get(number);
  }

  int occurrences(Var variable) {
    return Objects.requireNonNull(entries.get(variable)).occurrences;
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
    IntSet all = live;
    for (Var variable : occurrences(term)) {
      all = all.with(number(variable));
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
    for (Term term : terms) {
      for (Var variable : occurrences(term)) {
        used = used.with(count(variable));
      }
    }
    return used;
  }

  private int count(Var variable) {
    checkpoint.run();
    Entry entry = entries.get(variable);
    if (entry == null) {
      entry = new Entry(byNumber.size());
      entries.put(variable, entry);
      byNumber.add(variable);
    }
    entry.occurrences++;
    return entry.number;
  }
}
