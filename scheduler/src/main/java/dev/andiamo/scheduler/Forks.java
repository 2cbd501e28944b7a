package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The start of a parcall: a waiting goal is handed over, and an agent takes it. */
public final class Forks {
  /** A term further back than this many sections counts as shared. */
  private static final int OWN_REACH = 64;

  private final Scheduler scheduler;

  Forks(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Hands the agent's waiting goals over for as long as they are wanted, and returns whether any
   * was.
   *
   * @param unasked whether the first may go although no agent is idle
   */
  public boolean offer(Agent agent, GoalStack goals, boolean unasked) {
    if (goals.isEmpty()) {
      fill(agent.task(), goals);
    }
    boolean isDue = scheduler.rationing.isDue(agent, goals.filledAt());
    while (isDue && !goals.isEmpty() && goals.nextSite() == null) {
      goals.remove(false);
    }
    boolean any = isDue && !goals.isEmpty() && handOverWanted(agent, goals, unasked);
    scheduler.requests.answered(agent, any);
    return any;
  }

  /** Needs no lock: a join merges the task's scope before it connects the chain. */
  public void fill(Task task, GoalStack goals) {
    Scope leaf = task.scope.outsideBranches();
    scheduler.meter.charge(Costs.SEARCH);
    goals.search(task.openParcall(), scheduler.roomForTasks() / 2 + 1);
    VarHandle.acquireFence();
    goals.endSearch(leaf.equals(task.scope.outsideBranches()));
  }

  private boolean handOverWanted(Agent agent, GoalStack goals, boolean unasked) {
    Rationing rationing = scheduler.rationing;
    scheduler.agenda.enter(Holder.SEARCH);
    try {
      Task task = agent.task();
      boolean any = false;
      boolean wanted = true;
      while (wanted && !goals.isEmpty() && rationing.mayHandOver(task)) {
        Site site = goals.nextSite();
        boolean offered = site != null && rationing.isWorthOffering(site);
        if (offered && !handOver(agent, goals.nextOffer(), unasked)) {
          break;
        }
        any |= offered;
        goals.remove(offered);
        wanted = !offered || (scheduler.isHungry() && rationing.isDue(agent, goals.filledAt()));
      }
      return any;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * Hands over one goal that starts after all that the task has done so far. One that is unasked
   * for waits alone.
   */
  public boolean offerOne(Agent agent, Offer offer, int kept, boolean unasked) {
    scheduler.agenda.enter(Holder.SEARCH);
    try {
      Task task = agent.task();
      boolean isHanded =
          scheduler.rationing.mayHandOver(task)
              && handOver(agent, offer, unasked && !scheduler.agenda.hasReady());
      if (isHanded) {
        Objects.requireNonNull(task.openParcall()).kept = kept;
      }
      return isHanded;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Hands over every waiting goal that can be, wanted or not. */
  public void offerAll(Agent agent, GoalStack goals) {
    scheduler.agenda.enter(Holder.SEARCH);
    try {
      fill(agent.task(), goals);
      while (!goals.isEmpty() && scheduler.rationing.mayHandOver(agent.task())) {
        boolean offered = goals.nextSite() != null;
        if (offered && !handOver(agent, goals.nextOffer(), true)) {
          break;
        }
        goals.remove(offered);
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * Lays the parcall marker and makes the goal a task. Returns false if that cannot be done now.
   */
  private boolean handOver(Agent agent, Offer offer, boolean unasked) {
    assert scheduler.isLocked();
    Task task = agent.task();
    // What is pending belongs to the scope that is about to be divided.
    scheduler.dependence.publish(agent, true);
    agent.processor().seal();
    if (!unasked && !scheduler.isHungry()) {
      return false;
    }
    Station station = null;
    if (!scheduler.selection.placesAnywhere()) {
      station = appropriateStation(task, offer);
      if (station == null) {
        return false;
      }
    }
    long[] cells = scheduler.memory.cells();
    MarkerPlace place = MarkerPlace.find(task, offer.level(), true);
    scheduler.meter.charge(place == null ? 0 : Costs.TRAIL_ENTRY * place.entriesAbove(task));
    if (place != null && place.hasUpdateAbove(task, cells)) {
      place = MarkerPlace.find(task, offer.level(), false);
      if (place != null && place.hasUpdateAbove(task, cells)) {
        scheduler.rationing.refuse(agent, offer.site(), place.entriesAbove(task));
        return false;
      }
    }
    Task goal = scheduler.newTask();
    Parcall parcall = divide(agent, offer, goal, null);
    scheduler.claims.claimUndoable(task, layMarker(agent, parcall, place));
    for (long term : parcall.dependent) {
      scheduler.dependence.declare(parcall.left, term, task);
    }
    if (station != null) {
      station.reservedFor = goal;
      goal.reserved = station;
    }
    launch(agent, parcall, goal);
    return true;
  }

  /** The marker has been laid. */
  void launch(Agent agent, Parcall parcall, Task goal) {
    scheduler.meter.charge(Costs.HAND_OVER);
    scheduler.agenda.countAs(Holder.HAND_OVER);
    scheduler.makeReady(agent, goal);
    scheduler.dispatch(agent);
    scheduler.rationing.begin(parcall.handOver);
    agent.processor().adopt();
  }

  /** Splits the scope of the agent's task, which keeps the left side. */
  Parcall divide(Agent agent, Offer offer, Task goal, @Nullable Branch branch) {
    Task task = agent.task();
    Scope enclosing = task.scope.find();
    Parcall parcall = new Parcall(offer, enclosing, task, goal, agent, branch);
    scheduler.automation.begin(agent, parcall);
    enclosing.child = parcall;
    enclosing.task = null;
    task.scope = parcall.left;
    goal.scope = parcall.right;
    goal.span = task.span;
    scheduler.agenda.countTasks(1);
    return parcall;
  }

  private @Nullable Station appropriateStation(Task task, Offer offer) {
    for (Station station : scheduler.stations) {
      scheduler.meter.charge(Costs.NODE);
      if (station.isFree() && scheduler.selection.accepts(station, task, offer.level())) {
        return station;
      }
    }
    return null;
  }

  private Section layMarker(Agent agent, Parcall parcall, @Nullable MarkerPlace place) {
    Task task = agent.task();
    if (place == null) {
      return scheduler.open(agent, parcall, task.section, task.section().height());
    }
    scheduler.laid(agent, parcall);
    return place.lay(task, parcall);
  }

  /** Lays the basic marker of a goal that an agent has taken. */
  void start(Agent agent, Parcall parcall) {
    assert scheduler.isLocked();
    parcall.firstSection = scheduler.open(agent, new GoalMarker(parcall), null, parcall.rightBase);
    agent.counters.steals++;
    if (parcall.site instanceof AutomaticSite) {
      agent.counters.searchSteals += parcall.branch == null ? 0 : 1;
      agent.counters.automaticSteals += parcall.branch == null ? 1 : 0;
    }
    scheduler.trace(agent, Event.HAND_OVER, parcall, parcall.handOver.owner.number);
  }

  /**
   * The task's earlier section that holds this address, if that is near and in its own scope.
   *
   * @param passesBranches whether what a shared search has only a copy of counts as the task's own
   */
  public @Nullable Section ownSectionAt(Task task, int address, boolean passesBranches) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      Section section = task.section();
      for (int left = OWN_REACH; left > 0 && !isBarrier(section.marker, passesBranches); left--) {
        scheduler.meter.charge(Costs.NODE);
        section = section.previous();
        if (section == null || section.holds(address)) {
          return section;
        }
      }
      return null;
    } finally {
      scheduler.agenda.exit();
    }
  }

  private static boolean isBarrier(Marker marker, boolean passesBranches) {
    return marker.isActive()
        && !(passesBranches && marker instanceof Parcall parcall && parcall.branch != null);
  }
}
