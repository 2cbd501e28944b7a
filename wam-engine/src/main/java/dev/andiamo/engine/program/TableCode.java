package dev.andiamo.engine.program;

import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.JavaRoutine;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.index.ClauseStore;
import dev.andiamo.engine.index.Node;
import dev.andiamo.engine.index.Search;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calls a dynamic or a long procedure. It has two labels, the call and the alternative. Its choice
 * point saves the arguments and the generation, and moves on to the next clause only once a fact
 * has been matched, so a match that suspends starts again by failing.
 */
final class TableCode extends JavaRoutine {
  final Procedure procedure;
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
  public int run(Cpu w, int label) {
    if (label == entry && w.due()) {
      return w.pollAt(entry);
    }
    w.ticks += Costs.BUILTIN;
    int at = label;
    try {
      Search search = Search.of(w);
      Node node;
      long generation;
      if (label == entry) {
        if (procedure.isDynamic()) {
          w.effects.willCall(store.resource, arity);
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
        ChoicePoints.restoreChoice(w, arity + 1);
        generation = Cell.intValue(w.x[arity]);
        search.fromRegisters(w, store);
        node = (Node) Objects.requireNonNull(ChoicePoints.attachment(w));
      }
      if (node == null) {
        return ChoicePoints.fail(w);
      }
      Node next = search.from(w, node.next(), generation);
      if (label == entry && next == null) {
        return runLast(w, node.clause());
      } else if (label == entry) {
        w.x[arity] = Cell.smallInt(generation);
        ChoicePoints.saveChoice(w, arity + 1, entry + 1);
        ChoicePoints.attach(w, node);
        at = entry + 1;
      }
      return runFromChoice(w, node.clause(), next);
    } catch (RuntimeException | OutOfMemoryError e) {
      return w.interruptedAt(at, e);
    }
  }

  private int runLast(Cpu w, Clause clause) {
    int label = ((TableClause) clause).call(w, arity, Levels.level(w));
    return label == Label.FAIL ? ChoicePoints.fail(w) : label;
  }

  private int runFromChoice(Cpu w, Clause clause, @Nullable Node next) {
    int label = ((TableClause) clause).call(w, arity, Levels.levelUnderChoice(w));
    ChoicePoints.attach(w, next);
    if (next == null) {
      ChoicePoints.popChoice(w, arity + 1);
    }
    return label;
  }

  @Override
  public int abandon(Cpu w, int label) {
    return label == entry ? label : Label.FAIL;
  }

  @Override
  public int[] liveRegisters(int label) {
    return Routine.first(arity);
  }

  @Override
  public long culprit(int label) {
    return procedure.functor();
  }

  @Override
  public boolean isShareable(int label) {
    return true;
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
