package dev.andiamo.engine.tabling;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.scheduler.Resource;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A machine's complete tables. Lookups take no lock. This object is the lock for all else; its
 * holder takes no heap cells and passes no checkpoint.
 */
final class TableStore {
  /** Garbage of this size is not worth looking for. */
  private static final long SLACK = 1 << 18;

  private static final CompleteTable[] NO_TABLES = {};

  /** Every speculative task that calls a tabled predicate has read this. */
  final Resource resource = new Resource();

  final Speculation speculation = new Speculation();
  private final Sources sources;
  private volatile TableIndex index;

  /** Whether the next task that is alone and outside any tabled goal is to {@link #tidy}. */
  volatile boolean isUntidy;

  /** Whether the pool may hold values of moded arguments that better ones have replaced. */
  volatile boolean hasOldValues;

  /**
   * The evaluations, one for each query, that have had side effects or whose answers depend on
   * their order. What others make meanwhile might not be what they would have made after it.
   */
  private final Set<Evaluation> secluded = new HashSet<>();

  private long bytesWhenTidy;
  private int countWhenTidy;

  TableStore(Constants constants, Sources sources) {
    this.sources = sources;
    this.index = new TableIndex(new TermPool(constants));
  }

  TableIndex index() {
    return index;
  }

  private long bytes() {
    return index.bytes() + index.pool.bytes();
  }

  /**
   * Enters the tables of the top component, or replaces them by those that another task has entered
   * first. Returns false if the task has to be leftmost for that.
   */
  synchronized boolean publish(Worker worker, Evaluation evaluation, CompleteTable[] made) {
    boolean isSpeculative = worker.w.isSpeculative();
    if (isSpeculative && (!secluded.isEmpty() || evaluation.epoch != speculation.epoch)) {
      return false;
    }
    Component component = evaluation.top();
    CompleteTable[] uses = component.uses == null ? NO_TABLES : component.uses.toArray();
    if (isSpeculative && made.length > 1) {
      uses = Arrays.copyOf(uses, uses.length + made.length);
    } else if (!isSpeculative && uses.length > 0) {
      Speculation.confirm(uses);
    }
    TableIndex current = index;
    long before = current.bytes();
    for (int i = 0; i < made.length; i++) {
      CompleteTable table = made[i];
      CompleteTable known = current.find(table.predicate, table.hash, table.cells);
      if (known != null && known.isCurrent()) {
        made[i] = known;
        if (!isSpeculative && known.uses != null) {
          Speculation.confirm(known);
        }
      } else if (!evaluation.subgoal(component.leader + i).isAbolished
          && !table.predicate.isWithdrawn) {
        if (known != null) {
          remove(known);
        }
        if (isSpeculative) {
          speculation.made(table, uses);
        }
        current.add(table);
        if (table.dependency != null) {
          sources.hold(table.dependency, 1);
        }
      }
      if (isSpeculative && made.length > 1) {
        uses[uses.length - 1 - i] = made[i];
      }
    }
    worker.budget.give(before - current.bytes());
    return true;
  }

  private void remove(CompleteTable table) {
    index.remove(table);
    if (table.dependency != null) {
      sources.hold(table.dependency, -1);
    }
  }

  /** Work that no table will answer for has used this unconfirmed one. */
  synchronized void keepUse(Cpu w, CompleteTable table) {
    if (w.isSpeculative()) {
      speculation.used(w.agent.task(), table);
    } else {
      Speculation.confirm(table);
    }
  }

  void keepUses(Cpu w, @Nullable TableSet uses) {
    for (CompleteTable table : uses == null ? NO_TABLES : uses.toArray()) {
      keepUse(w, table);
    }
  }

  synchronized void seclude(Evaluation evaluation) {
    secluded.add(evaluation);
  }

  /** That evaluation is over. */
  synchronized void endSeclusion(Evaluation evaluation) {
    if (secluded.remove(evaluation)) {
      speculation.epoch++;
    }
  }

  /** For the leftmost task, which then has all that have read {@link #resource} redone. */
  synchronized void dropUnconfirmed(TableBudget budget) {
    speculation.epoch++;
    long before = index.bytes();
    speculation.dropAll(this::remove);
    if (before > index.bytes()) {
      budget.give(before - index.bytes());
      noteGarbage(false);
    }
  }

  /** The tables that sequential execution would have now. The task is leftmost. */
  synchronized List<CompleteTable> confirmed(Predicate<CompleteTable> wanted) {
    speculation.settle();
    List<CompleteTable> found = new ArrayList<>();
    index.forEach(
        table -> {
          if (table.uses == null && table.isCurrent() && wanted.test(table)) {
            found.add(table);
          }
        });
    return found;
  }

  synchronized boolean isConfirmed(CompleteTable table) {
    speculation.settle();
    return table.uses == null && table.isCurrent();
  }

  /** No other task is using any table. */
  synchronized void drop(TableBudget budget, Predicate<CompleteTable> unwanted) {
    TableIndex current = index;
    long before = current.bytes();
    current.forEach(
        table -> {
          if (unwanted.test(table)) {
            remove(table);
          }
        });
    budget.give(before - current.bytes());
    noteGarbage(current.count() == 0);
  }

  /** The same for those that are out of date, if there are any. */
  synchronized void dropStale(TableBudget budget) {
    int before = index.count();
    boolean wasUntidy = isUntidy;
    drop(budget, table -> !table.isCurrent());
    isUntidy = wasUntidy || index.count() < before;
  }

  /** The task is alone, and outside any tabled goal. */
  synchronized void dropAll(TableBudget budget) {
    sources.sweep(true);
    replace(budget, new TableIndex(new TermPool(index.pool.constants)));
  }

  /**
   * Tables have gone, or may be out of date. Looking for garbage costs as much as making it did.
   */
  synchronized void noteGarbage(boolean isPressing) {
    long bytes = bytes() + sources.bytes();
    if (isPressing
        || bytes > 2 * bytesWhenTidy + SLACK
        || (2 * index.count() < countWhenTidy && bytes > SLACK)) {
      isUntidy = true;
    }
  }

  /** Copies the tables that are current or being filled to a new pool. The task is alone. */
  synchronized void tidy(TableBudget budget, @Nullable Evaluation evaluation) {
    dropUnconfirmed(budget);
    TableIndex old = index;
    TableIndex next = new TableIndex(new TermPool(old.pool.constants));
    PoolCopy copy = new PoolCopy(old.pool, next.pool, budget);
    budget.overdraws = true;
    try {
      old.forEach(
          table -> {
            if (table.isCurrent()) {
              next.add(new CompleteTable(table, next.pool, copy.of(table.cells)));
            }
          });
      if (evaluation != null) {
        evaluation.move(copy);
      }
      budget.give(-next.bytes());
    } finally {
      budget.overdraws = false;
    }
    sources.sweep(false);
    replace(budget, next);
  }

  private void replace(TableBudget budget, TableIndex next) {
    budget.give(bytes());
    index = next;
    bytesWhenTidy = bytes() + sources.bytes();
    countWhenTidy = next.count();
    isUntidy = false;
    hasOldValues = false;
  }
}
