package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Event;
import dev.andiamo.scheduler.Holder;
import dev.andiamo.scheduler.LockUse;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Roll-back as in Figure 4 of Shen and Hermenegildo, and the crossing signals of section 3.4. */
class SignalsTest {
  /**
   * Task e suspends for a variable of d's, and is covered by x, so that it goes on elsewhere. Once
   * b has its answer it is covered by y. The kill is for a alone: x and y must not notice.
   */
  private static final String FIGURE_4 =
      """
      main :- ( killer & a ; picture(after) ) & bystanders.
      killer :- await(d_ends), settle, picture(before), fail.
      a :- mark(a), (b & c).
      b :- await(e2), pick(_), mark(b).
      c :- mark(c), ( dep(V) => d(V) & e(V) ).
      d(V) :- await(x), pick(_), mark(d), V = go, await(y), open(d_ends).
      e(V) :- mark(e1), V == go, mark(e2), loop.
      bystanders :- await(suspend_dependent), settle, (cover_b & bystander(x)).
      cover_b :- await(b), settle, (await(after) & bystander(y)).
      bystander(Name) :- mark(Name), await(after).
      """;

  /** If it finds its variables unbound, it is slow to obey a signal, so that others can cross. */
  private static final String GUESSER =
      """
      guesser(X, Y) :- mark(started), ( var(X), var(Y) -> stall(guessed), loop ; true ).
      """;

  private static final String ENDLESS =
      """
      forks :- forks & forks.
      allocates(List) :- allocates([x|List]).
      recurses :- recurses, true(_).
      true(_).
      """;

  @Simulated
  void figure4(Settings settings) {
    try (Scenario s = new Scenario(settings, 6, FIGURE_4)) {
      assertEquals("yes", s.run("yes - main"));
      assertEquals("basic(a) | parcall(b) choices | basic(y) running", s.stackSet("before", "a"));
      assertEquals("basic(c) | parcall(d) choices", s.stackSet("before", "c"));
      assertEquals("basic(e1) | basic(x) running", s.stackSet("before", "e1"));
      assertEquals("continuation(e2) running", s.stackSet("before", "e2"));

      // Goals b and d have answered, so their sections are in the one chain that is left.
      assertEquals(List.of(Event.KILL), s.signals());
      assertEquals(List.of("e2", "e1", "d", "c", "b", "a"), s.rolledBack());
      assertEquals(s.agentOf("e2"), s.agentThatRolledBack("e2"));
      assertEquals(s.agentOf("x"), s.agentThatRolledBack("e1"));
      assertEquals(s.agentOf("x"), s.agentThatRolledBack("d"), "with no agent, the sender serves");
      assertEquals(s.agentOf("y"), s.agentThatRolledBack("b"));
      assertEquals(s.agentOf("y"), s.agentThatRolledBack("a"));

      assertEquals(
          "basic(a) garbage | parcall(b) garbage | basic(y) running", s.stackSet("after", "a"));
      assertEquals("", s.stackSet("after", "c"));
      assertEquals("basic(e1) garbage | basic(x) running", s.stackSet("after", "e1"));
      assertEquals("", s.stackSet("after", "e2"));
      assertEquals(1, s.count("x"));
      assertEquals(1, s.count("y"));
    }
  }

  @Simulated
  void childrenThatAreStillRunningRollBackBeforeTheirParents(Settings settings) {
    String program =
        """
        main(Vs) :- ( (await(b), await(d), fail) & a(Vs) ; true ).
        a([a|Vs]) :- mark(a), (b(Vs) & c).
        b([b]) :- await(e), mark(b), loop.
        c :- mark(c), ((await(e), mark(d), loop) & (mark(e), loop)).
        """;
    try (Scenario s = new Scenario(settings, 4, program)) {
      assertEquals("[_0,_1]", s.run("[A, B] - main([A, B])"));
      List<String> order = s.rolledBack();
      assertEquals(List.of("a", "b", "c", "d", "e"), order.stream().sorted().toList());
      for (String pair : List.of("dc", "ec", "ba", "ca")) {
        int child = order.indexOf(pair.substring(0, 1));
        assertTrue(child < order.indexOf(pair.substring(1)), order::toString);
      }
      assertEquals(List.of(Event.KILL, Event.KILL, Event.KILL), s.signals());
    }
  }

