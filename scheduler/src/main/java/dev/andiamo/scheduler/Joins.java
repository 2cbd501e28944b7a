package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The end of a parcall: the answers of its two goals, and the join. A handed-over goal returns
 * through a <em>base frame</em>, which the left goal's answer connects to what follows the fork.
 * Its one slot then holds the left goal's span.
 */
public final class Joins {
  /** The cells of a base frame. */
  public static final int BASE_FRAME = Frame.FIRST_SLOT + 1;

  /** What {@link #answer} gives for a task that has to wait. No link is this cell. */
  public static final long WAITING = 0;

  private static final long[] NO_REGISTERS = {};

  private final Scheduler scheduler;
  private final FixedLabels labels;

  Joins(Scheduler scheduler, FixedLabels labels) {
    this.scheduler = scheduler;
    this.labels = labels;
  }

  /** A goal that has just started has made its base frame. */
  public void beginGoal(Parcall parcall, int baseFrame) {
    scheduler.agenda.enter(Holder.BEGIN_GOAL);
    try {
      parcall.baseFrame = baseFrame;
      if (!parcall.open) {
        connect(parcall);
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * The same for the rest of a clause, which has made variables from this address on to stand for
   * what its left side has yet to work out.
   *
   * @param areNumbers for each of them, whether that is sure to be a number
   */
  public void beginRest(
      Agent agent, Parcall parcall, int baseFrame, int futures, boolean[] areNumbers) {
    scheduler.agenda.enter(Holder.BEGIN_GOAL);
    try {
      scheduler.signals.check(agent.task());
      parcall.baseFrame = baseFrame;
      parcall.futures = new ArrayList<>(areNumbers.length);
      for (int i = 0; i < areNumbers.length; i++) {
        Claim future = scheduler.claims.cover(futures + i, Cell.ref(futures + i), parcall.left);
        Objects.requireNonNull(future).isNumber = areNumbers[i];
        parcall.futures.add(future);
      }
      parcall.hasBegun = true;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * A left goal has an answer. Returns false if the right goal is the agent's to run. Otherwise its
   * task has ended, and its sections come before the right goal's.
   *
   * @param after the link to what follows the right goal, in the fork's environment
   * @param isLast whether nothing but the end of the clause is there
   * @param takeBack whether the right goal must run after this answer, not before it
   */
  public boolean arrive(Agent agent, Site site, long after, boolean isLast, boolean takeBack) {
    return arrive(agent, site, Frame.environment(after), after, isLast, takeBack, NO_REGISTERS);
  }

  /**
   * The innermost fork that the agent's task is the left side of, if it is this one. Needs no lock.
   */
  public @Nullable Parcall awaiting(Agent agent, Site site, int environment) {
    Parcall parcall = agent.task().openParcall();
    return parcall != null && parcall.isOf(site, environment) ? parcall : null;
  }

  /** The same for the fork of this environment, with the values of the right side's futures. */
  public boolean arrive(
      Agent agent,
      Site site,
      int environment,
      long after,
      boolean isLast,
      boolean takeBack,
      long[] values) {
    scheduler.agenda.enter(Holder.LEFT_ANSWER);
    try {
      Task task = agent.task();
      Parcall parcall = awaiting(agent, site, environment);
      if (parcall == null) {
        return false;
      }
      scheduler.meter.charge(Costs.LEFT_ANSWER);
      long continuation = isLast ? callerOf(after, task) : after;
      parcall.leftSpan = task.span;
      agent.processor().seal();
      scheduler.signals.check(task);
      if (parcall.left.child != null) {
        scheduler.branches.withdrawWithin(agent, parcall);
      }
      boolean paid = scheduler.rationing.settle(agent, parcall);
      boolean hasBegun =
          site instanceof AutomaticSite ? parcall.hasBegun : parcall.firstSection != null;
      scheduler.automation.resize(agent, parcall, 0);
      if (takeBack || !hasBegun || parcall.signal != Parcall.Signal.NONE) {
        scheduler.signals.kill(agent, parcall);
        task.section = withoutMarker(task.section(), parcall);
        agent.processor().adopt();
        if (scheduler.rationing.looksAhead(parcall)) {
          agent.processor().lookAhead();
          agent.processor().interrupt();
        }
        return false;
      }
      parcall.continuation = continuation;
      for (int i = 0; i < values.length; i++) {
        parcall.futures.get(i).value = values[i];
      }
      bequeath(agent, parcall, paid);
      return true;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * A right goal in last position returns straight to the caller, so that a loop needs no stack.
   */
  private long callerOf(long link, Task task) {
    Continuation walk = new Continuation(scheduler.memory.cells(), link);
    for (walk.next(); walk.label() == labels.goalEnd() && isConnected(walk.frame()); walk.next()) {
      task.span = Math.max(task.span, Cell.intValue(walk.slot(0)));
    }
    return walk.link();
  }

  /** Ends the left goal's task, whose chain goes in front of the right goal's first section. */
  void bequeath(Agent agent, Parcall parcall, boolean paid) {
    assert scheduler.isLocked();
    Section first = Objects.requireNonNull(parcall.firstSection);
    scheduler.automation.settle(agent, parcall, true);
    Task task = agent.task();
    Task heir = parcall.right.leftmostTask();
    if (parcall.cutFlag != Parcall.NO_CUT) {
      scheduler.backward.cut(agent, parcall.cutFlag);
    }
    scheduler.rationing.join(parcall, heir, paid);
    if (scheduler.options.tracer() != null) {
      scheduler.trace(agent, Event.JOIN, parcall, heir.timeAtWork(agent));
    }
    parcall.closeBoth();
    if (heir.isWaiting(Wait.ANSWERED, parcall)) {
      heir.section()
          .suspend(new SuspendMarker(labels.proceed(), parcall.continuation, NO_REGISTERS));
      heir.span = Math.max(heir.span, parcall.leftSpan);
    }
    if (parcall.baseFrame != 0) {
      connect(parcall);
    }
    first.linkTo(withoutMarker(task.section(), parcall));
    scheduler.dependence.passOn(parcall.enclosing.find());
    scheduler.agenda.succeed(task, heir);
    scheduler.release(agent);
    heir.busyTime += task.busyTime;
    scheduler.wake(agent);
    if (paid) {
      scheduler.askForGoal();
    }
  }

  /**
   * A handed-over goal has an answer. If its sibling has one too, this gives the link to what
   * follows the fork. Otherwise the task is suspended.
   */
  public long answer(Agent agent, int baseFrame) {
    scheduler.agenda.enter(Holder.RIGHT_ANSWER);
    try {
      Task task = agent.task();
      scheduler.signals.check(task);
      agent.processor().seal();
      scheduler.meter.charge(Costs.RIGHT_ANSWER);
      Section last = task.section();
      boolean determinate =
          last.marker instanceof GoalMarker start && start.parcall.branch == null && reclaim(last);
      if (isConnected(baseFrame)) {
        long[] cells = scheduler.memory.cells();
        long continuation = cells[baseFrame];
        task.span = Math.max(task.span, Cell.intValue(cells[baseFrame + Frame.FIRST_SLOT]));
        join(agent);
        agent.processor().adopt();
        return continuation;
      }
      Parcall origin = Objects.requireNonNull(task.origin());
      origin.baseFrame = determinate ? 0 : baseFrame;
      task.suspendFor(Wait.ANSWERED, origin);
      agent.processor().detach();
      scheduler.suspend(
          agent, new SuspendMarker(labels.fail(), Frame.link(0, labels.none()), NO_REGISTERS));
      return WAITING;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Lays the join marker: the agent was the last to answer, and runs the continuation. */
  void join(Agent agent) {
    Section last = agent.task().section();
    scheduler.open(agent, new Marker(Marker.Kind.JOIN), last, last.height() + 1);
  }

  private void connect(Parcall parcall) {
    assert scheduler.isLocked();
    long[] cells = scheduler.memory.cells();
    cells[parcall.baseFrame] = parcall.continuation;
    cells[parcall.baseFrame + Frame.FIRST_SLOT] = Cell.smallInt(parcall.leftSpan);
  }

  private boolean isConnected(int baseFrame) {
    assert scheduler.isLocked();
    return Frame.label(scheduler.memory.cells()[baseFrame]) != labels.none();
  }

  /** The end of a left goal's chain, once its marker has been given back if it can be. */
  private static @Nullable Section withoutMarker(Section last, Parcall parcall) {
    Section before = last.previous();
    return last.marker.equals(parcall) && reclaim(last) && last.stackSet.dissolve(last)
        ? before
        : last;
  }

  /** A goal that fills one section and leaves no choice point needs only its terms. */
  private static boolean reclaim(Section section) {
    if (section.hasChoices()) {
      return false;
    }
    section.keepOnlyTerms();
    return true;
  }
}
