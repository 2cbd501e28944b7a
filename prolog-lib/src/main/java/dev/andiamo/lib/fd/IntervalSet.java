package dev.andiamo.lib.fd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any set of integers that is a finite union of intervals. Immutable. */
final class IntervalSet {
  static final IntervalSet EMPTY = new IntervalSet(new Num[0]);
  static final IntervalSet ALL = of(Num.MINUS_INF, Num.INF);

  /** The ends of each interval, ascending, with a gap between any two intervals. */
  private final Num[] ends;

  private IntervalSet(Num[] ends) {
    this.ends = ends;
  }

  static IntervalSet of(Num lo, Num hi) {
    return hi.isBelow(lo) ? EMPTY : new IntervalSet(new Num[] {lo, hi});
  }

  static IntervalSet of(Num value) {
    return of(value, value);
  }

  /** Collects intervals in any order. */
  static final class Builder {
    private final List<Num> los = new ArrayList<>();
    private final List<Num> his = new ArrayList<>();

    void add(Num lo, Num hi) {
      if (!hi.isBelow(lo)) {
        los.add(lo);
        his.add(hi);
      }
    }

    void add(IntervalSet set) {
      for (int i = 0; i < set.count(); i++) {
        add(set.lo(i), set.hi(i));
      }
    }

    /** A union does not depend on which start goes with which end, so each is sorted alone. */
    IntervalSet build() {
      Collections.sort(los);
      Collections.sort(his);
      Num[] ends = new Num[2 * los.size()];
      int size = 0;
      for (int i = 0; i < los.size(); i++) {
        if (size == 0 || ends[size - 1].plus(1).isBelow(los.get(i))) {
          ends[size] = los.get(i);
          size += 2;
        }
        ends[size - 1] = his.get(i);
      }
      return new IntervalSet(Arrays.copyOf(ends, size));
    }
  }

  /** The number of intervals. */
  int count() {
    return ends.length / 2;
  }

  Num lo(int interval) {
    return ends[2 * interval];
  }

  Num hi(int interval) {
    return ends[2 * interval + 1];
  }

  boolean isEmpty() {
    return ends.length == 0;
  }

  Num min() {
    return ends[0];
  }

  Num max() {
    return ends[ends.length - 1];
  }

  Num size() {
    Num size = Num.ZERO;
    for (int i = 0; i < count(); i++) {
      size = size.plus(hi(i).minus(lo(i))).plus(1);
    }
    return size;
  }

  boolean contains(Num value) {
    int place = Arrays.binarySearch(ends, value);
    return place >= 0 || (~place & 1) == 1;
  }

  /** Whether every end is an infinity or {@link Num#fits}. */
  boolean fits() {
    for (Num end : ends) {
      if (end.isFinite() && !end.fits()) {
        return false;
      }
    }
    return true;
  }

  IntervalSet intersect(IntervalSet other) {
    Num[] common = new Num[ends.length + other.ends.length];
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < count() && j < other.count()) {
      Num lo = lo(i).max(other.lo(j));
      Num hi = hi(i).isBelow(other.hi(j)) ? hi(i++) : other.hi(j++);
      if (!hi.isBelow(lo)) {
        common[size++] = lo;
        common[size++] = hi;
      }
    }
    return new IntervalSet(Arrays.copyOf(common, size));
  }

  IntervalSet union(IntervalSet other) {
    Builder both = new Builder();
    both.add(this);
    both.add(other);
    return both.build();
  }

  IntervalSet complement() {
    Num[] gaps = new Num[ends.length + 2];
    int size = 0;
    for (int i = 0; i <= count(); i++) {
      Num lo = i == 0 ? Num.MINUS_INF : hi(i - 1).plus(1);
      Num hi = i == count() ? Num.INF : lo(i).plus(-1);
      if (lo.isFinite() || !lo.equals(hi)) {
        gaps[size++] = lo;
        gaps[size++] = hi;
      }
    }
    return new IntervalSet(Arrays.copyOf(gaps, size));
  }

  IntervalSet negate() {
    Num[] mirrored = new Num[ends.length];
    for (int i = 0; i < ends.length; i++) {
      mirrored[ends.length - 1 - i] = ends[i].negate();
    }
    return new IntervalSet(mirrored);
  }

  IntervalSet shift(Num offset) {
    Num[] moved = new Num[ends.length];
    for (int i = 0; i < ends.length; i++) {
      moved[i] = ends[i].plus(offset);
    }
    return new IntervalSet(moved);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntervalSet set && Arrays.equals(ends, set.ends);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(ends);
  }
}
