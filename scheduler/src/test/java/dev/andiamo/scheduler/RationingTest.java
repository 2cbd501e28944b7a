package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** In simulated time, with no stress. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RationingTest {
  private static final long ROUND_TRIP =
      Math.round(Costs.ROUND_TRIP * Costs.MINIATURE_TICKS_PER_NANO);

  private final Stage s = new Stage(new SchedulerOptions(true, 1, false, null), 2, Policy.FLEXIBLE);

  @AfterEach
  void close() {
    s.close();
  }

  /** Comes to ever new forks until one is handed over and taken back. Gives the round trips. */
  private long waitForAUselessHandOver() {
    long trips = 0;
    Fork fork = s.a.fork();
    for (long start = s.a.agent.now(); !s.a.offer(fork); trips++) {
      // A refusal has taken some time too.
      s.a.work(start + (trips + 1) * ROUND_TRIP - s.a.agent.now());
      fork.reachedAt = s.a.agent.now();
    }
    assertFalse(s.a.arrive(fork));
    return trips;
  }

  @Test
  void eachHandOverThatDoesNotPayDoublesTheWaitUpToALimit() {
    List<Long> waits = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      waits.add(waitForAUselessHandOver());
    }
    assertEquals(List.of(0L, 1L, 3L, 7L, 15L, 31L, 63L, 127L, 255L, 511L, 1000L, 1000L), waits);
    assertFalse(s.scheduler.rationing.hasPaid(s.a.agent));
  }

  @Test
  void aGoalWhoseSiblingHasRunLongGoesAllTheSameAndShortensTheWait() {
    for (int i = 0; i < 6; i++) {
      waitForAUselessHandOver();
    }
    Fork fork = s.a.fork();
    s.a.work(5 * ROUND_TRIP);
    assertFalse(s.a.offer(fork));
    s.a.work(ROUND_TRIP);
    assertTrue(s.a.offer(fork));
    assertFalse(s.a.arrive(fork));
    assertTrue(waitForAUselessHandOver() <= 16);
  }

  @Test
  void aHandOverThatKeepsBothGoalsBusyCostsNoWait() {
    Fork fork = s.a.forkTo(s.b);
    s.b.work(10 * ROUND_TRIP);
    assertEquals(Joins.WAITING, s.b.answer(fork));
    s.a.work(10 * ROUND_TRIP);
    assertTrue(s.a.arrive(fork));
    assertTrue(s.a.take());
    assertEquals(0, waitForAUselessHandOver());
  }

  @Test
  void aLongLeftGoalDoesNotPayBesideATinyRightOne() {
    Fork fork = s.a.forkTo(s.b);
    assertEquals(Joins.WAITING, s.b.answer(fork));
    s.a.work(10 * ROUND_TRIP);
    assertTrue(s.a.arrive(fork));
    assertTrue(s.a.take());
    assertTrue(waitForAUselessHandOver() > 0);
  }

  @Test
  void aForkThatKeepsConflictingIsOfferedRarelyUntilItJoins() {
    Site site = new Site(0);
    for (int i = 0; i < 4; i++) {
      assertTrue(s.scheduler.rationing.isWorthOffering(site));
      site.conflicted();
    }
    int offered = 0;
    for (int i = 0; i < 1024; i++) {
      offered += s.scheduler.rationing.isWorthOffering(site) ? 1 : 0;
    }
    assertEquals(4, offered);
    site.joined();
    assertTrue(s.scheduler.rationing.isWorthOffering(site));
  }
}
