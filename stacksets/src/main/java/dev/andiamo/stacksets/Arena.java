package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.List;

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
  public static final Arena NONE = new Arena(0);

  private static final int CHUNK = 1 << 16;
  private static final int LONGEST_RESULT = CHUNK / 4;
  static final int MAX_CHUNKS = 48;

  private final int maxChunks;
  private final List<long[]> chunks = new ArrayList<>();
  private int chunksInUse;
  private long[] chunk = new long[0];
  private int top;

  /** What was asked for while there was no chunk. An agent that computes little gets none. */
  private int demand;

  Arena(int maxChunks) {
    this.maxChunks = maxChunks;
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
    if (count > LONGEST_RESULT || chunksInUse == maxChunks) {
      return new long[count];
    }
    if (chunks.isEmpty() && demand < CHUNK) {
      demand += count;
      return new long[count];
    }
    if (chunksInUse == chunks.size()) {
      chunks.add(new long[CHUNK]);
    }
    chunk = chunks.get(chunksInUse++);
    top = 0;
    return chunk;
  }

  /** Nothing refers to the chunks any more. Keeps as many as were needed since the last time. */
  void reset() {
    chunks.subList(chunksInUse, chunks.size()).clear();
    chunksInUse = 0;
    chunk = new long[0];
    top = 0;
    demand = 0;
  }
}
