package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Compiled code takes up failures itself. It must backtrack just as the interpreter does. */
@Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RetriesTest {
  private static final int SEEDS = Boolean.getBoolean("andiamo.long") ? 4000 : 150;
  private static final int PREDICATES = 5;
  private static final int MOST_ANSWERS = 400;

  @Test
  void randomSearchesGiveTheSameAnswersAndOutputInBothTiers() {
    int withManyAnswers = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String program = new Generator(seed).program();
      List<String> expected = outcome(Scenario.small().interpret(true), program);
      for (int threshold : new int[] {0, 7}) {
        assertEquals(
            expected,
            outcome(Scenario.small().compileThreshold(threshold), program),
            "seed " + seed + ", threshold " + threshold + ":\n" + program);
      }
      withManyAnswers += expected.size() > 20 ? 1 : 0;
    }
    assertTrue(withManyAnswers > SEEDS / 10, withManyAnswers + " programs had many answers");
  }

  private static List<String> outcome(Settings settings, String program) {
    try (Harness harness = new Harness(settings.agents(1), program)) {
      List<String> answers = harness.answers("f(X, Y) - p0(X, Y)", MOST_ANSWERS);
      answers.addAll(harness.answers("X - p0(X, 1)", MOST_ANSWERS));
      answers.add(harness.output.toString());
      return answers;
    }
  }

  /** Each predicate calls only later ones, so every search ends. */
  private static final class Generator {
    private final Random random;

    Generator(int seed) {
      random = new Random(seed);
    }

    String program() {
      StringBuilder text = new StringBuilder();
      for (int p = 0; p < PREDICATES; p++) {
        text.append(p > 0 && random.nextInt(6) == 0 ? ":- dynamic(p" + p + "/2).\n" : "");
        int clauses = 1 + random.nextInt(random.nextInt(3) == 0 ? 14 : 5);
        for (int clause = 0; clause < clauses; clause++) {
          text.append("p" + p + "(" + term() + ", " + term() + ") :- " + body(p, 1) + ".\n");
        }
      }
      return text.toString();
    }

    private String body(int caller, int depth) {
      StringJoiner goals = new StringJoiner(", ").setEmptyValue("true");
      for (int count = random.nextInt(3); count > 0; count--) {
        goals.add(goal(caller, depth));
      }
      return goals.toString();
    }

    private String goal(int caller, int depth) {
      int later = PREDICATES - 1 - caller;
      int kind = random.nextInt(depth > 0 ? 16 : 12);
      if (kind < 7 && later > 0) {
        return "p" + (caller + 1 + random.nextInt(later)) + "(" + term() + ", " + term() + ")";
      }
      return switch (kind) {
        case 7 -> "!";
        case 8 -> "write(" + random.nextInt(100) + ")";
        case 9 -> variable() + " \\== " + random.nextInt(3);
        case 10 -> random.nextInt(8) == 0 ? "A < 2" : "nonvar(" + variable() + ")";
        case 12 -> "( " + body(caller, 0) + " ; " + body(caller, 0) + " )";
        case 13, 14 ->
            "( %s %s %s ; %s )"
                .formatted(
                    body(caller, 0), kind == 13 ? "->" : "*->", body(caller, 0), body(caller, 0));
        case 15 -> "\\+ ( " + body(caller, 0) + " )";
        default -> variable() + " = " + random.nextInt(3);
      };
    }

    /** A structure holds only fresh variables, so no term becomes cyclic. */
    private String term() {
      return switch (random.nextInt(10)) {
        case 0, 1 -> String.valueOf(random.nextInt(random.nextBoolean() ? 3 : 12));
        case 2 -> "g" + random.nextInt(3) + "(" + (random.nextBoolean() ? "_" : "1") + ")";
        default -> variable();
      };
    }

    private String variable() {
      return String.valueOf((char) ('A' + random.nextInt(3)));
    }
  }
}
