package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Cell;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Speculative goals build and read an index inside an argument while the table changes. */
class SpeculativeIndexTest {
  private static final String PROGRAM =
      """
      :- dynamic(row/2).
      upto(I, N, I) :- I =< N.
      upto(I, N, K) :- I < N, J is I + 1, upto(J, N, K).
      fill :- upto(1, 12, I), upto(1, 12, J), V is I * J, assertz(row(k(I, J), V)), fail.
      fill.
      sum(I, J, S) :-
          ( J > 0 -> note(_), row(k(I, J), V), K is J - 1, sum(I, K, T), S is T + V ; S = 0 ).
      change(I) :- work(200), retract(row(k(I, I), _)), assertz(row(k(I, I), 0)).
      round(I, S, V) :- (change(I), J = 2) & sum(I, 12, S) & row(k(I, J), V).
      """;

  @ParameterizedTest
  @MethodSource("dev.andiamo.engine.Scenario#schedules")
  void theySeeWhatTheyWouldInSequence(Settings settings) {
    AtomicInteger speculative = new AtomicInteger();
    try (Scenario s = new Scenario(settings.stress(true), 3, PROGRAM)) {
      s.harness.define(
          "note",
          1,
          Effect.PURE,
          (w, args) ->
              w.unify(
                  args[0],
                  Cell.smallInt(speculative.addAndGet(Cpu.of(w).isSpeculative() ? 1 : 0))));
      StringBuilder expected = new StringBuilder();
      for (int i = 1; i <= 12; i++) {
        expected.append(" [%d,%d]".formatted(78 * i - i * i, i == 2 ? 0 : 2 * i));
      }
      assertEquals(
          expected.toString().strip(), s.run("[S, V] - (fill, upto(1, 12, I), round(I, S, V))"));
      assertTrue(speculative.get() > 24, "speculative look-ups: " + speculative);
    }
  }
}
