package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.andiamo.stacksets.Cell;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

/** A clause with a variable inside an indexed argument comes and goes cheaply. */
class IndexChurnTest {
  private static final String PROGRAM =
      """
      :- dynamic(row/2).
      upto(I, N, I) :- I =< N.
      upto(I, N, K) :- I < N, J is I + 1, upto(J, N, K).
      all(Goal) :- call(Goal), fail.
      all(_).
      churn :- all((upto(1, 300, _), assertz(row(tmp, k(_, 0))), retract(row(tmp, _)))).
      cost(N, Bytes) :-
          all((upto(1, N, I), upto(1, N, J), K is I * N + J, assertz(row(K, k(I, J))))),
          all((upto(1, 15, I), row(_, k(I, 7)))),
          churn, allocated(Before), churn, allocated(After), Bytes is After - Before.
      """;

  @Test
  void itsCostDoesNotGrowWithTheTable() {
    long small = bytes(15);
    long large = bytes(60);
    assertTrue(large < 3 * small, small + " bytes, and " + large + " with 16 times the rows");
  }

  /** Index upkeep takes no ticks, so what it allocates stands for its work. */
  private static long bytes(int side) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, PROGRAM)) {
      s.harness.define(
          "allocated",
          1,
          Effect.PURE,
          (w, args) -> w.unify(args[0], Cell.smallInt(threads.getCurrentThreadAllocatedBytes())));
      long bytes = Long.parseLong(s.run("Bytes - cost(" + side + ", Bytes)"));
      assertEquals("", s.run("left - row(tmp, _)"));
      return bytes;
    }
  }
}
