package dev.andiamo.stacksets;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for big integers. Nearly every operation on one makes another, so an agent enters them
 * without a lock, in the free places of a page that it alone has been lent. An entry becomes
 * visible to other agents as a heap cell does, with the binding that leads to it.
 */
public final class BigTable {
  private static final int PAGE_BITS = 8;
  private static final int PAGE = 1 << PAGE_BITS;

  /** What an entry costs beyond its limbs, in cells. */
  private static final int OVERHEAD = 8;

  /** How many cells an agent may enter before it adds them to the total. */
  private static final int UNCOUNTED = 1 << 10;

  private volatile @Nullable Big[][] pages = new Big[16][];
  private int pageCount;

  /** The pages below this one are full, or have been lent since the last sweep. */
  private int nextPage;

  /** Written under the lock. */
  private volatile long cells;

  private final List<Writer> writers = new ArrayList<>();

  /** For those that are not agents. It is used under the lock. */
  private final Writer common;

  private final AtomicInteger arenaBudget;

  BigTable(long memoryBytes) {
    arenaBudget = Arena.newBudget(memoryBytes);
    common = newWriter();
  }

  public synchronized Writer newWriter() {
    Writer writer = new Writer();
    writers.add(writer);
    return writer;
  }

  synchronized long add(Big value) {
    long cell = common.add(value);
    common.settle();
    return cell;
  }

  Big get(int number) {
    // The number came by a plain read, which must not be passed by that of the table.
    VarHandle.acquireFence();
    return Objects.requireNonNull(pages[number >>> PAGE_BITS][number & (PAGE - 1)]);
  }

  long cells() {
    return cells;
  }

  /** Every number in use is below this. */
  synchronized int limit() {
    return pageCount << PAGE_BITS;
  }

  /** Frees what is not marked, and takes back every page. All agents are stopped. */
  synchronized void sweep(boolean[] marked) {
    long live = 0;
    int pagesInUse = 0;
    for (int index = 0; index < pageCount; index++) {
      @Nullable Big[] page = pages[index];
      for (int place = 0; place < PAGE; place++) {
        if (marked[index << PAGE_BITS | place]) {
          Big value = page[place];
          if (value != null) {
            live += size(value);
            page[place] = value.isBorrowed ? value.copy() : value;
          }
          pagesInUse = index + 1;
        } else {
          page[place] = null;
        }
      }
    }
    Arrays.fill(pages, pagesInUse, pageCount, null);
    pageCount = pagesInUse;
    nextPage = 0;
    cells = live;
    for (Writer writer : writers) {
      writer.place = PAGE;
      writer.uncounted = 0;
      writer.arena.reset();
    }
  }

  private synchronized void lendPage(Writer writer) {
    if (nextPage == pageCount) {
      @Nullable Big[][] all =
          pageCount < pages.length ? pages : Arrays.copyOf(pages, 2 * pageCount);
      all[pageCount++] = new Big[PAGE];
      pages = all;
    }
    writer.page = pages[nextPage];
    writer.firstNumber = nextPage++ << PAGE_BITS;
    writer.place = 0;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Every writer holds the lock.
  private synchronized void count(long more) {
    cells += more;
  }

  private static long size(Big value) {
    return (long) OVERHEAD + value.length;
  }

  /** One agent's way into the table. */
  public final class Writer {
    public final Arena arena = new Arena(arenaBudget);

    private @Nullable Big[] page = new Big[0];
    private int firstNumber;
    private int place = PAGE;
    private long uncounted;

    private Writer() {}

    /** The cell of a value that does not fit a small integer. */
    public long add(Big value) {
      while (place == PAGE || page[place] != null) {
        if (place == PAGE) {
          lendPage(this);
        } else {
          place++;
        }
      }
      page[place] = value;
      uncounted += size(value);
      return Cell.of(Cell.BIG, firstNumber + place++);
    }

    /** Whether enough has been entered that it is time to {@link #settle}. */
    public boolean isInDebt() {
      return uncounted > UNCOUNTED;
    }

    /** Counts what has been entered against the memory limit, and gives its cells. */
    public long settle() {
      long entered = uncounted;
      count(entered);
      uncounted = 0;
      return entered;
    }
  }
}
