package dev.andiamo.lib.tabling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.config.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How tables begin and end: depth, memory, interrupts, reloading and agents. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TableLifeTest {
  private static final String ENDLESS =
      """
      :- table count/1, wrap/1, down/1, square/2, list/2.
      count(0).
      count(N) :- count(M), N is M + 1.
      wrap(a).
      wrap(s(X)) :- wrap(X).
      down(N) :- M is N + 1, down(M).
      square(N, S) :- S is N * N.
      list(N, L) :- M is N + 200, numlist(N, M, L).
      """;

  private static Settings alone(int megabytes) {
    return new Settings().agents(1).memoryBytes((long) megabytes << 20);
  }

  @Test
  void recursionAMillionDeep() {
    String program =
        """
        :- table depth/2, ring/2, win/1.
        depth(0, 0) :- !.
        depth(N, D) :- M is N - 1, depth(M, C), D is C + 1.
        ring(N, X) :- M is (N + 1) mod 1000000, ring(M, X).
        ring(999999, found).
        win(N) :- N < 200000, M is N + 1, tnot(win(M)).
        win(200000) :- tnot(win(0)), fail.
        """;
    try (Session session = new Session(alone(2048), program)) {
      assertEquals("1000000", session.run("depth(1000000, D), write(D), abolish_all_tables"));
      assertEquals("found", session.run("ring(0, X), write(X), abolish_all_tables"));
      assertEquals("true", session.run("\\+ win(0), call_delays(win(1), D), write(D)"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"count(_)", "wrap(_)", "down(0)"})
  void exhaustionNamesThePredicateAndFreesWhatWasIncomplete(String goal) {
    try (Session session = new Session(alone(16), ENDLESS)) {
      String ask = "catch(" + goal + ", error(resource_error(R), context(P, _)), write(R-P))";
      for (int i = 0; i < 3; i++) {
        assertEquals("table_space-" + goal.replaceAll("\\(.*", "/1"), session.run(ask));
        assertEquals(0, session.tableBytes());
      }
      assertEquals("9", session.run("square(3, S), write(S)"));
    }
  }

  @Test
  void manySmallTablesKeepToTheirHalfOfTheLimit() {
    try (Session session = new Session(alone(16), ENDLESS)) {
      assertEquals(
          "table_space-square/2",
          session.run(
              "catch((between(1, inf, N), square(N, _), fail), error(resource_error(R), context(P, _)), write(R-P))"));
      assertTrue(session.tableBytes() <= 8 << 20);
    }
  }

  @Test
  void exhaustionOfTheStacksNamesItToo() {
    try (Session session =
        new Session(
            alone(16), ":- table p/1.\np(X) :- grow(X).\ngrow(X) :- grow(f(X)), grow(X).")) {
      assertEquals(
          "p/1",
          session.run("catch(p(a), error(resource_error(memory), context(P, _)), write(P))"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abolish_all_tables",
        "abolish_table_subgoals(list(_, _))",
        "untable(list/2), table(list/2)"
      })
  void abolishedTablesAreFreed(String abolish) {
    try (Session session = new Session(alone(16), ENDLESS)) {
      session.run("square(2, _)");
      for (int round = 0; round < 20; round++) {
        session.run("forall(between(1, 100, I), (N is " + round + " * 1000 + I, list(N, _)))");
        assertTrue(session.tableBytes() > 500_000);
        session.run(abolish);
        assertTrue(session.tableBytes() < 10_000, abolish);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void replacedValuesMakeRoomForTheTablesBeingFilled(int agents) {
    String program =
        """
        :- table total(_, sum), walk/2, step/2.
        total(f(K), X) :- between(1, 60000, I), X is I + K / 4.0.
        walk(at(S), at(S)).
        walk(S, seen(Z, T)) :- Kept = kept(0.5), step(S, Y), total(f(Y), T), Kept = kept(0.5), Z is Y + 1.
        step(S, Y) :- walk(S, Found), arg(1, Found, Y), Y < 9.
        step(S, Y) :- step(S, Y).
        right(S, N) :- aggregate_all(count, (walk(at(S), seen(Z, T)), T =:= 1800030000 + 15000 * (Z - 1)), N).
        """;
    try (Session session = new Session(alone(8).agents(agents).simulate(true), program)) {
      assertEquals("9-6", session.run("right(0, A) & right(3, B), write(A-B)"));
      assertEquals("15", session.run("aggregate_all(count, current_table(_, _), N), write(N)"));
      session.run("abolish_all_tables");
      assertEquals(0, session.tableBytes());
    }
  }

  @Test
  void aRuleBaseThatKeepsChangingStaysSmall() {
    String program =
        """
        :- dynamic base/1 as incremental.
        :- table view/2 as incremental, kept/1.
        view(N, L) :- base(B), T is B + 100, numlist(B, T, L), N >= 0.
        kept(f([1.5, X])) :- X is 1 << 80.
        step(N) :- retractall(base(_)), assertz(base(N)), view(N, [N|_]).
        """;
    try (Session session = new Session(alone(8), program)) {
      session.run("kept(_), forall(between(1, 5000, N), step(N))");
      assertTrue(session.tableBytes() < 1 << 20);
      assertEquals(
          "f([1.5,1208925819614629174706176])",
          session.run("current_table(kept(_), _), kept(X), write(X)"));
    }
  }

  @Test
  void aTimeLimitLeavesNoTable() {
    try (Session session = new Session(alone(1024), ENDLESS)) {
      assertEquals(
          "late",
          session.run(
              "catch(call_with_time_limit(0.02, wrap(_)), time_limit_exceeded, write(late)), \\+ current_table(_, _)"));
    }
  }

  @Test
  void cancellingOrHaltingLeavesNoTable() {
    String program = ":- table p/2.\np(_, 1).\np(G, 2) :- p(G, _), G, repeat, fail.";
    try (Session session = new Session(alone(16), program)) {
      session
          .machine
          .program()
          .system()
          .define("cancel", 0)
          .setBuiltin(
              (w, args) -> {
                Query.of(w).cancel();
                return true;
              },
              Effect.ORDERED);
      try (Query query = session.machine.query(Session.goal("p(cancel, _)"))) {
        assertEquals(Query.ABORTED, assertThrows(Uncaught.class, query::next).ball());
      }
      try (Query query = session.machine.query(Session.goal("p(halt, _)"))) {
        assertThrows(Halt.class, query::next);
      }
      session.run("\\+ current_table(_, _), abolish_all_tables");
      assertEquals(0, session.tableBytes());
    }
  }

  @Test
  void tablesKeepTheirAtomsIntegersAndCode() {
    String program =
        """
        :- table made/2, grows/1.
        :- dynamic step/2.
        made(N, f(A, B)) :- between(1, 3, I), J is N + I, atomic_list_concat([made, J], A), B is J << 90.
        churn :- forall(between(1, 300, I), (atomic_list_concat([other, I], _), _ is I << 91)), garbage_collect.
        grows(X) :- step(X, _).
        grows(_) :- retractall(step(_, _)), churn, assertz((step(a, b) :- churn, churn)), step(_, _), fail.
        grows(0).
        start :- assertz((step(X, A) :- atomic_list_concat([held, 1], A), grows(Y), integer(Y), X = A & true)).
        """;
    try (Session session = new Session(alone(16), program)) {
      session.run("made(0, _), churn");
      assertEquals(
          "made11made22made33",
          session.run(
              "forall(made(0, f(A, B)), (abolish_all_tables, churn, C is B >> 90, write(A), write(C)))"));
      assertEquals("[0,held1]", session.run("start, findall(X, grows(X), L), write(L)"));
    }
  }

  @Test
  void reloadingDropsTheTablesThatDependOnTheText() {
    String rules =
        ":- table path/2, other/1.\npath(X, Y) :- path(X, Z), edge(Z, Y).\npath(X, Y) :- edge(X, Y).\nother(1).";
    String ask = "findall(Y, path(1, Y), L), write(L)";
    try (Session session = new Session(alone(16), rules)) {
      for (String declaration : new String[] {"", ":- dynamic edge/2.\n"}) {
        session.load("facts", declaration + "edge(1, 2).");
        assertEquals("[2]", session.run("other(_), " + ask));
        session.load("facts", declaration + "edge(1, 2).\nedge(2, 3).");
        assertEquals("[2,3]", session.run("current_table(other(_), _), " + ask));
      }
      session.load("program", "other(1).\nother(1).");
      assertEquals(
          "[1,1]", session.run("findall(X, other(X), L), write(L), \\+ current_table(_, _)"));
    }
  }

  @Test
  void reloadingAJoinDropsTheTablesThatItMade() {
    String rules = ":- table best(lattice(join/3)).\nbest(X) :- between(1, 3, X).";
    try (Session session = new Session(alone(16), rules)) {
      session.load("join", "join(A, B, C) :- C is max(A, B).");
      assertEquals("3", session.run("best(X), write(X)"));
      session.load("join", "join(A, B, C) :- C is min(A, B).");
      assertEquals("1", session.run("best(X), write(X)"));
    }
  }

  @Test
  void modulesHaveTablesOfTheirOwn() {
    try (Session session =
        new Session(alone(16), ":- table p/1.\np(user).\nstep(1, 2).\nstep(2, 1).")) {
      session.load(
          "m",
          """
          :- module(m, [closure/3, best/1]).
          :- meta_predicate closure(2, ?, ?).
          :- table p/1, closure/3, best(lattice(larger/3)).
          p(m).
          closure(R, X, Y) :- closure(R, X, Z), call(R, Z, Y).
          closure(R, X, Y) :- call(R, X, Y).
          best(X) :- member(X, [1, 3, 2]).
          larger(A, B, C) :- C is max(A, B).
          """);
      assertEquals(
          "[user,m,[2,1],3]",
          session.run(
              "p(A), m:p(B), findall(Y, closure(step, 1, Y), L), best(C), write([A, B, L, C])"));
      assertEquals(
          "[user,m]",
          session.run(
              "tnot(closure(step, 1, 3)), findall(M, current_table(M:p(_), _), L), write(L)"));
    }
  }

  /** In virtual time, which is the same in every run. */
  @Test
  void agentsFillIndependentTablesTogetherAndShareThem() {
    String program =
        """
        :- table reach/2.
        :- dynamic size/1.
        size(1500).
        reach(X, X).
        reach(X, Z) :- reach(X, Y), size(N), Z is (Y + 1) mod N.
        count(X, N) :- aggregate_all(count, reach(X, _), N).
        ticks(Goal, Ticks) :-
            statistics(simulated_ticks, Start), once(Goal), statistics(simulated_ticks, End),
            Ticks is End - Start.
        """;
    try (Session session = new Session(alone(64).agents(4).simulate(true), program)) {
      session.run(
          "numlist(1, 32, L), ticks(maplist(count, L, Ns), Alone), abolish_all_tables, ticks(concurrent_maplist(count, L, Ns), Together), 2 * Together < Alone, aggregate_all(count, current_table(_, _), 32)");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void endlessSpeculationIsGivenBack(boolean simulate) {
    String program = ENDLESS + "spin(0) :- !.\nspin(N) :- M is N - 1, spin(M).";
    try (Session session = new Session(alone(16).agents(2).simulate(simulate), program)) {
      session.run("forall(between(1, 6, _), \\+ ((spin(100000), fail) & wrap(_)))");
      session.run("\\+ ((spin(100000), fail) & (between(1, inf, N), list(N, _), fail))");
      session.run(
          "\\+ current_table(_, _), forall(between(1, 400, N), list(N, _)), abolish_all_tables");
      assertEquals(0, session.tableBytes());
    }
  }
}
