package dev.andiamo.scheduler;

import dev.andiamo.stacksets.StackSet;

/**
 * Replaces the arrays of an agent's stack set. Other agents read them, for the sections under the
 * running one, while they hold the lock.
 */
public final class StackGrowth {
  private final Scheduler scheduler;

  StackGrowth(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  public void growTrail(Agent agent, int more) {
    scheduler.agenda.enter(Holder.GROW_STACK);
    try {
      StackSet stackSet = agent.station.stackSet;
      scheduler.meter.charge(Costs.TRAIL_ENTRY * stackSet.trail().length);
      stackSet.resizeTrail(stackSet.trail().length + more);
    } finally {
      scheduler.agenda.exit();
    }
  }

  public void growControl(Agent agent, int more) {
    scheduler.agenda.enter(Holder.GROW_STACK);
    try {
      StackSet stackSet = agent.station.stackSet;
      scheduler.meter.charge(Costs.TRAIL_ENTRY * stackSet.control().length);
      stackSet.resizeControl(stackSet.control().length + more);
    } finally {
      scheduler.agenda.exit();
    }
  }

  public void makeRoomToAttach(Agent agent, int choice) {
    scheduler.agenda.enter(Holder.GROW_STACK);
    try {
      agent.station.stackSet.makeRoomToAttach(choice);
    } finally {
      scheduler.agenda.exit();
    }
  }
}
