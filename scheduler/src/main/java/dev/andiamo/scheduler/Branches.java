package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Era;
import dev.andiamo.stacksets.Eras;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Trail;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Search in parallel. A branch marker is a parcall marker that lies just over a choice point, and
 * whose right side runs that one's alternatives. It is the left side's failure, and not its answer,
 * that passes the computation on; a cut of the choice point kills the right side.
 */
public final class Branches {

  /** Alternatives that lead on into their owner's terms must have saved so many copies. */
  private static final int WORTH_COPIES = 4;

  private static final int MAX_SECTIONS = 256;

  private final Scheduler scheduler;

  Branches(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * The agent's sections, newest first, as far back as a marker may be laid. Only it changes them.
   */
  public List<Section> ownSections(Agent agent) {
    scheduler.agenda.enter(Holder.SEARCH);
    try {
      agent.processor().seal();
      List<Section> own = new ArrayList<>();
      for (Section section = agent.task().section;
          section != null && own.size() < MAX_SECTIONS;
          section = section.marker.isActive() ? null : section.previous()) {
        own.add(section);
      }
      scheduler.meter.charge(Costs.NODE * own.size());
      return own;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Whether the agent's task has no choice point between a level and the one with this top. */
  public boolean isOldestAbove(Section home, int top, long level) {
    scheduler.agenda.enter(Holder.SEARCH);
    try {
      if (home.indexOf(level) < Choice.start(home.stackSet.control(), top)) {
        return false;
      }
      for (Section section = home.towards(level);
          section != null;
          section = section.towards(level)) {
        if (section.indexOf(level) < section.controlTop()) {
          return false;
        }
      }
      return true;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Whether the agent may hand over what has been waiting since this time. */
  public boolean isDue(Agent agent, long waitingSince) {
    return scheduler.rationing.isDue(agent, waitingSince) && scheduler.hasRoomForTask();
  }

  /**
   * Lays the branch marker over the choice point with this top, and makes its alternatives a task.
   *
   * @param copiedUnder what the permit said when their state was copied
   */
  public boolean handOver(
      Agent agent,
      Offer offer,
      Branch branch,
      Section home,
      int top,
      Automation.Permit permit,
      Licence copiedUnder) {
    scheduler.agenda.enter(Holder.HAND_OVER);
    try {
      Task task = agent.task();
      if (!scheduler.rationing.mayHandOver(task) || permit.licence != copiedUnder) {
        return false;
      }
      agent.processor().seal();
      Task goal = scheduler.newTask();
      goal.frontier = Long.MIN_VALUE;
      goal.setLastCall(task.lastCall());
      Parcall parcall = scheduler.forks.divide(agent, offer, goal, branch);
      parcall.kept = branch.kept();
      scheduler.laid(agent, parcall);
      MarkerPlace.relink(task, parcall, home, home.stackSet.splitOver(home, top, parcall));
      scheduler.forks.launch(agent, parcall, goal);
      return true;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The agent that took them has placed their copy, which ends at this address. */
  public void begin(Agent agent, Parcall parcall, int imageTop) {
    scheduler.agenda.enter(Holder.BEGIN_GOAL);
    try {
      scheduler.signals.check(agent.task());
      agent.task().section().endImage(imageTop);
      parcall.hasBegun = true;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * The task has failed into an open branch marker. Returns the section that it goes on in, if it
   * has kept some alternatives; this one, if it has got them all back; and null if it has ended.
   */
  @Nullable Section failInto(Agent agent, Section marked, Parcall parcall, Branch branch) {
    assert scheduler.isLocked();
    Task task = agent.task();
    Section lower = Objects.requireNonNull(marked.previous());
    if (parcall.signal != Parcall.Signal.KILL) {
      Branch.Share share =
          branch.takeShare(lower.stackSet, lower.controlTop(), parcall.goal.registers);
      if (share != null) {
        lower.stackSet.attach(lower.controlTop(), share.rest());
        Marker marker = new Marker(Marker.Kind.CONTINUATION);
        Section own = scheduler.open(agent, marker, marked, marked.height() + 1);
        own.pushChoice(share.words(), share.attachment());
        return own;
      }
      scheduler.meter.charge(Costs.LEFT_ANSWER);
      task.frontier = Math.min(task.frontier, parcall.rightBase);
      boolean paid = scheduler.rationing.settle(agent, parcall);
      if (parcall.kept >= 0) {
        scheduler.automation.resize(agent, parcall, branch.cost());
      }

      if (isWorthKeeping(agent, parcall, branch)) {
        marked.stackSet.release(marked);
        lower.dropChoice();
        task.section = lower;
        parcall.right.leftmostTask().frontier = task.frontier;
        branch.confirm();
        scheduler.joins.bequeath(agent, parcall, paid);
        return null;
      }
    }
    scheduler.signals.kill(agent, parcall);
    return marked;
  }

  /** Each answer that leaves a copy has to be translated, which is dear where answers are many. */
  private boolean isWorthKeeping(Agent agent, Parcall parcall, Branch branch) {
    return parcall.hasBegun
        && parcall.signal == Parcall.Signal.NONE
        && (!branch.isDoubtful()
            || scheduler.options.stress()
            || parcall.right.leftmostTask().timeAtWork(agent)
                > scheduler.roundTrip + scheduler.meter.timeOf(WORTH_COPIES * branch.cost()));
  }

  /** A cut to this level has come to a section. It kills, and does not wait. */
  void cutThrough(Agent agent, Section section, long level) {
    if (section.marker instanceof Parcall parcall
        && parcall.open
        && parcall.branch != null
        && level <= parcall.rightBase
        && parcall.signal != Parcall.Signal.KILL) {
      parcall.site.noteObstacle("a cut removes the alternatives");
      agent.task().frontier = Math.max(agent.task().frontier, section.base() + 1);
      parcall.site.conflicted();
      scheduler.signals.send(agent, parcall, Parcall.Signal.KILL);
    }
  }

  /** Gives the alternatives back to their owner, who is then slow to share old choice points. */
  void abandon(Agent agent, Parcall parcall) {
    scheduler.agenda.enter(Holder.SIGNAL);
    try {
      if (parcall.open && !parcall.left.doomed && parcall.site instanceof AutomaticSite site) {
        site.noteObstacle("nothing backtracks to the alternatives");
        site.conflicted();
        parcall.left.leftmostTask().frontier = Long.MAX_VALUE;
        scheduler.signals.send(agent, parcall, Parcall.Signal.KILL);
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * Before a left goal answers: its alternatives come after its sibling, so nobody may run them.
   */
  void withdrawWithin(Agent agent, Parcall fork) {
    List<Parcall> inner = new ArrayList<>();
    for (Parcall parcall = fork.left.child; parcall != null; parcall = parcall.left.child) {
      parcall.site.noteObstacle("a parallel goal around it has an answer");
      inner.add(parcall);
    }
    scheduler.signals.withdraw(agent, inner);
  }

  /** Suspends the task until all has failed that comes before this hand-over, and each since. */
  public void awaitConfirmation(Agent agent, long serial) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      Task task = agent.task();
      scheduler.signals.check(task);
      Parcall origin = task.origin();
      if (origin != null && origin.branch != null && origin.serial >= serial) {
        throw task.suspendFor(Wait.CONFIRMATION, origin);
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * Gives the action the place of each update that the task has trailed since an era began, and of
   * some before.
   */
  public void forEachUpdate(Agent agent, @Nullable Era since, IntConsumer action) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      agent.processor().seal();
      Section section = agent.task().section;
      while (section != null) {
        scheduler.meter.charge(
            Costs.NODE + Costs.TRAIL_ENTRY * (section.trailTop() - section.trailStart()));
        long[] trail = section.stackSet.trail();
        for (int i = section.trailStart(); i < section.trailTop(); i++) {
          if (Cell.tag(trail[i]) == Trail.UPDATE) {
            action.accept(Trail.placeOf(scheduler.memory.cells(), trail[i]));
          }
        }
        // A collection passes entries on to the section before.
        section = Eras.isBefore(section.era(), since) ? null : section.previous();
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * What collects the task's answers for the choice point at this level, if it cannot reach that
   * yet.
   */
  public @Nullable Object answersFor(Agent agent, long level) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      Parcall origin = agent.task().origin();
      return origin != null && origin.branch != null && level <= origin.rightBase
          ? origin.branch.answers()
          : null;
    } finally {
      scheduler.agenda.exit();
    }
  }
}
