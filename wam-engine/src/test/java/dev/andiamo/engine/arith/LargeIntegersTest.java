package dev.andiamo.engine.arith;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The faster methods for large integers agree with BigInteger's. */
class LargeIntegersTest {
  private static final int ROUNDS = Boolean.getBoolean("andiamo.long") ? 100_000 : 1_000;

  private final Random random = new Random(1);

  @Test
  void transformMultiplies() {
    for (int i = 0; i < ROUNDS; i++) {
      BigInteger x = positive(5_000);
      BigInteger y = i % 4 == 0 ? x : positive(5_000);
      assertEquals(x.multiply(y), Products.byTransform(x, y));
    }
  }

  @Test
  void largeProductsKeepTheirSign() {
    BigInteger x = ONE.shiftLeft(Products.TRANSFORM_BITS + 1).subtract(ONE);
    BigInteger square = x.multiply(x);
    assertTrue(square.negate().equals(Products.multiply(x, x.negate())));
    assertTrue(square.equals(Products.multiply(x.negate(), x.negate())));
  }

  @Test
  void largePowers() {
    for (long base : new long[] {-2, 7, -12}) {
      BigInteger x = BigInteger.valueOf(base);
      assertTrue(x.pow(300_001).equals(Products.power(x, 300_001)), "base " + base);
    }
  }

  @Test
  void greatestCommonDivisors() {
    for (int i = 0; i < ROUNDS; i++) {
      BigInteger common = positive(i % 2 == 0 ? 8 : 400);
      BigInteger x = signed(900).multiply(common);
      BigInteger y = signed(900).multiply(common);
      assertEquals(x.gcd(y), Gcd.of(x, y, () -> {}));
      assertEquals(x.abs(), Gcd.of(x, BigInteger.ZERO, () -> {}));
    }
  }

  @Test
  void remaindersByTheSameDivisor() {
    Remainders remainders = new Remainders();
    for (int i = 0; i < ROUNDS / 10; i++) {
      BigInteger y = signed(900);
      for (int j = 0; j < 60; j++) {
        BigInteger x = signed(2 * y.bitLength() + 8);
        assertEquals(x.remainder(y), remainders.remainder(x, y));
      }
    }
  }

  /** Long runs of ones and of zeros are what provoke carries. */
  private BigInteger positive(int maxBits) {
    int bits = 1 + random.nextInt(maxBits);
    return switch (random.nextInt(5)) {
      case 0 -> ONE.shiftLeft(bits).subtract(ONE);
      case 1 -> ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(3)));
      default -> new BigInteger(bits, random).add(ONE);
    };
  }

  private BigInteger signed(int maxBits) {
    return random.nextInt(4) == 0 ? positive(maxBits).negate() : positive(maxBits);
  }
}
