package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.config.Settings;

class IntelligentBacktrackingTest {
  /** The left goal starts on its two answers only when the right one has failed. */
  private static final String PROGRAM =
      """
      independent :- generate(_) & refuse.
      impure :- (generate(X), write(X)) & refuse.
      hidden :- (generate(_), indirectly(true)) & refuse.
      shared(X) :- generate(X) & (open(failing), X == 2).
      cutting :- generate(_) & (!, refuse).
      cutting.
      endless :- (await(failing), loop) & refuse.
      generate(X) :- await(failing), settle, pick(X), mark(generated).
      refuse :- open(failing), fail.
      indirectly(Goal) :- call(Goal).
      """;

  private static Scenario switchedOn(Settings settings) {
    Scenario scenario = new Scenario(settings, 2, PROGRAM);
    scenario.harness.machine.setIntelligentBacktracking(true);
    return scenario;
  }

  @Simulated
  void isOffByDefault(Settings settings) {
    try (Scenario s = new Scenario(settings, 2, PROGRAM)) {
      assertEquals("", s.run("yes - independent"));
      assertEquals(2, s.count("generated"));
    }
  }

  @Simulated
  void failsAnIndependentParcallAtOnce(Settings settings) {
    try (Scenario s = switchedOn(settings)) {
      assertEquals("1 2", s.run("X - (pick(X), \\+ independent)"));
      assertEquals(0, s.count("generated"));
    }
  }

  @Simulated
  void failsEvenIfTheLeftGoalWouldNeverEnd(Settings settings) {
    try (Scenario s = switchedOn(settings)) {
      assertEquals("", s.run("yes - endless"));
    }
  }

  @Simulated
  void isRefusedIfTheLeftGoalHasASideEffect(Settings settings) {
    try (Scenario s = switchedOn(settings)) {
      assertEquals("", s.run("yes - impure"));
      assertEquals("1 2", s.output());
    }
  }

  @Simulated
  void isRefusedIfTheLeftGoalHasAMetaCall(Settings settings) {
    try (Scenario s = switchedOn(settings)) {
      assertEquals("", s.run("yes - hidden"));
      assertEquals(2, s.count("generated"));
    }
  }

  @Simulated
  void isRefusedIfTheGoalsShareAVariable(Settings settings) {
    try (Scenario s = switchedOn(settings)) {
      assertEquals("2", s.run("X - shared(X)"));
    }
  }

  @Simulated
  void isRefusedIfTheRightGoalHasCut(Settings settings) {
    try (Scenario s = switchedOn(settings)) {
      assertEquals("", s.run("yes - cutting"));
      assertEquals(1, s.count("generated"));
    }
  }
}
