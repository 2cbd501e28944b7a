package dev.andiamo.lib.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.config.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Quotients, divisors and powers are exact at the sizes where their fast paths end. */
class QuotientsAndPowersTest {
  private static final int SAMPLES = Boolean.getBoolean("andiamo.long") ? 5_000 : 400;
  private static final int[] EDGES = {0, 1, 2, 30, 31, 32, 53, 59, 60, 61, 62, 63, 64, 120};

  private record Formula(String text, BiFunction<BigInteger, BigInteger, Object> value) {}

  private static final List<Formula> FORMULAS =
      List.of(
          new Formula("X / Y", QuotientsAndPowersTest::nearestQuotient),
          new Formula("gcd(X, Y)", BigInteger::gcd),
          new Formula("lcm(X, Y)", (x, y) -> x.multiply(y).abs().divide(x.gcd(y))),
          new Formula("X ^ abs(Y rem 5)", (x, y) -> x.pow(Math.abs(remainder(y, 5)))));

  private final Random random = new Random(1);

  @Test
  void agreeWithBigInteger(@TempDir Path scratch) throws IOException {
    StringBuilder program = new StringBuilder();
    for (int i = 0; i < FORMULAS.size(); i++) {
      Formula formula = FORMULAS.get(i);
      List<String> samples = new ArrayList<>();
      while (samples.size() < SAMPLES) {
        BigInteger x = operand();
        BigInteger y = operand();
        if (y.signum() != 0) {
          samples.add("s(" + x + "," + y + "," + formula.value.apply(x, y) + ")");
        }
      }
      program.append(
          """
          wrong%1$d(s(X, Y, Expected)) :- Z is %2$s, Z \\== Expected.
          samples%1$d(%3$s).
          case((samples%1$d(All), include(wrong%1$d, All, Wrong)), Wrong = []).
          """
              .formatted(i, formula.text, samples));
    }
    Settings settings = new Settings().agents(1);
    try (CaseRunner runner = new CaseRunner(settings, scratch)) {
      runner.run("generated.pl", program.toString());
      assertEquals(FORMULAS.size(), runner.cases());
      assertEquals(List.of(), runner.failures());
    }
  }

  private BigInteger operand() {
    int bits = EDGES[random.nextInt(EDGES.length)];
    BigInteger magnitude =
        random.nextInt(3) == 0
            ? new BigInteger(bits, random)
            : BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(3) - 1));
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  private static double nearestQuotient(BigInteger x, BigInteger y) {
    BigDecimal quotient = new BigDecimal(x).divide(new BigDecimal(y), new MathContext(300));
    return x.signum() == 0 ? 0.0 * y.signum() : Double.parseDouble(quotient.toString());
  }

  private static int remainder(BigInteger x, int divisor) {
    return x.remainder(BigInteger.valueOf(divisor)).intValue();
  }
}
