package dev.andiamo.engine.bignum;

import dev.andiamo.stacksets.Big;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The digits of a big integer, found by splitting it in halves at powers of the radix. */
public final class Digits {
  /** Below this many limbs, the digits are peeled off a limb's worth at a time. */
  private static final int HALVING_LIMBS = 32;

  private final int radix;
  private final Runnable checkpoint;

  /** A group is as many digits as fit a limb, and the base is the radix to that power. */
  private final int group;

  private final long base;
  private final byte[] text;

  /** For each depth, the power that splits there, without its factors of two. */
  private final List<Big> powers = new ArrayList<>();

  private Digits(Big x, int radix, Runnable checkpoint) {
    this.radix = radix;
    this.checkpoint = checkpoint;
    int digits = 1;
    long power = radix;
    for (long limit = Big.MASK / radix; power <= limit; power *= radix) {
      digits++;
    }
    this.group = digits;
    this.base = power;
    int groups = (int) (x.bitLength() * Math.log(2) / Math.log((double) base)) + 2;
    this.text = new byte[1 + groups * group];
  }

  /** In lower case, for a radix from 2 to 36. */
  public static String of(Big x, int radix, Runnable checkpoint) {
    return new Digits(x, radix, checkpoint).write(x);
  }

  private String write(Big x) {
    Arrays.fill(text, (byte) '0');
    int groups = text.length / group;
    int depth = 0;
    while (groups > HALVING_LIMBS) {
      groups = (groups + 1) / 2;
      depth++;
    }
    for (int i = 0; i < depth; i++) {
      powers.add(
          i == 0
              ? Products.power(Big.of(base >> Long.numberOfTrailingZeros(base)), groups, checkpoint)
              : Products.multiply(powers.get(i - 1), powers.get(i - 1), checkpoint));
    }
    write(x.abs(), text.length, groups, depth - 1);
    int start = 0;
    while (start < text.length - 1 && text[start] == '0') {
      start++;
    }
    if (x.sign < 0) {
      text[--start] = '-';
    }
    return new String(text, start, text.length - start, StandardCharsets.ISO_8859_1);
  }

  /** Writes x to end before {@code end}. The least power is of {@code leaf} groups. */
  private void write(Big x, int end, int leaf, int depth) {
    if (depth < 0 || x.sign == 0) {
      peel(x, end);
      return;
    }
    int groups = leaf << depth;
    int twos = groups * Long.numberOfTrailingZeros(base);
    int whole = twos / Big.BITS;
    Big divisor = Bits.shiftLeft(powers.get(depth), twos % Big.BITS);
    Division halves = Division.of(Bits.slice(x, whole, x.length), divisor, checkpoint);
    write(Bits.join(halves.remainder(), x, whole), end, leaf, depth - 1);
    write(halves.quotient(), end - groups * group, leaf, depth - 1);
  }

  private void peel(Big x, int end) {
    long[] limbs = x.toArray(x.length);
    int length = x.length;
    for (int place = end; length > 0; place -= group) {
      writeGroup(Division.byLimb(limbs, 0, limbs, 0, length, base), place);
      if (limbs[length - 1] == 0) {
        length--;
      }
    }
  }

  private void writeGroup(long value, int end) {
    int place = end;
    for (long rest = value; rest != 0; ) {
      // Division by a constant is a product.
      long next = radix == 10 ? rest / 10 : rest / radix;
      int digit = (int) (rest - next * radix);
      text[--place] = (byte) (digit < 10 ? '0' + digit : 'a' - 10 + digit);
      rest = next;
    }
  }
}
