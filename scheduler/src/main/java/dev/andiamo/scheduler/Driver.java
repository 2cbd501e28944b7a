package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/** What makes agents go: threads or the simulator. It also lets a query's caller wait. */
abstract class Driver {
  /** Compiling recurses on the nesting of a clause. Only what is touched is ever committed. */
  private static final long STACK_BYTES = 256L << 20;

  private boolean ended;
  private @Nullable Throwable fault;

  /** For an agent that has left the idle stack, once the scheduler's lock is free again. */
  abstract void wake(Agent agent, @Nullable Agent waker);

  /** Rouses idle agents, without waking them, to help with a collection. */
  abstract void callHelpers();

  /** Ends all threads. No query is running. */
  abstract void close();

  /** What the caller's own thread does before it waits. */
  void work() {}

  synchronized void begin() {
    ended = fault != null;
  }

  /** The query has stopped at this time; with a fault, the machine is broken for good. */
  synchronized void end(long time, @Nullable Throwable cause) {
    ended = true;
    fault = fault == null ? cause : fault;
    notifyAll();
  }

  /** If the waiting thread is interrupted, this runs the action, and keeps on waiting. */
  synchronized void await(Runnable onInterrupt) {
    boolean interrupted = false;
    while (!ended) {
      try {
        wait();
      } catch (InterruptedException e) {
        onInterrupt.run();
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (fault != null) {
      throw new IllegalStateException("the machine has failed: " + fault, fault);
    }
  }

  boolean ownsCurrentThread() {
    return Thread.currentThread() instanceof AgentThread thread && equals(thread.driver());
  }

  /** A thread whose unexpected end breaks the machine instead of hanging its caller. */
  final class AgentThread extends Thread {
    private final Runnable body;

    /** The agent that it is running. Only the thread itself uses this. */
    @Nullable Agent agent;

    AgentThread(String name, Runnable body) {
      super(null, null, name, STACK_BYTES);
      this.body = body;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        body.run();
      } catch (RuntimeException | Error e) {
        end(0, e);
      }
    }

    Driver driver() {
      return Driver.this;
    }

    void finish() {
      boolean interrupted = false;
      while (isAlive() && !isBroken()) {
        try {
          join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized boolean isBroken() {
    return fault != null;
  }
}
