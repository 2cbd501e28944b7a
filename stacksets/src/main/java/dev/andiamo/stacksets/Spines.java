package dev.andiamo.stacksets;

/** Quick passes along lists. */
public final class Spines {
  private Spines() {}

  /**
   * Passes over the pairs at the start of a list that hold nothing but an atomic term and the next
   * pair, and gives the first other one, or the one after {@code most}.
   */
  public static long skipAtomic(long[] cells, long list, int most) {
    long pair = list;
    for (int left = most; left > 0; left--) {
      int address = Cell.address(pair);
      if (!Cell.isAtomic(cells[address]) || !Cell.isList(cells[address + 1])) {
        break;
      }
      pair = cells[address + 1];
    }
    return pair;
  }
}
