package dev.andiamo.engine.jit;

/** Untagged operations that generated code calls. A divisor is positive. */
public final class SmallInts {
  private SmallInts() {}

  /** Whether the exact product fits a long. */
  public static boolean isProduct(long a, long b, long product) {
    return Math.multiplyHigh(a, b) == product >> 63;
  }

  // Dividing 32 bits is several times as fast as dividing 64 on many processors.

  public static long quotient(long a, long b) {
    return (a | b) >>> 31 == 0 ? (int) a / (int) b : a / b;
  }

  public static long remainder(long a, long b) {
    return (a | b) >>> 31 == 0 ? (int) a % (int) b : a % b;
  }
}
