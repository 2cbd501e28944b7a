package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** One step that would take minutes can be stopped. The timeout only guards against a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongWorkTest {
  private static final String PROGRAM =
      """
      :- dynamic(r/1).
      stopped(QueryText) :- catch(call_with_time_limit(0.1, QueryText), time_limit_exceeded, write(stopped)).
      count(0) :- !.
      count(N) :- M is N - 1, count(M).
      dag(0, a) :- !.
      dag(N, f(T, T)) :- M is N - 1, dag(M, T).
      id(_).
      choices([], true).
      choices([X|Xs], (( 1 > 0 -> X = 1 ; X = 2 ), Rest)) :- choices(Xs, Rest).
      """;

  private static String output(String goal) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Prolog prolog = Prolog.builder().agents(2).output(out).build()) {
      prolog.consultText(PROGRAM + ":- " + goal + ", flush_output.");
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aTimeLimitStopsBigArithmetic() {
    assertEquals(
        "stopped", output("X is random(1 << 30000000), Y is random(X), stopped(_ is gcd(X, Y))"));
    assertEquals("stopped", output("X is 1 << 130000000, stopped(format(atom(_), '~e', [X]))"));
    assertEquals(
        "stopped", output("format(atom(A), '~*c', [30000000, 0'7]), stopped(atom_number(A, _))"));
  }

  @Test
  void aTimeLimitStopsTheCompiler() {
    assertEquals(
        "stopped",
        output("length(L, 60000), choices(L, Body), assertz((r(L) :- Body)), stopped(r(_))"));
  }

  @Test
  void aRuleWithSharedPartsDoesNotHoldUpAKill() {
    assertEquals(
        "done",
        output(
            "dag(40, T), assertz((r(X) :- id(T-X))), ((count(3000000), fail) & r(_) ; write(done))"));
  }
}
