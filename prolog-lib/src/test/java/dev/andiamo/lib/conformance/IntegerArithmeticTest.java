package dev.andiamo.lib.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each tier has its own fast paths for small integers. Both must agree with BigInteger. */
class IntegerArithmeticTest {
  private static final int SAMPLES = Boolean.getBoolean("andiamo.long") ? 5_000 : 120;
  private static final int[] EDGES = {0, 1, 2, 30, 31, 32, 53, 59, 60, 61, 62, 63, 64, 120};

  private record Formula(String text, BiFunction<BigInteger, BigInteger, Object> value) {}

  private static final List<Formula> FORMULAS =
      List.of(
          new Formula("X + Y", BigInteger::add),
          new Formula("X - Y", BigInteger::subtract),
          new Formula("X * Y", BigInteger::multiply),
          new Formula("X // Y", BigInteger::divide),
          new Formula("X rem Y", BigInteger::remainder),
          new Formula("X div Y", IntegerArithmeticTest::floorDivide),
          new Formula("X mod Y", (x, y) -> x.subtract(floorDivide(x, y).multiply(y))),
          new Formula("X / Y", IntegerArithmeticTest::nearestQuotient),
          new Formula("gcd(X, Y)", BigInteger::gcd),
          new Formula("max(-X, abs(Y))", (x, y) -> x.negate().max(y.abs())),
          new Formula("min(X, \\ Y)", (x, y) -> x.min(y.not())),
          new Formula("xor(X /\\ Y, X \\/ Y)", BigInteger::xor),
          new Formula("X << (Y rem 70)", (x, y) -> x.shiftLeft(remainder(y, 70))),
          new Formula("X >> (Y rem 70)", (x, y) -> x.shiftRight(remainder(y, 70))),
          new Formula("X ^ abs(Y rem 5)", (x, y) -> x.pow(Math.abs(remainder(y, 5)))),
          new Formula("(X * Y + X) - X * Y", (x, y) -> x),
          new Formula("(X * 1000 + Y) mod 97", (x, y) -> linear(x, y).mod(BigInteger.valueOf(97))),
          new Formula("(X * 1000 + Y) // 8", (x, y) -> linear(x, y).divide(BigInteger.valueOf(8))));

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void agreesWithBigInteger(boolean interpret, @TempDir Path scratch) throws IOException {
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
    Settings settings = new Settings().agents(1).interpret(interpret).compileThreshold(0);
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

  private static BigInteger floorDivide(BigInteger x, BigInteger y) {
    return new BigDecimal(x).divide(new BigDecimal(y), 0, RoundingMode.FLOOR).toBigInteger();
  }

  private static double nearestQuotient(BigInteger x, BigInteger y) {
    BigDecimal quotient = new BigDecimal(x).divide(new BigDecimal(y), new MathContext(300));
    return x.signum() == 0 ? 0.0 * y.signum() : Double.parseDouble(quotient.toString());
  }

  private static int remainder(BigInteger x, int divisor) {
    return x.remainder(BigInteger.valueOf(divisor)).intValue();
  }

  private static BigInteger linear(BigInteger x, BigInteger y) {
    return x.multiply(BigInteger.valueOf(1000)).add(y);
  }
}
