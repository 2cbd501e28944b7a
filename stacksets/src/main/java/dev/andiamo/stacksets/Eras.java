package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's eras in sequential order, as a list whose ranks are spread out when they run short
 * (after Dietz and Sleator). Null stands for the era before all others. Guarded by the scheduler's
 * lock.
 */
public final class Eras {
  private static final long STRIDE = 1L << 32;

  private final Era first = new Era(0, null);
  private int kept;

  /** A new era, before all that already follow this one. */
  public Era after(@Nullable Era earlier) {
    Era before = earlier == null ? first : earlier;
    if (gapAfter(before) < 2) {
      spread(before);
    }
    Era made = new Era(before.rank + gapAfter(before) / 2, before.next);
    before.next = made;
    return made;
  }

  private static long gapAfter(Era era) {
    return era.next == null ? 2 * STRIDE : era.next.rank - era.rank;
  }

  private static void spread(Era from) {
    long count = 1;
    Era end = from.next;
    for (; end != null && end.rank - from.rank <= 2 * count * count; end = end.next) {
      count++;
    }
    long step = end == null ? STRIDE : (end.rank - from.rank) / count;
    long rank = from.rank;
    for (Era era = from.next; era != null && !era.equals(end); era = era.next) {
      rank += step;
      era.rank = rank;
    }
  }

  public static boolean isBefore(@Nullable Era one, @Nullable Era other) {
    return other != null && (one == null || one.rank < other.rank);
  }

  /** Forgets all but these, each of which is given once. */
  public void keepOnly(Collection<Era> live) {
    List<Era> sorted = new ArrayList<>(live);
    sorted.sort(Comparator.comparingLong(era -> era.rank));
    Era last = first;
    for (Era era : sorted) {
      era.rank = last.rank + STRIDE;
      last.next = era;
      last = era;
    }
    last.next = null;
    kept = sorted.size();
  }

  /** How many were live when last counted. */
  public int kept() {
    return kept;
  }
}
