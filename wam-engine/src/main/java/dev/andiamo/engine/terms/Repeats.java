package dev.andiamo.engine.terms;

import org.jspecify.annotations.Nullable;

/**
 * Tells a long walk when it comes to a compound term again. It notes one in every few cells, which
 * costs a tree little, and soon catches a cycle or much sharing. From then on it notes them all.
 */
public final class Repeats {
  private static final int UNWATCHED_CELLS = 1 << 12;
  private static final int CELLS_A_SAMPLE = 128;

  private long untilSample = UNWATCHED_CELLS;
  private @Nullable LongIntMap noted;
  private boolean found;

  /** For another walk. */
  void clear() {
    untilSample = UNWATCHED_CELLS;
    noted = null;
    found = false;
  }

  /** True only if the walk has been here before. */
  public boolean isRepeat(long compound, int arity) {
    untilSample -= arity + 1;
    if (untilSample > 0) {
      return false;
    }
    if (noted == null) {
      noted = new LongIntMap();
    }
    boolean isRepeat = !noted.add(compound);
    found |= isRepeat;
    untilSample = found ? 0 : CELLS_A_SAMPLE;
    return isRepeat;
  }
}
