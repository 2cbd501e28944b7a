package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which section starts the era of each address in one stack set's heap. It changes as the sections
 * do, and only {@link #version} may be read without the scheduler's lock.
 */
public final class EraIndex {
  /**
   * What holds from one key of {@link Memory#order} up to another.
   *
   * @param imageEnd the terms under this key are a search's copies
   */
  public record Span(
      EraIndex index, int version, long from, long to, @Nullable Era era, long imageEnd) {
    public boolean holds(long order) {
      return order >= from && order < to && version == index.version;
    }
  }

  private final Memory memory;
  private final List<Section> starts = new ArrayList<>();
  private volatile int version;

  EraIndex(Memory memory) {
    this.memory = memory;
  }

  /** The section is the topmost so far. */
  void add(Section section) {
    Section last = starts.isEmpty() ? null : starts.get(starts.size() - 1);
    if (!section.equals(last)
        && (section.imageTop != 0
            || !Objects.equals(section.era, last == null ? null : last.era))) {
      starts.add(section);
      change();
    } else if (section.imageTop != 0) {
      change();
    }
  }

  void remove(Section section) {
    if (!starts.isEmpty() && section.equals(starts.get(starts.size() - 1))) {
      starts.remove(starts.size() - 1);
      change();
    }
  }

  /** After a collection, with all the sections from the bottom up. */
  public void rebuild(List<Section> sections) {
    starts.clear();
    sections.forEach(this::add);
    change();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private void change() {
    version++;
  }

  public Span spanAt(int address) {
    long order = memory.order(address);
    int low = 0;
    for (int high = starts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (startOf(middle) <= order) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    long bottom = order & -Memory.STACK_ORDER;
    long to = low < starts.size() ? startOf(low) : bottom + (Memory.STACK_ORDER - 1);
    if (low == 0) {
      return new Span(this, version, bottom, to, null, bottom);
    }
    Section start = starts.get(low - 1);
    long imageEnd = start.imageTop == 0 ? bottom : memory.order(start.imageTop);
    return new Span(this, version, startOf(low - 1), to, start.era, imageEnd);
  }

  private long startOf(int index) {
    return memory.order(starts.get(index).heapStart);
  }
}
