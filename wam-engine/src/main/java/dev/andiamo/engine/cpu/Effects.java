package dev.andiamo.engine.cpu;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.scheduler.Automation;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Resource;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.scheduler.Wait;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Holds an agent's side effects, and its reads of what they change, to the sequential order. */
public final class Effects {
  private static final int NOTED_RESOURCES = 8;

  private final Cpu w;

  /** Some of what the running task is known to have read. */
  private final @Nullable Resource[] noted = new Resource[NOTED_RESOURCES];

  private int nextNoted;
  private boolean readsState;

  /**
   * Counts what work to its right is unlikely to get past: changes of state, and readings of a
   * clock.
   */
  public int barriers;

  Effects(Cpu w) {
    this.w = w;
  }

  /** Suspends the running instruction until no task is to the left, and its query has the turn. */
  public void requireLeftmost() {
    requireOrder();
    if (w.job.isReader) {
      throw park(Job.Need.TURN);
    }
  }

  /** Ends all speculation, and gives what parks the leftmost task for its caller to see to. */
  private Suspension park(Job.Need need) {
    w.scheduler.signals.withdrawAll(w.agent);
    w.job.need = need;
    return w.agent.task().suspendFor(Wait.CALLER, null);
  }

  /**
   * Suspends it until no task is to the left. Other queries may be reading, so it must change
   * nothing.
   */
  public void requireOrder() {
    if (w.speculative) {
      Sections.look(w);
      if (w.speculative) {
        throw w.agent.task().suspendFor(Wait.LEFTMOST, null);
      }
    }
    if (w.platform.tables != null) {
      w.platform.tables.willAct(w);
    }
  }

  /** Suspends the running instruction until there is no other task. */
  public void requireAlone() {
    barriers++;
    requireLeftmost();
    if (w.shared) {
      w.scheduler.signals.withdrawAll(w.agent);
      Sections.look(w);
    }
    if (w.platform.tables != null) {
      w.platform.tables.isAlone(w);
    }
  }

  void willReadClock() {
    barriers++;
    if (w.shared && w.hasEras && !w.steering) {
      w.scheduler.automation.readClock(w.agent);
    }
  }

  /** Before doing what automatic sharing could not have allowed for. It may suspend. */
  public void narrowLicence(Licence to) {
    Automation.Permit permit = w.job.permit;
    if (permit.licence().compareTo(to) < 0 && !w.scheduler.automation.narrow(permit, to)) {
      requireOrder();
      w.scheduler.signals.withdrawAll(w.agent);
      w.scheduler.automation.narrow(permit, to);
    }
  }

  /** Before reading something that a goal to the left may yet write. */
  public void willRead(Resource resource) {
    willCall(resource, 0);
  }

  /** The same for the clauses of a call, which has so many arguments in the registers. */
  public void willCall(Resource resource, int arity) {
    if (w.platform.tables != null) {
      w.platform.tables.willRead(w, resource, arity);
    }
    if (w.speculative && !hasNoted(resource)) {
      w.scheduler.readers.note(w.agent.task(), resource);
      note(resource);
    }
  }

  /** The same for a backtrackable global variable that the task's scope has not assigned. */
  public void willReadAssignment(long key) {
    Resource resource = w.scheduler.assignments.resourceOf(key);
    if (w.speculative && !hasNoted(resource)) {
      w.scheduler.assignments.beginRead(w.agent.task(), key);
      note(resource);
    }
  }

  private boolean hasNoted(Resource resource) {
    for (Resource known : noted) {
      if (resource.equals(known)) {
        return true;
      }
    }
    return false;
  }

  private void note(Resource resource) {
    noted[nextNoted++ & (NOTED_RESOURCES - 1)] = resource;
  }

  /** After writing something that goals to the right may have read. */
  public void hasWritten(Resource resource) {
    barriers++;
    if (w.platform.tables != null) {
      w.platform.tables.hasWritten(w, resource);
    }
    if (w.shared && resource.isWatched()) {
      w.scheduler.readers.invalidate(w.agent, resource);
    }
  }

  /** Does what an effect asks for before its built-in runs; that may suspend. */
  public void begin(Effect effect) {
    if (effect == Effect.READS) {
      if (w.platform.tables != null && w.agent.task().evaluation() != null) {
        // A table outlives the task that made it, which a change of state would redo.
        requireLeftmost();
      } else if (w.speculative && !readsState) {
        w.scheduler.readers.beginRead(w.agent.task());
        readsState = true;
      }
    } else if (effect == Effect.INSPECTS) {
      requireOrder();
    } else if (effect == Effect.REWRITES) {
      requireAlone();
      w.platform.changes++;
    } else if (effect == Effect.ORDERED || effect == Effect.CHANGES) {
      requireLeftmost();
      if (effect == Effect.CHANGES && w.shared) {
        w.scheduler.readers.beginChange(w.agent);
      }
      w.platform.changes += effect == Effect.CHANGES ? 1 : 0;
    }
  }

  public void end(Effect effect) {
    if (effect == Effect.CHANGES) {
      barriers++;
      w.scheduler.readers.endChange();
    }
  }

  /** The agent has another task. */
  public void forgetReads() {
    Arrays.fill(noted, null);
    readsState = false;
  }
}
