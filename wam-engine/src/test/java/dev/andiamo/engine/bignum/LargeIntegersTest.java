package dev.andiamo.engine.bignum;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.stacksets.Arena;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.BigTable;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Arithmetic on limbs agrees with BigInteger's, at every size where the method changes. */
class LargeIntegersTest {
  private static final boolean LONG = Boolean.getBoolean("andiamo.long");
  private static final int ROUNDS = LONG ? 100_000 : 2_000;

  @SuppressWarnings("UnnecessaryLambda") // A checkpoint that never interrupts.
  private static final Runnable GO_ON = () -> {};

  private static final long[] EDGE_LIMBS = {
    0, 0, 1, 2, Big.MASK, Big.MASK, Big.MASK - 1, 1L << 59, (1L << 59) - 1, (1L << 59) + 1
  };

  private final Random random = new Random(1);
  private final Constants constants = new Constants(1 << 30);
  private final BigTable.Writer writer = constants.newBigWriter();
  private final Arena arena = writer.arena;

  /** Nothing may count on finding zeros there. */
  @BeforeEach
  void dirtyTheArena() {
    for (int i = 0; i < 1_000; i++) {
      long[] room = arena.room(4_000);
      Arrays.fill(room, arena.start(room), arena.start(room) + 4_000, 12_345);
      arena.finish(1, room, 4_000);
    }
    constants.sweep(constants.newMarks());
  }

  @Test
  void conversionsAndOrder() {
    for (int i = 0; i < ROUNDS; i++) {
      BigInteger x = signed(4);
      BigInteger y = i % 3 == 0 ? x.add(signed(0)) : signed(4);
      Big big = big(x);
      assertEquals(x, big.toBigInteger());
      assertEquals(x.longValue(), big.longValue());
      assertEquals(x.abs().bitLength(), big.bitLength());
      assertEquals(x.bitLength() < Long.SIZE - Cell.TAG_BITS, big.fitsSmallInt());
      assertEquals(x.compareTo(y), big.compareTo(big(y)));
      assertEquals(Big.of(x).hashCode(), big.hashCode());
      check(BigInteger.valueOf(x.longValue()), Big.of(x.longValue()));
    }
    check(BigInteger.valueOf(Long.MIN_VALUE), Big.of(Long.MIN_VALUE));
  }

  @Test
  void sumsAndBits() {
    for (int i = 0; i < 4 * ROUNDS; i++) {
      BigInteger x = signed(5);
      BigInteger y = signed(5);
      int distance = random.nextInt(400);
      check(x.add(y), Sums.add(big(x), big(y)));
      check(x.subtract(y), Sums.subtract(big(x), big(y)));
      check(x.add(y), Sums.combine(big(x), big(y), y.signum(), arena));
      check(x.and(y), Bits.combine(Bits.Logic.AND, big(x), big(y)));
      check(x.or(y), Bits.combine(Bits.Logic.OR, big(x), big(y)));
      check(x.xor(y), Bits.combine(Bits.Logic.XOR, big(x), big(y)));
      check(x.shiftLeft(distance), Bits.shiftLeft(big(x), distance));
      check(x.shiftRight(distance), Bits.shiftRight(big(x), distance));
      assertEquals(x.abs().bitCount(), Bits.count(big(x)));
    }
  }

  @Test
  void products() {
    for (int i = 0; i < ROUNDS; i++) {
      int limbs = i % 200 == 0 ? 12 * Products.TRANSFORM_LIMBS : i % 4 == 0 ? 500 : 20;
      BigInteger x = signed(limbs);
      BigInteger y = i % 5 == 0 ? x : i % 7 == 0 ? x.shiftRight(i % 500) : signed(limbs);
      check(x.multiply(y), Products.multiply(big(x), big(y), arena, GO_ON));
    }
  }

