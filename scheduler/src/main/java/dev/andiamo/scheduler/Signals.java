package dev.andiamo.scheduler;

import dev.andiamo.scheduler.Parcall.Signal;
import dev.andiamo.stacksets.Section;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Kill and redo signals, and roll-back.
 *
 * <p>A signal is flagged on the parcall marker and on every task under its right goal at once, so
 * no task can outrun it. Each running one stops at its next poll. When none is running, each task's
 * roll-back is queued at the stack set of its last section, and passes from section to section and
 * from stack set to stack set. It goes below a parcall marker only when the right goal is gone.
 */
public final class Signals {
  private final Scheduler scheduler;

  /** Tasks that have been signalled and whose roll-back has not begun. */
  private final List<Task> stopped = new ArrayList<>();

  /** A longer trail is not unbound under the lock. */
  private static final int SHORT_TRAIL = 64;

  private static final int TINY_TRAIL = 3;

  /** Tasks whose last section has such a trail, for whichever agent comes first. */
  private final ArrayDeque<Task> unbinding = new ArrayDeque<>();

  private volatile int unbindings;

  /** Whether all agents are stopped, so that there is nobody to leave one to. */
  private boolean servesAll;

  /** How many signalled tasks are still running. */
  private final AtomicInteger running = new AtomicInteger();

