package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import dev.andiamo.stacksets.Trail;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Forward execution of a parcall: hand-over, the answers of its two goals, and the join. The caller
 * holds the scheduler's lock and has sealed its section.
 */
public final class Forks {
  /** A hand-over has paid if both goals then ran for this many round trips. */
  private static final int WORTHWHILE = 3;

  /** Beside a left goal of fewer round trips, the wait for a hand-over is worth saving. */
  private static final int BRISK = 150;

  /** A brisk left goal of fewer calls and steps has not paid, however long it took. */
  private static final int LITTLE_WORK = 100;

  private static final int MAX_BACK_OFF = 1000;
  private static final int PATIENCE = 6;

  /** A term further back than this many sections counts as shared. */
  private static final int OWN_REACH = 64;

  private final Scheduler scheduler;

  Forks(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Whether the agent's ration allows it to hand over a goal that has been waiting since this time.
   * One that has waited long has a large sibling, whatever the agent's last goals were like. Needs
   * no lock.
   */
  public boolean isDue(Agent agent, long waitingSince) {
    long now = agent.now();
    long patience = PATIENCE * scheduler.roundTrip;
    return scheduler.options.stress()
        || now >= agent.nextHandOver
        || now - Math.max(waitingSince, agent.lastHandOver) >= patience;
  }

  /** More stages of a pipeline than the agents can keep busy would only take turns. */
  public boolean mayHandOver(Agent agent) {
    Task task = agent.task();
    return !task.doomed
        && scheduler.hasRoomForTask()
        && (scheduler.isLeftmost(task)
            || scheduler.options.stress()
            || !scheduler.hasManyBlocked());
  }

  /**
   * Whether a goal that is starting should hand over its first fork unasked. The rest of a brisk
   * loop then waits in the queue: the next agent to finish need not ask for it, and goes on even if
   * this one loses its core.
   */
  public boolean looksAhead(Parcall origin) {
    return origin.site.isBrisk() && !scheduler.hasReady();
  }

  public boolean isWorthOffering(Site site) {
    return scheduler.options.stress() || site.isWorthOffering();
  }

  /**
   * Completes the parcall marker of a waiting goal and makes the goal a task. Returns false if the
   * policy has no stack set for it.
   *
   * @param leaving whether the agent is about to suspend, and so could take the goal itself
   */
  public boolean handOver(Agent agent, Offer offer, boolean leaving) {
    Task task = agent.task();
    if (!leaving && !scheduler.isHungry()) {
      return false;
    }
    Station station = null;
    if (!scheduler.selection.placesAnywhere()) {
      station = appropriateStation(task, offer);
      if (station == null) {
        return false;
      }
    }
    Place place = findPlace(task, offer.level(), true);
    if (place != null && hasUpdateAbove(task, place)) {
      place = findPlace(task, offer.level(), false);
      if (place != null && hasUpdateAbove(task, place)) {
        offer.site().conflicted();
        backOff(agent, agent);
        return false;
      }
    }
    Task goal = scheduler.newTask();
    Scope enclosing = task.scope.find();
    Parcall parcall = new Parcall(offer, enclosing, task, goal, agent);
    enclosing.child = parcall;
    enclosing.task = null;
    task.scope = parcall.left;
    goal.scope = parcall.right;
    goal.span = task.span;
    scheduler.countTasks(1);

    Section marked = layMarker(agent, parcall, place);
    scheduler.claims.claimUndoable(task, marked);
    for (long term : parcall.dependent) {
      scheduler.dependence.declare(parcall.left, term, task);
    }
    if (station != null) {
      station.reservedFor = goal;
      goal.reserved = station;
    }
    agent.charge(Costs.HAND_OVER);
    scheduler.makeReady(agent, goal);
    scheduler.dispatch(agent);
    parcall.handedOverAt = agent.now();
    parcall.workAtHandOver = agent.processor().work();
    parcall.wasOverdue = parcall.handedOverAt < agent.nextHandOver;
    agent.lastHandOver = parcall.handedOverAt;
    agent.nextHandOver = parcall.handedOverAt + agent.backOff;
    return true;
  }

  private @Nullable Station appropriateStation(Task task, Offer offer) {
    for (Station station : scheduler.stations) {
      if (station.isFree() && scheduler.selection.accepts(station, task, offer.level())) {
        return station;
      }
    }
    return null;
  }

  /**
   * Where a parcall marker goes: under the left goal's oldest choice point, which starts at this
   * index of {@code home}. What the goal has done before that stands unless it fails altogether.
   */
  private record Place(Section home, int index) {}

  /** Null if the left goal has no choice point, so that the marker goes on top. */
  private static @Nullable Place findPlace(Task task, long level, boolean marksCount) {
    Place place = null;
    for (Section section = task.section; section != null; section = section.towards(level)) {
      long[] control = section.stackSet.control;
      for (int top = section.controlTop;
          top > section.indexOf(level);
          top = Choice.start(control, top)) {
        if (marksCount) {
          place = new Place(section, section.indexOf(level));
          break;
        } else if (!Choice.isForkMark(control, top)) {
          place = new Place(section, Choice.start(control, top));
        }
      }
      if (section.marker.isActive()) {
        break;
      }
    }
    return place;
  }

  /** No claim could hide an update that the left goal can undo, of a term that is not its own. */
  private boolean hasUpdateAbove(Task task, Place place) {
    for (Section section = task.section; section != null; section = section.previous) {
      boolean isHome = section.equals(place.home());
      long[] control = section.stackSet.control;
      int choice = isHome ? section.choiceAt(place.index()) : 0;
      int from = isHome ? Choice.trailTop(control, choice) : section.trailStart;
      int ownFrom = isHome ? Choice.heapTop(control, choice) : section.heapStart;
      for (int i = from; i < section.trailTop; i++) {
        long entry = section.stackSet.trail[i];
        if (cannotBeClaimed(entry, section, ownFrom)) {
          return true;
        }
      }
      if (isHome) {
        break;
      }
    }
    return false;
  }

  private boolean cannotBeClaimed(long entry, Section section, int ownFrom) {
    long[] cells = scheduler.memory.cells();
    if (Cell.tag(entry) == Trail.UPDATE) {
      return !section.stackSet.heap.isAbove(Trail.placeOf(cells, entry), ownFrom);
    } else if (Cell.isVar(entry) && Cell.isUpdated(cells[Cell.address(entry)])) {
      // The variable has left its cell since it was bound, so a claim has no place.
      return !Trail.isBinding(entry)
          || !section.stackSet.heap.isAbove(Cell.address(entry), ownFrom);
    }
    return Cell.tag(entry) == Trail.ASSIGNMENT;
  }

  /** The task's earlier section that holds this address, if that is near and in its own scope. */
  public @Nullable Section ownSectionAt(Task task, int address) {
    Section section = task.section();
    for (int left = OWN_REACH; left > 0 && !section.marker.isActive(); left--) {
      section = section.previous;
      if (section == null || section.holds(address)) {
        return section;
      }
    }
    return null;
  }

  private Section layMarker(Agent agent, Parcall parcall, @Nullable Place place) {
    Task task = agent.task();
    if (place == null) {
      return scheduler.open(agent, parcall, task.section, task.section().height());
    }
    Section upper = place.home().stackSet.split(place.home(), place.index(), parcall);
    scheduler.laid(agent, parcall);
    if (place.home().equals(task.section)) {
      task.section = upper;
    }
    for (Section s = task.section; s != null && !s.equals(upper); s = s.previous) {
      s.previous = place.home().equals(s.previous) ? upper : s.previous;
      s.owner = parcall.left;
      // A shortcut to the lower part would miss the upper.
      s.forgetShortcuts();
    }
    upper.owner = parcall.left;
    return upper;
  }

  /** Lays the basic marker of a goal that an agent has taken. */
  void start(Agent agent, Task task) {
    Parcall parcall = Objects.requireNonNull(task.origin());
    agent.charge(Costs.HAND_OVER);
    parcall.firstSection = scheduler.open(agent, new GoalMarker(parcall), null, parcall.rightBase);
    agent.counters.steals++;
    scheduler.trace(agent, Event.HAND_OVER, parcall.site, parcall.owner.number);
  }

  /**
   * The left goal has an answer. Returns false if the right goal is the agent's to run after all.
   * Otherwise the agent's task has ended: its sections now come before the right goal's, which
   * {@link Parcall#continuation} follows.
   *
   * @param takeBack whether the right goal must run after this answer, not before it
   * @param onAnswer the registers for a right goal that has its answer already
   */
  public boolean arrive(Agent agent, Parcall parcall, boolean takeBack, SuspendMarker onAnswer) {
    Task task = agent.task();
    scheduler.signals.check(task);
    boolean paid = adjustBackOff(agent, parcall);
    if (paid && parcall.firstSection == null) {
      parcall.site.tookBack();
    } else {
      parcall.site.setBrisk(paid && isBrisk(agent, parcall));
    }
    if (takeBack || parcall.firstSection == null || parcall.signal != Parcall.Signal.NONE) {
      scheduler.signals.kill(agent, parcall);
      task.section = withoutMarker(task.section(), parcall);
      return false;
    }
    Section first = parcall.firstSection;
    Task heir = parcall.right.leftmostTask();
    if (parcall.cutFlag != Parcall.NO_CUT) {
      scheduler.backward.cut(agent, parcall.cutFlag);
    }
    boolean blocked = heir.agent == null && (heir.wait == Wait.CLAIM || heir.wait == Wait.LEFTMOST);
    if (blocked && heir.busyTime < WORTHWHILE * scheduler.roundTrip) {
      parcall.site.conflicted();
    } else if (paid) {
      parcall.site.joined();
    }
    if (scheduler.options.tracer() != null) {
      scheduler.trace(agent, Event.JOIN, parcall.site, busyTime(agent, heir));
    }
    parcall.closeBoth();
    parcall.continuation = onAnswer.continuation;
    if (heir.isWaiting(Wait.ANSWERED, parcall)) {
      heir.section().suspension = onAnswer;
      heir.span = Math.max(heir.span, parcall.leftSpan);
    }

    first.previous = withoutMarker(task.section(), parcall);
    scheduler.dependence.passOn(parcall.enclosing.find());
    scheduler.succeed(task, heir);
    scheduler.release(agent);
    heir.busyTime += task.busyTime;
    scheduler.wake(agent);
    if (paid) {
      scheduler.askForGoal();
    }
    return true;
  }

  /**
   * A handed-over goal has an answer. Returns whether it can never be backtracked into, in which
   * case its environments, the base frame among them, have been given back.
   */
  public boolean answer(Agent agent) {
    Section last = agent.task().section();
    return last.marker instanceof GoalMarker && reclaim(last);
  }

  /** Lays the join marker: the agent was the last to answer, and runs the continuation. */
  public void join(Agent agent) {
    Section last = agent.task().section();
    scheduler.open(agent, new Marker(Marker.Kind.JOIN), last, last.height() + 1);
  }

  /** The end of a left goal's chain, once its marker has been given back if it can be. */
  private @Nullable Section withoutMarker(Section last, Parcall parcall) {
    Section before = last.previous;
    return last.marker.equals(parcall) && reclaim(last) && last.stackSet.dissolve(last)
        ? before
        : last;
  }

  /** A goal that fills one section and leaves no choice point needs only its terms. */
  private boolean reclaim(Section section) {
    if (section.hasChoices()) {
      return false;
    }
    section.localTop = section.localStart;
    long[] trail = section.stackSet.trail;
    int kept = section.trailStart;
    for (int i = kept; i < section.trailTop; i++) {
      long entry = trail[i];
      if (!Trail.isBinding(entry)
          || !section.stackSet.heap.isAbove(Cell.address(entry), section.heapStart)) {
        trail[kept++] = entry;
      }
    }
    section.trailTop = kept;
    return true;
  }

  private static long busyTime(Agent observer, Task task) {
    return task.busyTime + (task.agent == null ? 0 : observer.now() - task.agent.busySince);
  }

  /** Whether a join is a short step of a loop, whose right goal has gone on to the next. */
  private boolean isBrisk(Agent agent, Parcall parcall) {
    return parcall.dependent.length == 0
        && (parcall.right.child != null || parcall.right.leftmostTask().agent != null)
        && agent.now() - parcall.handedOverAt < BRISK * scheduler.roundTrip;
  }

  /**
   * Returns whether the hand-over has paid. Its gain is the time for which both goals had work, or
   * would have had but for the ration.
   */
  private boolean adjustBackOff(Agent agent, Parcall parcall) {
    long lost = parcall.wasOverdue ? PATIENCE * scheduler.roundTrip : 0;
    long gain = agent.now() - parcall.handedOverAt + lost;
    Task right = parcall.rightTask();
    if (parcall.redos > 0
        || (gain < BRISK * scheduler.roundTrip && hasDoneLittle(agent, parcall))) {
      gain = 0;
    } else if (right != null && right.agent == null && right.section != null) {
      gain = Math.min(gain, right.busyTime);
    }
    Agent owner = parcall.owner;
    if (gain >= WORTHWHILE * scheduler.roundTrip) {
      owner.backOff /= 4;
      owner.nextHandOver = Math.min(owner.nextHandOver, agent.now() + owner.backOff);
      return true;
    }
    backOff(agent, owner);
    return false;
  }

  /** Making claims and waiting for the lock take time too, so time alone does not show work. */
  private static boolean hasDoneLittle(Agent agent, Parcall parcall) {
    return !parcall.wasOverdue
        && agent.equals(parcall.owner)
        && agent.processor().work() - parcall.workAtHandOver < LITTLE_WORK;
  }

  private void backOff(Agent observer, Agent owner) {
    long unit = scheduler.roundTrip;
    owner.backOff = Math.min(2 * owner.backOff + unit, MAX_BACK_OFF * unit);
    owner.nextHandOver = observer.now() + owner.backOff;
  }

  /**
   * The outermost parcall around the task's work whose right goal has failed without an answer,
   * having neither cut nor consumed anything.
   */
  public @Nullable Parcall failedSibling(Task task) {
    // A speculative task's reason to fail would die with the goal that found it.
    Scope leaf = scheduler.isLeftmost(task) ? task.scope.find() : null;
    Parcall found = null;
    for (Scope scope = leaf; scope != null; scope = scope.parent()) {
      Parcall parcall = scope.parcall;
      if (parcall == null || scope.isRightSide()) {
        break;
      }
      Task right = parcall.rightTask();
      if (right != null
          && right.isWaiting(Wait.FAILED, parcall)
          && parcall.signal == Parcall.Signal.NONE
          && parcall.cutFlag == Parcall.NO_CUT
          && !parcall.right.consumed
          && !parcall.failureJudged) {
        found = parcall;
      }
    }
    return found;
  }
}
