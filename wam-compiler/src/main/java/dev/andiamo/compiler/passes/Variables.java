package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Takes a clause, and gives each variable a number and each goal the set of those it uses. */
final class Variables {
  private static final class Entry {
    final int number;
    int occurrences;

    Entry(int number) {
      this.number = number;
    }
  }

  private final IdentityHashMap<Var, Entry> entries = new IdentityHashMap<>();
  private final List<Var> byNumber = new ArrayList<>();
  private final IdentityHashMap<Goal, BitSet> uses = new IdentityHashMap<>();

  Variables(Clause clause) {
    BitSet ignored = new BitSet();
    note(clause.level, ignored);
    note(clause.arguments(), ignored);
    scan(clause.body);
  }

  /** Visits each occurrence of a variable, from left to right. */
  static void forEach(Term term, Consumer<Var> action) {
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      if (next instanceof Var variable) {
        action.accept(variable);
      } else if (next instanceof Struct struct) {
        for (int i = struct.arity() - 1; i >= 0; i--) {
          pending.push(struct.arg(i));
        }
      }
    }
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

  /** The caller must not change the set. */
  BitSet uses(Goal goal) {
    return Objects.requireNonNull(uses.get(goal));
  }

  /** A new set: {@code live} and what the goal uses. */
  BitSet with(BitSet live, Goal goal) {
    BitSet union = (BitSet) live.clone();
    union.or(uses(goal));
    return union;
  }

  private BitSet scan(Goal goal) {
    BitSet used = new BitSet();
    if (goal instanceof Goal.And and) {
      for (Goal part : and.goals()) {
        used.or(scan(part));
      }
    } else if (goal instanceof Goal.Call call) {
      note(call.args(), used);
    } else if (goal instanceof Goal.Inline inline) {
      note(inline.args(), used);
    } else if (goal instanceof Goal.Test test) {
      note(test.args(), used);
    } else if (goal instanceof Goal.Cut cut) {
      note(cut.level(), used);
    } else if (goal instanceof Goal.Or or) {
      used.or(scan(or.first()));
      used.or(scan(or.second()));
    } else if (goal instanceof Goal.If branch) {
      used.or(scan(branch.condition()));
      used.or(scan(branch.then()));
      used.or(scan(branch.otherwise()));
      note(List.of(branch.outer(), branch.local()), used);
    } else if (goal instanceof Goal.Fork fork) {
      used.or(scan(fork.left()));
      used.or(scan(fork.right()));
      note(fork.frame(), used);
      if (fork.condition() != null) {
        note(fork.condition(), used);
      }
      for (Var variable : fork.dependent()) {
        note(variable, new BitSet());
      }
    }
    uses.put(goal, used);
    return used;
  }

  private void note(List<? extends Term> terms, BitSet used) {
    for (Term term : terms) {
      forEach(term, variable -> note(variable, used));
    }
  }

  private void note(Var variable, BitSet used) {
    Entry entry = entries.get(variable);
    if (entry == null) {
      entry = new Entry(byNumber.size());
      entries.put(variable, entry);
      byNumber.add(variable);
    }
    entry.occurrences++;
    used.set(entry.number);
  }
}
