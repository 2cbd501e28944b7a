package dev.andiamo.scheduler;

import java.util.List;

/** What the agents have done so far, for statistics and traces. */
public final class Tallies {
  private final Scheduler scheduler;

  Tallies(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** The sum of every agent's. */
  public Counters counters() {
    scheduler.agenda.enter(Holder.OTHER);
    try {
      Counters total = new Counters();
      for (Agent agent : scheduler.agents()) {
        total.add(agent.counters);
      }
      return total;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** What has held the locks so far, and who has waited. */
  public List<LockUse> lockUses() {
    scheduler.agenda.enter(Holder.OTHER);
    try {
      return LockUses.of(scheduler.agents());
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The time that agents have spent running tasks. */
  public long busyTime() {
    scheduler.agenda.enter(Holder.OTHER);
    try {
      long total = 0;
      for (Agent agent : scheduler.agents()) {
        total += agent.busyTime + (agent.task == null ? 0 : agent.now() - agent.busySince);
      }
      return total;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The simulated time at which the last query ended, or that the running one has reached. */
  public long simulatedTicks() {
    scheduler.agenda.enter(Holder.OTHER);
    try {
      long latest = 0;
      for (Agent agent : scheduler.options.simulate() ? scheduler.agents() : List.<Agent>of()) {
        latest = Math.max(latest, agent.now());
      }
      return latest;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Every section, for a trace. All other agents are stopped. */
  public List<SectionView> sections() {
    scheduler.agenda.enter(Holder.OTHER);
    try {
      return new Inspector(scheduler).sections();
    } finally {
      scheduler.agenda.exit();
    }
  }
}
