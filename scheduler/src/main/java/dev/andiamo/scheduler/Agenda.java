package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Padded;
import org.jspecify.annotations.Nullable;

/**
 * The ready tasks, and all else of the {@link Scheduler} that changes at every hand-over. It is
 * kept together, and apart from what only gets read, because fetching cache lines from another core
 * is most of what a hand-over costs. Written under the lock.
 */
public abstract class Agenda extends Padded {
  private @Nullable Task firstReady;
  private @Nullable Task lastReady;
  int readyCount;

  /** How many agents are awake, and how many of those are attached to a stack set. */
  int awake;

  int attached;
  long taskNumbers;
  long markers;
  volatile int tasks;
  volatile boolean hungry;
  volatile boolean leftmostWaits;
  volatile @Nullable Task leftmost;

  Agenda() {}

  /** Whether an idle agent is asking for a goal. */
  public final boolean isHungry() {
    return hungry;
  }

  public final boolean isLeftmost(Task task) {
    return task.equals(leftmost);
  }

  /** Whether the query has one task only. */
  public final boolean isSequential() {
    return tasks == 1;
  }

  /** Whether the leftmost task is ready and no agent is free: a speculative one must give way. */
  public final boolean leftmostWaits() {
    return leftmostWaits;
  }

  /** How many markers have been laid. May be read without the lock, as an estimate. */
  public final long markers() {
    return markers;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  final void countTasks(int change) {
    tasks += change;
  }

  /** The task {@code from} has ended, and {@code to} carries on its work. */
  final void succeed(Task from, Task to) {
    if (isLeftmost(from)) {
      leftmost = to;
    }
    countTasks(-1);
  }

  final boolean hasReady() {
    return readyCount > 0;
  }

  final boolean isReady(@Nullable Task task) {
    Task each = firstReady;
    while (each != null && each != task) {
      each = each.nextReady;
    }
    return each != null;
  }

  final void enqueue(Task task) {
    if (lastReady == null) {
      firstReady = task;
    } else {
      lastReady.nextReady = task;
    }
    lastReady = task;
    readyCount++;
  }

  /** Takes the leftmost task if it is ready, and otherwise the one that has waited longest. */
  final @Nullable Task takeReady() {
    Task task = isReady(leftmost) ? leftmost : firstReady;
    if (task != null) {
      dequeue(task);
    }
    return task;
  }

  /** Returns whether the task was ready. */
  final boolean dequeue(Task task) {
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
