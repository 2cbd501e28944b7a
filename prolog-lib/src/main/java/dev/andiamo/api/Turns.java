package dev.andiamo.api;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/** A first-come, first-served lock whose waiters can be told to give up. */
final class Turns {
  /** The first has the turn. */
  private final Deque<Thread> queue = new ArrayDeque<>();

  /**
   * Takes the turn, unless it has to wait and {@code givesUp} holds: at first, or after a wake or
   * an interrupt. The thread's interrupt flag is kept.
   */
  synchronized boolean take(BooleanSupplier givesUp) {
    Thread self = Thread.currentThread();
    queue.add(self);
    while (queue.peek() != self) {
      if (givesUp.getAsBoolean()) {
        queue.remove(self);
        return false;
      }
      boolean interrupted = Thread.interrupted();
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
      if (interrupted) {
        self.interrupt();
      }
    }
    return true;
  }

  synchronized void release() {
    queue.remove();
    notifyAll();
  }

  synchronized void wake() {
    notifyAll();
  }
}
