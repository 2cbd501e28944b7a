package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Era;
import dev.andiamo.stacksets.EraIndex.Span;
import dev.andiamo.stacksets.Eras;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.StackSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One agent's questions about where heap cells stand in the sequential execution. It keeps its last
 * few answers, so that most need no lock.
 */
public final class Ages {
  private static final int SPANS = 8;

  private final Scheduler scheduler;
  private final @Nullable Span[] spans = new Span[SPANS];
  private int next;

  /** The last two eras that were compared, in order. That never changes. */
  private @Nullable Era earlier;

  private @Nullable Era later;

  public Ages(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Whether one agent would have made the first cell before the second. */
  public boolean isOlder(int first, int second) {
    long a = scheduler.memory.order(first);
    long b = scheduler.memory.order(second);
    if (a < 0 || b < 0) {
      return a < b;
    }
    Era one = spanAt(first, a).era();
    Era other = spanAt(second, b).era();
    return Objects.equals(one, other) ? a < b : isBefore(one, other);
  }

  /** Null for the first era, and for a lasting cell. */
  public @Nullable Era eraOf(int address) {
    long order = scheduler.memory.order(address);
    return order < 0 ? null : spanAt(address, order).era();
  }

  /** Whether a cell is part of the copy that a shared search started from. */
  public boolean isImage(int address) {
    long order = scheduler.memory.order(address);
    return order >= 0 && order < spanAt(address, order).imageEnd();
  }

  public boolean isBefore(@Nullable Era one, @Nullable Era other) {
    if (one == null || other == null || one.equals(other)) {
      return one == null && other != null;
    } else if (!(one.equals(earlier) && other.equals(later))
        && !(one.equals(later) && other.equals(earlier))) {
      scheduler.agenda.enter(Holder.OTHER);
      try {
        boolean isInOrder = Eras.isBefore(one, other);
        earlier = isInOrder ? one : other;
        later = isInOrder ? other : one;
      } finally {
        scheduler.agenda.exit();
      }
    }
    return one.equals(earlier);
  }

  private Span spanAt(int address, long order) {
    for (int i = 1; i <= SPANS; i++) {
      Span span = spans[(next - i) & (SPANS - 1)];
      if (span != null && span.holds(order)) {
        return span;
      }
    }
    scheduler.agenda.enter(Holder.OTHER);
    try {
      StackSet home = scheduler.station((int) (order / Memory.STACK_ORDER)).stackSet;
      Span found = home.eras.spanAt(address);
      spans[next++ & (SPANS - 1)] = found;
      return found;
    } finally {
      scheduler.agenda.exit();
    }
  }
}
