package dev.andiamo.engine;

import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.code.Labels;
import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.scheduler.Inspector;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.LastingHeap;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.collector.Client;
import dev.andiamo.stacksets.collector.Collector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** One machine's collections: brings every task to rest, gives the roots, and mends what moved. */
final class Collection implements Client {
  private final Machine machine;
  private final Scheduler scheduler;
  private final Labels labels;
  private final Collector collector;
  private final List<Task> tasks = new ArrayList<>();
  private final List<Parcall> parcalls = new ArrayList<>();
  private Set<Long> droppedBoxes = new HashSet<>();
  private long storedCells;

  Collection(Machine machine, Scheduler scheduler) {
    this.machine = machine;
    this.scheduler = scheduler;
    this.labels = machine.program().labels();
    this.collector = new Collector(scheduler.memory, this);
  }

  /**
   * Returns the number of live cells. Every other agent is stopped at a poll or has no task.
   *
   * @param thorough whether to free atoms and big integers too, which means reading every clause
   */
  long run(Worker w, boolean thorough) {
    List<Section> lastSections = rest(w);
    Constants.Marks marks = thorough ? machine.constants().newMarks() : null;
    for (Parcall parcall : parcalls) {
      labels.mark(parcall.goal.label);
    }
    List<LastingHeap> lasting =
        machine.workers().stream().map(each -> each.updates.lasting).toList();
    long live = collector.collect(machine.stackSets(), lasting, lastSections, marks);
    for (Parcall parcall : parcalls) {
      parcall.environment = collector.forward(parcall.environment);
      parcall.baseFrame = parcall.baseFrame == 0 ? 0 : collector.forward(parcall.baseFrame);
    }
    scheduler.claims.sweep(collector, tasks);
    labels.sweep();
    if (marks != null) {
      sweepConstants(marks);
    }
    synchronized (scheduler) {
      for (Worker worker : machine.workers()) {
        worker.executor.thaw();
      }
      if (machine.settings().checkInvariants()) {
        new Inspector(scheduler).check();
      }
      scheduler.wakeClaimants(w.agent);
    }
    tasks.clear();
    parcalls.clear();
    return live;
  }

  /** Suspends every task and finishes every roll-back. Gives the last section of each chain. */
  private List<Section> rest(Worker w) {
    synchronized (scheduler) {
      for (Worker worker : machine.workers()) {
        worker.executor.freeze();
      }
      scheduler.signals.serveAll(w.agent);
      scheduler.survey(tasks, parcalls);
      if (machine.settings().checkInvariants()) {
        new Inspector(scheduler).check();
      }
      scheduler.claims.settle();
      for (Query query : machine.openQueries()) {
        if (!query.equals(machine.running())) {
          tasks.add(query.task);
        }
      }
      return tasks.stream().filter(Task::hasStarted).map(Task::section).toList();
    }
  }

  private void sweepConstants(Constants.Marks marks) {
    storedCells = machine.program().markConstants(marks);
    for (StackSet stackSet : machine.stackSets()) {
      for (Object attachment : stackSet.attachments) {
        if (attachment instanceof HoldsConstants holder) {
          holder.markConstants(marks);
        }
      }
    }
    machine.constants().sweep(marks);
  }

  /** The size of the program at the last thorough collection. */
  long storedCells() {
    return storedCells;
  }

  @Override
  public int frameSize(int label) {
    return labels.routine(label).frameCells(label);
  }

  @Override
  public int[] liveSlots(int label) {
    return labels.routine(label).liveSlots(label);
  }

  @Override
  public boolean attaches(int label) {
    return labels.routine(label).attaches(label);
  }

  @Override
  public void markLabel(int label) {
    labels.mark(label);
  }

  @Override
  public long markClaim(long claim) {
    return scheduler.claims.mark(claim);
  }

  @Override
  public long claimEntry(long claim) {
    return scheduler.claims.entryAfterCollection(claim);
  }

  @Override
  public void dropAssignment(long box) {
    droppedBoxes.add(box);
  }

  @Override
  public void mapRoots(LongUnaryOperator image) {
    for (Query query : machine.openQueries()) {
      query.hidden.map(image);
    }
    machine.globals().mapRoots(image);
    scheduler.assignments.mapBoxes(tasks, parcalls, droppedBoxes, image);
    droppedBoxes = new HashSet<>();
    for (Parcall parcall : parcalls) {
      map(parcall.goal.registers, image);
      map(parcall.dependent, image);
    }
  }

  @Override
  public void forEachRootLink(LongConsumer action) {
    for (Parcall parcall : parcalls) {
      action.accept(Frame.link(parcall.baseFrame, Label.GOAL_END));
    }
  }

  private static void map(long[] cells, LongUnaryOperator image) {
    for (int i = 0; i < cells.length; i++) {
      cells[i] = image.applyAsLong(cells[i]);
    }
  }

  @Override
  public void share(Runnable job) {
    scheduler.world.share(job);
  }
}
