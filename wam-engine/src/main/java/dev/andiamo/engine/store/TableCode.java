package dev.andiamo.engine.store;

import dev.andiamo.engine.Worker;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.code.Labels;
import dev.andiamo.engine.code.Routine;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calls a dynamic or a long procedure. It has two labels, the call and the alternative. Its choice
 * point saves the arguments and the generation, and moves on to the next clause only once a fact
 * has been matched, so a match that suspends starts again by failing.
 */
final class TableCode extends Routine {
  private final Procedure procedure;
  private final ClauseStore store;
  private final int arity;
  private final int entry;

  private TableCode(Procedure procedure, int entry) {
    this.procedure = procedure;
    this.store = procedure.store();
    this.arity = procedure.arity();
    this.entry = entry;
  }

  static int install(Procedure procedure) {
    Labels labels = procedure.module().program().labels();
    int entry = labels.allocate(2);
    labels.install(entry, 2, new TableCode(procedure, entry));
    return entry;
  }

  @Override
  public int run(Worker w, int label) {
    if (label == entry && w.due()) {
      return w.pollAt(entry);
    }
    w.ticks += Costs.BUILTIN;
    int at = label;
    try {
      Search search = w.search;
      Node node;
      long generation;
      if (label == entry) {
        if (procedure.isDynamic()) {
          w.willRead(store.resource);
        }
        generation = store.generation();
        Clause only = store.shortcut(w, generation);
        if (only != null) {
          return runLast(w, only);
        }
        search.fromRegisters(w, store);
        node = search.first(w, store, generation);
      } else {
        w.checkpoint();
        w.restoreChoice(arity + 1);
        generation = Cell.intValue(w.x[arity]);
        search.fromRegisters(w, store);
        node = (Node) Objects.requireNonNull(w.attachment());
      }
      if (node == null) {
        return w.fail();
      }
      Node next = search.from(w, node.next, generation);
      if (label == entry && next == null) {
        return runLast(w, node.clause());
      } else if (label == entry) {
        w.x[arity] = Cell.smallInt(generation);
        w.saveChoice(arity + 1, entry + 1);
        w.attach(node);
        at = entry + 1;
      }
      return runFromChoice(w, node.clause(), next);
    } catch (RuntimeException | OutOfMemoryError e) {
      return w.interruptedAt(at, e);
    }
  }

  private int runLast(Worker w, Clause clause) {
    int label = clause.call(w, arity, w.level());
    return label == Label.FAIL ? w.fail() : label;
  }

  private int runFromChoice(Worker w, Clause clause, @Nullable Node next) {
    int label = clause.call(w, arity, w.levelUnderChoice());
    w.attach(next);
    if (next == null) {
      w.popChoice(arity + 1);
    }
    return label;
  }

  @Override
  public int abandon(Worker w, int label) {
    return label == entry ? label : Label.FAIL;
  }

  @Override
  public int[] liveRegisters(int label) {
    return firstRegisters(arity);
  }

  @Override
  public long culprit(int label) {
    return procedure.functor();
  }

  @Override
  public boolean attaches(int label) {
    return true;
  }

  @Override
  public boolean countsCall(int label) {
    return label == entry;
  }
}
