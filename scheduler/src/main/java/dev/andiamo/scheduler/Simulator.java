package dev.andiamo.scheduler;

import java.util.HashMap;
import java.util.Map;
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
  private final Map<Agent, Spinning> spinning = new HashMap<>();
  private boolean started;
  private boolean hasWork;
  private boolean closed;
  private long endTime;
  private @Nullable Throwable outcome;

  Simulator(Scheduler scheduler) {
    this.scheduler = scheduler;
    this.random = new SplittableRandom(scheduler.options.seed());
    scheduler.meter.watch(Holder.CLAIM_NUMBERS, scheduler.claims::blocksTaken);
    scheduler.meter.watch(Holder.SEGMENT_POOL, scheduler.memory::poolHolds);
  }

  @Override
  void wake(Agent agent, @Nullable Agent waker) {
    agent.awake = true;
    agent.catchUp(waker == null ? endTime : wakingTime(agent, waker));
    turns.add(new Turn(agent.now(), agent));
  }

  /** A spinning agent only has to fetch a line. */
  private long wakingTime(Agent agent, Agent waker) {
    CostMeter meter = scheduler.meter;
    Spinning spins = spinning.get(agent);
    long idle = Math.max(0, waker.now() - agent.now());
    boolean parked = !scheduler.options.miniature() && (spins == null || idle > spins.limit());
    if (spins != null) {
      spins.end(idle);
    }
    meter.charge(parked ? Costs.UNPARK : Costs.LINE);
    return waker.now() + meter.timeOf(parked ? Costs.WAKE : Costs.LINE);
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
      scheduler.meter.beginRun();
      Chooser chooser = scheduler.options.chooser();
      while (!turns.isEmpty()) {
        take(chooser == null ? turns.remove() : chosenTurn(chooser));
      }
      scheduler.world.leave();
      synchronized (this) {
        super.end(endTime, outcome);
      }
    }
  }

  private Turn chosenTurn(Chooser chooser) {
    int number = chooser.nextAgent(turns.stream().map(turn -> turn.agent.number).sorted().toList());
    turns.removeIf(turn -> turn.agent.number == number);
    Agent agent = scheduler.agents().get(number);
    return new Turn(agent.now(), agent);
  }

  private void take(Turn turn) {
    Agent agent = turn.agent();
    if (agent.now() > turn.time()) {
      // A collection or an interrupt has held it up since it was queued.
      turns.add(new Turn(agent.now(), agent));
      return;
    }
    thread.agent = agent;
    scheduler.meter.beginSlice(turn.time());
    boolean goesOn = agent.processor().step();
    scheduler.meter.settleWatches(agent);
    if (!goesOn) {
      spinning.computeIfAbsent(agent, idle -> new Spinning(scheduler, idle)).begin();
      return;
    }
    if (scheduler.options.stress() && random.nextInt(PREEMPTION_ODDS) == 0) {
      agent.delay(random.nextInt(LONGEST_PAUSE));
    }
    turns.add(new Turn(agent.now(), agent));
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
