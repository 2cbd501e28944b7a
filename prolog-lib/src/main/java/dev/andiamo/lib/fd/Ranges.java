package dev.andiamo.lib.fd;

import java.util.Arrays;

/** Scratch for a set of intervals whose ends are longs, with {@link Store#INF} for infinity. */
final class Ranges {
  long[] los = new long[16];
  long[] his = new long[16];
  int count;

  void clear() {
    count = 0;
  }

  /** Unless they are added in order and apart, {@link #normalise} must follow. */
  void add(long lo, long hi) {
    if (count == los.length) {
      los = Arrays.copyOf(los, 2 * count);
      his = Arrays.copyOf(his, 2 * count);
    }
    los[count] = lo;
    his[count++] = hi;
  }

  void normalise() {
    Arrays.sort(los, 0, count);
    Arrays.sort(his, 0, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (kept == 0 || his[kept - 1] + 1 < los[i]) {
        los[kept++] = los[i];
      }
      his[kept - 1] = his[i];
    }
    count = kept;
  }

  /** Maps each x of a finite set to {@code sign * x + offset}. */
  void map(int sign, long offset) {
    if (sign < 0) {
      for (int i = 0; i < count; i++) {
        long lo = los[i];
        los[i] = -his[count - 1 - i];
        his[count - 1 - i] = -lo;
      }
    }
    for (int i = 0; i < count; i++) {
      los[i] += offset;
      his[i] += offset;
    }
  }

  /** Becomes the intersection of two others. */
  void intersect(Ranges a, Ranges b) {
    clear();
    int i = 0;
    int j = 0;
    while (i < a.count && j < b.count) {
      long lo = Math.max(a.los[i], b.los[j]);
      long hi = a.his[i] < b.his[j] ? a.his[i++] : b.his[j++];
      if (lo <= hi) {
        add(lo, hi);
      }
    }
  }

  boolean isSame(Ranges other) {
    return Arrays.equals(los, 0, count, other.los, 0, other.count)
        && Arrays.equals(his, 0, count, other.his, 0, other.count);
  }

  /** Bit i says whether {@code base + i} is a member. */
  long window(long base) {
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= Shapes.span(los[i] - base, his[i] - base);
    }
    return bits;
  }

  void set(IntervalSet set) {
    clear();
    for (int i = 0; i < set.count(); i++) {
      add(Math.max(set.lo(i).value, -Store.INF), Math.min(set.hi(i).value, Store.INF));
    }
  }

  IntervalSet toSet() {
    IntervalSet.Builder set = new IntervalSet.Builder();
    for (int i = 0; i < count; i++) {
      set.add(Store.bound(los[i]), Store.bound(his[i]));
    }
    return set.build();
  }
}
