package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Rendezvous;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.collector.Step;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Stops all agents. To grow the array it is enough that each is at a poll or is itself asking for
 * room. To collect, each must be at a poll, where its registers are known.
 */
public final class World {
  private final Scheduler scheduler;
  private final Rendezvous meeting = new Rendezvous();
  private final @Nullable Pauses pauses;
  final List<CallerLane> lanes = new CopyOnWriteArrayList<>();

  private volatile boolean stopping;

  /** The threads that may touch the array, less one for each lane that says it is in the world. */
  private int running;

  /** Agents that are stopped in the middle of an instruction. */
  private int growing;

  private int growthsPending;
  private boolean collecting;
  private @Nullable Runnable job;
  private int helpers;

  World(Scheduler scheduler) {
    this.scheduler = scheduler;
    this.pauses = scheduler.meter.isSimulated ? new Pauses(scheduler) : null;
  }

  public boolean isStopping() {
    return stopping;
  }

  /** Before a thread touches the array. */
  public void enter() {
    while (true) {
      assist();
      meeting.enter();
      try {
        if (!stopping) {
          running++;
          return;
        }
      } finally {
        meeting.exit();
      }
    }
  }

  public void leave() {
    meeting.enter();
    try {
      running--;
      meeting.signal();
    } finally {
      meeting.exit();
    }
  }

  /** For an agent whose registers are known, and which may be a lane's. */
  public void leave(Agent agent) {
    if (agent.isOfLane()) {
      laneOf(agent.number).leave();
    } else {
      leave();
    }
  }

  public void enter(Agent agent) {
    if (agent.isOfLane()) {
      laneOf(agent.number).enter();
    } else {
      enter();
    }
  }

  CallerLane laneOf(int stackSet) {
    return lanes.get(stackSet - StackSet.MAX_STACK_SETS);
  }

  public List<CallerLane> lanes() {
    return lanes;
  }

  /** A lane has left while the world is stopping. */
  void recount() {
    meeting.enter();
    try {
      meeting.signal();
    } finally {
      meeting.exit();
    }
  }

  private boolean isAnyRunning() {
    int count = running;
    for (CallerLane lane : lanes) {
      count += lane.isInWorld ? 1 : 0;
    }
    return count > 0;
  }

  /** At a poll: waits, and helps, until the world goes on. */
  public void pause() {
    leave();
    enter();
  }

  /** Runs an action that replaces the array. The caller may be inside an instruction. */
  public void grow(Runnable action) {
    meeting.enter();
    try {
      stopping = true;
      running--;
      growing++;
      growthsPending++;
      meeting.signal();
    } finally {
      meeting.exit();
    }
    scheduler.interruptAll();
    meeting.enter();
    try {
      while (isAnyRunning()) {
        meeting.await();
      }
      try {
        action.run();
      } finally {
        growthsPending--;
        meeting.signal();
        while (growthsPending > 0) {
          meeting.await();
        }
        growing--;
        running++;
        stopping = collecting || growthsPending > 0;
        meeting.signal();
      }
    } finally {
      meeting.exit();
    }
  }

  /** As {@link #stopAndRun}, for a collection, which the simulator charges for. */
  public void stopAndCollect(Runnable action) {
    Pauses simulated = pauses;
    stopAndRun(simulated == null ? action : () -> simulated.collect(action));
  }

  /** Inside a collection: a piece of its work has been done. Any agent of the crew. */
  public void worked(Step step, long count) {
    if (pauses != null) {
      pauses.worked(step, count);
    }
  }

  /** The simulated time for which the world has been stopped. */
  public long stoppedTicks() {
    return pauses == null ? 0 : pauses.total();
  }

  /** Runs an action with every agent at a poll, or takes part in another agent's. */
  public void stopAndRun(Runnable action) {
    boolean first;
    meeting.enter();
    try {
      first = !collecting;
      collecting = true;
      stopping = true;
    } finally {
      meeting.exit();
    }
    if (!first) {
      pause();
      return;
    }
    leave();
    if (pauses == null) {
      scheduler.interruptAll();
    }
    meeting.enter();
    try {
      while (growing > 0 || isAnyRunning()) {
        meeting.await();
      }
    } finally {
      meeting.exit();
    }
    try {
      action.run();
    } finally {
      meeting.enter();
      try {
        collecting = false;
        stopping = false;
        running++;
        meeting.signal();
      } finally {
        meeting.exit();
      }
    }
  }

  /** Inside {@link #stopAndRun}: runs a job here and on each agent that comes in time. */
  public void share(Runnable work) {
    if (pauses != null) {
      pauses.share(work);
      return;
    }
    meeting.enter();
    try {
      job = work;
      meeting.signal();
    } finally {
      meeting.exit();
    }
    scheduler.driver.callHelpers();
    try {
      work.run();
    } finally {
      meeting.enter();
      try {
        job = null;
        while (helpers > 0) {
          meeting.await();
        }
      } finally {
        meeting.exit();
      }
    }
  }

  /** Waits while the world is stopped, and runs each job that is shared meanwhile. */
  void assist() {
    Runnable done = null;
    while (true) {
      Runnable work;
      meeting.enter();
      try {
        while (stopping && (job == null || job.equals(done))) {
          meeting.await();
        }
        work = job;
        if (!stopping || work == null) {
          return;
        }
        helpers++;
      } finally {
        meeting.exit();
      }
      try {
        work.run();
      } finally {
        done = work;
        meeting.enter();
        try {
          helpers--;
          meeting.signal();
        } finally {
          meeting.exit();
        }
      }
    }
  }
}
