package dev.andiamo.engine.bignum;

import dev.andiamo.stacksets.Big;
import java.util.ArrayList;
import java.util.List;

/** The value of a long row of decimal digits, found by halves. */
public final class DecimalValue {
  /** So many digits fit a limb. */
  private static final int GROUP = 18;

  private final String text;
  private final Runnable checkpoint;

  /** Ten to the power of one group, of two, of four, and so on. */
  private final List<Big> powers = new ArrayList<>(List.of(Big.of(1_000_000_000_000_000_000L)));

  public DecimalValue(String text, Runnable checkpoint) {
    this.text = text;
    this.checkpoint = checkpoint;
  }

  public Big between(int from, int to) {
    if (to - from <= GROUP) {
      return Big.of(Long.parseLong(text, from, to, 10));
    }
    checkpoint.run();
    int depth = Integer.SIZE - 1 - Integer.numberOfLeadingZeros((to - from - 1) / GROUP);
    while (powers.size() <= depth) {
      Big last = powers.get(powers.size() - 1);
      powers.add(Products.multiply(last, last, checkpoint));
    }
    int middle = to - (GROUP << depth);
    Big upper = between(from, middle);
    Big lower = between(middle, to);
    return upper.sign == 0
        ? lower
        : Sums.add(Products.multiply(upper, powers.get(depth), checkpoint), lower);
  }
}