  @Test
  void squares() {
    for (int i = 0; i < ROUNDS; i++) {
      int limbs = 1 + i % (i % 4 == 0 ? 401 : 23);
      BigInteger x = i % 3 == 0 ? ONE.shiftLeft(limbs * Big.BITS).subtract(ONE) : signed(limbs);
      Big both = big(x);
      check(x.multiply(x), Products.multiply(both, both, arena, GO_ON));
      check(x.multiply(x).negate(), Products.multiply(both, both.negate(), arena, GO_ON));
    }
  }

  @Test
  void transformOfAnySize() {
    for (int i = 0; i < ROUNDS / 2; i++) {
      Big x = big(signed(90).abs().add(ONE));
      Big y = i % 4 == 0 ? x : big(signed(90).abs().add(ONE));
      long[] product = new long[x.length + y.length];
      Transform.multiply(product, x, y, GO_ON);
      check(x.toBigInteger().multiply(y.toBigInteger()), Big.of(1, product, product.length));
    }
  }

  /** All ones give the largest sums, and remainders check what BigInteger is too slow for. */
  @Test
  void hugeProducts() {
    BigInteger prime = BigInteger.probablePrime(100, random);
    for (int bits = 30_000; bits < (LONG ? 1 << 26 : 1 << 20); bits += bits / (LONG ? 7 : 2)) {
      BigInteger ones = ONE.shiftLeft(bits).subtract(ONE);
      check(ones.shiftLeft(bits).subtract(ones), Products.multiply(big(ones), big(ones), GO_ON));
      BigInteger x = new BigInteger(bits, random);
      BigInteger y = new BigInteger(bits / (1 + random.nextInt(12)), random);
      BigInteger product = Products.multiply(big(x), big(y), GO_ON).toBigInteger();
      assertEquals(x.mod(prime).multiply(y.mod(prime)).mod(prime), product.mod(prime));
    }
  }

  @Test
  void powers() {
    for (int i = 0; i < ROUNDS / 10; i++) {
      BigInteger base = nonZero(2).shiftLeft(i % 3);
      int exponent = random.nextInt(i % 50 == 0 ? 2_000 : 40);
      check(base.pow(exponent), Products.power(big(base), exponent, GO_ON));
    }
  }

  @Test
  void quotients() {
    for (int i = 0; i < 10 * ROUNDS; i++) {
      int limbs = i % 2_000 == 0 ? 5_000 : i % 50 == 0 ? 300 : i % 2 == 0 ? 6 : 2;
      BigInteger y = nonZero(limbs);
      // A remainder near zero or the divisor is what makes an estimate wrong.
      BigInteger x = i % 3 == 0 ? signed(2 * limbs) : y.multiply(signed(limbs)).add(signed(0));
      BigInteger[] expected = x.divideAndRemainder(y);
      Division division = Division.of(big(x), big(y), arena, GO_ON);
      check(expected[0], division.quotient());
      check(expected[1], division.remainder());
      BigInteger limb = nonZero(1);
      BigInteger many = signed(30);
      check(many.remainder(limb), Division.remainder(big(many), big(limb), arena, GO_ON));
    }
  }

  @Test
  void quotientsByReciprocal() {
    for (int i = 0; i < ROUNDS / 2; i++) {
      BigInteger y = nonZero(i % 2 == 0 ? 150 : 8).abs().setBit(2 * Big.BITS);
      BigInteger x = y.multiply(signed(200).abs().add(BigInteger.TWO)).add(signed(i % 3));
      BigInteger[] expected = x.divideAndRemainder(y);
      Division division = Reciprocals.divide(big(x), big(y), GO_ON);
      check(expected[0], division.quotient());
      check(expected[1], division.remainder());
    }
  }

