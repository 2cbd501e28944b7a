package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Where one agent writes the limbs of its results. Nearly all are dead by the next sweep, which
 * copies out the others, and then the space is used again. A new array for each would cost more to
 * clear than an addition does, and the JVM would copy all that the table has not yet let go.
 *
 * <p>So no number from the table may be kept beyond the running instruction, except as a {@link
 * Big#copy}.
 */
public final class Arena {
  /** Always gives new arrays, and so never changes. */
  public static final Arena NONE = new Arena(new AtomicInteger());

  private static final int CHUNK = 1 << 16;
  private static final int LONGEST_RESULT = CHUNK / 4;
  private static final int MAX_CHUNKS = 96;

  /** Arenas are outside the memory limit, so all of them together take at most this part of it. */
  private static final int SHARE = 4;

  /** How many more chunks the arenas of the machine may take. */
  private final AtomicInteger budget;

  private final List<long[]> chunks = new ArrayList<>();
  private int chunksInUse;
  private long[] chunk = new long[0];
  private int top;

  /** What was asked for while there was no chunk. An agent that computes little gets none. */
  private int demand;

  Arena(AtomicInteger budget) {
    this.budget = budget;
  }

  static AtomicInteger newBudget(long memoryBytes) {
    return new AtomicInteger((int) Math.min(MAX_CHUNKS, memoryBytes / SHARE / Long.BYTES / CHUNK));
  }

  /** An array with room for so many limbs from {@link #start} on, and anything in them. */
  public long[] room(int count) {
    return count < chunk.length - top ? chunk : moreRoom(count);
  }

  public int start(long[] room) {
    return room == chunk ? top : 0;
  }

  /** The number whose limbs, which may end in zeros, have been written in the latest room. */
  public Big finish(int sign, long[] room, int count) {
    if (room != chunk) {
      return Big.of(sign, room, count);
    }
    Big value = Big.borrowing(sign, room, top, count);
    top += value.length;
    return value;
  }

  private long[] moreRoom(int count) {
    if (count > LONGEST_RESULT || (chunksInUse == chunks.size() && budget.get() <= 0)) {
      return new long[count];
    }
    if (chunks.isEmpty() && demand < CHUNK) {
      demand += count;
      return new long[count];
    }
    if (chunksInUse == chunks.size()) {
      chunks.add(new long[CHUNK]);
      budget.decrementAndGet();
    }
    chunk = chunks.get(chunksInUse++);
    top = 0;
    return chunk;
  }

  /** Nothing refers to the chunks any more. Keeps as many as were needed since the last time. */
  void reset() {
    budget.addAndGet(chunks.size() - chunksInUse);
    chunks.subList(chunksInUse, chunks.size()).clear();
    chunksInUse = 0;
    chunk = new long[0];
    top = 0;
    demand = 0;
  }
}
