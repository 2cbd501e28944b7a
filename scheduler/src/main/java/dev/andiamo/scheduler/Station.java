package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.StackSet;
import org.jctools.queues.atomic.MpscLinkedAtomicQueue;
import org.jspecify.annotations.Nullable;

/** A stack set as the scheduler sees it: who is attached, and the signals that wait for it. */
final class Station extends Padded {
  final StackSet stackSet;
  @Nullable Agent agent;

  /** A goal that was handed over for this stack set and has not started. */
  @Nullable Task reservedFor;

  /**
   * Tasks whose last section is here and is to be rolled back. Its agent polls without the lock.
   */
  private volatile @Nullable MpscLinkedAtomicQueue<Task> signals;

  Station(StackSet stackSet) {
    this.stackSet = stackSet;
  }

  boolean isOfLane() {
    return stackSet.number >= StackSet.MAX_STACK_SETS;
  }

  boolean isFree() {
    return agent == null && reservedFor == null;
  }

  /** The queue is made on first use: most programs send no signal, and start-up counts. */
  void post(Task task) {
    MpscLinkedAtomicQueue<Task> queue = signals;
    if (queue == null) {
      queue = new MpscLinkedAtomicQueue<>();
      signals = queue;
    }
    queue.add(task);
  }

  boolean hasSignals() {
    MpscLinkedAtomicQueue<Task> queue = signals;
    return queue != null && !queue.isEmpty();
  }

  @Nullable Task nextSignal() {
    MpscLinkedAtomicQueue<Task> queue = signals;
    return queue == null ? null : queue.poll();
  }
}
