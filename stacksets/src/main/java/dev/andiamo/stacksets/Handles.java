package dev.andiamo.stacksets;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for the Java objects that cells refer to. Any agent may add or look up; numbers are taken
 * back only while all agents are stopped. Each block of numbers has one writer at a time.
 */
public final class Handles<T> {
  private static final int BLOCK_BITS = 6;
  private static final int BLOCK = 1 << BLOCK_BITS;

  private final List<Writer> writers = new ArrayList<>();
  private volatile @Nullable Object[][] blocks = new Object[0][];
  private int blockCount;

  /** The blocks under this have been given out since the last sweep. */
  private int nextBlock;

  private volatile int size;
  private long refills;

  /** For one thread at a time. */
  public final class Writer extends Padded {
    private @Nullable Object[] block = {};
    private int first;
    private int next;

    private Writer() {}

    public int add(T object) {
      while (next == block.length || block[next] != null) {
        if (next == block.length) {
          refill(this);
        } else {
          next++;
        }
      }
      block[next] = object;
      return first + next++;
    }
  }

  public synchronized Writer newWriter() {
    Writer writer = new Writer();
    writers.add(writer);
    return writer;
  }

  private synchronized void refill(Writer writer) {
    refills++;
    @Nullable Object[][] table = blocks;
    if (nextBlock == blockCount) {
      table = blockCount < table.length ? table : Arrays.copyOf(table, 2 * blockCount + 1);
      table[blockCount] = new Object[BLOCK];
      blockCount++;
      blocks = table;
    }
    writer.block = table[nextBlock];
    writer.first = nextBlock++ * BLOCK;
    writer.next = 0;
    int taken = size;
    for (Object object : writer.block) {
      taken += object == null ? 1 : 0;
    }
    size = taken;
  }

  public T get(int number) {
    return Objects.requireNonNull(find(number));
  }

  @SuppressWarnings("unchecked") // Only a writer stores, and it stores a T.
  public @Nullable T find(int number) {
    // The number may have come by a plain read, which must not be passed by that of the table.
    VarHandle.acquireFence();
    return (T) blocks[number >>> BLOCK_BITS][number & (BLOCK - 1)];
  }

  /** For the simulator, which has one thread. */
  public long refills() {
    return refills;
  }

  /** Every number in use is below this. */
  public synchronized int limit() {
    return blockCount * BLOCK;
  }

  /** How many numbers are in use, or kept for a writer. */
  public int size() {
    return size;
  }

  /** Takes back each number in use that is not to be kept. */
  public synchronized void sweep(IntPredicate keep) {
    int kept = 0;
    for (int number = limit() - 1; number >= 0; number--) {
      @Nullable Object[] block = blocks[number >>> BLOCK_BITS];
      if (block[number & (BLOCK - 1)] != null && keep.test(number)) {
        kept++;
      } else {
        block[number & (BLOCK - 1)] = null;
      }
      blockCount = kept == 0 ? (number + BLOCK - 1) >>> BLOCK_BITS : blockCount;
    }
    for (Writer writer : writers) {
      writer.next = writer.block.length;
    }
    nextBlock = 0;
    size = kept;
  }
}
