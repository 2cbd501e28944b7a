package dev.andiamo.compiler.code;

/**
 * An immutable set of natural numbers, as a binary trie of words. A set shares all but a path with
 * the one it was made from, so a set for each goal or instruction is not quadratic in a clause.
 */
@SuppressWarnings("ReferenceEquality") // Shared parts are what need no work.
public final class IntSet {
  public static final IntSet EMPTY = new IntSet(0);

  /** The members are below {@code 64 << height}. A height of 0 has them in {@code bits}. */
  private final int height;

  private final long bits;
  private final IntSet low;

  /** The upper half, counted from its start. It is empty in no set of some height. */
  private final IntSet high;

  private IntSet(long bits) {
    this.height = 0;
    this.bits = bits;
    this.low = this;
    this.high = this;
  }

  private IntSet(int height, IntSet low, IntSet high) {
    this.height = height;
    this.bits = 0;
    this.low = low;
    this.high = high;
  }

  private static int heightFor(int member) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(member / Long.SIZE);
  }

  private static int half(int height) {
    return Long.SIZE / 2 << height;
  }

  private IntSet withBits(long word) {
    return word == bits ? this : word == 0 ? EMPTY : new IntSet(word);
  }

  private IntSet withHalves(IntSet lower, IntSet upper) {
    return lower == low && upper == high
        ? this
        : upper == EMPTY ? lower : new IntSet(height, lower, upper);
  }

  public boolean contains(int member) {
    if (height == 0) {
      return member < Long.SIZE && (bits >>> member & 1) != 0;
    } else if (heightFor(member) > height) {
      return false;
    }
    return member < half(height) ? low.contains(member) : high.contains(member - half(height));
  }

  public IntSet with(int member) {
    int needed = member < Long.SIZE ? 0 : heightFor(member);
    if (needed > height) {
      return new IntSet(needed, this, EMPTY.with(member - half(needed)));
    } else if (height == 0) {
      return withBits(bits | 1L << member);
    }
    return member < half(height)
        ? withHalves(low.with(member), high)
        : withHalves(low, high.with(member - half(height)));
  }

  public IntSet without(int member) {
    if (heightFor(member) > height) {
      return this;
    } else if (height == 0) {
      return withBits(bits & ~(1L << member));
    }
    return member < half(height)
        ? withHalves(low.without(member), high)
        : withHalves(low, high.without(member - half(height)));
  }

  public IntSet union(IntSet other) {
    if (other == this || other == EMPTY) {
      return this;
    } else if (this == EMPTY || height < other.height) {
      return other.union(this);
    } else if (height == 0) {
      return withBits(bits | other.bits);
    }
    return height > other.height
        ? withHalves(low.union(other), high)
        : withHalves(low.union(other.low), high.union(other.high));
  }

  public IntSet intersection(IntSet other) {
    if (other == this || other == EMPTY) {
      return other;
    } else if (this == EMPTY || height < other.height) {
      return other.intersection(this);
    } else if (height == 0) {
      return withBits(bits & other.bits);
    }
    return height > other.height
        ? low.intersection(other)
        : withHalves(low.intersection(other.low), high.intersection(other.high));
  }

  public IntSet difference(IntSet other) {
    if (other == this || this == EMPTY || other == EMPTY) {
      return other == this ? EMPTY : this;
    } else if (height < other.height) {
      return difference(other.low);
    } else if (height == 0) {
      return withBits(bits & ~other.bits);
    }
    return height > other.height
        ? withHalves(low.difference(other), high)
        : withHalves(low.difference(other.low), high.difference(other.high));
  }

  /** In ascending order. */
  public int[] members() {
    int[] members = new int[size()];
    fill(members, 0, 0);
    return members;
  }

  public int size() {
    return height == 0 ? Long.bitCount(bits) : low.size() + high.size();
  }

  private int fill(int[] members, int from, int base) {
    if (height > 0) {
      return high.fill(members, low.fill(members, from, base), base + half(height));
    }
    int next = from;
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      members[next++] = base + Long.numberOfTrailingZeros(rest);
    }
    return next;
  }
}
