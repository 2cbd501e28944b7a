package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/**
 * Stops all agents. To grow the array it is enough that each is at a poll or is itself asking for
 * room. To collect, each must be at a poll, where its registers are known.
 */
public final class World {
  private final Scheduler scheduler;
  private volatile boolean stopping;
  private int running;

  /** Agents that are stopped in the middle of an instruction. */
  private int growing;

  private int growthsPending;
  private boolean collecting;
  private @Nullable Runnable job;
  private int helpers;

  World(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  public boolean isStopping() {
    return stopping;
  }

  /** Before a thread touches the array. */
  public void enter() {
    while (true) {
      assist();
      synchronized (this) {
        if (!stopping) {
          running++;
          return;
        }
      }
    }
  }

  public synchronized void leave() {
    running--;
    notifyAll();
  }

  /** At a poll: waits, and helps, until the world goes on. */
  public void pause() {
    leave();
    enter();
  }

  /** Runs an action that replaces the array. The caller may be inside an instruction. */
  public void grow(Runnable action) {
    synchronized (this) {
      stopping = true;
      running--;
      growing++;
      growthsPending++;
      notifyAll();
    }
    scheduler.interruptAll();
    synchronized (this) {
      while (running > 0) {
        await();
      }
      try {
        action.run();
      } finally {
        growthsPending--;
        notifyAll();
        while (growthsPending > 0) {
          await();
        }
        growing--;
        running++;
        stopping = collecting || growthsPending > 0;
        notifyAll();
      }
    }
  }

  /** Runs an action with every agent at a poll, or takes part in another agent's. */
  public void stopAndRun(Runnable action) {
    boolean first;
    synchronized (this) {
      first = !collecting;
      collecting = true;
      stopping = true;
    }
    if (!first) {
      pause();
      return;
    }
    leave();
    scheduler.interruptAll();
    synchronized (this) {
      while (running > 0 || growing > 0) {
        await();
      }
    }
    try {
      action.run();
    } finally {
      synchronized (this) {
        collecting = false;
        stopping = false;
        running++;
        notifyAll();
      }
    }
  }

  /** Inside {@link #stopAndRun}: runs a job here and on each agent that comes in time. */
  public void share(Runnable work) {
    synchronized (this) {
      job = work;
      notifyAll();
    }
    scheduler.driver.callHelpers();
    try {
      work.run();
    } finally {
      synchronized (this) {
        job = null;
        while (helpers > 0) {
          await();
        }
      }
    }
  }

  /** Waits while the world is stopped, and runs each job that is shared meanwhile. */
  void assist() {
    Runnable done = null;
    while (true) {
      Runnable work;
      synchronized (this) {
        while (stopping && (job == null || job.equals(done))) {
          await();
        }
        work = job;
        if (!stopping || work == null) {
          return;
        }
        helpers++;
      }
      try {
        work.run();
      } finally {
        done = work;
        synchronized (this) {
          helpers--;
          notifyAll();
        }
      }
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller loops on its own condition.
  private void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      throw new IllegalStateException("an agent was interrupted", e);
    }
  }
}
