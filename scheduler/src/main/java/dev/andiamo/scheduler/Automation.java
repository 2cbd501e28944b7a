package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Era;
import dev.andiamo.stacksets.Eras;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What all the work that is shared automatically has in common: the eras that keep its variables in
 * order, and the account that keeps its waste in proportion to its gains.
 */
public final class Automation {
  /** Why a site is not offered just now. */
  public enum Standing {
    GOOD,
    CONFLICTING,
    SMALL
  }

  /** Speculation may waste one part in this many of the time, and as much again as it has saved. */
  private static final int WASTE = 25;

  /** In round trips: what a doubtful search may take in any case. */
  private static final int BENEFIT_OF_DOUBT = 500;

  /** In round trips: what finding and setting up one hand-over takes. */
  private static final int OVERHEAD = 3;

  /** Each live era keeps a section. They may take one part in this many of the memory. */
  private static final int ERAS_SHARE = 64;

  /**
   * In round trips, prices of a hand-over and copies: how long the owner's part of a range or loop
   * should take.
   */
  private static final int CHUNK_TRIPS = 100;

  private static final int CHUNK_PRICES = 30;
  private static final int CHUNK_COPIES = 50;
  private static final int MAX_CHUNK = 1 << 14;

  /** A right side is idle if, after so many round trips, it has worked one part in so many. */
  private static final int IDLE_TRIPS = 1000;

  private static final int IDLE_PART = 32;

  private final Scheduler scheduler;
  private final Eras eras = new Eras();

  private volatile boolean isUsed;
  private volatile boolean hasSearched;

  /** The time saved, less the time wasted. */
  private volatile long balance;

