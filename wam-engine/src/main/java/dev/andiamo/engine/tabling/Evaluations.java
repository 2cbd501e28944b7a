package dev.andiamo.engine.tabling;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Constants;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A machine's evaluations. One whose task is killed, or whose query halts, is found here later. */
final class Evaluations {
  private final Platform platform;
  private final TableStore store;
  private final Set<Evaluation> all = ConcurrentHashMap.newKeySet();

  Evaluations(Platform platform, TableStore store) {
    this.platform = platform;
    this.store = store;
  }

  Evaluation begin(Worker worker) {
    Evaluation evaluation = worker.spare;
    worker.spare = null;
    if (evaluation == null) {
      evaluation = new Evaluation();
      all.add(evaluation);
    }
    Task task = worker.w.agent.task();
    evaluation.task = task;
    evaluation.job = worker.w.job;
    evaluation.epoch = store.speculation.epoch;
    task.setEvaluation(evaluation);
    return evaluation;
  }

  /** It is empty. */
  void end(Worker worker, Evaluation evaluation) {
    worker.w.agent.task().setEvaluation(null);
    if (evaluation.hasActed) {
      // A task to the right may be making the same tables, and would repeat the effects.
      store.endSeclusion(evaluation);
      worker.w.effects.hasWritten(store.resource);
    }
    evaluation.end();
    if (worker.spare == null) {
      worker.spare = evaluation;
    } else {
      all.remove(evaluation);
    }
  }

  /** Frees those that will never go on. No signalled task is still running. */
  void reap() {
    for (Iterator<Evaluation> each = all.iterator(); each.hasNext(); ) {
      Evaluation evaluation = each.next();
      Task task = evaluation.task;
      if (task != null && (task.isDoomed() || evaluation.job == null || evaluation.job.hasEnded)) {
        platform.ledger.release(Account.TABLES, evaluation.popTo(0));
        store.endSeclusion(evaluation);
        task.setEvaluation(null);
        each.remove();
      }
    }
  }

  /** In a collection. */
  void markLabels() {
    reap();
    for (Evaluation evaluation : all) {
      if (evaluation.task != null) {
        evaluation.shapes.keySet().forEach(platform.labels::mark);
      }
    }
  }

  void markConstants(Constants.Marks marks) {
    for (Evaluation evaluation : all) {
      evaluation.markConstants(marks);
    }
  }
}
