package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.Trail;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** Backtracking and cut across markers. Within a section the engine does both by itself. */
public final class Backward {
  private final Scheduler scheduler;

  Backward(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Goes back through the task's sections, in logical order, to its newest choice point, and leaves
   * that on top of a section that the agent can grow. Returns false if the query has none, or if
   * the task has ended at a branch marker.
   */
  public boolean retreat(Agent agent) {
    scheduler.agenda.enter(Holder.RETREAT);
    try {
      agent.processor().seal();
      agent.processor().detach();
      boolean found = findChoice(agent);
      if (found) {
        agent.processor().adopt();
      }
      return found;
    } finally {
      scheduler.agenda.exit();
    }
  }

  private boolean findChoice(Agent agent) {
    Task task = agent.task();
    scheduler.signals.check(task);
    scheduler.dependence.retractAhead(agent);
    Section section = task.section();
    while (!section.hasChoices()) {
      undo(task, section, section.trailStart());
      section.empty();
      if (section.marker instanceof Parcall parcall && parcall.open) {
        if (parcall.branch == null) {
          if (parcall.site instanceof AutomaticSite && parcall.signal == Parcall.Signal.NONE) {
            parcall.site.noteObstacle("the goal before it fails");
            parcall.site.conflicted();
          }
          scheduler.signals.kill(agent, parcall);
        } else {
          Section next = scheduler.branches.failInto(agent, section, parcall, parcall.branch);
          if (!section.equals(next)) {
            return next != null;
          }
        }
      }
      Section previous = section.previous();
      if (previous == null && section.marker instanceof GoalMarker start) {
        start.parcall.baseFrame = 0;
        throw task.suspendFor(Wait.FAILED, start.parcall);
      } else if (previous == null) {
        return false;
      }
      section.stackSet.release(section);
      section = previous;
      task.section = section;
    }
    if (!scheduler.canGrow(section, task)) {
      moveChoice(agent, section);
    } else if (!scheduler.stationOf(section).equals(agent.station)) {
      scheduler.move(agent, scheduler.stationOf(section));
    }
    return true;
  }

  /**
   * A trapped goal: its choice point moves to a continuation section, and leaves a garbage slot.
   */
  private void moveChoice(Agent agent, Section trapped) {
    StackSet from = trapped.stackSet;
    int top = trapped.controlTop();
    undo(agent.task(), trapped, Choice.trailTop(from.control(), top));
    long[] choice = Arrays.copyOfRange(from.control(), Choice.start(from.control(), top), top);
    Object attachment = from.attachment(top);
    trapped.dropChoice();
    Marker marker = new Marker(Marker.Kind.CONTINUATION);
    scheduler.open(agent, marker, trapped, trapped.height() + 1).pushChoice(choice, attachment);
  }

  private void undo(Task task, Section section, int mark) {
    scheduler.meter.charge(Costs.NODE + Costs.UNBINDING * (section.trailTop() - mark));
    while (section.trailTop() > mark) {
      undo(task, section.popTrail());
    }
  }

  /**
   * Undoes one of the task's trail entries, with no need for the lock. No other task can see what
   * an update has changed: a goal that could is not handed over, or was withdrawn for the update.
   */
  public void undo(Task task, long entry) {
    long[] cells = scheduler.memory.cells();
    if (Trail.isBinding(entry)) {
      Trail.unbind(cells, Cell.address(entry));
    } else if (Cell.isClaim(entry)) {
      scheduler.claims.unbind(entry);
    } else if (Cell.isAttributed(entry)) {
      cells[Cell.address(entry)] = entry;
    } else if (Cell.tag(entry) == Trail.UPDATE) {
      Trail.restore(cells, entry);
    } else if (Cell.tag(entry) == Trail.ASSIGNMENT) {
      scheduler.assignments.undo(task, Trail.keyOf(cells, entry));
    }
  }

  /**
   * Between queries: undoes what a parked one has done to lasting terms, and leaves its trail as it
   * is. Gives the action a REF to each place, and then what it held, newest first.
   */
  public void undoLasting(Task task, LongConsumer undone) {
    scheduler.claims.settleAll();
    long[] cells = scheduler.memory.cells();
    for (Section section = task.section; section != null; section = section.previous()) {
      for (int i = section.trailTop() - 1; i >= section.trailStart(); i--) {
        long entry = section.stackSet.trail()[i];
        boolean isUpdate = Cell.tag(entry) == Trail.UPDATE;
        int place = isUpdate ? Trail.placeOf(cells, entry) : Cell.address(entry);
        if ((isUpdate || Cell.isVar(entry)) && scheduler.memory.isLasting(place)) {
          place = isUpdate ? place : Trail.homeOf(cells, place);
          undone.accept(Cell.ref(place));
          undone.accept(cells[place]);
          cells[place] =
              isUpdate
                  ? Trail.oldContentOf(cells, entry)
                  : Cell.isAttributed(entry) ? entry : Cell.ref(place);
        }
      }
    }
  }

  /**
   * Cuts to a level outside the task's last section. It never waits: where the task's own sections
   * run out, it sets the cut flag of the parcall marker, for the left sibling's answer to act on.
   */
  void cut(Agent agent, long level) {
    assert scheduler.isLocked();
    Section last = agent.task().section();
    boolean distributed = false;
    for (Section section = last; section != null; section = section.towards(level)) {
      scheduler.meter.charge(Costs.NODE);
      int index = section.indexOf(level);
      distributed |= index < section.controlTop() && !section.equals(last);
      section.cutTo(index);
      scheduler.branches.cutThrough(agent, section, level);
      if (section.base() > level
          && section.previous() == null
          && section.marker instanceof GoalMarker start) {
        start.parcall.cutFlag = Math.min(start.parcall.cutFlag, level);
        distributed = true;
      }
    }
    // Nothing is left between the level and here, so the next such cut need not look.
    last.lowerBase(level);
    agent.counters.distributedCuts += distributed ? 1 : 0;
  }

  /** Removes every choice point that is newer than the one with this top in that section. */
  void cutTo(Agent agent, Section home, int top) {
    assert scheduler.isLocked();
    Section section = agent.task().section;
    for (; section != null && !section.equals(home); section = section.earlier()) {
      scheduler.meter.charge(Costs.NODE);
      section.cutTo(section.controlStart());
      // Its level says nothing here: those of a left goal run past its sibling's.
      scheduler.branches.cutThrough(agent, section, Long.MIN_VALUE);
    }
    home.cutTo(top);
  }
}
