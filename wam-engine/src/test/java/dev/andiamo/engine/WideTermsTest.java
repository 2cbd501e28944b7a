package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Structures of hundreds of cells, in heads and goals, behave as the general unifier's do. */
class WideTermsTest {
  private static final int SEEDS = 24;

  @InBothTiers
  void theyMatchAndAreBuiltAsDataIs(Settings settings) {
    StringBuilder program = new StringBuilder("same(X, X).\n");
    for (int seed = 0; seed < SEEDS; seed++) {
      program.append("head(%d, %s, V0-V1).\n".formatted(seed, term(seed, "V", 0)));
      program.append("goal(%d, T, V0-V1) :- same(T, %s).\n".formatted(seed, term(seed, "V", 0)));
    }
    int matched = 0;
    try (Scenario s = new Scenario(settings, 1, program.toString())) {
      for (int seed = 0; seed < SEEDS; seed++) {
        for (String other : List.of("_", term(seed, "W", 1), term(seed, "W", 2))) {
          String query = "(T-R) - (same(T, " + other + "), %s)";
          String expected = s.run(query.formatted("same(T-R, " + term(seed, "V", 0) + "-(V0-V1))"));
          assertEquals(expected, s.run(query.formatted("head(" + seed + ", T, R)")));
          assertEquals(expected, s.run(query.formatted("goal(" + seed + ", T, R)")));
          matched += expected.isEmpty() ? 0 : 1;
        }
      }
    }
    assertTrue(matched > SEEDS && matched < 3 * SEEDS, matched + " matched");
  }

  /** Variants of one seed have one shape, but for other leaves and for parts that are left out. */
  private static String term(int seed, String variable, int variant) {
    return term(
        new SplittableRandom(seed), new SplittableRandom(seed + 100 * variant), variable, 4);
  }

  private static String term(SplittableRandom shape, SplittableRandom own, String name, int depth) {
    if (depth == 0 || (depth < 3 && shape.nextInt(3) == 0)) {
      int leaf = own.nextInt(100);
      return leaf < 40 ? "_" : leaf < 70 ? name + leaf % 20 : leaf < 97 ? "a" : "1.5";
    }
    StringJoiner args = new StringJoiner(",", "f(", ")");
    for (int left = 3 + shape.nextInt(4); left > 0; left--) {
      args.add(term(shape, own, name, depth - 1));
    }
    return name.equals("W") && own.nextInt(3) == 0 ? "_" : args.toString();
  }
}
