package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.config.Settings;

/** Instructions that have to be run again, or skipped, even in a program without forks. */
class MissingHandlersTest {
  @InBothTiers
  void aTestOfACgeThatCannotBeEvaluatedIsFalse(Settings settings) {
    String program = "main(Pairs, X) :- ( indep(Pairs) => pick(X), X > 1 ).";
    try (Scenario s = new Scenario(settings.simulate(true), 2, program)) {
      assertEquals("2", s.run("X - main(_, X)"));
    }
  }

  @InBothTiers
  void aUnificationThatFitsAfterACollectionSucceeds(Settings settings) {
    String program =
        """
        same(X, X).
        litter :- functor(_, f, 500000).
        main :- functor(A, f, 200000), functor(B, f, 200000), litter, pick(_), same(A, B), !.
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      assertEquals("yes", s.run("yes - main"));
    }
  }
}
