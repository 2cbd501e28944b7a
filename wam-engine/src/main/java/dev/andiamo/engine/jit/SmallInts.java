package dev.andiamo.engine.jit;

import dev.andiamo.stacksets.Atoms;

/** Untagged operations that generated code calls. A divisor is positive. */
public final class SmallInts {
  private SmallInts() {}

  /** Whether the exact product fits a long. */
  public static boolean isProduct(long a, long b, long product) {
    return Math.multiplyHigh(a, b) == product >> 63;
  }

  /** The atom true or false, by whether the set has the bit for this sign: bit 0 is negative. */
  public static long truthOf(long difference, int signs) {
    long holds = signs >> (Long.signum(difference) + 1) & 1;
    return Atoms.FALSE + holds * (Atoms.TRUE - Atoms.FALSE);
  }

  // Dividing 32 bits is several times as fast as dividing 64 on many processors.

  public static long quotient(long a, long b) {
    return (a | b) >>> 31 == 0 ? (int) a / (int) b : a / b;
  }

  public static long remainder(long a, long b) {
    return (a | b) >>> 31 == 0 ? (int) a % (int) b : a % b;
  }
}
