package dev.andiamo.engine.bignum;

import dev.andiamo.stacksets.Arena;
import dev.andiamo.stacksets.Big;

/** Sums and differences of big integers. */
public final class Sums {
  private Sums() {}

  public static Big add(Big x, Big y) {
    return combine(x, y, y.sign, Arena.NONE);
  }

  public static Big subtract(Big x, Big y) {
    return combine(x, y, -y.sign, Arena.NONE);
  }

  /** The sum of x and the magnitude of y with the given sign. */
  public static Big combine(Big x, Big y, int signOfY, Arena arena) {
    boolean adds = x.sign == signOfY;
    boolean isFirstLarger = adds ? x.length >= y.length : x.compareMagnitude(y) >= 0;
    Big larger = isFirstLarger ? x : y;
    Big smaller = isFirstLarger ? y : x;
    int common = smaller.length;
    int rest = larger.length - common;
    long[] r = arena.room(larger.length + 1);
    int ro = arena.start(r);
    long carry =
        adds
            ? Limbs.add(r, ro, larger.limbs, larger.start, smaller.limbs, smaller.start, common)
            : Limbs.subtract(
                r, ro, larger.limbs, larger.start, smaller.limbs, smaller.start, common);
    if (rest > 0) {
      System.arraycopy(larger.limbs, larger.start + common, r, ro + common, rest);
      carry = Limbs.carry(r, ro + common, rest, carry);
    }
    r[ro + larger.length] = carry;
    return arena.finish(isFirstLarger ? x.sign : signOfY, r, larger.length + 1);
  }
}
