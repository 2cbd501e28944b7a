package dev.andiamo.engine.arith;

import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;

/**
 * The values of the parts of a long expression, so that a shared one is evaluated once. It keeps
 * one in every few until it is given the same part twice, so a tree pays little.
 */
final class KnownValues {
  /** It is not a number cell. */
  static final long UNKNOWN = 0;

  private static final int PARTS_A_SAMPLE = 32;

  private final LongIntMap places = new LongIntMap();
  private final LongStack values = new LongStack();
  private int offered;
  private boolean hasRepeats;

  long get(long part) {
    int place = hasRepeats ? places.get(part) : LongIntMap.ABSENT;
    return place == LongIntMap.ABSENT ? UNKNOWN : values.get(place);
  }

  void offer(long part, long value) {
    if (!hasRepeats && ++offered % PARTS_A_SAMPLE != 0) {
      return;
    }
    if (places.putIfAbsent(part, values.size()) == LongIntMap.ABSENT) {
      values.push(value);
    } else {
      hasRepeats = true;
    }
  }
}
