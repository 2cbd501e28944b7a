package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Cursor;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What the engine promises to a built-in with several answers. */
class EnumeratorTest {
  private static final int BOMB = 13;

  /** The integers up to a limit. The candidate {@link #BOMB} throws. */
  private record Upto(int value, int last, List<Integer> tried) implements Cursor {
    @Override
    public boolean answer(Context w, long[] args) {
      tried.add(value);
      if (value == BOMB) {
        throw PrologError.ball(w.atom("bomb"));
      }
      return w.unify(args[2], Cell.smallInt(value));
    }

    @Override
    public Cursor next(Context w, long[] args) {
      return value == last ? null : new Upto(value + 1, last, tried);
    }
  }

  private final List<Integer> tried = Collections.synchronizedList(new ArrayList<>());

  /** Adds upto(Low, High, X); pair(A, B), over a list; and height(H), of the control stack. */
  private Scenario scenario(Settings settings, int agents, String program) {
    Scenario s = new Scenario(settings, agents, program);
    PrologModule system = s.harness.machine.program().system();
    system.define("upto", 3).setEnumerator(this::upto, Effect.PURE);
    List<String> pairs = List.of("ax", "by", "cx");
    system
        .define("pair", 2)
        .setEnumerator((w, args) -> Cursor.over(pairs, EnumeratorTest::pair), Effect.PURE);
    s.harness.define(
        "height", 1, Effect.PURE, (w, args) -> w.unify(args[0], Cell.smallInt(Cpu.of(w).b)));
    return s;
  }

  private Cursor upto(Context w, long[] args) {
    if (Cell.isVar(w.deref(args[0])) || Cell.isVar(w.deref(args[1]))) {
      throw Errors.instantiation();
    }
    int low = Harness.intOf(w, args[0]);
    int high = Harness.intOf(w, args[1]);
    return low > high ? null : new Upto(low, high, tried);
  }

  private static boolean pair(Context w, long[] args, String pair) {
    return w.unify(args[0], w.atom(pair.substring(0, 1)))
        && w.unify(args[1], w.atom(pair.substring(1)));
  }

  @InBothTiers
  void answersComeInOrderAndAFailedCandidateLeavesNoBinding(Settings settings) {
    try (Scenario s = scenario(settings, 1, "")) {
      assertEquals("1 2 3", s.run("X - upto(1, 3, X)"));
      assertEquals("", s.run("X - upto(1, 0, X)"));
      assertEquals("a c", s.run("X - pair(X, x)"));
      assertEquals("[1,1] [1,2] [2,2]", s.run("[X, Y] - (upto(1, 2, X), upto(X, 2, Y))"));
    }
  }

  @InBothTiers
  void theLastAnswerLeavesNoChoicePoint(Settings settings) {
    String program =
        "p(Last, D) :- height(A), upto(1, Last, _), height(B), ( A == B -> D = det ; D = more ).";
    try (Scenario s = scenario(settings, 1, program)) {
      assertEquals("more more det", s.run("D - p(3, D)"));
      assertEquals("det", s.run("D - p(1, D)"));
    }
  }

  @InBothTiers
  void aCutDropsTheOtherCandidatesUntried(Settings settings) {
    try (Scenario s = scenario(settings, 1, "p(X) :- upto(1, 9, X), X > 1, !.")) {
      assertEquals("2", s.run("X - p(X)"));
      assertEquals(List.of(1, 2), tried);
    }
  }

  @InBothTiers
  void anExceptionEndsTheEnumerationAndNamesThePredicate(Settings settings) {
    try (Scenario s = scenario(settings, 1, "")) {
      assertEquals("11 12 bomb", s.run("X - catch(upto(11, 20, X), X, true)"));
      assertEquals(List.of(11, 12, BOMB), tried);
      String error = s.run("X - upto(_, 2, X)");
      assertTrue(error.matches("uncaught error\\(instantiation_error,.*upto,3.*"), error);
    }
  }

  @InBothTiers
  void aCollectionBetweenAnswersMovesItsArguments(Settings settings) {
    String program =
        """
        junk(0, []) :- !.
        junk(N, [N|T]) :- M is N - 1, junk(M, T).
        fresh(f(_)).
        p(T) :- junk(500, _), fresh(T), T = f(X), upto(1, 3, X), garbage_collect, junk(500, _).
        """;
    try (Scenario s = scenario(settings, 1, program)) {
      assertEquals("f(1) f(2) f(3)", s.run("T - p(T)"));
    }
  }

  @Simulated
  void itsStartWaitsForAnArgumentThatTheLeftGoalHasClaimed(Settings settings) {
    String program =
        "p(X) :- (await(started), N = 3, open(bound), await(suspend_shared)) & (open(started), await(bound), upto(1, N, X)).";
    try (Scenario s = scenario(settings, 2, program)) {
      assertEquals("1 2 3", s.run("X - p(X)"));
      assertEquals(List.of(1, 2, 3), tried);
    }
  }

  @Simulated
  void aCandidateThatSuspendsHalfWayIsTriedAgain(Settings settings) {
    String program =
        "p(A) :- (await(started), B = x, open(bound), await(suspend_shared)) & (open(started), await(bound), pair(A, B)).";
    try (Scenario s = scenario(settings, 2, program)) {
      assertEquals("a c", s.run("A - p(A)"));
    }
  }

  @Simulated
  void underStressForksAnswerAsCommasDo(Settings settings) {
    String program =
        "p([X, Y, A, B]) :- (upto(1, 4, X), work(40)) & (upto(X, 4, Y), garbage_collect) & pair(A, B) & (work(20), pair(_, B)).";
    String expected;
    try (Scenario s = scenario(Scenario.small(), 1, program.replace("&", ","))) {
      expected = s.run("T - p(T)");
    }
    assertEquals(50, expected.split(" ", -1).length);
    for (boolean simulate : List.of(true, false)) {
      try (Scenario s = scenario(settings.stress(true).simulate(simulate), 3, program)) {
        assertEquals(expected, s.run("T - p(T)"));
        assertTrue(!simulate || s.statistic("steals") > 0);
      }
    }
  }
}
