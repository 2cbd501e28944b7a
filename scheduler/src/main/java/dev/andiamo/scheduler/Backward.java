package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.Trail;
import java.util.Arrays;

/**
 * Backtracking and cut across markers. Within a section the engine does both by itself. The caller
 * holds the scheduler's lock and has sealed its section.
 */
public final class Backward {
  private final Scheduler scheduler;

  Backward(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Goes back through the task's sections, in logical order, to its newest choice point, and leaves
   * that on top of a section that the agent can grow. Returns false if the query has none.
   */
  public boolean retreat(Agent agent) {
    Task task = agent.task();
    scheduler.signals.check(task);
    scheduler.dependence.retractAhead(agent);
    Section section = task.section();
    while (!section.hasChoices()) {
      undo(agent, section, section.trailStart);
      section.heapTop = section.heapStart;
      section.localTop = section.localStart;
      if (section.marker instanceof Parcall parcall && parcall.open) {
        scheduler.signals.kill(agent, parcall);
      }
      Section previous = section.previous;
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
    int top = trapped.controlTop;
    undo(agent, trapped, Choice.trailTop(from.control, top));
    long[] choice = Arrays.copyOfRange(from.control, Choice.start(from.control, top), top);
    Object attachment = from.attachment(top);
    trapped.dropChoice();
    Marker marker = new Marker(Marker.Kind.CONTINUATION);
    Section section = scheduler.open(agent, marker, trapped, trapped.height() + 1);
    StackSet to = section.stackSet;
    section.controlTop += choice.length;
    if (section.controlTop > to.control.length) {
      to.resizeControl(2 * section.controlTop);
    }
    System.arraycopy(choice, 0, to.control, section.controlStart, choice.length);
    to.makeRoomToAttach(section.controlTop);
    to.attach(section.controlTop, attachment);
    Choice.setTops(
        to.control, section.controlTop, section.heapStart, section.localStart, section.trailStart);
  }

  private void undo(Agent agent, Section section, int mark) {
    long[] trail = section.stackSet.trail;
    for (; section.trailTop > mark; section.trailTop--) {
      undo(agent, trail[section.trailTop - 1]);
    }
  }

  /** Undoes one trail entry. It needs no lock, and suspends, if it does, before it has done so. */
  public void undo(Agent agent, long entry) {
    long[] cells = scheduler.memory.cells();
    switch (Cell.tag(entry)) {
      case Trail.BINDING -> cells[Cell.address(entry)] = entry;
      case Trail.CLAIMED -> scheduler.claims.unbind(entry);
      case Trail.UPDATE -> {
        scheduler.signals.withdrawAll(agent);
        int record = Cell.address(entry);
        cells[Cell.address(cells[record])] = cells[record + 1];
      }
      default -> {}
    }
  }

  /**
   * Cuts to a level outside the task's last section. It never waits: where the task's own sections
   * run out, it sets the cut flag of the parcall marker, for the left sibling's answer to act on.
   */
  public void cut(Agent agent, long level) {
    Section last = agent.task().section();
    boolean distributed = false;
    for (Section section = last; section != null; section = section.towards(level)) {
      int index = section.indexOf(level);
      distributed |= index < section.controlTop && !section.equals(last);
      section.controlTop = index;
      if (section.base > level
          && section.previous == null
          && section.marker instanceof GoalMarker start) {
        start.parcall.cutFlag = Math.min(start.parcall.cutFlag, level);
        distributed = true;
      }
    }
    // Nothing is left between the level and here, so the next such cut need not look.
    last.base = Math.min(last.base, level);
    agent.counters.distributedCuts += distributed ? 1 : 0;
  }

  /** Removes every choice point that is newer than the one with this top in that section. */
  public void cutTo(Agent agent, Section home, int top) {
    Section section = agent.task().section;
    for (; section != null && !section.equals(home); section = section.earlier()) {
      section.controlTop = section.controlStart;
    }
    home.controlTop = top;
  }
}
