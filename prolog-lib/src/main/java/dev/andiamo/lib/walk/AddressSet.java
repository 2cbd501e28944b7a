package dev.andiamo.lib.walk;

/**
 * A set of heap addresses. Other agents may be reading the same term, so a walk cannot leave marks
 * in it. A term's cells are mostly close together, so one entry has the bits of 32 neighbours.
 */
final class AddressSet {
  private static final int GROUP_BITS = 5;
  private static final int SCRAMBLE = 0x9E37_79B9;

  /** Open addressing, at most half full. A slot is zero, or a group's number above its bits. */
  private long[] slots = new long[16];

  private int groups;

  /** Whether {@code address} was new. */
  boolean add(int address) {
    int group = address >>> GROUP_BITS;
    int place = find(group);
    long slot = slots[place];
    long bit = 1L << (address & (Integer.SIZE - 1));
    slots[place] = slot | (long) group << Integer.SIZE | bit;
    if (slot == 0 && 2 * ++groups > slots.length) {
      grow();
    }
    return (slot & bit) == 0;
  }

  private int find(int group) {
    int mask = slots.length - 1;
    int place = group * SCRAMBLE >>> Integer.numberOfLeadingZeros(mask);
    while (slots[place] != 0 && slots[place] >>> Integer.SIZE != group) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[4 * old.length];
    for (long slot : old) {
      if (slot != 0) {
        slots[find((int) (slot >>> Integer.SIZE))] = slot;
      }
    }
  }
}
