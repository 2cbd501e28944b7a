package dev.andiamo.engine.bignum;

import dev.andiamo.stacksets.Big;

/**
 * Takes two natural numbers about half way through Euclid's algorithm, in the time of a few
 * products (after Schönhage). Their leading halves give a matrix, by recursion, which is applied to
 * the whole. Its determinant is 1 or -1, so a step that was misjudged costs only time.
 */
final class HalfGcd {
  private static final int LEHMER_LIMBS = 160;

  /** The numbers as they are now, the larger first: (a x + b y, c x + d y) of those given. */
  Big u;

  Big v;
  private Big a = Big.ONE;
  private Big b = Big.ZERO;
  private Big c = Big.ZERO;
  private Big d = Big.ONE;

  private final Runnable checkpoint;

  /** The outermost call has no use for its matrix. */
  private final boolean keepsMatrix;

  private HalfGcd(Big x, Big y, boolean keepsMatrix, Runnable checkpoint) {
    this.u = x;
    this.v = y;
    this.keepsMatrix = keepsMatrix;
    this.checkpoint = checkpoint;
  }

  /** The first number is not the smaller. */
  static HalfGcd of(Big x, Big y, Runnable checkpoint) {
    return new HalfGcd(x, y, false, checkpoint).halve();
  }

  private HalfGcd halve() {
    int length = u.length;
    int target = length / 2 + 1;
    if (length < LEHMER_LIMBS && keepsMatrix) {
      byLeadingLimbs(target);
    }
    while (v.length > target) {
      checkpoint.run();
      int taken = Math.min(2 * (u.length - target), (length + 1) / 2);
      if (v.length > u.length - taken / 2 + 2) {
        byLeadingPart(u.length - taken);
      }
      if (v.length > target) {
        divide();
      }
    }
    return this;
  }

  private void divide() {
    Division division = Division.of(u, v, checkpoint);
    u = v;
    v = division.remainder();
    if (keepsMatrix) {
      Big nextC = Sums.subtract(a, Products.multiply(division.quotient(), c, checkpoint));
      Big nextD = Sums.subtract(b, Products.multiply(division.quotient(), d, checkpoint));
      a = c;
      b = d;
      c = nextC;
      d = nextD;
    }
  }

  private void byLeadingPart(int ignored) {
    HalfGcd top =
        new HalfGcd(
                Bits.slice(u, ignored, u.length),
                Bits.slice(v, ignored, u.length),
                true,
                checkpoint)
            .halve();
    Big lowU = Bits.slice(u, 0, ignored);
    Big lowV = Bits.slice(v, 0, ignored);
    top.u = Sums.add(Bits.shiftLeft(top.u, ignored * Big.BITS), sum(top.a, lowU, top.b, lowV));
    top.v = Sums.add(Bits.shiftLeft(top.v, ignored * Big.BITS), sum(top.c, lowU, top.d, lowV));
    top.putInOrder();
    // Or else misjudged steps might undo the divisions for ever.
    if (top.u.compareTo(u) < 0) {
      u = top.u;
      v = top.v;
      if (keepsMatrix) {
        Big oldA = a;
        Big oldB = b;
        a = sum(top.a, oldA, top.b, c);
        b = sum(top.a, oldB, top.b, d);
        c = sum(top.c, oldA, top.d, c);
        d = sum(top.c, oldB, top.d, d);
      }
    }
  }

  /**
   * Lehmer's method, from the start. Signs alternate in the matrix, so only magnitudes are kept.
   */
  private void byLeadingLimbs(int target) {
    int length = u.length;
    long[] first = u.toArray(length);
    long[] second = v.toArray(length);
    long[][] matrix = new long[4][length + 3];
    matrix[0][0] = 1;
    matrix[3][0] = 1;
    int used = 1;
    int sign = 1;
    boolean isExact = true;
    while (isExact
        && length > target
        && second[length - 1] + second[length - 2] != 0
        && used <= u.length) {
      Gcd.Steps steps = Gcd.decideTwice(first, second, length);
      if (steps.b() == 0) {
        break;
      }
      isExact = Gcd.apply(steps, first, second, length);
      sign = steps.b() > 0 ? -sign : sign;
      Gcd.Steps sizes =
          new Gcd.Steps(
              Math.abs(steps.a()), Math.abs(steps.b()), Math.abs(steps.c()), Math.abs(steps.d()));
      used += 2;
      Gcd.apply(sizes, matrix[0], matrix[2], used);
      Gcd.apply(sizes, matrix[1], matrix[3], used);
      while ((matrix[0][used - 1] | matrix[1][used - 1] | matrix[2][used - 1] | matrix[3][used - 1])
          == 0) {
        used--;
      }
      while ((first[length - 1] | second[length - 1]) == 0) {
        length--;
      }
    }
    a = Big.of(sign, matrix[0], used);
    b = Big.of(-sign, matrix[1], used);
    c = Big.of(-sign, matrix[2], used);
    d = Big.of(sign, matrix[3], used);
    Big x = u;
    u = isExact ? Big.of(1, first, length) : sum(a, x, b, v);
    v = isExact ? Big.of(1, second, length) : sum(c, x, d, v);
    putInOrder();
  }

  private void putInOrder() {
    if (u.sign < 0) {
      u = u.negate();
      a = a.negate();
      b = b.negate();
    }
    if (v.sign < 0) {
      v = v.negate();
      c = c.negate();
      d = d.negate();
    }
    if (u.compareTo(v) < 0) {
      Big[] first = {u, a, b};
      u = v;
      a = c;
      b = d;
      v = first[0];
      c = first[1];
      d = first[2];
    }
  }

  private Big sum(Big p, Big x, Big q, Big y) {
    return Sums.add(Products.multiply(p, x, checkpoint), Products.multiply(q, y, checkpoint));
  }
}
