package dev.andiamo.engine.tabling;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Listing and abolishing tables. */
public final class Inspection {
  private final Cpu w;
  private final Tables tables;
  private final Worker worker;
  private final TableIndex index;

  /** The task is leftmost; to abolish anything, it is alone. */
  public Inspection(Context context, Tables tables) {
    this.w = Cpu.of(context);
    this.tables = tables;
    this.worker = tables.worker(w);
    this.index = tables.index(w, Evaluation.of(w));
  }

  /** A table that is being filled is completed for its callers, and then goes too. */
  public void abolishAll() {
    if (Evaluation.of(w) == null) {
      tables.store.dropAll(worker.budget);
      tables.forgetShared();
    } else {
      tables.drop(w, table -> true, subgoal -> true);
    }
  }

  /** Abolishes the tables of a procedure whose calls unify with a goal. */
  public void abolish(Procedure procedure, long goal) {
    Set<Object> matching = new HashSet<>();
    for (Table table : tables.store.confirmed(each -> each.predicate.procedure.equals(procedure))) {
      if (unifies(table.predicate, table.cells, table.width, goal)) {
        matching.add(table);
      }
    }
    Evaluation evaluation = Evaluation.of(w);
    for (int i = 0; evaluation != null && i < evaluation.size(); i++) {
      Subgoal subgoal = evaluation.subgoal(i);
      if (subgoal.predicate.procedure.equals(procedure)
          && unifies(subgoal.predicate, subgoal.cells, subgoal.width, goal)) {
        matching.add(subgoal);
      }
    }
    tables.drop(w, matching::contains, matching::contains);
    tables.index(w, evaluation);
  }

  private boolean unifies(TabledPredicate predicate, long[] key, int width, long goal) {
    w.checkpoint();
    int top = w.h;
    long trial = w.trial();
    try {
      return w.unify(goal, goalOf(predicate, key, width));
    } finally {
      w.undo(trial);
      Guards.releaseHeap(w, top);
    }
  }

  private long goalOf(TabledPredicate predicate, long[] key, int width) {
    return Templates.goal(worker, index.pool, predicate, key, Templates.fresh(w, width), width);
  }

  /** The number of answers in the complete table of a variant of this goal; negative if none. */
  public int countAnswers(Procedure procedure, long goal) {
    TabledPredicate predicate = tables.declaration(procedure);
    if (predicate == null) {
      return -1;
    }
    long[] args = new long[procedure.arity()];
    Arrays.setAll(args, i -> w.arg(goal, i));
    long[] key;
    try {
      key = worker.key(index.pool, predicate, args);
    } catch (Budget.Full full) {
      // The pool has all the terms of every key.
      return -1;
    }
    Table table =
        index.find(predicate, Coded.hash(predicate.seed, key, 0, predicate.keyed.length), key);
    return table != null && tables.store.isConfirmed(table) ? table.count : -1;
  }

  /** A list of {@code (Module:Goal)-Answers} for all complete tables, in a fixed order. */
  public long all() {
    List<Table> all = tables.store.confirmed(table -> true);
    RowOrder order = new RowOrder(w, index.pool);
    all.sort(
        Comparator.comparingInt((Table table) -> table.predicate.number)
            .thenComparing(
                (a, b) -> order.compare(a.cells, 0, b.cells, 0, a.predicate.keyed.length)));
    LongStack items = new LongStack();
    for (Table table : all) {
      w.checkpoint();
      long goal = goalOf(table.predicate, table.cells, table.width);
      long module = table.predicate.procedure.module().atom();
      items.push(
          w.struct(Atoms.PAIR, w.struct(Atoms.COLON, module, goal), Cell.smallInt(table.count)));
    }
    return items.toList(w, Atoms.NIL);
  }
}
