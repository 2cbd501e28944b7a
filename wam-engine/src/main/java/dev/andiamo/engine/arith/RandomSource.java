package dev.andiamo.engine.arith;

import dev.andiamo.engine.terms.Errors;
import java.math.BigInteger;
import java.util.Random;

/**
 * A machine's random numbers, a service of the machine. Only the leftmost task draws from it, so a
 * seeded program gets the same numbers under any schedule.
 */
public final class RandomSource {
  private final Random random = new Random();

  public static RandomSource of(Calculator w) {
    if (w.isSteering()) {
      // Tests are skipped on one agent, so one that would draw is not decided.
      throw Errors.evaluation("undefined");
    }
    return w.service(RandomSource.class);
  }

  /** Scrambles the seed, since Random starts alike from seeds that are close. */
  public void seed(long seed) {
    long mixed = seed * 0x9E37_79B9_7F4A_7C15L;
    random.setSeed(mixed ^ mixed >>> 29);
  }

  /** A float strictly between 0 and 1. */
  long nextFloat(Calculator w) {
    double value;
    do {
      value = random.nextDouble();
    } while (value == 0);
    return w.real(value);
  }

  /** A uniform integer from 0 up to but not including {@code bound}. */
  BigInteger below(BigInteger bound) {
    if (bound.bitLength() < Integer.SIZE) {
      return BigInteger.valueOf(random.nextInt(bound.intValue()));
    }
    BigInteger value;
    do {
      value = new BigInteger(bound.bitLength(), random);
    } while (value.compareTo(bound) >= 0);
    return value;
  }
}
