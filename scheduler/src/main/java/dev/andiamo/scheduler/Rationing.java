package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Padded;

/**
 * When an agent may hand a goal over. A hand-over that does not pay makes its agent wait longer
 * before the next, so that small goals cost little more than commas.
 */
final class Rationing {
  /** A hand-over has paid if both goals then ran for this many round trips. */
  private static final int WORTHWHILE = 3;

  /** Beside a left goal of fewer round trips, the wait for a hand-over is worth saving. */
  private static final int SHORT_STEP = 150;

  /** A short left goal of fewer calls and steps has not paid, however long it took. */
  private static final int LITTLE_WORK = 100;

  private static final int MAX_BACK_OFF = 1000;
  private static final int PATIENCE = 6;

  /** Searches that end in a refusal may take one part in this many of an agent's work. */
  private static final int SEARCH_RATION = 8;

  /** An agent that backs off for this many round trips has had only goals too small to share. */
  private static final int USELESS = 16;

  /** A hand-over costs one more round trip for so many agents at work. */
  private static final int CROWD = 2;

  /** One agent's standing. Written under the lock. */
  static final class Ration extends Padded {
    /** It waits this long between hand-overs. */
    private long backOff;

    private volatile long nextHandOver;
    private long lastHandOver;

    /** After a refusal it offers nothing until it has done this much work. */
    private long nextOffer;
  }

  /** What is known of one hand-over when it is made. */
  static final class HandOver {
    final Agent owner;
    long time;
    private long work;

    /** It was made against its owner's ration, after a long wait. */
    private boolean wasOverdue;

    /** Its left goal produces a stream of elements that take almost no work. */
    private boolean isTooFine;

    HandOver(Agent owner) {
      this.owner = owner;
    }
  }

  private final Scheduler scheduler;
  private final long roundTrip;
  private final boolean stress;

  Rationing(Scheduler scheduler, long roundTrip, boolean stress) {
    this.scheduler = scheduler;
    this.roundTrip = roundTrip;
    this.stress = stress;
  }

  /**
   * What a hand-over costs. Its transitions take turns with everyone else's, so that grows with the
   * agents at work.
   */
  long price() {
    return roundTrip * Math.max(1, scheduler.agenda.attached / CROWD);
  }

  /**
   * Whether the agent may hand over a goal that has been waiting since this time. One that has
   * waited long has a large sibling, whatever the agent's last goals were like. Needs no lock.
   */
  boolean isDue(Agent agent, long waitingSince) {
    long now = agent.now();
    boolean isTime =
        now >= agent.ration.nextHandOver
            || isOverdue(now - Math.max(waitingSince, agent.ration.lastHandOver));
    return stress || (isTime && agent.processor().work() >= agent.ration.nextOffer);
  }

  boolean isOverdue(long waited) {
    return waited >= PATIENCE * price();
  }

  /** More stages of a pipeline than the agents can keep busy would only take turns. */
  boolean mayHandOver(Task task) {
    assert scheduler.isLocked();
    return !task.doomed
        && scheduler.roomForTasks() > 0
        && (scheduler.isLeftmost(task) || stress || !scheduler.hasManyBlocked());
  }

  boolean isWorthOffering(Site site) {
    return stress || site.isWorthOffering();
  }

  /**
   * Whether a goal that is starting should hand over its first fork unasked. The rest of a loop of
   * short steps then waits in the queue: the next agent to finish need not ask for it, and goes on
   * even if this one loses its core.
   */
  boolean looksAhead(Parcall origin) {
    assert scheduler.isLocked();
    return origin.site.hasShortSteps() && !scheduler.agenda.hasReady();
  }

  /** Whether the agent's recent goals were worth staying awake for. Needs no lock. */
  boolean hasPaid(Agent agent) {
    return agent.ration.backOff < USELESS * roundTrip;
  }

  void begin(HandOver handOver) {
    assert scheduler.isLocked();
    Ration ration = handOver.owner.ration;
    handOver.time = handOver.owner.now();
    handOver.work = handOver.owner.processor().work();
    handOver.wasOverdue = handOver.time < ration.nextHandOver;
    ration.lastHandOver = handOver.time;
    ration.nextHandOver = handOver.time + ration.backOff;
  }

  /**
   * The goal could not be handed over, and is unlikely to be soon. Finding that out read so many
   * entries.
   */
  void refuse(Agent agent, Site site, long entries) {
    assert scheduler.isLocked();
    agent.ration.nextOffer = agent.processor().work() + SEARCH_RATION * entries;
    site.conflicted();
    backOff(agent, agent.ration);
  }

  /** The fork is then offered as seldom as one that keeps conflicting. */
  void noteFineStream(Parcall parcall) {
    assert scheduler.isLocked();
    if (!parcall.handOver.isTooFine) {
      parcall.handOver.isTooFine = true;
      parcall.site.conflicted();
    }
  }

  /** At the left goal's answer: returns whether the hand-over has paid. */
  boolean settle(Agent agent, Parcall parcall) {
    assert scheduler.isLocked();
    Ration ration = parcall.handOver.owner.ration;
    boolean paid = gain(agent, parcall) >= WORTHWHILE * price();
    if (paid) {
      ration.backOff /= 4;
      ration.nextHandOver = Math.min(ration.nextHandOver, agent.now() + ration.backOff);
    } else {
      backOff(agent, ration);
      if (parcall.site instanceof AutomaticSite site) {
        site.missed();
      }
    }
    if (paid && parcall.firstSection == null) {
      parcall.site.tookBack();
    } else {
      parcall.site.setShortSteps(paid && isShortStep(agent, parcall));
    }
    return paid;
  }

  /** The right goal's first task carries on from the left goal's answer. */
  void join(Parcall parcall, Task heir, boolean paid) {
    assert scheduler.isLocked();
    boolean blocked =
        heir.agent == null
            && (heir.wait == Wait.CLAIM || heir.wait == Wait.LEFTMOST || heir.wait == Wait.EARLIER);
    if (blocked && heir.busyTime < WORTHWHILE * roundTrip) {
      parcall.site.conflicted();
    } else if (paid) {
      parcall.site.joined();
    }
  }

  /** The time for which both goals had work, or would have had but for the ration. */
  private long gain(Agent agent, Parcall parcall) {
    HandOver handOver = parcall.handOver;
    long gain = agent.now() - handOver.time + (handOver.wasOverdue ? PATIENCE * price() : 0);
    Task right = parcall.rightTask();
    if (parcall.redos > 0
        || handOver.isTooFine
        || (gain < SHORT_STEP * roundTrip && hasDoneLittle(agent, handOver))) {
      return 0;
    }
    return right != null && right.agent == null && right.section != null
        ? Math.min(gain, right.busyTime)
        : gain;
  }

  /** Making claims and waiting for the lock take time too, so time alone does not show work. */
  private static boolean hasDoneLittle(Agent agent, HandOver handOver) {
    return !handOver.wasOverdue
        && agent.equals(handOver.owner)
        && agent.processor().work() - handOver.work < LITTLE_WORK;
  }

  /** Whether a join is a short step of a loop, whose right goal has gone on to the next. */
  private boolean isShortStep(Agent agent, Parcall parcall) {
    return parcall.dependent.length == 0
        && (parcall.right.child != null || parcall.right.leftmostTask().agent != null)
        && agent.now() - parcall.handOver.time < SHORT_STEP * roundTrip;
  }

  private void backOff(Agent observer, Ration ration) {
    ration.backOff = Math.min(2 * ration.backOff + price(), MAX_BACK_OFF * roundTrip);
    ration.nextHandOver = observer.now() + ration.backOff;
  }
}
