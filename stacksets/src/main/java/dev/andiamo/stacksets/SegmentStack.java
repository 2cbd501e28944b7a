package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A heap or an environment stack: segments in the order they were filled. It keeps one spare of
 * each common size, so that growing and shrinking across a boundary stays private to its agent.
 */
public final class SegmentStack {
  final int number;
  private final Memory memory;
  private final List<Segment> segments = new ArrayList<>();
  private final @Nullable Segment[] spares = new Segment[Memory.SIZE_CLASSES];
  private long reused;

  SegmentStack(Memory memory, int number) {
    this.memory = memory;
    this.number = number;
    add(memory.take(Memory.PAGE));
  }

  public List<Segment> segments() {
    return segments;
  }

  public int bottom() {
    return segments.get(0).start;
  }

  /** How often a spare served a request. */
  public long reused() {
    return reused;
  }

  /** Adds a segment with room for this many cells. */
  public Segment extend(int room) {
    if (room >= memory.limit()) {
      throw new OutOfCells();
    }
    int last = segments.get(segments.size() - 1).size;
    int size = last >= Memory.LARGEST_COMMON ? Memory.LARGEST_COMMON : 2 * last;
    while (size <= room && size < Memory.LARGEST_COMMON) {
      size *= 2;
    }
    if (size <= room) {
      size = (room + Memory.PAGE) & -Memory.PAGE;
    }
    int sizeClass = Memory.sizeClass(size);
    Segment segment = sizeClass >= 0 ? spares[sizeClass] : null;
    if (segment != null) {
      spares[sizeClass] = null;
      reused++;
    } else {
      segment = memory.take(size);
    }
    add(segment);
    return segment;
  }

  /** Gives back the segments above the one that holds this address, and returns that one. */
  public Segment shrinkTo(int address) {
    Segment top = memory.segmentAt(address);
    while (segments.size() > top.index + 1) {
      release(segments.remove(segments.size() - 1));
    }
    return top;
  }

  /** Whether {@code address} is in this stack, at or above {@code floor}. */
  public boolean isAbove(int address, int floor) {
    Segment segment = memory.segmentAt(address);
    if (segment.stack != this) {
      return false;
    }
    return segment.contains(floor)
        ? address >= floor
        : segment.index > memory.segmentAt(floor).index;
  }

  /** The cells from one address of this stack up to another. */
  public long distance(int from, int to) {
    Segment first = memory.segmentAt(from);
    Segment last = memory.segmentAt(to);
    long cells = (long) (to - last.start) - (from - first.start);
    for (int i = first.index; i < last.index; i++) {
      cells += segments.get(i).size;
    }
    return cells;
  }

  /** The index of the segment that holds this address. */
  public int indexOf(int address) {
    return memory.segmentAt(address).index;
  }

  /**
   * Of the segments from this index on, keeps only these, which are in order. For the collector.
   */
  public void retain(int from, List<Segment> kept) {
    List<Segment> rest = segments.subList(from, segments.size());
    List<Segment> old = new ArrayList<>(rest);
    rest.clear();
    for (Segment segment : old) {
      if (segments.size() - from < kept.size()
          && kept.get(segments.size() - from).equals(segment)) {
        add(segment);
      } else {
        release(segment);
      }
    }
  }

  void dropSpares() {
    for (int i = 0; i < spares.length; i++) {
      Segment spare = spares[i];
      if (spare != null) {
        spares[i] = null;
        memory.give(spare);
      }
    }
  }

  private void add(Segment segment) {
    segment.stack = this;
    segment.index = segments.size();
    segments.add(segment);
  }

  private void release(Segment segment) {
    segment.stack = null;
    int sizeClass = Memory.sizeClass(segment.size);
    if (sizeClass >= 0 && spares[sizeClass] == null) {
      spares[sizeClass] = segment;
    } else {
      memory.give(segment);
    }
  }
}
