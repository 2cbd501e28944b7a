package dev.andiamo.lib.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Where two words are enough for a float's digits, they are those that BigDecimal gives. */
class DecimalsTest {
  private static final int ROUNDS = Boolean.getBoolean("andiamo.long") ? 3_000_000 : 30_000;

  private final Random random = new Random(1);
  private int answered;

  @Test
  void shortest() {
    for (int i = 0; i < ROUNDS; i++) {
      double value = sample();
      check(FloatText.shortestOfAny(value), Decimals.shortest(value));
    }
    assertTrue(answered > ROUNDS / 3);
  }

  @Test
  void fixedAndScientific() {
    for (int i = 0; i < ROUNDS; i++) {
      double value = sample();
      int decimals = random.nextInt(i % 2 == 0 ? 8 : 30);
      BigDecimal exact = new BigDecimal(value);
      check(Numeral.of(exact).fixed(decimals), Decimals.fixed(value, decimals));
      check(Numeral.of(exact).scientific(decimals), Decimals.scientific(value, decimals));
    }
    assertTrue(answered > ROUNDS / 2);
  }

  private void check(String expected, String quick) {
    if (quick != null) {
      answered++;
      assertEquals(expected, quick);
    }
  }

  /** Ties, short decimals, powers of two and ten, and their neighbours. */
  private double sample() {
    double value =
        switch (random.nextInt(6)) {
          case 0 -> Math.scalb((double) random.nextInt(2_000), -random.nextInt(12));
          case 1 -> Double.parseDouble(random.nextInt(100_000) + "e" + (random.nextInt(24) - 12));
          case 2 -> Math.scalb(1.0, random.nextInt(90) - 30);
          case 3 -> Double.parseDouble("1e" + (random.nextInt(26) - 8));
          default -> Math.scalb(random.nextDouble(), random.nextInt(90) - 30);
        };
    int side = random.nextInt(6);
    return side == 0 ? Math.nextUp(value) : side == 1 ? Math.abs(Math.nextDown(value)) : value;
  }
}
