package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.stacksets.Section;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator, real threads, and the checker that other tests rely on. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AgentsTest {
  private static final String TREE =
      """
      tree(0, 1) :- !, pick(X), X > 1.
      tree(N, Size) :- M is N - 1, (tree(M, A) & tree(M, B)), Size is A + B.
      """;

  @ParameterizedTest(name = "stress: {0}")
  @ValueSource(booleans = {false, true})
  void theSameSeedGivesTheSameRun(boolean stress) {
    List<String> first = history(7, stress);
    assertEquals(first, history(7, stress));
    assertNotEquals(first, history(8, stress));
  }

  private static List<String> history(long seed, boolean stress) {
    Settings settings = Scenario.small().simulate(true).seed(seed).stress(stress);
    try (Scenario s = new Scenario(settings.compileThreshold(50), 5, TREE)) {
      assertEquals("512", s.run("Size - tree(9, Size)"));
      assertTrue(s.statistic("steals") > 4);
      Map<String, Long> statistics = s.harness.machine.statistics();
      statistics.remove("gc_ms");
      statistics.remove("gc_longest_ms");
      s.recorder.log.add(statistics.toString());
      return s.recorder.log;
    }
  }

  @Test
  void moreSimulatedAgentsTakeFewerTicks() {
    long[] ticks = new long[2];
    for (int i = 0; i < 2; i++) {
      try (Scenario s = new Scenario(Scenario.small().simulate(true), i == 0 ? 1 : 8, TREE)) {
        assertEquals("16384", s.run("Size - tree(14, Size)"));
        ticks[i] = s.statistic("simulated_ticks");
      }
    }
    assertTrue(4 * ticks[1] < ticks[0] && ticks[0] <= 8 * ticks[1], Arrays.toString(ticks));
  }

  @Test
  void theOldestGoalIsHandedOverFirst() {
    // The query keeps the other agent busy until both goals are waiting.
    String program =
        """
        main :- (deep & mark(newer)) & mark(older).
        deep :- open(both_wait), settle.
        """;
    for (boolean newestFirst : List.of(false, true)) {
      Settings settings = Scenario.small().simulate(true).newestFirst(newestFirst);
      try (Scenario s = new Scenario(settings, 2, program)) {
        assertEquals("yes", s.run("yes - ((await(busy), main) & (open(busy), await(both_wait)))"));
        assertEquals(newestFirst ? "newer" : "older", s.recorder.marks.get(0).name());
      }
    }
  }

  @Test
  void anIdleAgentParksAndItsThreadEndsWithTheMachine() {
    String program =
        """
        main :- (await(right), mark(left)) & mark(right), rest, (await(again) & open(again)).
        rest :- ( other_is_parked -> true ; rest ).
        """;
    List<Thread> threads;
    try (Scenario s = new Scenario(Scenario.small(), 2, program)) {
      s.harness.define(
          "other_is_parked",
          0,
          Effect.PURE,
          (w, args) -> s.recorder.marks.stream().anyMatch(mark -> isParked(mark.thread())));
      assertEquals("yes", s.run("yes - main"));
      threads = List.of(s.firstMark("left").thread(), s.firstMark("right").thread());
      assertNotSame(threads.get(0), threads.get(1));
      while (!threads.stream().allMatch(AgentsTest::isParked)) {
        assertFalse(Thread.currentThread().isInterrupted(), "an agent never parked");
        Thread.yield();
      }
    }
    assertTrue(threads.stream().noneMatch(Thread::isAlive));
  }

  private static boolean isParked(Thread thread) {
    return thread.getState() == Thread.State.WAITING && LockSupport.getBlocker(thread) != null;
  }

  static Stream<Arguments> damage() {
    return Stream.of(
        damage("a section is in two chains", section -> section.previous().linkTo(section)),
        damage(
            "a chain holds a section that is gone",
            section -> set(section.previous(), "floating", true)),
        damage(
            "a choice point straddles a marker",
            section -> set(section, "controlStart", section.controlStart() + 1)),
        damage(
            "a stack is out of order",
            section -> set(section, "trailStart", section.trailStart() + 100)),
        damage(
            "sections overlap on the control stack",
            section -> section.previous().cutTo(section.previous().controlTop() + 100)),
        damage(
            "a heap top is in another stack",
            section -> set(section, "heapStart", section.stackSet.local.bottom())),
        damage("a parcall has no marker", AgentsTest::skipMarker));
  }

  private static Arguments damage(String complaint, Consumer<Section> damage) {
    return Arguments.of(complaint, damage);
  }

  /** Links the section past the parcall marker of the outer fork. */
  private static void skipMarker(Section section) {
    section.linkTo(section.previous().previous());
  }

  /** No method of a section does such damage. */
  private static void set(Section section, String name, Object value) {
    try {
      Field field = Section.class.getDeclaredField(name);
      field.setAccessible(true);
      field.set(section, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("damage")
  void theCheckerNamesABrokenInvariant(String complaint, Consumer<Section> damage) {
    String program =
        """
        main :- (left & (open(inner), loop)) & (open(outer), loop).
        left :- await(inner), await(outer), pick(_), garbage_collect, damage, garbage_collect,
            throw(unnoticed).
        """;
    try (Scenario s = new Scenario(Scenario.small().simulate(true).interpret(true), 3, program)) {
      s.harness.define(
          "damage",
          0,
          Effect.PURE,
          (w, args) -> {
            s.recorder.open("damaged");
            damage.accept(Sections.running(Cpu.of(w)));
            return true;
          });
      Throwable cause = assertThrows(IllegalStateException.class, () -> s.run("yes - main"));
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      assertTrue(s.recorder.isOpen("damaged"));
      assertEquals(complaint, cause.getMessage());
    }
  }
}
