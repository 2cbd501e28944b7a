package dev.andiamo.scheduler.trace;

import java.util.ArrayList;
import java.util.List;

/** The events of one kind that are drawn singly: all at first, then every second, every fourth. */
final class Marks {
  record Mark(long number, long time, int agent, int site, long value) {}

  private static final int LIMIT = 2000;

  private final List<Mark> kept = new ArrayList<>();
  private long count;
  private long stride = 1;

  void add(long time, int agent, int site, long value) {
    if (count % stride == 0) {
      kept.add(new Mark(count, time, agent, site, value));
      if (kept.size() > LIMIT) {
        stride *= 2;
        kept.removeIf(mark -> mark.number() % stride != 0);
      }
    }
    count++;
  }

  long count() {
    return count;
  }

  List<Mark> kept() {
    return kept;
  }
}
