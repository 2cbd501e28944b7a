package dev.andiamo.lib.term;

import java.util.Arrays;

/**
 * A set of heap addresses. Other agents may be reading the same term, so a walk cannot leave marks
 * in it. The first few addresses are kept in an array, the rest in a bit map with pages on demand.
 */
final class AddressSet {
  private static final int PAGE_SHIFT = 14;
  private static final int WORDS_PER_PAGE = (1 << PAGE_SHIFT) / Long.SIZE;

  private final int[] first = new int[12];
  private int firstCount;
  private long[][] pages = {};

  /** Whether {@code address} was new. */
  boolean add(int address) {
    for (int i = 0; i < firstCount; i++) {
      if (first[i] == address) {
        return false;
      }
    }
    if (firstCount < first.length) {
      first[firstCount++] = address;
      return true;
    }
    long[] page = page(address >>> PAGE_SHIFT);
    int word = (address / Long.SIZE) % WORDS_PER_PAGE;
    long bit = 1L << (address % Long.SIZE);
    boolean isNew = (page[word] & bit) == 0;
    page[word] |= bit;
    return isNew;
  }

  private long[] page(int number) {
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, Math.max(number + 1, 2 * pages.length));
    }
    if (pages[number] == null) {
      pages[number] = new long[WORDS_PER_PAGE];
    }
    return pages[number];
  }
}