  @Test
  void remaindersByTheSameDivisor() {
    Remainders remainders = new Remainders();
    for (int i = 0; i < ROUNDS / 10; i++) {
      BigInteger y = nonZero(i % 10 == 0 ? Remainders.MAX_LIMBS + 9 : 4 * Remainders.MIN_LIMBS);
      Big same = Big.of(y);
      int limbs = same.length;
      for (int j = 0; j < 6 * Remainders.USES_BEFORE_TABLE; j++) {
        BigInteger x = j % 2 == 0 ? signed(2 * limbs + 2) : y.multiply(signed(limbs + 1));
        check(x.remainder(y), remainders.of(big(x), j % 5 == 0 ? big(y) : same, arena, GO_ON));
      }
    }
  }

  /** After a sweep the arena is written again, so nothing that lives on may still be in it. */
  @Test
  void sweepsSpareWhatIsInUse() {
    Remainders remainders = new Remainders();
    BigInteger modulus = ONE.shiftLeft(700).subtract(BigInteger.TEN);
    BigInteger[] expected = new BigInteger[6];
    long[] cells = new long[expected.length];
    Arrays.fill(expected, ZERO);
    Arrays.fill(cells, Cell.smallInt(0));
    for (int i = 0; i < 5 * ROUNDS; i++) {
      int from = random.nextInt(cells.length);
      BigInteger a = expected[from];
      BigInteger b = nonZero(i % 3 == 0 ? 20 : 1);
      Big x = constants.big(cells[from]);
      int operation = a.bitLength() > 4_000 ? 0 : random.nextInt(6);
      Big result =
          switch (operation) {
            case 0 -> Division.of(x, big(b), arena, GO_ON).quotient();
            case 1 -> Sums.combine(x, big(b), b.signum(), arena);
            case 2 -> Products.multiply(x, big(b), arena, GO_ON);
            case 3 -> remainders.of(x, big(modulus), arena, GO_ON);
            case 4 -> x.negate();
            default -> x;
          };
      int to = i % cells.length;
      BigInteger[] all = {
        a.divide(b), a.add(b), a.multiply(b), a.remainder(modulus), a.negate(), a
      };
      expected[to] = all[operation];
      cells[to] = result.fitsSmallInt() ? Cell.smallInt(result.longValue()) : writer.add(result);
      if (i % 20 == 19) {
        Constants.Marks marks = constants.newMarks();
        marks.markAll(cells);
        constants.sweep(marks);
      }
      for (int j = 0; j < cells.length; j++) {
        check(expected[j], constants.big(cells[j]));
      }
    }
  }

  @Test
  void greatestCommonDivisors() {
    for (int i = 0; i < ROUNDS; i++) {
      BigInteger common = signed(i % 2 == 0 ? 0 : 6);
      BigInteger x = signed(i % 100 == 0 ? 150 : 12).multiply(common);
      BigInteger y = signed(i % 100 == 0 ? 150 : 12).multiply(common);
      check(x.gcd(y), Gcd.of(big(x), big(y), GO_ON));
    }
  }

  @Test
  void halvingKeepsTheDivisorAndHalvesTheLength() {
    for (int i = 0; i < ROUNDS / 50; i++) {
      BigInteger common = nonZero(i % 3 == 0 ? 300 : 3).abs();
      BigInteger x = nonZero(700).abs().multiply(common);
      BigInteger y = nonZero(i % 2 == 0 ? 700 : 40).abs().multiply(common);
      y = i % 4 == 1 ? x.add(y) : y;
      Big larger = big(x.max(y));
      HalfGcd half = HalfGcd.of(larger, big(x.min(y)), GO_ON);
      assertTrue(half.v.length <= larger.length / 2 + 1 && half.u.compareTo(half.v) >= 0);
      assertEquals(Gcd.of(big(x), big(y), GO_ON), Gcd.of(half.u, half.v, GO_ON));
    }
  }

