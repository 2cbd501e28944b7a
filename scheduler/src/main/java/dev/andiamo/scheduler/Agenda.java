package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/**
 * The scheduler's lock, with the ready tasks and all else that changes at every hand-over. That is
 * kept together, and apart from what only gets read, because fetching cache lines from another core
 * is most of what a hand-over costs.
 */
final class Agenda extends MeteredLock {
  private @Nullable Task firstReady;
  private @Nullable Task lastReady;
  int readyCount;

  /** How many agents are awake, and how many of those are attached to a stack set. */
  int awake;

  int attached;
  long taskNumbers;
  long markers;
  volatile int tasks = 1;
  volatile boolean hungry;
  volatile boolean leftmostWaits;
  volatile @Nullable Task leftmost;

  // HotSpot lays the other references out first, so these keep the next object off their line.
  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  private @Nullable Object pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  private final Scheduler scheduler;

  /**
   * The agents to wake once the lock is free, linked by {@link Agent#nextToWake}, and who wakes
   * them.
   */
  private @Nullable Agent toWake;

  private @Nullable Agent waker;

  /** Whether to ask for a goal then. */
  boolean asks;

  Agenda(Scheduler scheduler, CostMeter meter) {
    super(meter);
    this.scheduler = scheduler;
  }

  void wakeLater(Agent agent, @Nullable Agent by) {
    agent.isCalled = true;
    agent.nextToWake = toWake;
    toWake = agent;
    waker = by;
  }

  /** Waking a thread takes longer than most transitions do, so nobody has to wait for that. */
  @Override
  void releaseLast() {
    Agent next = toWake;
    Agent by = waker;
    int victims = asks && hungry ? attached : 0;
    toWake = null;
    asks = false;
    super.releaseLast();
    while (next != null) {
      Agent agent = next;
      next = agent.nextToWake;
      scheduler.driver.wake(agent, by);
    }
    if (victims > 0) {
      scheduler.requests.ask(victims);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  void countTasks(int change) {
    assert isHeld();
    tasks += change;
  }

  /** The task {@code from} has ended, and {@code to} carries on its work. */
  void succeed(Task from, Task to) {
    if (from.equals(leftmost)) {
      leftmost = to;
    }
    countTasks(-1);
  }

  boolean hasReady() {
    return readyCount > 0;
  }

  boolean isReady(@Nullable Task task) {
    Task each = firstReady;
    while (each != null && each != task) {
      each = each.nextReady;
    }
    return each != null;
  }

  void enqueue(Task task) {
    assert isHeld();
    if (lastReady == null) {
      firstReady = task;
    } else {
      lastReady.nextReady = task;
    }
    lastReady = task;
    readyCount++;
  }

  /** Takes the leftmost task if it is ready, and otherwise the one that has waited longest. */
  @Nullable Task takeReady() {
    Task task = isReady(leftmost) ? leftmost : firstReady;
    if (task != null) {
      dequeue(task);
    }
    return task;
  }

  /** Returns whether the task was ready. */
  boolean dequeue(Task task) {
    assert isHeld();
    Task before = null;
    for (Task each = firstReady; each != task; each = each.nextReady) {
      if (each == null) {
        return false;
      }
      before = each;
    }
    if (before == null) {
      firstReady = task.nextReady;
    } else {
      before.nextReady = task.nextReady;
    }
    lastReady = task == lastReady ? before : lastReady;
    task.nextReady = null;
    readyCount--;
    return true;
  }
}
