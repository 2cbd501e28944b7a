package dev.andiamo.stacksets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one array that holds a machine's terms and environments, and the shared Quick Fit pool of its
 * segments: a list for each common size, a first-fit list for the rest, and the untouched tail.
 */
public final class Memory {
  public static final int PAGE_BITS = 9;
  public static final int PAGE = 1 << PAGE_BITS;

  /** The keys of {@link #order} that each stack has. */
  public static final long STACK_ORDER = 1L << 52;

  /** The common sizes are the page size doubled fewer than this many times. */
  static final int SIZE_CLASSES = 6;

  static final int LARGEST_COMMON = PAGE << (SIZE_CLASSES - 1);

  private static final int MAX_CELLS = Integer.MAX_VALUE - 2 * PAGE + 1;
  private static final int INITIAL_CELLS = 1 << 16;

  /** Replaces the array while no agent is using it. */
  public interface Growth {
    /** Calls {@link Memory#grow} with every other agent stopped. */
    void growTo(int cells);

    /** The cells outside the array that count against the same limit. */
    long cellsElsewhere();
  }

  private final Growth growth;
  private final int limit;
  private long[] cells;
  private @Nullable Segment[] pages;
  private final List<ArrayDeque<Segment>> quick = new ArrayList<>();
  private final List<Segment> miscellaneous = new ArrayList<>();

  /** Page 0 is never handed out, so that address 0 can mean none. */
  private int tail = PAGE;

  private volatile long used;
  private long peak;
  private long segmentsNew;
  private long segmentsReused;
  private long poolHolds;
  private boolean fragmented;

  public Memory(long limitBytes, Growth growth) {
    this.growth = growth;
    this.limit =
        (int) Math.min(MAX_CELLS, Math.max(limitBytes / Long.BYTES, INITIAL_CELLS)) & -PAGE;
    this.cells = new long[INITIAL_CELLS];
    this.pages = new Segment[INITIAL_CELLS >> PAGE_BITS];
    for (int i = 0; i < SIZE_CLASSES; i++) {
      quick.add(new ArrayDeque<>());
    }
  }

  public long[] cells() {
    return cells;
  }

  public int limit() {
    return limit;
  }

  /** The cells that stack sets hold. */
  public long used() {
    return used;
  }

  public synchronized long peak() {
    return peak;
  }

  /** How often the pool's lock has been taken. For the simulator, which has one thread. */
  public long poolHolds() {
    return poolHolds;
  }

  public synchronized long segmentsNew() {
    return segmentsNew;
  }

  public synchronized long segmentsReused() {
    return segmentsReused;
  }

  Segment segmentAt(int address) {
    return Objects.requireNonNull(pages[address >> PAGE_BITS]);
  }

  /**
   * A key that orders heap addresses by stack set and then by age. Sliding keeps it in order, so
   * within an {@link Era} it is the standard order of variables.
   */
  public long order(int address) {
    Segment segment = segmentAt(address);
    long stack = Objects.requireNonNull(segment.stack).number;
    return stack * STACK_ORDER | (long) segment.index << 31 | (address - segment.start);
  }

  /** Whether an address is in a {@link LastingHeap}. */
  public boolean isLasting(int address) {
    return Objects.requireNonNull(segmentAt(address).stack).number < 0;
  }

  /** Makes the array at least this long. No other agent may be running. */
  public synchronized void grow(int wanted) {
    if (wanted > cells.length) {
      try {
        long[] larger = new long[wanted];
        System.arraycopy(cells, 0, larger, 0, tail);
        pages = Arrays.copyOf(pages, wanted >> PAGE_BITS);
        cells = larger;
      } catch (OutOfMemoryError e) {
        throw new OutOfCells();
      }
    }
  }

  /** The size class of a segment of this size, or -1. */
  static int sizeClass(int size) {
    return Integer.bitCount(size) == 1 && size <= LARGEST_COMMON
        ? Integer.numberOfTrailingZeros(size) - PAGE_BITS
        : -1;
  }

  Segment take(int size) {
    while (true) {
      int wanted;
      synchronized (this) {
        poolHolds++;
        Segment segment = find(size);
        if (segment == null && fragmented) {
          coalesce();
          segment = find(size);
        }
        if (segment != null) {
          Arrays.fill(pages, segment.start >> PAGE_BITS, end(segment) >> PAGE_BITS, segment);
          long total = used + size;
          used = total;
          peak = Math.max(peak, total);
          return segment;
        }
        // Segments never move, so the array may pass the limit to get round those in the way.
        long end = (long) tail + size;
        if (used + size > limit || end > Math.min(2L * limit, MAX_CELLS)) {
          throw new OutOfCells();
        }
        wanted = (int) Math.min(MAX_CELLS, Math.max(nextLength(), end));
      }
      growth.growTo(wanted);
    }
  }

  /** No longer than it would be at the limit, if all else kept growing in proportion. */
  private long nextLength() {
    long length = cells.length;
    if (length >= limit) {
      return length + (limit / 8L & -PAGE);
    }
    long share = limit * length / (length + growth.cellsElsewhere());
    long factor = length < 1 << 21 ? 4 : 2;
    return Math.min(limit, Math.max(length + length / 4, Math.min(share, factor * length))) & -PAGE;
  }

  /** Gives back the pages of an oversized segment that lie above this address. */
  public synchronized void shrink(Segment segment, int top) {
    int size = Math.max(LARGEST_COMMON, (top - segment.start + PAGE) & -PAGE);
    if (size < segment.size) {
      give(new Segment(segment.start + size, segment.size - size));
      segment.size = size;
    }
  }

  synchronized void give(Segment segment) {
    poolHolds++;
    Arrays.fill(pages, segment.start >> PAGE_BITS, end(segment) >> PAGE_BITS, null);
    long total = used - segment.size;
    used = total;
    fragmented = true;
    int sizeClass = sizeClass(segment.size);
    if (sizeClass >= 0) {
      quick.get(sizeClass).push(segment);
    } else {
      miscellaneous.add(segment);
    }
  }

  private @Nullable Segment find(int size) {
    int sizeClass = sizeClass(size);
    Segment segment = sizeClass >= 0 ? quick.get(sizeClass).poll() : null;
    for (int i = miscellaneous.size() - 1; i >= 0 && segment == null; i--) {
      Segment run = miscellaneous.get(i);
      if (run.size > size) {
        miscellaneous.set(i, new Segment(run.start + size, run.size - size));
        segment = new Segment(run.start, size);
      } else if (run.size == size) {
        segment = miscellaneous.remove(i);
      }
    }
    if (segment != null) {
      segmentsReused++;
    } else if ((long) tail + size <= cells.length) {
      segment = new Segment(tail, size);
      tail += size;
      segmentsNew++;
    }
    return segment;
  }

  /** Joins free neighbours, which Quick Fit otherwise never does. */
  private void coalesce() {
    fragmented = false;
    miscellaneous.clear();
    for (ArrayDeque<Segment> list : quick) {
      list.clear();
    }
    int runStart = 1;
    for (int page = 1; page < tail >> PAGE_BITS; page++) {
      if (pages[page] != null) {
        if (page > runStart) {
          miscellaneous.add(new Segment(runStart << PAGE_BITS, (page - runStart) << PAGE_BITS));
        }
        runStart = page + 1;
      }
    }
    tail = runStart << PAGE_BITS;
  }

  private static int end(Segment segment) {
    return segment.start + segment.size;
  }
}
