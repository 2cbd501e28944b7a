package dev.andiamo.stacksets;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The layout of a string: a header with its length and width, then its code points, packed into
 * integer cells from the low bits up. The width is the least that holds them all, so equal strings
 * have equal cells, and any character is found at once.
 */
public final class Strings {
  // By width.
  private static final int[] BITS = {8, 16, 21};
  private static final int[] PER_CELL = {7, 3, 2};

  private static final int LATIN = 0;
  private static final int BASIC = 1;
  private static final int FULL = 2;
  private static final int WIDTH_BITS = 2;
  private static final int LONG = 64;

  private Strings() {}

  /** The first cell of a text. */
  public static long header(String text) {
    if (text.length() > LONG && isLatin(text)) {
      return Cell.smallInt((long) text.length() << WIDTH_BITS | LATIN);
    }
    int all = 0;
    for (int i = 0; i < text.length(); i++) {
      all |= text.charAt(i);
    }
    int length = all <= 0xFF ? text.length() : text.codePointCount(0, text.length());
    int width = all <= 0xFF ? LATIN : length == text.length() ? BASIC : FULL;
    return Cell.smallInt((long) length << WIDTH_BITS | width);
  }

  /** By steps that the JVM does many bytes at a time. Any other character comes back as '?'. */
  private static boolean isLatin(String text) {
    return new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.ISO_8859_1)
        .equals(text);
  }

  /** The cells of the string that has this header, the header among them. */
  public static int extent(long header) {
    int length = lengthOf(header);
    return 1
        + (widthOf(header) == LATIN
            ? (length + 6) / 7
            : (length - 1) / PER_CELL[widthOf(header)] + 1);
  }

  static int extent(long[] cells, int address) {
    return extent(cells[address]);
  }

  private static int lengthOf(long header) {
    return (int) (Cell.intValue(header) >> WIDTH_BITS);
  }

  private static int widthOf(long header) {
    return (int) Cell.intValue(header) & ((1 << WIDTH_BITS) - 1);
  }

  public static void write(long[] cells, int address, long header, String text) {
    cells[address] = header;
    int width = widthOf(header);
    if (width == LATIN) {
      writeLatin(cells, address + 1, text.getBytes(StandardCharsets.ISO_8859_1));
      return;
    }
    int bits = BITS[width];
    int full = bits * PER_CELL[width];
    int place = address + 1;
    for (int i = 0; i < text.length(); ) {
      long packed = 0;
      for (int shift = 0; shift < full && i < text.length(); shift += bits) {
        int code = width == FULL ? text.codePointAt(i) : text.charAt(i);
        packed |= (long) code << shift;
        i += Character.charCount(code);
      }
      cells[place++] = Cell.smallInt(packed);
    }
  }

  private static void writeLatin(long[] cells, int first, byte[] bytes) {
    int place = first;
    for (int at = 0; at < bytes.length; at += 7) {
      long packed = 0;
      for (int i = Math.min(at + 7, bytes.length); --i >= at; ) {
        packed = packed << Byte.SIZE | (bytes[i] & 0xFF);
      }
      cells[place++] = Cell.smallInt(packed);
    }
  }

  /** In code points. */
  public static int length(long[] cells, int address) {
    return lengthOf(cells[address]);
  }

  public static int codeAt(long[] cells, int address, int index) {
    int width = widthOf(cells[address]);
    int cell = width == LATIN ? index / 7 : index / PER_CELL[width];
    long packed = Cell.intValue(cells[address + 1 + cell]);
    return (int) (packed >>> (index - cell * PER_CELL[width]) * BITS[width])
        & ((1 << BITS[width]) - 1);
  }

  public static String read(long[] cells, int address) {
    return read(cells, address, 0, length(cells, address));
  }

  /** The code points from one index up to another. */
  public static String read(long[] cells, int address, int from, int to) {
    if (widthOf(cells[address]) != LATIN) {
      StringBuilder text = new StringBuilder(to - from);
      for (int i = from; i < to; i++) {
        text.appendCodePoint(codeAt(cells, address, i));
      }
      return text.toString();
    }
    int first = from / 7;
    byte[] bytes = new byte[((to + 6) / 7 - first) * 7];
    for (int at = 0, place = address + 1 + first; at < bytes.length; at += 7) {
      long packed = Cell.intValue(cells[place++]);
      bytes[at] = (byte) packed;
      bytes[at + 1] = (byte) (packed >>> 8);
      bytes[at + 2] = (byte) (packed >>> 16);
      bytes[at + 3] = (byte) (packed >>> 24);
      bytes[at + 4] = (byte) (packed >>> 32);
      bytes[at + 5] = (byte) (packed >>> 40);
      bytes[at + 6] = (byte) (packed >>> 48);
    }
    return new String(bytes, from - first * 7, to - from, StandardCharsets.ISO_8859_1);
  }

  public static boolean equal(long[] cells, int address, long[] others, int other) {
    int extent = extent(cells, address);
    return cells[address] == others[other]
        && Arrays.equals(cells, address, address + extent, others, other, other + extent);
  }

  /** By code point. */
  public static int compare(long[] cells, int first, int second) {
    int common = Math.min(length(cells, first), length(cells, second));
    int width = widthOf(cells[first]);
    int index = 0;
    for (int cell = 1;
        width == widthOf(cells[second])
            && index < common
            && cells[first + cell] == cells[second + cell];
        cell++) {
      index += PER_CELL[width];
    }
    for (; index < common; index++) {
      int order = Integer.compare(codeAt(cells, first, index), codeAt(cells, second, index));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(length(cells, first), length(cells, second));
  }

  public static int hash(long[] cells, int address) {
    long hash = 0;
    for (int i = address + extent(cells, address) - 1; i >= address; i--) {
      hash = (Long.rotateLeft(hash, 23) ^ cells[i]) * 0x9E37_79B9_7F4A_7C15L;
    }
    return (int) (hash >>> Integer.SIZE);
  }
}
