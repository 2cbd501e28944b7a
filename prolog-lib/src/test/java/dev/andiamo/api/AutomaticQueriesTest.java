package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** With the flag auto_parallel, a long query starts in a lane and moves to the agents. */
@Timeout(120)
class AutomaticQueriesTest {
  private static final String PROGRAM =
      """
      :- set_prolog_flag(auto_parallel, true).
      work(0) :- !.
      work(N) :- M is N - 1, work(M).
      fresh(V) :- functor(T, f, 1), arg(1, T, V).
      % Each answer shows the order of variables from the lane, from the search and from after it.
      ranked(X, Order) :- fresh(A), work(50000), fresh(B), catch(found(X, C), none, true), fresh(D),
          keysort([D-d,B-b,C-c,A-a], Pairs), pairs_values(Pairs, Names), atomic_list_concat(Names, Order).
      found(X, V) :- between(1, 200, X), work(20000), X mod 50 =:= 0, fresh(V).
      endless :- between(1, inf, _), work(20000), fail.
      """;

  private final Prolog prolog = Prolog.builder().agents(3).program(PROGRAM).build();

  @AfterEach
  void close() {
    prolog.close();
  }

  @Test
  void twoOpenQueriesEachGiveTheSequentialAnswers() {
    // Whether an idle agent gets a core in time is up to the operating system.
    for (int round = 0; round < 3 || searches() == 0; round++) {
      List<String> seen = new ArrayList<>();
      try (Query one = prolog.query("ranked(X, Order)");
          Query other = prolog.query("ranked(X, Order)")) {
        List<Iterator<Answer>> both = List.of(one.iterator(), other.iterator());
        for (int i = 0; i < 8; i++) {
          Answer answer = both.get(i % 2).next();
          seen.add(answer.get("X") + " " + answer.get("Order"));
        }
        both.forEach(each -> assertFalse(each.hasNext()));
      }
      assertEquals(
          List.of(
              "50 abcd",
              "50 abcd",
              "100 abcd",
              "100 abcd",
              "150 abcd",
              "150 abcd",
              "200 abcd",
              "200 abcd"),
          seen);
    }
  }

  @Test
  void aTimeLimitEndsASharedSearch() {
    do {
      assertThrows(
          TimeLimitException.class,
          () -> prolog.query("endless").timeLimit(Duration.ofMillis(200)).first());
    } while (searches() == 0);
    assertTrue(prolog.query("ranked(50, abcd)").first().isPresent());
  }

  private long searches() {
    return prolog
        .query("statistics(steals_search, N)")
        .first()
        .orElseThrow()
        .get("N")
        .as(Long.class);
  }
}