  /** Each sibling has bound so many variables that to unbind them takes longer than all else. */
  @Simulated
  void siblingsRollBackAtTheSameTime(Settings settings) {
    int bindings = 20_000;
    String program =
        """
        main(N) :- ( (await(b), await(d), await(e), fail) & a(N) ; true ).
        a(N) :- binds(b, N) & binds(d, N) & binds(e, N).
        binds(Name, N) :- functor(T, f, N), pick(_), bind(N, T), mark(Name), loop.
        bind(I, T) :- ( I > 0 -> arg(I, T, x), J is I - 1, bind(J, T) ; true ).
        """;
    try (Scenario s = new Scenario(settings, 4, program)) {
      assertEquals("yes", s.run("yes - main(" + bindings + ")"));
      double each = bindings * Costs.UNBINDING * Costs.MINIATURE_TICKS_PER_NANO;
      List<Recorder.RollBack> ends =
          s.recorder.rollBacks.stream().filter(end -> !end.section().isEmpty()).toList();
      assertEquals(
          3, ends.stream().map(Recorder.RollBack::agent).distinct().count(), ends::toString);
      LongSummaryStatistics times =
          ends.stream().mapToLong(Recorder.RollBack::time).summaryStatistics();
      assertTrue(times.getMax() - times.getMin() < each, ends::toString);
      long held =
          s.harness.machine.lockUses().stream()
              .filter(use -> use.holder() == Holder.ROLL_BACK)
              .mapToLong(LockUse::held)
              .sum();
      assertTrue(held < each, "the lock was held for " + held);
    }
  }

  @Simulated
  void aRedoStartsTheGoalAgain(Settings settings) {
    String main = "main(X, Y) :- (await(guessed), X = 1, await(suspend_shared)) & guesser(X, Y).";
    try (Scenario s = new Scenario(settings, 2, GUESSER + main)) {
      assertEquals("1", s.run("X - main(X, _)"));
      assertEquals(List.of(Event.REDO), s.signals());
      assertEquals(2, s.count("started"));
    }
  }

  @Simulated
  void aRepeatedRedoIsFiltered(Settings settings) {
    String main =
        "main(X, Y) :- (await(guessed), X = 1, Y = 2, await(suspend_shared)) & guesser(X, Y).";
    try (Scenario s = new Scenario(settings, 2, GUESSER + main)) {
      assertEquals("[1,2]", s.run("[X, Y] - main(X, Y)"));
      assertEquals(
          List.of(Event.HAND_OVER, Event.CONFLICT, Event.REDO, Event.CONFLICT, Event.WASTED),
          s.recorder.events.subList(0, 5));
      assertEquals(List.of(Event.REDO), s.signals());
      assertEquals(List.of("started"), s.rolledBack());
      assertEquals(2, s.count("started"));
    }
  }

  @Simulated
  void aKillOverridesARedo(Settings settings) {
    String main = "main(X, Y) :- (await(guessed), X = 1, fail) & guesser(X, Y).";
    try (Scenario s = new Scenario(settings, 2, GUESSER + main)) {
      assertEquals("_0", s.run("X - (main(X, _) ; settle)"));
      assertEquals(List.of(Event.REDO, Event.KILL), s.signals());
      assertEquals(List.of("started"), s.rolledBack());
      assertEquals(1, s.count("started"));
    }
  }

  @Simulated
  void aKillOfAnAncestorOverridesARedo(Settings settings) {
    String main = "main(X, Y) :- (await(guessed), X = 1, fail) & loop & guesser(X, Y).";
    try (Scenario s = new Scenario(settings, 3, GUESSER + main)) {
      assertEquals("_0", s.run("X - (main(X, _) ; settle)"));
      assertEquals(List.of(Event.REDO, Event.KILL, Event.KILL), s.signals());
      assertEquals(1, s.count("started"));
    }
  }

