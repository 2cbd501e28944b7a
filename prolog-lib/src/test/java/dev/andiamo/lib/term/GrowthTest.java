package dev.andiamo.lib.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.api.Answer;
import dev.andiamo.api.Prolog;
import dev.andiamo.api.Query;
import java.util.Iterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program makes grow is counted, and what need not grow does not. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GrowthTest {
  private static final String PROGRAM =
      """
      key(Key) :- between(1, inf, I), atomic_list_concat([k, I], Key).
      global_variables :- length(L, 1000), key(Key), nb_setval(Key, L), fail.
      records :- repeat, recordz(k, f(x)), fail.
      flags :- key(Key), flag(Key, _, 1), fail.
      handlers :- call_cleanup(handlers, true).
      bags :- findall(X, ( between(1, 20000, X) ; bags ), _).
      works(N) :- numlist(1, 50000, L), msort(L, S), findall(X, member(X, S), Xs), length(Xs, N).
      count(0) :- !.
      count(N) :- M is N - 1, count(M).
      down(N) :- M is N - 1, down(M), count(0).
      churn(0) :- !.
      churn(N) :- nb_setval(k, f(N)), b_setval(k, g(N)), M is N - 1, churn(M).
      """;

  private static Prolog open(int megabytes) {
    Prolog prolog = Prolog.builder().agents(2).memoryLimit((long) megabytes << 20).build();
    prolog.consultText(PROGRAM);
    return prolog;
  }

  private static String x(Prolog prolog, String goal) {
    return prolog.query(goal).first().orElseThrow().get("X").toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "global_variables=global_variables",
        "records=records",
        "flags=records",
        "handlers=memory",
        "bags=memory"
      })
  void exhaustionNamesWhatFilledUpAndTheMachineGoesOn(String goalAndResource) {
    String[] parts = goalAndResource.split("=", 2);
    try (Prolog prolog = open(8)) {
      assertEquals(
          parts[1], x(prolog, "catch(" + parts[0] + ", error(resource_error(X), _), true)"));
      assertEquals("50000", x(prolog, "works(X)"));
    }
  }

  @Test
  void whatIsErasedNoLongerCounts() {
    try (Prolog prolog = open(8)) {
      String fill =
          "catch(records, error(_, _), true), aggregate_all(count, (recorded(k, _, _R), erase(_R)), X)";
      assertEquals(x(prolog, fill), x(prolog, fill));
    }
  }

  @Test
  void runningAggregatesAndReplacedGlobalsTakeConstantSpace() {
    try (Prolog prolog = open(2)) {
      String spec = "r(sum(N), sum(N / 2), max(N), min(-N, f(N)))";
      assertEquals(
          "r(80000200000,40000100000.0,400000,min(-400000,f(400000)))",
          x(prolog, "aggregate_all(" + spec + ", between(1, 400000, N), X)"));
      assertEquals("g(1)", x(prolog, "churn(300000), b_getval(k, X)"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"down(0)", "findall(f(_I), between(1, inf, _I), _)"})
  void doomedSpeculationTakesLittle(String goal) {
    try (Prolog prolog = open(512)) {
      String peak =
          x(prolog, "( (count(50000000), fail) & " + goal + " ; true ), statistics(cells_peak, X)");
      assertTrue(Long.parseLong(peak) < 8 << 20, peak);
    }
  }

  @Test
  void openQueriesDoNotSeeWhatOthersBindInAGlobal() {
    try (Prolog prolog = open(8)) {
      prolog.query("nb_setval(k, f(_, old))").first();
      String text =
          "nb_getval(k, _T), _T = f([a, b], _), setarg(2, _T, new(1)), member(_, [1, 2, 3]), nb_getval(k, X)";
      try (Query outer = prolog.query(text)) {
        Iterator<Answer> answers = outer.iterator();
        for (int i = 0; i < 2; i++) {
          assertEquals("f([a,b],new(1))", answers.next().get("X").toString());
          assertEquals(
              "f(mine,old)", x(prolog, "nb_getval(k, X), X = f(mine, _), garbage_collect"));
        }
      }
      assertEquals("f(last,old)", x(prolog, "garbage_collect, nb_getval(k, X), X = f(last, _)"));
    }
  }
}
