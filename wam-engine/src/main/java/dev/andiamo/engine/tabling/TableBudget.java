package dev.andiamo.engine.tabling;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.cpu.Cpu;
import java.util.Arrays;

/** An agent's part of the memory for tables. It draws on the ledger in lumps, to spare its lock. */
final class TableBudget {
  /** There is no room. The step that met this has changed nothing, and can be run again. */
  static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Full() {
      super(null, null, false, false);
    }
  }

  static final long LUMP = 1 << 14;

  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private final Cpu w;
  private long credit;

  /** While it is set, nothing is refused: more is about to be given back than is taken. */
  boolean overdraws;

  TableBudget(Cpu w) {
    this.w = w;
  }

  /** What it has drawn and not used. */
  long credit() {
    return credit;
  }

  void take(long bytes) {
    if (bytes > credit) {
      draw(bytes - credit + LUMP);
    }
    credit -= bytes;
  }

  /** Speculation leaves as much room as tables have taken. */
  private void draw(long bytes) {
    Ledger ledger = w.ledger();
    long reserved = w.isSpeculative() ? ledger.balance(Account.TABLES) : 0;
    if (!overdraws && bytes + reserved > ledger.room()) {
      throw new Full();
    }
    ledger.release(Account.TABLES, -bytes);
    credit += bytes;
  }

  /** A negative amount is owed, and the next {@link #take} needs room for that too. */
  void give(long bytes) {
    credit += bytes;
    if (credit > 4 * LUMP) {
      w.ledger().release(Account.TABLES, credit - LUMP);
      credit = LUMP;
    }
  }

  /** A copy of at least this length, whose growth is paid for. */
  long[] grow(long[] cells, long needed) {
    if (needed > MAX_LENGTH) {
      throw new Full();
    }
    // It doubles, or grows by less when the limit is near.
    long usual =
        (long) cells.length
            + Math.min(
                cells.length, Math.max(cells.length / 8, w.ledger().room() / 4 / Long.BYTES));
    int length = (int) Math.min(Math.max(needed, usual), MAX_LENGTH);
    take((long) Long.BYTES * (length - cells.length));
    return Arrays.copyOf(cells, length);
  }
}
