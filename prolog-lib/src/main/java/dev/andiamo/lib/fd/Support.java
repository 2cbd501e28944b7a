package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** Collects the values of a variable that something supports, and then drops the others. */
final class Support {
  private final Store s;
  private final Ranges ranges = new Ranges();
  private int target;
  private boolean isWord;
  private long base;
  private long bits;

  /** For a domain that is not finite. */
  private IntervalSet.@Nullable Builder exact;

  Support(Store s) {
    this.s = s;
  }

  void start(int v) {
    target = v;
    isWord = s.isWord(v);
    base = s.lo(v);
    bits = 0;
    ranges.clear();
    exact = s.isFinite(v) ? null : new IntervalSet.Builder();
  }

  /** One that is in the domain. */
  void addInteger(long integer) {
    if (isWord) {
      bits |= 1L << (Cell.intValue(integer) - base);
    } else if (exact == null) {
      ranges.add(Cell.intValue(integer), Cell.intValue(integer));
    } else {
      exact.add(Num.of(s.w, integer), Num.of(s.w, integer));
    }
  }

  void addDomain(int v) {
    if (exact != null) {
      exact.add(s.set(v));
    } else if (!s.isFinite(v)) {
      IntervalSet common = s.set(v).intersect(s.set(target));
      for (int i = 0; i < common.count(); i++) {
        ranges.add(common.lo(i).value, common.hi(i).value);
      }
    } else if (isWord) {
      bits |= s.window(v, base);
    } else {
      s.append(v, ranges);
    }
  }

  boolean apply() {
    if (exact != null) {
      return s.restrict(target, exact.build());
    } else if (isWord) {
      return s.keep(target, bits | ranges.window(base));
    }
    ranges.normalise();
    return s.restrict(target, ranges);
  }
}
