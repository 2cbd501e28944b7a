package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import dev.andiamo.stacksets.collector.Collector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * Every task at rest for one collection, with what the scheduler holds that points into the stacks.
 * All other agents are stopped at a poll or have no task.
 */
public final class Standstill {
  private final Scheduler scheduler;
  private final boolean checks;
  private final List<Task> tasks = new ArrayList<>();
  private final List<Parcall> parcalls = new ArrayList<>();
  private Set<Long> droppedBoxes = new HashSet<>();

  /**
   * Suspends every task and finishes every roll-back.
   *
   * @param parked the tasks of all other queries: those that wait for their callers, and those of
   *     lanes
   * @param checks whether to check the invariants, now and at the end
   */
  public Standstill(Scheduler scheduler, Agent collecting, List<Task> parked, boolean checks) {
    this.scheduler = scheduler;
    this.checks = checks;
    scheduler.agenda.enter(Holder.COLLECTION);
    try {
      for (Agent agent : scheduler.agents()) {
        if (agent.hasTask()) {
          freeze(agent);
        }
      }
      scheduler.world.lanes.forEach(CallerLane::freeze);
      scheduler.signals.serveAll(collecting);
      scheduler.survey(tasks, parcalls);
      check();
      scheduler.claims.settle();
      tasks.addAll(parked);
    } finally {
      scheduler.agenda.exit();
    }
  }

  private void freeze(Agent agent) {
    agent.processor().seal();
    if (agent.task().doomed) {
      scheduler.signals.obey(agent);
    } else {
      agent.task().section().suspend(agent.processor().freeze());
    }
  }

  public List<Section> lastSections() {
    return tasks.stream().filter(Task::hasStarted).map(Task::section).toList();
  }

  /** Gives the labels where goals would start again, and the links to their base frames. */
  public void forEachLink(LongConsumer action) {
    for (Parcall parcall : parcalls) {
      action.accept(Frame.link(0, parcall.goal.label));
      action.accept(parcall.goal.continuation());
      action.accept(Frame.link(parcall.baseFrame, scheduler.labels.goalEnd()));
    }
  }

  public synchronized void dropAssignment(long box) {
    droppedBoxes.add(box);
  }

  /** Replaces each term by its image. */
  public void mapRoots(LongUnaryOperator image) {
    scheduler.assignments.mapBoxes(tasks, parcalls, droppedBoxes, image);
    droppedBoxes = new HashSet<>();
    for (Parcall parcall : parcalls) {
      map(parcall.goal.registers, image);
      map(parcall.dependent, image);
    }
  }

  private static void map(long[] cells, LongUnaryOperator image) {
    for (int i = 0; i < cells.length; i++) {
      cells[i] = image.applyAsLong(cells[i]);
    }
  }

  /** Mends what the collector has moved. */
  public void mend(Collector collector) {
    scheduler.agenda.enter(Holder.COLLECTION);
    try {
      for (Parcall parcall : parcalls) {
        parcall.goal.mapContinuation(collector::relocate);
        parcall.environment = parcall.environment == 0 ? 0 : collector.forward(parcall.environment);
        parcall.baseFrame = parcall.baseFrame == 0 ? 0 : collector.forward(parcall.baseFrame);
      }
      scheduler.claims.sweep(collector, tasks);
      scheduler.automation.recount(parcalls);
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * Makes every section old, if there is no open parcall, whose join would write to an old
   * environment.
   */
  public boolean promote() {
    if (parcalls.isEmpty()) {
      setOld(true);
    }
    return parcalls.isEmpty();
  }

  /** Makes every section young, for a full collection. */
  public void demote() {
    setOld(false);
  }

  private void setOld(boolean old) {
    for (Station station : scheduler.stations) {
      station.stackSet.setOld(old);
    }
    for (CallerLane lane : scheduler.world.lanes) {
      lane.stackSet.setOld(old);
    }
  }

  /** Lets the tasks go on. One whose section has become old does so above a continuation marker. */
  public void end(Agent collecting) {
    for (CallerLane lane : scheduler.world.lanes) {
      lane.stackSet.dropSpares();
      thaw(lane.scheduler);
    }
    scheduler.agenda.enter(Holder.COLLECTION);
    try {
      thaw(scheduler);
      check();
      scheduler.wakeClaimants(collecting);
    } finally {
      scheduler.agenda.exit();
    }
  }

  private static void thaw(Scheduler scheduler) {
    scheduler.agenda.enter(Holder.COLLECTION);
    try {
      for (Agent agent : scheduler.agents()) {
        if (agent.hasTask()) {
          Section last = agent.task().section();
          SuspendMarker state = Objects.requireNonNull(last.takeSuspension());
          if (last.isOld()) {
            scheduler.open(agent, new Marker(Marker.Kind.CONTINUATION), last, last.height() + 1);
          }
          agent.processor().resume(state, false);
        }
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  private void check() {
    if (checks) {
      new Inspector(scheduler).check();
    }
  }
}
