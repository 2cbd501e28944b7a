package dev.andiamo.scheduler;

import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Virtual agents on one thread. The one whose clock is furthest behind runs next, for a slice of a
 * few calls. Nothing depends on real time, so a seed always gives the same run.
 */
final class Simulator extends Driver implements Runnable {
  /** Under stress, one slice in this many is followed by a long pause, as if pre-empted. */
  private static final int PREEMPTION_ODDS = 8;

  private static final int LONGEST_PAUSE = 2000;

  private record Turn(long time, Agent agent) implements Comparable<Turn> {
    @Override
    public int compareTo(Turn other) {
      return time != other.time
          ? Long.compare(time, other.time)
          : Integer.compare(agent.number, other.agent.number);
    }
  }

  private final Scheduler scheduler;
  private final SplittableRandom random;
  private final PriorityQueue<Turn> turns = new PriorityQueue<>();
  private final AgentThread thread = new AgentThread("andiamo-simulator", this);
  private boolean started;
  private boolean hasWork;
  private boolean closed;
  private long endTime;
  private @Nullable Throwable outcome;

  Simulator(Scheduler scheduler) {
    this.scheduler = scheduler;
    this.random = new SplittableRandom(scheduler.options.seed());
  }

  @Override
  void wake(Agent agent, @Nullable Agent waker) {
    agent.awake = true;
    agent.catchUp(waker == null ? endTime : waker.now());
    turns.add(new Turn(agent.now(), agent));
  }

  @Override
  void callHelpers() {}

  /** The caller goes on only when every agent is idle, so that no two runs overlap. */
  @Override
  synchronized void end(long time, @Nullable Throwable cause) {
    endTime = time;
    outcome = cause;
    if (cause != null) {
      super.end(time, cause);
    }
  }

  @Override
  synchronized void await(Runnable onInterrupt) {
    hasWork = true;
    if (!started) {
      started = true;
      thread.start();
    }
    notifyAll();
    super.await(onInterrupt);
  }

  @Override
  void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    thread.finish();
  }

  @Override
  public void run() {
    while (awaitWork()) {
      scheduler.world.enter();
      for (Turn turn = turns.poll(); turn != null; turn = turns.poll()) {
        Agent agent = turn.agent();
        if (agent.processor().step()) {
          if (scheduler.options.stress() && random.nextInt(PREEMPTION_ODDS) == 0) {
            agent.charge(random.nextInt(LONGEST_PAUSE));
          }
          turns.add(new Turn(agent.now(), agent));
        }
      }
      scheduler.world.leave();
      synchronized (this) {
        super.end(endTime, outcome);
      }
    }
  }

  private synchronized boolean awaitWork() {
    while (!hasWork && !closed) {
      try {
        wait();
      } catch (InterruptedException e) {
        throw new IllegalStateException("the simulator was interrupted", e);
      }
    }
    hasWork = false;
    return !closed;
  }
}
