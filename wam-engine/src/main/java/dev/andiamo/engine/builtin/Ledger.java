package dev.andiamo.engine.builtin;

import dev.andiamo.engine.terms.Errors;

/**
 * Counts what lives off the stacks against the memory limit. Backtracking frees none of it, so all
 * accounts together get only a part of the limit: when they are full, queries still have room.
 */
public final class Ledger {
  private static final int PARTS = 2;

  private final long greatestLimit;
  private volatile long capacity;
  private final long[] balances = new long[Account.values().length];
  private volatile long total;
  private volatile long outside;

  public Ledger(long limitBytes) {
    greatestLimit = limitBytes;
    capacity = limitBytes / PARTS;
  }

  /** Takes its part of another limit, which is at most the one that it was made with. */
  public void setLimit(long bytes) {
    capacity = Math.min(bytes, greatestLimit) / PARTS;
  }

  /** Adds to an account, or raises a resource error that names the fullest one. */
  public synchronized void charge(Account account, long bytes) {
    require(account, bytes);
    adjust(account, bytes);
  }

  public synchronized void release(Account account, long bytes) {
    adjust(account, -bytes);
  }

  /** The same check as {@link #charge}, for what is gone when the running built-in ends. */
  public void require(Account account, long bytes) {
    if (bytes > capacity - total) {
      throw Errors.resource(fullest(account, bytes).resource);
    }
  }

  private synchronized Account fullest(Account asking, long bytes) {
    Account fullest = asking;
    long most = balances[asking.ordinal()] + bytes;
    for (Account account : Account.values()) {
      if (balances[account.ordinal()] > most) {
        fullest = account;
        most = balances[account.ordinal()];
      }
    }
    return fullest;
  }

  private void adjust(Account account, long bytes) {
    balances[account.ordinal()] += bytes;
    long sum = total + bytes;
    total = sum;
    outside = sum - balances[Account.GLOBAL_VARIABLES.ordinal()];
  }

  public synchronized long balance(Account account) {
    return balances[account.ordinal()];
  }

  /** The bytes that all accounts together may still grow by. */
  public long room() {
    return capacity - total;
  }

  /** What it counts outside the machine's array, where the values of global variables are. */
  public long cells() {
    return outside / Long.BYTES;
  }
}