  Signals(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Whether every running task can trust what it sees. */
  boolean isQuiet() {
    return running.get() == 0;
  }

  /** Abandons the instruction of a task that has been signalled. */
  public void check(Task task) {
    if (task.doomed) {
      throw task.suspendFor(Wait.AGENT, null);
    }
  }

  /** Kills the right goal and closes the parcall; suspends the sender until that is done. */
  void kill(Agent agent, Parcall parcall) {
    assert scheduler.isLocked();
    send(agent, parcall, Signal.KILL);
    if (parcall.open) {
      throw agent.task().suspendFor(Wait.ROLL_BACK, parcall);
    }
  }

  /** Kills all speculative work for the leftmost task, which suspends until that is done. */
  public void withdrawAll(Agent agent) {
    if (scheduler.isSequential()) {
      return;
    }
    scheduler.agenda.enter(Holder.SIGNAL);
    try {
      List<Parcall> spine = spine();
      spine.forEach(
          parcall ->
              parcall.site.noteObstacle(
                  "a term is updated in place, code is changed or the query has an answer"));
      withdraw(agent, spine);
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The same for the right sides of these parcalls. */
  void withdraw(Agent agent, List<Parcall> parcalls) {
    for (Parcall parcall : parcalls) {
      if (parcall.signal != Signal.KILL) {
        parcall.site.conflicted();
      }
      send(agent, parcall, Signal.KILL);
    }
    for (Parcall parcall : parcalls) {
      if (parcall.open) {
        throw agent.task().suspendFor(Wait.ROLL_BACK, parcall);
      }
    }
  }

  /** Rolls speculative work back to free its memory, for good. Returns whether there was any. */
  public boolean shelveAll(Agent agent) {
    scheduler.agenda.enter(Holder.SIGNAL);
    try {
      boolean any = false;
      for (Parcall parcall : spine()) {
        any |= parcall.firstSection != null;
        send(agent, parcall, Signal.SHELVE);
      }
      return any;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The same for the agent's own goal. Returns false if that is not speculative. */
  public boolean shelveOwn(Agent agent) {
    scheduler.agenda.enter(Holder.SIGNAL);
    try {
      Parcall origin = agent.task().origin();
      if (origin != null) {
        send(agent, origin, Signal.SHELVE);
      }
      return origin != null;
    } finally {
      scheduler.agenda.exit();
    }
  }

  private List<Parcall> spine() {
    List<Parcall> spine = new ArrayList<>();
    for (Parcall parcall = scheduler.root().child; parcall != null; parcall = parcall.left.child) {
      spine.add(parcall);
    }
    return spine;
  }

  /** What was done in a scope rests on something that has turned out wrong. */
  void redo(Agent agent, Scope scope) {
    assert scheduler.isLocked();
    flagRedo(agent, scope);
    begin(agent);
  }

  /** Redoes those that have read what a scope published, unless they have become part of it. */
  void redoConsumers(Agent agent, Scope producer) {
    assert scheduler.isLocked();
    flagConsumers(agent, producer);
    begin(agent);
  }

  void send(Agent agent, Parcall parcall, Signal signal) {
    if (parcall.open) {
      flag(agent, parcall, signal);
      begin(agent);
    }
  }

  private void flagRedo(Agent agent, Scope scope) {
    Parcall origin = scope.doomed ? null : scope.origin();
    if (origin != null) {
      origin.site.conflicted();
      flag(agent, origin, Signal.REDO);
    }
  }

  private void flagConsumers(Agent agent, Scope producer) {
    List<Scope> consumers = producer.consumers;
    producer.consumers = List.of();
    for (Scope consumer : consumers) {
      Scope current = consumer.find();
      if (!current.doomed && producer.relationOf(current) == Scope.Relation.RIGHT) {
        flagRedo(agent, current);
      }
    }
  }

  /** A stronger signal overrides a weaker one; any other repeat is filtered out. */
  private void flag(Agent agent, Parcall parcall, Signal signal) {
    assert scheduler.isLocked();
    if (parcall.signal.compareTo(signal) >= 0) {
      return;
    }
    if (!parcall.right.doomed && !parcall.enclosing.find().doomed) {
      scheduler.automation.settle(agent, parcall, false);
    }
    parcall.signal = signal;
    if (parcall.firstSection != null) {
      scheduler.meter.charge(Costs.SIGNAL);
      agent.counters.kills += signal == Signal.KILL ? 1 : 0;
      agent.counters.redos += signal == Signal.KILL ? 0 : 1;
      scheduler.trace(agent, signal == Signal.KILL ? Event.KILL : Event.REDO, parcall, 0);
    }
    propagate(agent, parcall.right);
  }

  private void propagate(Agent agent, Scope scope) {
    if (scope.doomed) {
      return;
    }
    scheduler.meter.charge(Costs.NODE);
    scope.doomed = true;
    Parcall child = scope.child;
    if (child != null) {
      flag(agent, child, Signal.KILL);
      propagate(agent, child.left);
    } else {
      Task task = Objects.requireNonNull(scope.task);
      task.doomed = true;
      if (task.agent != null) {
        running.incrementAndGet();
        scheduler.interrupt(task.agent);
      } else {
        scheduler.withdraw(task);
        stopped.add(task);
      }
    }
    flagConsumers(agent, scope);
  }

  /** The agent stops its signalled task, whose section is sealed. */
  void obey(Agent agent) {
    assert scheduler.isLocked();
    stopped.add(agent.task());
    running.decrementAndGet();
    scheduler.release(agent);
    begin(agent);
    scheduler.wake(agent);
  }

  /** A running consumer may be reading any of the stopped tasks' terms, so all wait for it. */
  private void begin(Agent agent) {
    while (isQuiet() && !stopped.isEmpty()) {
      forward(agent, stopped.remove(0));
    }
    scheduler.dispatch(agent);
  }

  /** Whether signals wait at the agent's stack set. Needs no lock. */
  public boolean arePending(Agent agent) {
    return agent.station.hasSignals() || unbindings > 0;
  }

  /** The agent freezes its own work, and serves the signals for the sections under it. */
  public void serve(Agent agent) {
    scheduler.agenda.enter(Holder.ROLL_BACK);
    try {
      serve(agent, agent.station);
    } finally {
      scheduler.agenda.exit();
    }
    serveUnbinding(agent);
  }

  /** How many trails wait to be unbound. Needs no lock. */
  int unbindings() {
    return unbindings;
  }

  /**
   * Unbinds one of those trails, if there is one. That takes no lock, so siblings roll back at the
   * same time. Nothing else reads or writes the section meanwhile: its task is in no queue, and a
   * collection waits for this agent.
   */
  public boolean serveUnbinding(Agent agent) {
    if (unbindings == 0) {
      return false;
    }
    Task task;
    long[] trail;
    scheduler.agenda.enter(Holder.ROLL_BACK);
    try {
      task = takeUnbinding();
      if (task == null) {
        return false;
      }
      trail = task.section().stackSet.trail();
    } finally {
      scheduler.agenda.exit();
    }
    unbind(task, trail);
    scheduler.agenda.enter(Holder.ROLL_BACK);
    try {
      if (rollBack(agent, task)) {
        forward(agent, task);
      }
      scheduler.dispatch(agent);
    } finally {
      scheduler.agenda.exit();
    }
    return true;
  }

  private @Nullable Task takeUnbinding() {
    Task task = unbinding.poll();
    unbindings = unbinding.size();
    return task;
  }

  private void unbind(Task task, long[] trail) {
    Section section = task.section();
    scheduler.meter.charge(Costs.UNBINDING * (section.trailTop() - section.trailStart()));
    for (int i = section.trailTop() - 1; i >= section.trailStart(); i--) {
      scheduler.backward.undo(task, trail[i]);
    }
    section.forgetTrail();
  }

  /** Finishes every roll-back. All agents are stopped, and none has a signalled task. */
  void serveAll(Agent agent) {
    assert scheduler.isLocked();
    servesAll = true;
    for (Task task = takeUnbinding(); task != null; task = takeUnbinding()) {
      scheduler.stations.get(0).post(task);
    }
    boolean served = true;
    while (served) {
      served = false;
      for (Station station : scheduler.stations) {
        served |= station.hasSignals();
        serve(agent, station);
      }
    }
    servesAll = false;
  }

  void serve(Agent agent, Station station) {
    assert scheduler.isLocked();
    for (Task task = station.nextSignal(); task != null; task = station.nextSignal()) {
      if (rollBack(agent, task)) {
        forward(agent, task);
      }
    }
  }

  /** Passes a task's signal on. Where no other agent is attached, the sender serves it. */
  private void forward(Agent agent, Task task) {
    for (Section section = task.section; section != null; section = task.section) {
      Station station = scheduler.stationOf(section);
      if (station.agent != null && !station.agent.equals(agent)) {
        station.post(task);
        scheduler.interrupt(station.agent);
        return;
      } else if (!rollBack(agent, task)) {
        return;
      }
    }
    finish(agent, task);
  }

  /**
   * Rolls the task's last section back. Returns false if that is left for later, or the one before
   * has to wait.
   */
  private boolean rollBack(Agent agent, Task task) {
    assert scheduler.isLocked();
    Section section = task.section();
    if (section.trailTop() - section.trailStart()
            > (scheduler.options.stress() ? TINY_TRAIL : SHORT_TRAIL)
        && !servesAll) {
      unbinding.add(task);
      unbindings = unbinding.size();
      agent.processor().interrupt();
      scheduler.dispatch(agent);
      return false;
    }
    scheduler.meter.charge(Costs.SIGNAL);
    unbind(task, section.stackSet.trail());
    Tracer tracer = scheduler.options.tracer();
    if (tracer != null) {
      int position = 0;
      for (Section under = section.below(); under != null; under = under.below()) {
        position++;
      }
      tracer.rolledBack(agent.now(), agent.number, section.stackSet.number, position);
    }
    task.section = section.previous();
    section.stackSet.release(section);
    agent.counters.sectionsRolledBack++;
    if (section.marker instanceof Parcall parcall && parcall.open) {
      parcall.unwinding = task;
      return false;
    }
    return true;
  }

  /** The whole of a right goal has been rolled back. */
  private void finish(Agent agent, Task task) {
    Parcall parcall = Objects.requireNonNull(task.origin());
    parcall.right.dead = true;
    parcall.right.task = null;
    if (task.busyTime > 0) {
      scheduler.trace(agent, Event.WASTED, parcall, task.busyTime);
    }
    if (parcall.signal != Signal.KILL) {
      restart(agent, parcall);
    } else {
      Task unwinding = parcall.unwinding;
      parcall.closeLeft();
      scheduler.agenda.countTasks(-1);
      if (unwinding != null) {
        forward(agent, unwinding);
      }
    }
    scheduler.wake(agent);
  }

  /** A goal that has been redone before is likely to be again, so it waits for its owner. */
  private void restart(Agent agent, Parcall parcall) {
    Task again = scheduler.newTask();
    again.scope = new Scope(parcall, again);
    parcall.right = again.scope;
    parcall.firstSection = null;
    parcall.baseFrame = 0;
    parcall.cutFlag = Parcall.NO_CUT;
    parcall.failureJudged = false;
    parcall.hasBegun = false;
    if (parcall.branch != null) {
      parcall.branch.restart();
      again.frontier = Long.MIN_VALUE;
    }
    boolean mayStart = parcall.signal == Signal.REDO && parcall.redos < Parcall.MAX_RESTARTS;
    parcall.signal = Signal.NONE;
    parcall.redos++;
    if (mayStart && scheduler.selection.placesAnywhere()) {
      scheduler.makeReady(agent, again);
    }
  }
}
