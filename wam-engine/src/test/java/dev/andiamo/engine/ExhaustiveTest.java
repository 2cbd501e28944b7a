package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every schedule of each {@link SmallCase}, within bounds unless it is tiny, ends and gives the
 * sequential result. {@code -Dandiamo.long=true} raises the bounds.
 */
class ExhaustiveTest {
  private static final boolean LONG = Boolean.getBoolean("andiamo.long");
  private static final int ANY = Integer.MAX_VALUE;

  @ParameterizedTest
  @EnumSource
  void everyScheduleGivesTheSequentialResult(SmallCase small) {
    boolean isTiny = small.isFinite() && small.agents == 2;
    SmallCase.Findings plain = check(small, small.agents, false, isTiny ? ANY : LONG ? 5 : 3, 0);
    check(small, small.agents, true, (LONG ? 6 : 4) - small.agents, 0);
    check(small, small.agents, false, LONG ? 3 : 1, 1);
    if (LONG) {
      check(small, small.agents + 1, true, 2, 0);
      check(small, small.agents, true, 1, 2);
    }
    for (String statistic : small.shownBy.split(" ", -1)) {
      assertTrue(plain.totals().get(statistic) > 0, "no schedule had " + statistic);
    }
  }

  private static SmallCase.Findings check(
      SmallCase small, int agents, boolean late, int preemptions, int detours) {
    SmallCase.Findings findings = small.explore(agents, late, preemptions, detours);
    String bounds =
        "%s, %d agents%s, %s pre-emptions, %d detours"
            .formatted(
                small,
                agents,
                late ? ", one late" : "",
                preemptions == ANY ? "any" : preemptions,
                detours);
    System.out.println(bounds + ": " + findings.schedules() + " schedules");
    assertNull(findings.fault(), bounds);
    return findings;
  }

  /** Each fault is hidden in the schedules with no pre-emption, as a race is. */
  @ParameterizedTest
  @CsvSource({
    "Signals, redo, CLAIM_OF_THE_RIGHT",
    "Claims, claimUndoable, UNDONE_BINDING",
    "Dependence, unpublish, STREAM",
    "Readers, note, DATABASE"
  })
  void itFindsAPlantedRace(String type, String method, String small)
      throws ReflectiveOperationException {
    Sabotage sabotage = new Sabotage("dev.andiamo.scheduler." + type, method);
    assertNull(sabotage.call(ExhaustiveTest.class, "fault", small, 0));
    Object fault = sabotage.call(ExhaustiveTest.class, "fault", small, 4);
    assertNotNull(fault);
    System.out.println(type + "." + method + " emptied: " + fault);
  }

  static String fault(String small, Integer preemptions) {
    return SmallCase.valueOf(small).explore(2, true, preemptions, 0).fault();
  }

  @Test
  void withNoBoundEachInterleavingComesOnce() {
    Schedules schedules = new Schedules(ANY, 0);
    Set<String> seen = new HashSet<>();
    do {
      int[] left = {3, 4};
      while (left[0] + left[1] > 0) {
        left[
            schedules.nextAgent(
                List.of(0, 1).stream().filter(agent -> left[agent] > 0).toList())]--;
      }
      assertTrue(seen.add(schedules.toString()));
    } while (schedules.advance());
    assertEquals(35, seen.size());
  }
}
