package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Both tiers agree with {@link BigInteger} where an int, a cell and a long overflow. */
class IntegerArithmeticTest {
  private static final int RANDOM_CONSTANTS = Boolean.getBoolean("andiamo.long") ? 100 : 1;
  private static final int[] EDGES = {0, 0, 5, 6, 30, 31, 32, 59, 60, 61, 62, 63, 64};

  /** Expressions of X and Y. The value throws if it divides by zero. */
  private record Formula(String text, BinaryOperator<BigInteger> value) {}

  private static final List<Formula> FORMULAS =
      List.of(
          new Formula("X + Y", BigInteger::add),
          new Formula("X - Y", BigInteger::subtract),
          new Formula("X * Y", BigInteger::multiply),
          new Formula("X // Y", BigInteger::divide),
          new Formula("X rem Y", BigInteger::remainder),
          new Formula("X mod Y", IntegerArithmeticTest::mod),
          new Formula("X div Y", (x, y) -> x.subtract(mod(x, y)).divide(y)),
          new Formula("min(X, Y)", BigInteger::min),
          new Formula("max(X, Y)", BigInteger::max),
          new Formula("X /\\ Y", BigInteger::and),
          new Formula("X \\/ Y", BigInteger::or),
          new Formula("xor(X, Y)", BigInteger::xor),
          new Formula("-(X)", (x, y) -> x.negate()),
          new Formula("abs(X)", (x, y) -> x.abs()),
          new Formula("\\(X)", (x, y) -> x.not()),
          new Formula("X << (Y rem 70)", (x, y) -> x.shiftLeft(shift(y))),
          new Formula("X >> (Y rem 70)", (x, y) -> x.shiftRight(shift(y))),
          new Formula("X << 3", (x, y) -> x.shiftLeft(3)),
          new Formula("X >> 64", (x, y) -> x.shiftRight(64)),
          // Values in between that do not fit a cell, or a long.
          new Formula("X * Y - Y * X + X", (x, y) -> x),
          new Formula("X * X // Y", (x, y) -> x.multiply(x).divide(y)),
          new Formula("(X + Y) * (X - Y)", (x, y) -> x.pow(2).subtract(y.pow(2))),
          new Formula("X + X + X + X + X + X + X + X + X", (x, y) -> times(x, 9)),
          new Formula("abs(X * 8) - Y", (x, y) -> times(x, 8).abs().subtract(y)),
          new Formula("(X * 8) // Y", (x, y) -> times(x, 8).divide(y)),
          new Formula("-(X << 3) + Y", (x, y) -> y.subtract(times(x, 8))),
          new Formula("(X /\\ Y) * X", (x, y) -> x.and(y).multiply(x)),
          new Formula("(X mod Y) * X", (x, y) -> mod(x, y).multiply(x)),
          new Formula(
              "(X >> 29) * (Y >> 29)", (x, y) -> x.shiftRight(29).multiply(y.shiftRight(29))));

  private Harness compiled;
  private Harness interpreted;

  private static BigInteger mod(BigInteger x, BigInteger y) {
    BigInteger rest = x.remainder(y);
    return rest.signum() * y.signum() < 0 ? rest.add(y) : rest;
  }

  private static BigInteger times(BigInteger x, int factor) {
    return x.multiply(BigInteger.valueOf(factor));
  }

  private static int shift(BigInteger y) {
    return y.remainder(BigInteger.valueOf(70)).intValue();
  }

  /** A procedure for each formula, so that each is short enough to be compiled. */
  private static String program(String y) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < FORMULAS.size(); i++) {
      String formula = FORMULAS.get(i).text().replace("Y", "(" + y + ")");
      text.append("f" + i + "(X, Y, R) :- R is " + formula + ".\n");
      text.append(
          "formula(X, Y, R) :- catch(f" + i + "(X, Y, R), error(evaluation_error(R), _), true).\n");
    }
    return text
        + """
        order(X, Y, O) :- ( X < # -> O = -1 ; X =:= # -> O = 0 ; X >= # -> O = 1 ).
        product_order(X, Y, O) :- ( X * # > X + # -> O = 1 ; X * # =\\= X + # -> O = -1 ; O = 0 ).
        all(X, Y, Expected, [A, B|Rs], Same) :-
            order(X, Y, A), product_order(X, Y, B), findall(R, formula(X, Y, R), Rs),
            ( [A, B|Rs] = Expected -> Same = same ; Same = unlike ).
        """
            .replace("#", "(" + y + ")");
  }

  @BeforeProperty
  void start() {
    compiled = new Harness(Scenario.small(), program("Y"));
    interpreted = new Harness(Scenario.small().interpret(true), program("Y"));
  }

  @AfterProperty
  void stop() {
    compiled.close();
    interpreted.close();
  }

  private static BigInteger edge(int bits, int offset, boolean negative) {
    BigInteger value = BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset));
    return negative ? value.negate() : value;
  }

  @Provide
  Arbitrary<BigInteger> edges() {
    Arbitrary<Integer> bits = Arbitraries.of(Arrays.stream(EDGES).boxed().toList());
    Arbitrary<BigInteger> near =
        Combinators.combine(
                bits, Arbitraries.integers().between(-2, 2), Arbitraries.of(true, false))
            .as(IntegerArithmeticTest::edge);
    return Arbitraries.oneOf(near, near, near, Arbitraries.longs().map(BigInteger::valueOf));
  }

  @Property(seed = "61", tries = 600, edgeCases = EdgeCasesMode.NONE)
  void operandsInRegisters(@ForAll("edges") BigInteger x, @ForAll("edges") BigInteger y) {
    check(compiled, x, y);
    check(interpreted, x, y);
    for (int i = 0; i < FORMULAS.size(); i++) {
      assertTrue(compiled.machine.program().user().own("f" + i, 3).units().get(0).isCompiled());
    }
  }

  /** The back end reasons about the size of a constant, and drops checks that it has no need of. */
  @Property(seed = "31", tries = 1)
  void constantOperands(@ForAll Random random) {
    List<BigInteger> constants = new ArrayList<>();
    LongStream.of(0, -1, (1L << 31) - 1, -(1L << 60))
        .forEach(constant -> constants.add(BigInteger.valueOf(constant)));
    for (int i = 0; i < RANDOM_CONSTANTS; i++) {
      constants.add(edge(random.nextInt(66), random.nextInt(3) - 1, random.nextBoolean()));
    }
    for (BigInteger y : constants) {
      try (Harness harness = new Harness(Scenario.small(), program(y.toString()))) {
        for (int bits : EDGES) {
          for (int offset = -1; offset <= 1; offset++) {
            check(harness, edge(bits, offset, false), y);
            check(harness, edge(bits, offset, true), y);
          }
        }
      }
    }
  }

  /** Unifying with what was read also shows that a small result is not left as a big integer. */
  private static void check(Harness harness, BigInteger x, BigInteger y) {
    StringJoiner expected = new StringJoiner(",", "[", "]");
    expected.add("" + x.compareTo(y)).add("" + x.multiply(y).compareTo(x.add(y)));
    for (Formula formula : FORMULAS) {
      try {
        expected.add(formula.value().apply(x, y).toString());
      } catch (ArithmeticException e) {
        expected.add("zero_divisor");
      }
    }
    assertEquals(
        List.of("[same," + expected + "]"),
        harness.answers("[Same, Rs] - all(" + x + ", " + y + ", " + expected + ", Rs, Same)"),
        () -> "X = " + x + ", Y = " + y);
  }
}