  @Simulated
  void aRedoThatFollowsAKillIsFiltered(Settings settings) {
    String main =
        """
        main(X) :- (await(kill), X = 1, await(ended)) & attempt(X).
        attempt(X) :- ( (await(guessed), fail) & guesser(X, _) ; open(ended) ).
        """;
    try (Scenario s = new Scenario(settings, 3, GUESSER + main)) {
      assertEquals("1", s.run("X - main(X)"));
      assertEquals(1, s.count(Event.CONFLICT));
      assertEquals(List.of(Event.KILL), s.signals());
      assertEquals(1, s.count("started"));
    }
  }

  @Simulated
  void anAnswerDuringARedoTakesTheGoalBack(Settings settings) {
    String main = "main(X, Y) :- (await(guessed), X = 1) & guesser(X, Y).";
    try (Scenario s = new Scenario(settings, 2, GUESSER + main)) {
      assertEquals("1", s.run("X - main(X, _)"));
      assertEquals(List.of(Event.REDO, Event.KILL), s.signals());
      assertEquals(2, s.count("started"));
      assertEquals(1, s.statistic("steals"));
    }
  }

  @Simulated
  void aGoalThatKeepsBeingRedoneIsLeftForItsOwner(Settings settings) {
    String program =
        """
        :- dynamic(fact/1).
        main(L) :- add(6) & (mark(started), findall(X, fact(X), L)).
        add(N) :- ( N > 0 -> settle, assertz(fact(N)), M is N - 1, add(M) ; true ).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("[6,5,4,3,2,1]", s.run("L - main(L)"));
      assertEquals(3, s.statistic("steals"), "one start and two restarts");
      assertEquals(4, s.count("started"));
    }
  }

  static Stream<Arguments> endlessGoals() {
    return Stream.of("loop", "forks", "allocates([])", "recurses", "repeat, fail", "long_builtin")
        .flatMap(goal -> Stream.of(true, false).map(simulate -> Arguments.of(goal, simulate)));
  }

  @ParameterizedTest(name = "{0}, simulated: {1}")
  @MethodSource("endlessGoals")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aKillStopsAnEndlessGoal(String goal, boolean simulate) {
    String main = "main(End) :- (await(started), settle, End) & (mark(started), " + goal + ").";
    for (boolean interpret : List.of(true, false)) {
      for (String end : List.of("fail", "throw(stop)")) {
        Settings settings = Scenario.small().simulate(simulate).interpret(interpret);
        try (Scenario s = new Scenario(settings, 3, ENDLESS + main)) {
          s.harness.define("long_builtin", 0, Effect.PURE, SignalsTest::neverEnds);
          assertEquals("", s.run("yes - catch(main(" + end + "), stop, fail)"));
          assertTrue(s.rolledBack().contains("started"));
          // On threads, a goal that allocates may run out of memory before the kill comes.
          assertTrue(!simulate || s.statistic("signals_kill") > 0);
          assertEquals("1 2", s.run("X - (settle & pick(X))"));
        }
      }
    }
  }

  /** Undoing the producer's binding calls for a redo of its consumer, which is being killed. */
  @Simulated
  void aConsumerThatIsKilledWithItsProducerGetsNoRedo(Settings settings) {
    String program =
        """
        main :- (await(consumed), fail) & stream(_).
        stream(X) :- ( dep(X) => (await(started), X = 1, loop) & consumer(X) ).
        consumer(X) :- mark(started), X == 1, open(consumed), loop.
        """;
    try (Scenario s = new Scenario(settings, 3, program)) {
      assertEquals("yes", s.run("yes - (main ; settle)"));
      assertEquals(List.of(Event.KILL, Event.KILL), s.signals());
      assertEquals(1, s.count("started"));
    }
  }

  private static boolean neverEnds(Context w, long[] args) {
    while (true) {
      w.checkpoint();
    }
  }
}
