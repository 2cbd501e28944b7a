package dev.andiamo.engine.arith;

import dev.andiamo.stacksets.Big;

/** Sums and differences of big integers. */
final class Sums {
  private Sums() {}

  static Big add(Big x, Big y) {
    return combine(x, y, y.sign);
  }

  static Big subtract(Big x, Big y) {
    return combine(x, y, -y.sign);
  }

  private static Big combine(Big x, Big y, int signOfY) {
    boolean adds = x.sign == signOfY;
    boolean isFirstLarger = adds ? x.length >= y.length : x.compareMagnitude(y) >= 0;
    Big larger = isFirstLarger ? x : y;
    Big smaller = isFirstLarger ? y : x;
    int common = smaller.length;
    long[] r = new long[larger.length + 1];
    long carry =
        adds
            ? Limbs.add(r, larger.limbs, smaller.limbs, common)
            : Limbs.subtract(r, 0, larger.limbs, 0, smaller.limbs, 0, common);
    if (common == larger.length) {
      r[common] = carry;
    } else {
      System.arraycopy(larger.limbs, common, r, common, larger.length - common);
      Limbs.carry(r, common, r.length - common, carry);
    }
    return Big.of(isFirstLarger ? x.sign : signOfY, r, r.length);
  }
}
