package dev.andiamo.engine.memory;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.scheduler.CallerLane;
import dev.andiamo.stacksets.StackSet;

/** Finds the query that is to end when the memory is full. */
final class Blame {
  private Blame() {}

  /** The largest of the running queries, of which the agent's is one. The world is stopped. */
  static Job largest(Platform platform, Cpu w) {
    long ofAgents = 0;
    for (StackSet stackSet : platform.stackSets) {
      ofAgents += stackSet.number < StackSet.MAX_STACK_SETS ? cells(stackSet) : 0;
    }
    Object onAgents = platform.scheduler.query();
    Job largest = onAgents instanceof Job job ? job : w.job;
    long most = onAgents == null ? -1 : ofAgents;
    for (CallerLane lane : platform.scheduler.world.lanes()) {
      if (lane.resident() instanceof Job job
          && (job == onAgents || job == lane.scheduler.query())) {
        long size = cells(lane.stackSet) + (job == onAgents ? ofAgents : 0);
        if (size > most) {
          most = size;
          largest = job;
        }
      }
    }
    return largest;
  }

  private static long cells(StackSet stackSet) {
    return stackSet.cellsInUse() + stackSet.privateCells();
  }
}
