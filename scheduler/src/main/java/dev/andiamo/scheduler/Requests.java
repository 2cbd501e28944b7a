package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Padded;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The idle agents' request for a goal. It is with one victim at a time, who is interrupted, hands
 * over what it may, and passes it on while some are still idle. Once all have refused it stays with
 * the last, and the others look at their ordinary polls. So a victim that is slow to poll only
 * delays a steal.
 *
 * <p>It takes no lock. A race can lose the request or double it, which changes no more than that.
 */
public final class Requests extends Padded {
  private final Scheduler scheduler;
  private volatile int victim;

  /** How many more may refuse it. */
  private int refusals;

  Requests(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Whether the agent has it, and so should look for a goal soon. */
  public boolean isAsked(Agent agent) {
    return scheduler.isHungry() && victim == agent.number;
  }

  /**
   * Whether it has more than two to go round, so that those that do not have it should look often.
   */
  public boolean areMany() {
    return scheduler.isHungry() && scheduler.agenda.tasks > 2;
  }

  /**
   * @param victims how many agents have a task
   */
  void ask(int victims) {
    refusals = victims - 1;
    passTo(null);
  }

  /** The agent has looked for a goal at a poll. */
  public void answered(Agent agent, boolean hasGiven) {
    if (isAsked(agent) && (hasGiven || refusals > 0)) {
      refusals -= hasGiven ? 0 : 1;
      passTo(agent);
    }
  }

  /** In turn, so that each victim has had the longest to find large goals. */
  private void passTo(@Nullable Agent other) {
    List<Agent> agents = scheduler.agents();
    int next = victim;
    for (int left = agents.size(); left > 0; left--) {
      next = next + 1 < agents.size() ? next + 1 : 0;
      Agent agent = agents.get(next);
      scheduler.meter.charge(Costs.NODE);
      if (agent.hasTask() && !agent.equals(other)) {
        if (victim != next) {
          victim = next;
        }
        scheduler.interrupt(agent);
        return;
      }
    }
  }
}
