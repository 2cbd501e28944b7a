package dev.andiamo.scheduler;

/** For how long an idle agent spins before it parks. In the unit of {@link Agent#now}. */
final class Spinning {
  /** Waking a parked thread takes about this long, so an idle agent first spins as long. */
  static final long MIN_NANOS = 60_000;

  /**
   * The system may wake a thread on its waker's core, and leave it there for milliseconds. So an
   * agent that has had work may spin for as long as it has worked, up to this.
   */
  private static final long MAX_NANOS = 3_000_000;

  private final Scheduler scheduler;
  private final Agent agent;
  private final long least;
  private long credit;
  private long creditedTime;

  Spinning(Scheduler scheduler, Agent agent) {
    this.scheduler = scheduler;
    this.agent = agent;
    this.least = scheduler.meter.timeOf(MIN_NANOS);
  }

  /** The agent has just become idle. */
  void begin() {
    long earned = credit + agent.busyTime - creditedTime;
    credit =
        scheduler.rationing.hasPaid(agent)
            ? Math.min(scheduler.meter.timeOf(MAX_NANOS), earned)
            : 0;
    creditedTime = agent.busyTime;
  }

  long limit() {
    return scheduler.isRunning() ? least + credit : least;
  }

  void end(long spun) {
    credit = Math.max(0, credit - spun);
  }
}
