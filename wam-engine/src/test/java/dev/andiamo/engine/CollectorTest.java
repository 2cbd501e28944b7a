package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.StackSet;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollectorTest {
  @Simulated
  void aWaitingGoalKeepsItsArgumentsBesideALeftGoalThatCanOnlyFail(Settings settings) {
    String program =
        """
        main :- litter(300, _), wrap(hello, T), ( doomed(T) ; true ).
        doomed(T) :- (garbage_collect, litter(300, _), open(collected), await(seen), fail) & look(T).
        look(T) :- T == f(hello), open(seen).
        wrap(X, f(X)).
        litter(0, []) :- !.
        litter(N, [N|T]) :- M is N - 1, litter(M, T).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      // The query keeps the other agent busy until the collection is over.
      assertEquals("yes", s.run("yes - ((await(busy), main) & (open(busy), await(collected)))"));
    }
  }

  private static final String PROGRAM =
      """
      :- dynamic(fact/1).
      times(N, Goal) :- ( N > 0 -> call(Goal, N), M is N - 1, times(M, Goal) ; true ).
      litter(_) :- functor(T, f, 30), keep(T).
      keep(_).
      new_atom(N) :- numbered_atom(N, A), keep(A).
      new_big(N) :- B is N << 200, keep(B).
      add_atom(N) :- numbered_atom(N, A), assertz(fact(A)).
      add_rule(N) :- numbered_atom(N, A), assertz((fact(X) :- X = A)), fact(_), retract((fact(_) :- _)).
      small_fork(_) :- keep(_) & keep(_).

      variables(N, Vs) :- ( N > 0 -> Vs = [_|T], litter(N), M is N - 1, variables(M, T) ; Vs = [] ).
      zip([], [], []).
      zip([A|As], [B|Bs], [A, B|Rest]) :- zip(As, Bs, Rest).
      orders([_], []).
      orders([A, B|Vs], [O|Os]) :- compare(O, A, B), orders([B|Vs], Os).
      """;

  private static Scenario open(Settings settings, int agents, String more) {
    Scenario s = new Scenario(settings, agents, PROGRAM + more);
    s.harness.define(
        "numbered_atom",
        2,
        Effect.PURE,
        (w, args) -> w.unify(args[1], w.atom("atom" + Harness.intOf(w, args[0]))));
    s.harness.define(
        "constant_cells",
        1,
        Effect.ORDERED,
        (w, args) -> w.unify(args[0], w.integer(w.constants().cells())));
    s.harness.define(
        "cells_in_use",
        1,
        Effect.ORDERED,
        (w, args) -> {
          Sections.seal(Cpu.of(w));
          long cells = Machine.of(w).stackSets().stream().mapToLong(StackSet::cellsInUse).sum();
          return w.unify(args[0], w.integer(cells));
        });
    return s;
  }

  private static long number(Scenario s, String templateAndGoal) {
    return Long.parseLong(s.run(templateAndGoal));
  }

  @Simulated
  void keepsTheOrderOfVariablesWithinAndAcrossStackSets(Settings settings) {
    String main =
        """
        main :- (await(right), variables(2000, As)) & (open(right), variables(2000, Bs)),
            zip(As, Bs, Mixed), All = [As, Bs, Mixed],
            all_orders(All, Before), garbage_collect, times(2000, litter), garbage_collect,
            all_orders(All, After), Before == After.
        all_orders([], []).
        all_orders([Vs|Rest], [Os|Others]) :- orders(Vs, Os), all_orders(Rest, Others).
        """;
    try (Scenario s = open(settings, 2, main)) {
      assertEquals("yes", s.run("yes - main"));
      assertTrue(s.statistic("gc_count") >= 2);
    }
  }

  @InBothTiers
  void keepsWhatOnlyAChoicePointOrTheTrailHolds(Settings settings) {
    String main =
        """
        main(R) :- times(100, litter), F is 1.5 * 3, B is 1 << 80, numbered_atom(1, A),
            T = t(old), choose(f(F, B, A), T, _, R).
        choose(_, T, V, _) :- V = bound, setarg(1, T, new), times(100, litter), garbage_collect, fail.
        choose(Held, T, V, [Held, T, V]) :- times(100, new_big), garbage_collect.
        """;
    try (Scenario s = open(settings, 1, main)) {
      assertEquals("[f(4.5,1208925819614629174706176,atom1),t(old),_0]", s.run("R - main(R)"));
    }
  }

  @InBothTiers
  void freesATermThatItsEnvironmentNoLongerNeeds(Settings settings) {
    String main =
        """
        dead(N) :- functor(T, f, 100000), keep(x), keep(T), garbage_collect, cells_in_use(N), keep(x).
        live(N) :- functor(T, f, 100000), keep(x), keep(T), garbage_collect, cells_in_use(N), keep(T).
        """;
    try (Scenario s = open(settings, 1, main)) {
      assertTrue(number(s, "N - dead(N)") < 2000);
      assertTrue(number(s, "N - live(N)") > 100_000);
    }
  }

  @Simulated
  void closesTheSlotsThatADistributedCutLeaves(Settings settings) {
    String main =
        """
        main(Before, After) :- (await(right), choices(2000)) & (open(right), choices(2000)), !,
            cells_in_use(Before), garbage_collect, cells_in_use(After).
        choices(N) :- ( N > 0 -> pick(_), M is N - 1, choices(M) ; true ).
        """;
    try (Scenario s = open(settings, 2, main)) {
      assertEquals("yes", s.run("yes - (main(Before, After), Before > 20000, After < 2000)"));
    }
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"findall(x, times(1000, litter), _)", "\\+ \\+ times(1000, litter)"})
  void someGarbageNeedsNoCollection(String goal) {
    try (Scenario s = open(Scenario.small(), 1, "")) {
      assertTrue(number(s, "N - (times(1000, litter), cells_in_use(N))") > 30_000);
      assertTrue(number(s, "N - (" + goal + ", cells_in_use(N))") < 1000);
      assertEquals(0, s.statistic("gc_count"));
    }
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"new_atom", "new_big", "add_rule"})
  void freesConstantsThatNothingHolds(String goal) {
    try (Scenario s = open(Scenario.small().interpret(true), 1, "")) {
      String measure = "N - (times(2000, " + goal + "), %s, constant_cells(N))";
      long before = number(s, measure.formatted("true"));
      long after = number(s, measure.formatted("garbage_collect"));
      assertTrue(before > 20_000 && after < 5000, before + " then " + after);
    }
  }

  @InBothTiers
  void keepsTheAtomsOfClausesUntilTheyAreRetracted(Settings settings) {
    try (Scenario s = open(settings, 1, "")) {
      assertTrue(
          number(s, "N - (times(2000, add_atom), garbage_collect, constant_cells(N))") > 20_000);
      assertEquals("atom2000", s.run("A - (times(3000, new_atom), once(fact(A)))"));
      assertTrue(number(s, "N - (retractall(fact(_)), garbage_collect, constant_cells(N))") < 5000);
    }
  }

  @InBothTiers
  void keepsARetractedClauseThatARunningCallCanStillReach(Settings settings) {
    String main =
        """
        main(A) :- times(3, add_atom), fact(A), retractall(fact(_)), garbage_collect,
            numbered_atom(99, _).
        """;
    try (Scenario s = open(settings, 1, main)) {
      assertEquals("atom3 atom2 atom1", s.run("A - main(A)"));
    }
  }

  @InBothTiers
  void freesTheCodeOfARetractedClauseOnlyWhenItHasReturned(Settings settings) {
    try (Scenario s = open(settings, 1, "")) {
      s.run(
          "yes - assertz((fact(X) :- retract((fact(_) :- _)), garbage_collect, pick(X), keep(X)))");
      Unit unit = s.harness.machine.program().user().own("fact", 1).units().get(0);
      assertEquals("1 2", s.run("X - (fact(X), garbage_collect)"));
      s.run("yes - garbage_collect");
      assertTrue(unit.isFreed());
    }
  }

  @Test
  void theClassOfReplacedCodeIsUnloaded() {
    try (Scenario s = open(Scenario.small(), 1, "version(1).")) {
      assertEquals("1", s.run("X - version(X)"));
      WeakReference<Class<?>> generated = classOfVersion(s.harness.machine.program());
      s.harness.consult("version(2).");
      assertEquals("1 2", s.run("X - (garbage_collect, version(X))"));
      System.gc();
      assertNull(generated.get());
    }
  }

  private static WeakReference<Class<?>> classOfVersion(Program program) {
    Unit unit = program.user().own("version", 1).units().get(0);
    assertTrue(unit.isCompiled());
    return new WeakReference<>(program.labels().code(unit.entry).getClass());
  }

  /** Each loop makes several times as much garbage as fits. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({"litter, 100000", "new_atom, 60000", "new_big, 60000", "small_fork, 300000"})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aLoopRunsInBoundedSpace(String goal, int times) {
    try (Scenario s = open(Scenario.small().memoryBytes(2 << 20), 2, "")) {
      String loop = "times(" + times + ", " + goal + ")";
      assertEquals("yes", s.run("yes - (" + loop + " & " + loop + ")"));
      assertTrue(s.statistic("gc_count") > 1);
    }
  }

  @Test
  void afterWarmUpSegmentsAreReused() {
    try (Scenario s = open(Scenario.small(), 1, "")) {
      s.run("yes - times(100000, litter)");
      long fresh = s.statistic("segments_new");
      long reused = s.statistic("segments_reused");
      s.run("yes - times(300000, litter)");
      fresh = s.statistic("segments_new") - fresh;
      reused = s.statistic("segments_reused") - reused;
      assertTrue(reused > 100 && reused > 99 * fresh, reused + " reused, " + fresh + " new");
    }
  }
}