  @Test
  void greatestCommonDivisorsOfHugeNumbers() {
    BigInteger common = nonZero(500).abs();
    for (int limbs : new int[] {Gcd.HALVING_LIMBS, 3 * Gcd.HALVING_LIMBS}) {
      int bits = limbs * Big.BITS;
      BigInteger x = BigInteger.valueOf(3).pow(bits * 63 / 100).multiply(common);
      BigInteger y = BigInteger.valueOf(7).pow(bits * 35 / 100).multiply(common);
      check(common, Gcd.of(big(x), big(y), GO_ON));
    }
  }

  @Test
  void greatestCommonDivisorsWithChosenQuotients() {
    for (int i = 0; i < ROUNDS / 10; i++) {
      BigInteger common = nonZero(2).abs();
      BigInteger x = common;
      BigInteger y = ZERO;
      for (int steps = random.nextInt(i % 100 == 0 ? 30_000 : 600); steps > 0; steps--) {
        boolean isLarge = i % 2 == 0 && random.nextInt(30) == 0;
        BigInteger next = x.multiply(isLarge ? nonZero(2).abs() : ONE).add(y);
        y = x;
        x = next;
      }
      check(common, Gcd.of(big(x), big(y), GO_ON));
    }
  }

  @Test
  void digits() {
    for (int i = 0; i < ROUNDS / 2; i++) {
      int radix = i % 2 == 0 ? 10 : 2 + random.nextInt(35);
      int limbs = i % 500 == 0 ? 3_000 : i % 5 < 2 ? 150 : 4;
      BigInteger x =
          i % 3 == 0
              ? BigInteger.valueOf(radix).pow(random.nextInt(18 * limbs)).add(signed(0))
              : signed(limbs);
      assertEquals(x.toString(radix), Digits.of(big(x), radix, GO_ON));
    }
  }

  @Test
  void longOperationsCanBeStopped() {
    Big x = Big.of(new BigInteger(400_000, random));
    Big y = Big.of(new BigInteger(200_000, random));
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    assertThrows(CancellationException.class, () -> Products.multiply(x, y, stop));
    assertThrows(CancellationException.class, () -> Division.of(x, y, stop));
    assertThrows(CancellationException.class, () -> Gcd.of(y, Bits.slice(x, 0, y.length), stop));
    assertThrows(CancellationException.class, () -> Digits.of(x, 10, stop));
  }

  private static void check(BigInteger expected, Big actual) {
    assertTrue(Big.of(expected).equals(actual), () -> "wrong at " + expected.bitLength() + " bits");
  }

  /** Mostly in the arena, between other numbers' limbs. */
  private Big big(BigInteger value) {
    Big exact = Big.of(value);
    long[] room = arena.room(exact.length);
    System.arraycopy(exact.limbs, 0, room, arena.start(room), exact.length);
    return arena.finish(exact.sign, room, exact.length);
  }

  /** Long runs of ones and of zeros are what provoke carries. No limbs means from -2 to 2. */
  private BigInteger signed(int maxLimbs) {
    if (maxLimbs == 0) {
      return BigInteger.valueOf(random.nextInt(5) - 2);
    }
    int bits = random.nextInt(maxLimbs * Big.BITS + 1);
    long[] limbs = new long[bits / Big.BITS + 1];
    for (int i = 0; i < limbs.length; i++) {
      limbs[i] = EDGE_LIMBS[random.nextInt(EDGE_LIMBS.length)];
    }
    BigInteger magnitude =
        switch (random.nextInt(6)) {
          case 0 -> ONE.shiftLeft(bits).add(signed(0));
          case 1 -> ONE.shiftLeft(bits - bits % Big.BITS).add(signed(0));
          case 2, 3 -> Big.of(1, limbs, limbs.length).toBigInteger();
          default -> new BigInteger(bits, random);
        };
    return random.nextInt(3) == 0 ? magnitude.negate() : magnitude;
  }

  private BigInteger nonZero(int maxLimbs) {
    BigInteger value = signed(maxLimbs);
    return value.signum() == 0 ? ONE : value;
  }
}
