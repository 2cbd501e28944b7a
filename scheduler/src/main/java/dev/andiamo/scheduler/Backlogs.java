package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import org.jspecify.annotations.Nullable;

/**
 * What keeps a long stream in bounded space: restarting its consumer later on, and back-pressure.
 */
public final class Backlogs {
  /** The most calls for which a consumer keeps its producer waiting without running dry. */
  private static final long PATIENCE = 1L << 32;

  private final Scheduler scheduler;

  Backlogs(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Makes the consumer's present call its goal, if nothing that it has done can turn out wrong or
   * have to be undone. Its sections so far float.
   *
   * @param letGo then takes the stream's head out of the fork's environment, under the lock
   */
  public void rebase(Agent agent, Parcall parcall, SuspendMarker goal, Runnable letGo) {
    scheduler.agenda.enter(Holder.PUBLISH);
    try {
      agent.processor().seal();
      if (restartAt(agent, parcall, goal)) {
        agent.processor().adopt();
        letGo.run();
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  private boolean restartAt(Agent agent, Parcall parcall, SuspendMarker goal) {
    Task task = agent.task();
    Task producer = parcall.left.task;
    if (!parcall.open
        || task.doomed
        || !parcall.isSteady()
        || producer == null
        || !scheduler.isLeftmost(producer)
        || parcall.right.hasClaimed
        || parcall.right.assignedGroups != 0
        || !parcall.right.reads.isEmpty()
        || parcall.cutFlag != Parcall.NO_CUT
        || hasChoices(task)
        || isProtected(parcall, producer)) {
      return false;
    }
    for (Section section = task.section; section != null; section = task.section) {
      task.section = section.previous();
      section.letFloat();
    }
    parcall.firstSection = scheduler.open(agent, new GoalMarker(parcall), null, parcall.rightBase);
    parcall.goal = goal;
    parcall.dependent = new long[0];
    parcall.patience = parcall.rebased ? parcall.patience : PATIENCE;
    parcall.rebased = true;
    return true;
  }

  private static boolean hasChoices(Task task) {
    for (Section section = task.section; section != null; section = section.earlier()) {
      if (section.hasChoices()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a choice point from before the fork could come back to the fork's environment. */
  private boolean isProtected(Parcall parcall, Task producer) {
    Section section = producer.section;
    while (section != null && !section.marker.equals(parcall)) {
      section = section.earlier();
    }
    long link = Choice.NO_CONTINUATION;
    while (section != null && link == Choice.NO_CONTINUATION) {
      section = section.earlier();
      link = section == null ? link : newestContinuation(section);
    }
    for (Continuation walk = new Continuation(scheduler.memory.cells(), link);
        walk.hasFrame();
        walk.next()) {
      if (walk.frame() == parcall.environment) {
        return true;
      }
    }
    return false;
  }

  private static long newestContinuation(Section section) {
    long[] control = section.stackSet.control();
    int top = section.controlTop();
    while (top > section.controlStart() && Choice.isForkMark(control, top)) {
      top = Choice.start(control, top);
    }
    return top > section.controlStart()
        ? control[top + Choice.CONTINUATION]
        : Choice.NO_CONTINUATION;
  }

  /**
   * When memory is full: if that may only be a consumer's backlog, asks its producer to wait, and
   * returns true.
   */
  public boolean beginCatchUp() {
    scheduler.agenda.enter(Holder.PUBLISH);
    try {
      for (Parcall parcall = scheduler.root().child;
          parcall != null;
          parcall = parcall.left.child) {
        if (parcall.rebased && parcall.patience > 0 && isConsuming(parcall)) {
          parcall.catchingUp = true;
          scheduler.interruptAll();
          return true;
        }
      }
      return false;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The parcall whose consumer the task has to wait for, if there is one. */
  public @Nullable Parcall backlog(Task producer) {
    Parcall parcall = producer.openParcall();
    return parcall != null && parcall.catchingUp ? parcall : null;
  }

  /** Counts a consumer's work while its producer waits. It may be looping, so that has an end. */
  public void catchUp(Agent agent, Parcall parcall, long calls) {
    parcall.patience -= Math.min(calls, PATIENCE);
    if (parcall.patience <= 0) {
      scheduler.agenda.enter(Holder.PUBLISH);
      try {
        parcall.catchingUp = false;
        scheduler.wake(agent);
      } finally {
        scheduler.agenda.exit();
      }
    }
  }

  /** Whether the producer may go on. */
  boolean hasCaughtUp(Parcall parcall) {
    assert scheduler.isLocked();
    if (parcall.catchingUp && !isConsuming(parcall)) {
      parcall.catchingUp = false;
      parcall.patience = PATIENCE;
    }
    return !parcall.catchingUp;
  }

  private boolean isConsuming(Parcall parcall) {
    Task consumer = parcall.rightTask();
    return parcall.open
        && parcall.isSteady()
        && consumer != null
        && !consumer.doomed
        && (consumer.agent != null || scheduler.agenda.isReady(consumer));
  }
}
