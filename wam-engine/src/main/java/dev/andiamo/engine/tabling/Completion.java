package dev.andiamo.engine.tabling;

import dev.andiamo.engine.cpu.Cpu;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes tables of a component that has reached its fixpoint. A table that is a component by itself
 * keeps its answers in the order in which they were found. In a larger one that order depends on
 * which table was called first, so answers are sorted.
 */
final class Completion {
  private Completion() {}

  /** Publishes the top component and takes it off the stack. Returns its leader's table. */
  static CompleteTable complete(Worker worker, Evaluation evaluation) {
    Cpu w = worker.w;
    Tables tables = worker.tables;
    Component component = evaluation.top();
    int size = evaluation.size() - component.leader;
    if (size > 1 && component.dependsOnOrder) {
      w.requireOrder();
    }
    for (int i = 0; i < size; i++) {
      evaluation.subgoal(component.leader + i).catchUp();
    }
    WellFounded model = WellFounded.of(w, evaluation, component.leader);
    RowOrder order = size > 1 ? new RowOrder(w, tables.pool()) : null;
    CompleteTable[] made = new CompleteTable[size];
    for (int i = 0; i < size; i++) {
      made[i] =
          tableOf(evaluation.subgoal(component.leader + i), tables.pool(), component, model, order);
    }
    while (!tables.store.publish(worker, evaluation, made)) {
      w.requireOrder();
    }
    worker.budget.give(evaluation.popTo(component.leader));
    tables.sources.passOn(component, null);
    boolean isOutermost = evaluation.size() == 0;
    if (isOutermost) {
      tables.evaluations.end(worker, evaluation);
    }
    tables.use(w, isOutermost ? null : evaluation, made[0]);
    return made[0];
  }

  private static CompleteTable tableOf(
      Subgoal subgoal,
      TermPool pool,
      Component component,
      @Nullable WellFounded model,
      @Nullable RowOrder order) {
    boolean isSorted = order != null && subgoal.count > 1;
    if (!isSorted && subgoal.conditionalCount == 0) {
      int length = subgoal.start(subgoal.count);
      long[] cells =
          length == subgoal.cells.length ? subgoal.cells : Arrays.copyOf(subgoal.cells, length);
      return new CompleteTable(subgoal, pool, cells, subgoal.count, null, component);
    }
    int[] starts = new int[subgoal.count];
    int count = 0;
    for (int row = 0; row < subgoal.count; row++) {
      if (model == null || !model.isFalse(subgoal, row)) {
        starts[count++] = subgoal.start(row);
      }
    }
    if (order != null) {
      order.sort(starts, count, subgoal.cells, subgoal.width);
    }
    long[] cells = Arrays.copyOf(subgoal.cells, subgoal.start(count));
    BitSet undefined = null;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < subgoal.width; j++) {
        cells[subgoal.start(i) + j] = subgoal.cells[starts[i] + j];
      }
      if (model != null
          && model.isUndefined(
              subgoal, (starts[i] - subgoal.start(0)) / Math.max(1, subgoal.width))) {
        undefined = undefined == null ? new BitSet() : undefined;
        undefined.set(i);
      }
    }
    return new CompleteTable(subgoal, pool, cells, count, undefined, component);
  }
}
