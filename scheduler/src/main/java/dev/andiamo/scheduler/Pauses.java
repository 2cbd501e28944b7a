package dev.andiamo.scheduler;

import dev.andiamo.stacksets.collector.Step;
import java.util.Objects;
import java.util.PriorityQueue;

/**
 * What stopping the world costs in the simulator. Work is serial, unless it is reported inside a
 * shared job: then each piece goes to the agent that would be free first.
 */
final class Pauses {
  private final Scheduler scheduler;
  private final CostMeter meter;

  /** When each agent of the crew is next free, from the start of the shared job. */
  private final PriorityQueue<Double> crew = new PriorityQueue<>();

  private double longest;
  private double alone;
  private long stoppedAt;
  private long total;
  private boolean isCrewAwake;

  Pauses(Scheduler scheduler) {
    this.scheduler = scheduler;
    this.meter = scheduler.meter;
  }

  private Agent self() {
    return Objects.requireNonNull(meter.agent());
  }

  void collect(Runnable action) {
    stop();
    meter.charge(Costs.COLLECTION);
    action.run();
    resume();
  }

  /** Each of the others is interrupted, and the last to reach a poll decides. */
  private void stop() {
    Agent self = self();
    meter.settleWatches(self);
    stoppedAt = self.now();
    scheduler.interruptAll();
    for (Agent agent : scheduler.agents()) {
      if (agent.awake) {
        self.catchUp(agent.now());
      }
    }
    meet(scheduler.agenda.awake);
    isCrewAwake = scheduler.agenda.awake == scheduler.agentCount();
  }

  private void resume() {
    Agent self = self();
    meet(scheduler.agenda.awake);
    meter.skipWatches();
    total += self.now() - stoppedAt;
    for (Agent agent : scheduler.agents()) {
      if (agent.awake) {
        agent.catchUp(self.now());
      }
    }
  }

  private void meet(int agents) {
    meter.charge(Costs.MEETING * (agents - 1));
  }

  /** Helpers pass the meeting place one by one, and those that were idle have to be woken once. */
  void share(Runnable job) {
    int awake = isCrewAwake ? scheduler.agentCount() : scheduler.agenda.awake;
    double calling = Costs.UNPARK * (scheduler.agentCount() - awake);
    crew.add(calling);
    for (int i = 1; i < scheduler.agentCount(); i++) {
      crew.add(i < awake ? i * Costs.MEETING : Costs.WAKE + (i - awake) * Costs.UNPARK);
    }
    isCrewAwake = true;
    longest = calling;
    alone = 0;
    job.run();
    meter.charge(Math.max(longest, alone));
    meet(crew.size());
    crew.clear();
  }

  void worked(Step step, long count) {
    double nanos = count * costOf(step);
    if (crew.isEmpty()) {
      meter.charge(nanos);
    } else {
      double done = crew.remove() + nanos;
      crew.add(done);
      longest = Math.max(longest, done);
      alone += step == Step.MARK_ALONE ? nanos : 0;
    }
  }

  private static double costOf(Step step) {
    return switch (step) {
      case SEGMENT -> Costs.COLLECTED_SEGMENT;
      case ROOT -> Costs.ROOT;
      case MARK, MARK_ALONE -> Costs.MARK;
      case SCAN -> Costs.SCANNED_CELL;
      case MOVE -> Costs.MOVED_CELL;
    };
  }

  /** The ticks for which the world has been stopped. */
  long total() {
    return total;
  }
}
