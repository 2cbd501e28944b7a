package dev.andiamo.lib.fd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Numbers the values of some small domains from 0: by subtraction if they lie close together. */
final class Numbering {
  private final Store s;
  private final long base;
  private final int count;

  /** In order, or none if they lie close together. */
  private final List<Num> scattered = new ArrayList<>();

  Numbering(Store s, int[] records, int length) {
    this.s = s;
    long lo = Store.INF;
    long hi = -Store.INF;
    for (int i = 0; i < length; i++) {
      lo = Math.min(lo, s.lo(records[i]));
      hi = Math.max(hi, s.hi(records[i]));
    }
    base = lo;
    if (Store.fits(lo) && Store.fits(hi) && hi - lo < 16L * length + 256) {
      count = (int) (hi - lo + 1);
      return;
    }
    IntervalSet.Builder all = new IntervalSet.Builder();
    for (int i = 0; i < length; i++) {
      all.add(s.set(records[i]));
    }
    scattered.addAll(members(all.build()));
    count = scattered.size();
  }

  private static List<Num> members(IntervalSet set) {
    List<Num> members = new ArrayList<>();
    for (int i = 0; i < set.count(); i++) {
      for (Num value = set.lo(i); !set.hi(i).isBelow(value); value = value.plus(1)) {
        members.add(value);
      }
    }
    return members;
  }

  int count() {
    return count;
  }

  Num value(int number) {
    return scattered.isEmpty() ? Num.of(base + number) : scattered.get(number);
  }

  void addEdges(int v, Flow flow) {
    if (scattered.isEmpty()) {
      for (long value = s.lo(v); value != Store.INF; value = s.after(v, value)) {
        flow.addEdge((int) (value - base));
      }
    } else {
      for (Num value : members(s.set(v))) {
        flow.addEdge(Collections.binarySearch(scattered, value));
      }
    }
  }
}
