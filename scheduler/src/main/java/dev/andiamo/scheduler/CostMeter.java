package dev.andiamo.scheduler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts {@link Costs} on the clock of the simulated agent that is running. On threads, where things
 * take their own time, a charge does nothing.
 */
public final class CostMeter {
  /** A lock outside the scheduler, of which only the number of holds is known. */
  private static final class Watch {
    final Holder holder;
    final LongSupplier holds;
    final Bookings bookings = new Bookings();
    long seen;

    Watch(Holder holder, LongSupplier holds) {
      this.holder = holder;
      this.holds = holds;
    }
  }

  final boolean isSimulated;
  final boolean timesLocks;
  private final @Nullable Tracer tracer;
  private final double ticksPerNano;
  private final List<Watch> watches = new ArrayList<>();

  /** The time of the running slice's start. No agent's next step is earlier. */
  private long floor;

  CostMeter(SchedulerOptions options) {
    isSimulated = options.simulate();
    timesLocks = options.timesLocks();
    tracer = options.tracer();
    ticksPerNano = options.miniature() ? Costs.MINIATURE_TICKS_PER_NANO : Costs.TICKS_PER_NANO;
  }

  public void charge(double nanos) {
    Agent agent = isSimulated ? agent() : null;
    if (agent != null) {
      agent.charge(timeOf(nanos));
    }
  }

  /** In the unit of {@link Agent#now}. */
  public long timeOf(double nanos) {
    return Math.round(isSimulated ? nanos * ticksPerNano : nanos);
  }

  /** The agent that the calling thread is running, if it is one of this machine's. */
  @Nullable Agent agent() {
    Agent agent = Thread.currentThread() instanceof Driver.AgentThread thread ? thread.agent : null;
    return agent != null && agent.meter == this ? agent : null;
  }

  /** Makes a serial resource of a lock whose holds are short, and counted by its class. */
  public void watch(Holder holder, LongSupplier holds) {
    watches.add(new Watch(holder, holds));
  }

  /** Before a run: what its caller has done is nobody's cost. */
  void beginRun() {
    for (Watch watch : watches) {
      watch.seen = watch.holds.getAsLong();
    }
  }

  void beginSlice(long time) {
    floor = time;
  }

  long floor() {
    return floor;
  }

  /** Charges for the watched locks that the agent has taken since this was last called. */
  void settleWatches(Agent agent) {
    for (int i = 0; i < watches.size(); i++) {
      Watch watch = watches.get(i);
      long holds = watch.holds.getAsLong();
      for (; watch.seen < holds; watch.seen++) {
        long waited = queue(agent, watch.bookings);
        boolean passes = watch.bookings.passesTo(agent.number);
        long held = timeOf(Costs.LOCK + Costs.SHORT_HOLD + (passes ? Costs.LOCK_PASSES : 0));
        agent.charge(held);
        agent.lockUses.add(
            watch.holder.ordinal(), 1, held, waited + book(agent, watch.bookings, held));
      }
    }
  }

  /** In a collection: the pool is the collector's alone, and its steps have their own costs. */
  void skipWatches() {
    beginRun();
  }

  /** Has a simulated agent wait until a lock is free, and returns for how long. */
  long queue(Agent agent, Bookings bookings) {
    bookings.forgetBefore(floor);
    long now = agent.now();
    long free = bookings.freeFrom(now);
    if (free - now > timeOf(MeteredLock.SPIN_NANOS)) {
      free = bookings.freeFrom(free + timeOf(Costs.WAKE));
    }
    return waitUntil(agent, free);
  }

  /** Books a hold that has just ended. It waits out those that it overlaps, and says how long. */
  long book(Agent agent, Bookings bookings, long held) {
    return waitUntil(agent, bookings.book(agent.now() - held, held));
  }

  private long waitUntil(Agent agent, long time) {
    long waited = time - agent.now();
    agent.catchUp(time);
    traceWait(agent, waited);
    return waited;
  }

  void traceWait(Agent agent, long waited) {
    if (tracer != null && waited > 0) {
      tracer.waitedForLock(agent.now(), agent.number, waited);
    }
  }
}
