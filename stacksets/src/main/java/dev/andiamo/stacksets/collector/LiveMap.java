package dev.andiamo.stacksets.collector;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Segment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Which cells are live, and where each will go. Marks are bytes, so agents set them without atomic
 * operations; they are then packed into words of 64, each with the new address of its first.
 */
final class LiveMap {
  static final int WORD_BITS = 6;
  static final int PAGE_WORDS = Memory.PAGE >> WORD_BITS;
  private static final VarHandle EIGHT_MARKS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Multiplying by this gathers the low bits of eight bytes into the top byte. */
  private static final long GATHER = 0x0102_0408_1020_4080L;

  private static final byte[] UNMARKED = new byte[Memory.PAGE];

  /** All zero between collections. */
  final byte[] marks;

  /** Whether a structure runs from the word before into this one, so that they move as one. */
  final boolean[] joined;

  final long[] bits;
  final int[] destinations;

  /** By page: the cells below this address are old. They count as live, and stay where they are. */
  private final int[] floors;

  private boolean hasOld;

  LiveMap(int cells) {
    floors = new int[cells >> Memory.PAGE_BITS];
    marks = new byte[cells];
    joined = new boolean[(cells >> WORD_BITS) + 1];
    bits = new long[cells >> WORD_BITS];
    destinations = new int[cells >> WORD_BITS];
  }

  /** Before a collection: no cell is old. */
  void forgetOld() {
    if (hasOld) {
      Arrays.fill(floors, 0);
      hasOld = false;
    }
  }

  /** The cells from the start of a segment up to this address are old. */
  void setOld(Segment segment, int end) {
    Arrays.fill(
        floors,
        segment.start >> Memory.PAGE_BITS,
        (end + Memory.PAGE - 1) >> Memory.PAGE_BITS,
        end);
    hasOld = true;
  }

  boolean hasOld() {
    return hasOld;
  }

  boolean isOld(int address) {
    return hasOld && address < floors[address >> Memory.PAGE_BITS];
  }

  void keepTogether(int first, int last) {
    if ((first ^ last) >> WORD_BITS != 0) {
      Arrays.fill(joined, (first >> WORD_BITS) + 1, (last >> WORD_BITS) + 1, true);
    }
  }

  /** Clears the words of the page that starts with this one, if it has no mark, and says so. */
  boolean skipPage(int word, int destination) {
    int start = word << WORD_BITS;
    if ((start & (Memory.PAGE - 1)) != 0
        || !Arrays.equals(marks, start, start + Memory.PAGE, UNMARKED, 0, Memory.PAGE)) {
      return false;
    }
    for (int i = word; i < word + PAGE_WORDS; i++) {
      bits[i] = 0;
      destinations[i] = destination;
    }
    return true;
  }

  /** Moves a word's marks into its bits, and counts them. */
  int pack(int word) {
    long packed = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      int at = (word << WORD_BITS) + i;
      long eight = (long) EIGHT_MARKS.get(marks, at);
      if (eight != 0) {
        packed |= (eight * GATHER >>> 56) << i;
        EIGHT_MARKS.set(marks, at, 0L);
      }
    }
    bits[word] = packed;
    return Long.bitCount(packed);
  }

  boolean isLive(int address) {
    return isOld(address) || (bits[address >> WORD_BITS] >>> address & 1) != 0;
  }

  /** The new address of a live cell, or the new place of a boundary between cells. */
  int forward(int address) {
    int word = address >> WORD_BITS;
    return isOld(address)
        ? address
        : destinations[word] + Long.bitCount(bits[word] & ((1L << address) - 1));
  }

  /** The image of a cell that is not a variable's own: a copy of a claim becomes a plain REF. */
  long relocate(long cell) {
    return follow(Cell.isClaim(cell) ? Cell.ref(Cell.address(cell)) : cell);
  }

  /**
   * A pointer with its target's new address. Tags are hard to predict, so it does not branch on
   * them.
   */
  long follow(long cell) {
    // Address 0 stays where it is.
    int address = Cell.address(cell) & Cell.pointerMask(cell);
    return cell + Cell.ref(forward(address) - address);
  }
}
