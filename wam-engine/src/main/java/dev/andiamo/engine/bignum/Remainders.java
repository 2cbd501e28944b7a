package dev.andiamo.engine.bignum;

import static dev.andiamo.engine.bignum.Limbs.LOW;
import static dev.andiamo.engine.bignum.Limbs.SPARE;
import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

import dev.andiamo.stacksets.Arena;
import dev.andiamo.stacksets.Big;
import org.jspecify.annotations.Nullable;

/**
 * One agent's remainders. Modular arithmetic divides by the same number again and again, so the
 * residues of the powers of 2^60 are kept for it. The upper limbs of a product are then folded into
 * the lower ones with no quotient to estimate, and only two or three limbs are left to divide.
 */
public final class Remainders {
  static final int MIN_LIMBS = 5;
  static final int MAX_LIMBS = 140;
  static final int USES_BEFORE_TABLE = 16;

  /**
   * The last divisor. Its limbs may be in an arena, so it is used only while that very number is an
   * operand.
   */
  private @Nullable Divisor last;

  /** The divisor that has the table, and the last number that was found equal to it. */
  private @Nullable Divisor modulus;

  private Big equalToModulus = Big.ZERO;

  /** For each four upper limbs, the limbs of their four residues, interleaved and shifted. */
  private long[][] residues = new long[0][];

  /** The lowest limb of the last other divisor, and how often in a row it has come. */
  private long candidate;

  private int uses;

  /** The same as {@link Division#remainder}. */
  public Big of(Big x, Big y, Arena arena, Runnable checkpoint) {
    int n = y.length;
    if (n < 2 || n > MAX_LIMBS || x.length < n || x.length > 2 * n + 1) {
      return Division.remainder(x, y, arena, checkpoint);
    }
    Divisor known = n >= MIN_LIMBS && x.length > n + 3 ? tabulated(y) : null;
    if (known != null) {
      return byTable(x, known, arena);
    } else if (x.length - n >= Division.HALVING_LIMBS) {
      return Division.remainder(x, y, arena, checkpoint);
    }
    Divisor divisor = last != null && last.value == y ? last : new Divisor(y);
    last = divisor;
    return divisor.remainder(x, null, arena);
  }

  private Big byTable(Big x, Divisor y, Arena arena) {
    int n = y.value.length;
    long[] sum = arena.room(n + 2);
    int start = arena.start(sum);
    System.arraycopy(x.limbs, x.start, sum, start, n + 1);
    sum[start + n + 1] = 0;
    for (int from = n + 1, group = 0; from < x.length; from += 4, group++) {
      fold(sum, start, residues[group], x, from);
    }
    y.divide(null, sum, start, n + 2);
    return arena.finish(x.sign, sum, n);
  }

  /** Null while this divisor has no table. */
  private @Nullable Divisor tabulated(Big y) {
    if (modulus != null && (y == equalToModulus || y.compareMagnitude(modulus.value) == 0)) {
      equalToModulus = y;
      uses = 0;
      return modulus;
    }
    uses = y.limb(0) == candidate ? uses + 1 : 0;
    candidate = y.limb(0);
    if (uses < USES_BEFORE_TABLE) {
      return null;
    }
    tabulate(new Divisor(y.copy().abs()));
    equalToModulus = y;
    uses = 0;
    return modulus;
  }

  private void tabulate(Divisor y) {
    int n = y.value.length;
    long[][] table = new long[(n + 3) / 4][4 * n];
    Big power = Bits.shiftLeft(Big.ONE, n * BITS);
    for (int row = 0; row < 4 * table.length; row++) {
      long[] next = Bits.shiftLeft(power, BITS).toArray(n + 2);
      y.divide(null, next, 0, n + 2);
      power = Big.of(1, next, n);
      for (int i = 0; i < power.length; i++) {
        table[row / 4][4 * i + row % 4] = power.limb(i) << SPARE;
      }
    }
    residues = table;
    modulus = y;
  }

  /** Adds four limbs of x, each times its residue, to a sum that is two limbs longer than those. */
  private static void fold(long[] sum, int start, long[] table, Big x, int from) {
    long f0 = x.limb(from) << 1;
    long f1 = x.limb(from + 1) << 1;
    long f2 = x.limb(from + 2) << 1;
    long f3 = x.limb(from + 3) << 1;
    int n = table.length / 4;
    long carry = 0;
    for (int i = 0; i < n; i++) {
      long t = table[4 * i];
      long low = sum[start + i] + (t * f0 >>> LOW);
      long high = Math.multiplyHigh(t, f0);
      t = table[4 * i + 1];
      low += t * f1 >>> LOW;
      high += Math.multiplyHigh(t, f1);
      t = table[4 * i + 2];
      low += t * f2 >>> LOW;
      high += Math.multiplyHigh(t, f2);
      t = table[4 * i + 3];
      low += (t * f3 >>> LOW) + carry;
      sum[start + i] = low & MASK;
      carry = high + Math.multiplyHigh(t, f3) + (low >>> BITS);
    }
    carry += sum[start + n];
    sum[start + n] = carry & MASK;
    sum[start + n + 1] += carry >>> BITS;
  }
}
