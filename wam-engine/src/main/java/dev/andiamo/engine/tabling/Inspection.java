package dev.andiamo.engine.tabling;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Qualified;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /** Takes a goal out of its modules, or raises the error for one that is none. */
  public static Qualified goalOf(Context w, long qualified) {
    return goalOf(Cpu.of(w), qualified, Program.of(w));
  }

  static Qualified goalOf(Cpu w, long qualified, Program program) {
    Qualified goal = Qualified.of(w, qualified, program.user());
    if (!Cell.isCallable(goal.term())) {
      throw Cell.isVar(goal.term())
          ? Errors.instantiation()
          : Errors.type(w, "callable", goal.term());
    }
    return goal;
  }

  private @Nullable TabledPredicate predicateOf(Qualified goal) {
    Procedure procedure = goal.module().link(w.functor(goal.term())).find();
    return procedure == null ? null : tables.declaration(procedure);
  }

  /** Abolishes the tables whose calls unify with a goal. */
  public void abolish(long qualified) {
    Qualified call = goalOf(w, qualified);
    TabledPredicate predicate = predicateOf(call);
    long goal = call.term();
    Set<Object> matching = new HashSet<>();
    for (CompleteTable table : tables.store.confirmed(each -> each.predicate.equals(predicate))) {
      if (unifies(table.predicate, table.cells, table.width, goal)) {
        matching.add(table);
      }
    }
    Evaluation evaluation = Evaluation.of(w);
    for (int i = 0; evaluation != null && i < evaluation.size(); i++) {
      Subgoal subgoal = evaluation.subgoal(i);
      if (subgoal.predicate.equals(predicate)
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
      return w.unify(goal, callOf(predicate, key, width));
    } finally {
      w.undo(trial);
      Guards.releaseHeap(w, top);
    }
  }

  private long callOf(TabledPredicate predicate, long[] key, int width) {
    return RowTemplates.goal(
        worker, index.pool, predicate, key, RowTemplates.fresh(w, width), width);
  }

  /** The number of answers in the complete table of a variant of this goal; negative if none. */
  public int countAnswers(long qualified) {
    Qualified goal = goalOf(w, qualified);
    TabledPredicate predicate = predicateOf(goal);
    if (predicate == null) {
      return -1;
    }
    long[] args = new long[predicate.procedure.arity()];
    Arrays.setAll(args, i -> w.arg(goal.term(), i));
    long[] key;
    try {
      key = worker.key(index.pool, predicate, args);
    } catch (TableBudget.Full full) {
      // The pool has all the terms of every key.
      return -1;
    }
    CompleteTable table = index.find(predicate, predicate.hash(key), key);
    return table != null && tables.store.isConfirmed(table) ? table.count : -1;
  }

  /** A list of {@code (Module:Goal)-Answers} for all complete tables, in a fixed order. */
  public long all() {
    List<CompleteTable> all = tables.store.confirmed(table -> true);
    RowOrder order = new RowOrder(w, index.pool);
    all.sort(
        Comparator.comparingInt((CompleteTable table) -> table.predicate.number)
            .thenComparing(
                (a, b) -> order.compare(a.cells, 0, b.cells, 0, a.predicate.keyed.length)));
    LongStack items = new LongStack();
    for (CompleteTable table : all) {
      w.checkpoint();
      long goal = callOf(table.predicate, table.cells, table.width);
      long module = table.predicate.procedure.module().atom();
      items.push(
          w.struct(Atoms.PAIR, w.struct(Atoms.COLON, module, goal), Cell.smallInt(table.count)));
    }
    return items.toList(w, Atoms.NIL);
  }
}