  Automation(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Whether anything has been shared automatically. */
  public boolean isUsed() {
    return isUsed;
  }

  /** Whether a search has been, so that some terms may be copies. */
  public boolean hasSearched() {
    return hasSearched;
  }

  /** Narrows the query's licence, unless other tasks may rely on it. Returns whether it has. */
  public boolean narrow(Permit permit, Licence to) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      boolean isFree = !isUsed || scheduler.isSequential();
      if (isFree && permit.licence.allows(to)) {
        permit.licence = to;
      }
      return isFree;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** One query's licence. */
  public static final class Permit {
    volatile Licence licence = Licence.ALL;

    public Licence licence() {
      return licence;
    }
  }

  /** Whether the machine is one that can share automatically. Needs no lock. */
  public boolean isPossible() {
    return scheduler.selection.placesAnywhere() && !scheduler.dependence.isUsed();
  }

  /** Whether what has been shared so far leaves room for more. Needs no lock. */
  public boolean isAffordable(Agent agent) {
    return eras.kept() < scheduler.memory.limit() / ERAS_SHARE / Section.CELLS
        && (scheduler.options.stress() || allowance(agent.now()) > 0);
  }

  public Standing standing(Agent agent, AutomaticSite site) {
    long now = agent.now();
    if (scheduler.options.stress()) {
      return Standing.GOOD;
    } else if (site.hasConflicted(now, scheduler.roundTrip)) {
      return Standing.CONFLICTING;
    }
    return site.hasBeenSmall(now, scheduler.roundTrip) ? Standing.SMALL : Standing.GOOD;
  }

  /** Whether what has waited since this time has a sibling that is large enough. */
  public boolean isOverdue(Agent agent, long since) {
    return scheduler.rationing.isOverdue(agent.now() - since);
  }

  private long allowance(long now) {
    return BENEFIT_OF_DOUBT * scheduler.roundTrip + now / WASTE + balance;
  }

  /** A goal is being handed over: gives it the era after all that its owner will make meanwhile. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  void begin(Agent agent, Parcall parcall) {
    assert scheduler.isLocked();
    if (parcall.site instanceof AutomaticSite site) {
      site.offered(agent.now());
      balance -= OVERHEAD * scheduler.roundTrip;
      if (!isUsed) {
        isUsed = true;
      }
      if (parcall.branch != null && !hasSearched) {
        hasSearched = true;
      }
    }
    parcall.era = isUsed ? eras.after(agent.task().section().era()) : null;
  }

  /** The era of a section that is about to be opened on this stack set. */
  @Nullable Era eraOf(Marker marker, @Nullable Section previous, StackSet stackSet) {
    if (marker instanceof GoalMarker start) {
      return start.parcall.era;
    } else if (previous == null || !isUsed) {
      return null;
    }
    return previous.stackSet.equals(stackSet) ? previous.era() : eras.after(previous.era());
  }

  /** After a collection, which has moved and merged sections. */
  void recount(List<Parcall> open) {
    assert scheduler.isLocked();
    if (!isUsed) {
      return;
    }
    Set<Era> live = new HashSet<>();
    List<Station> stations = new ArrayList<>(scheduler.stations);
    scheduler.world.lanes.forEach(lane -> stations.add(lane.station));
    for (Station station : stations) {
      List<Section> sections = station.stackSet.sections();
      station.stackSet.eras.rebuild(sections);
      sections.forEach(section -> live.add(section.era()));
    }
    open.forEach(parcall -> live.add(parcall.era));
    live.remove(null);
    eras.keepOnly(live);
  }

  /**
   * The owner's part is over. One that is long hides the side effects in the next, which have to
   * wait for all of it.
   *
   * @param copy the nanoseconds that copying took
   */
  void resize(Agent agent, Parcall parcall, double copy) {
    if (parcall.site instanceof AutomaticSite site) {
      long aim =
          CHUNK_TRIPS * scheduler.roundTrip
              + CHUNK_PRICES * scheduler.rationing.price()
              + scheduler.meter.timeOf(CHUNK_COPIES * copy);
      long age = parcall.age(agent);
      Task next = parcall.right.leftmostTask();
      long steps = parcall.kept + 1L;
      site.isCoarse = age > 4 * aim * steps;
      boolean isBlocked = next.agent == null && next.wait == Wait.LEFTMOST;
      long fitting = isBlocked ? steps / 2 : Math.min(4 * steps, steps * aim / Math.max(1, age));
      // A part may have been cut short, by the end of the range.
      if (isBlocked || age > 2 * aim || fitting > site.chunk()) {
        site.setChunk((int) Math.max(0, Math.min(MAX_CHUNK, fitting - 1)));
      }
    }
  }

  /** Counts a hand-over against its site. */
  public void discourage(AutomaticSite site, String why) {
    scheduler.agenda.enter(Holder.OTHER);
    try {
      site.noteObstacle(why);
      site.conflicted();
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The same for one that has been prepared, and is not made. */
  public void refuse(Agent agent, AutomaticSite site, String why) {
    scheduler.agenda.enter(Holder.OTHER);
    try {
      site.offered(agent.now());
      site.noteObstacle(why);
      site.conflicted();
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The right side is about to be taken over, or to be killed. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  void settle(Agent agent, Parcall parcall, boolean isKept) {
    if (parcall.site instanceof AutomaticSite && parcall.firstSection != null) {
      long time = Math.min(parcall.age(agent), parcall.right.leftmostTask().timeAtWork(agent));
      balance += isKept ? time : -time;
    }
  }

  /**
   * A speculative task gives up the outermost doubtful search that it is part of, if nothing has
   * come back to that for longer than speculation may waste.
   */
  public void losePatience(Agent agent) {
    long allowance = Math.max(allowance(agent.now()), BENEFIT_OF_DOUBT * scheduler.roundTrip);
    Parcall stale = null;
    for (Scope side = agent.task().scope.find(); side != null; side = side.parent()) {
      Parcall parcall = side.isRightSide() ? side.parcall : null;
      if (parcall != null && parcall.isDoubtful() && parcall.age(agent) > allowance) {
        stale = parcall;
      }
    }
    if (stale != null) {
      scheduler.branches.abandon(agent, stale);
    }
  }

  /**
   * The leftmost task takes back the rests that have long stood idle, since beside those it has to
   * claim what it binds.
   */
  public void dismissIdle(Agent agent) {
    if (!scheduler.isLeftmost(agent.task())) {
      return;
    }
    scheduler.agenda.enter(Holder.SIGNAL);
    try {
      List<Parcall> idle = new ArrayList<>();
      for (Parcall each = scheduler.root().child; each != null; each = each.left.child) {
        if (each.site instanceof AutomaticSite && each.branch == null && isIdle(agent, each)) {
          idle.add(each);
        }
      }
      scheduler.signals.withdraw(agent, idle);
    } finally {
      scheduler.agenda.exit();
    }
  }

  private boolean isIdle(Agent agent, Parcall parcall) {
    Task right = parcall.rightTask();
    long least = scheduler.options.stress() ? 0 : IDLE_TRIPS * scheduler.roundTrip;
    return right != null
        && right.agent == null
        && parcall.age(agent) > Math.max(least, IDLE_PART * right.busyTime);
  }

  /**
   * Before a clock is read: waits for all that comes earlier, and takes back what was shared
   * automatically and comes later, which would otherwise fall outside the time measured.
   */
  public void readClock(Agent agent) {
    scheduler.agenda.enter(Holder.SIGNAL);
    try {
      Task task = agent.task();
      scheduler.signals.check(task);
      List<Parcall> later = new ArrayList<>();
      for (Scope side = task.scope.find(); side != null; side = side.parent()) {
        Parcall parcall = side.parcall;
        if (parcall != null && parcall.site instanceof AutomaticSite site) {
          site.noteObstacle("a clock is read");
          if (side.isRightSide()) {
            throw task.suspendFor(Wait.EARLIER, parcall);
          }
          later.add(parcall);
        }
      }
      scheduler.signals.withdraw(agent, later);
    } finally {
      scheduler.agenda.exit();
    }
  }
}
