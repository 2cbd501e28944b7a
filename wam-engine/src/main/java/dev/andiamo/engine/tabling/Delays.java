package dev.andiamo.engine.tabling;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.memory.Globals;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import java.util.BitSet;

/**
 * The conditions of a derivation. Inside a tabled goal they are literals, in an open list that ends
 * the template of its answer, so backtracking takes them back and a consumer takes them along.
 * Outside they are goals, newest first, in the backtrackable global variable {@code '$delays'}.
 *
 * <p>A literal is {@link #UNDEFINED}, or names an incomplete table and one of its rows or none.
 */
public final class Delays {
  /** It rests on a complete table, and so will never be decided. */
  static final long UNDEFINED = 0;

  private static final String KEY = "$delays";

  private Delays() {}

  static long answer(Subgoal subgoal, int row) {
    return Choice.pair(subgoal.number + 1, row + 1);
  }

  static long negation(Subgoal subgoal) {
    return answer(subgoal, -1);
  }

  static int subgoalOf(long literal) {
    return (int) (literal >>> Integer.SIZE) - 1;
  }

  /** Negative for a negation. */
  static int rowOf(long literal) {
    return (int) literal - 1;
  }

  /** undefined/0. */
  public static void addUndefined(Context context) {
    Cpu w = Cpu.of(context);
    Tables tables = Tables.find(w);
    if (tables != null && Evaluation.of(w) != null) {
      add(w, tables, UNDEFINED);
    } else {
      addOutside(w, w.atom("undefined"));
    }
  }

  /** A call has been given an undefined answer, or is the negation of a table with only such. */
  static void addUndefined(Worker worker, CompleteTable table, long template, boolean isNegative) {
    Cpu w = worker.w;
    if (Evaluation.of(w) != null) {
      add(w, worker.tables, UNDEFINED);
      return;
    }
    long goal =
        table.predicate.qualified(
            w,
            RowTemplates.goal(
                worker, table.pool, table.predicate, table.cells, template, table.width));
    addOutside(w, isNegative ? w.struct("tnot", goal) : goal);
  }

  private static void addOutside(Cpu w, long goal) {
    w.requireOrder();
    Globals.of(w).assign(w, w.atom(KEY), w.cons(goal, outside(w)));
  }

  private static long outside(Cpu w) {
    long goals = Globals.of(w).get(w, w.atom(KEY));
    return goals == Globals.NONE ? Atoms.NIL : goals;
  }

  /** The goals so far, newest first. Inside a tabled goal each is just {@code undefined}. */
  public static long goals(Context context) {
    Cpu w = Cpu.of(context);
    Tables tables = Tables.find(w);
    if (tables == null || Evaluation.of(w) == null) {
      return outside(w);
    }
    long goals = Atoms.NIL;
    for (long list = literals(w, tables); !Cell.isVar(list); list = w.deref(w.arg(list, 1))) {
      goals = w.cons(w.atom("undefined"), goals);
    }
    return goals;
  }

  private static long literals(Cpu w, Tables tables) {
    long link = Frame.link(w.e, w.cp);
    while (Frame.label(link) != tables.generators.answer) {
      w.checkpoint();
      link = w.m[Frame.environment(link)];
    }
    long template = Generators.templateAt(w, Frame.environment(link));
    return w.deref(RowTemplates.get(w, template, Cell.arity(w.functor(template)) - 1));
  }

  static void add(Cpu w, Tables tables, long literal) {
    long list = literals(w, tables);
    while (!Cell.isVar(list)) {
      w.checkpoint();
      list = w.deref(w.arg(list, 1));
    }
    Binder.bind(w, list, w.cons(Cell.smallInt(literal), w.newVariable()));
  }

  /**
   * Adds an answer that has delays, or one to a table that has had such.
   *
   * @param found its row, or a negative if it is new
   */
  static void addAnswer(
      Worker worker, Component component, Subgoal subgoal, long[] row, int found, long delays) {
    Cpu w = worker.w;
    if (found >= 0 && !subgoal.isConditional(found)) {
      return;
    }
    LongStack literals = new LongStack();
    for (long list = delays; !Cell.isVar(list); list = w.deref(w.arg(list, 1))) {
      literals.push(Cell.intValue(w.deref(w.arg(list, 0))));
    }
    // With room for the growth of the array, and for solving them.
    subgoal.charge(worker.budget, literals.isEmpty() ? 0 : 3L * Long.BYTES * (2 + literals.size()));
    int number = found >= 0 ? found : subgoal.add(worker.budget, row);
    BitSet conditional = subgoal.conditional != null ? subgoal.conditional : new BitSet();
    subgoal.conditional = conditional;
    subgoal.conditionalCount += (literals.isEmpty() ? 0 : 1) - (found >= 0 ? 1 : 0);
    conditional.set(number, !literals.isEmpty());
    if (!literals.isEmpty()) {
      LongStack residual = subgoal.residual != null ? subgoal.residual : new LongStack();
      subgoal.residual = residual;
      residual.push(number);
      residual.push(literals.size());
      while (!literals.isEmpty()) {
        residual.push(literals.pop());
      }
    }
    if (found < 0) {
      component.wake(subgoal);
    }
  }
}
