package dev.andiamo.stacksets;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for the Java objects that cells refer to. Any agent may add or look up; numbers are taken
 * back only while all agents are stopped.
 */
public final class Handles<T> {
  private volatile @Nullable Object[] objects = new Object[256];
  private int[] free = new int[0];
  private int freeCount;
  private int limit;
  private volatile int size;

  public synchronized int add(T object) {
    int number = freeCount > 0 ? free[--freeCount] : limit++;
    @Nullable Object[] table = objects;
    if (number == table.length) {
      table = Arrays.copyOf(table, number * 2);
    }
    table[number] = object;
    objects = table;
    size = limit - freeCount;
    return number;
  }

  public T get(int number) {
    return Objects.requireNonNull(find(number));
  }

  @SuppressWarnings("unchecked") // Only add() stores, and it stores a T.
  public @Nullable T find(int number) {
    return (T) objects[number];
  }

  /** Every number in use is below this. */
  public synchronized int limit() {
    return limit;
  }

  public int size() {
    return size;
  }

  /** Takes back each number in use that is not to be kept. */
  public synchronized void sweep(IntPredicate keep) {
    @Nullable Object[] table = objects;
    if (free.length < limit) {
      free = new int[table.length];
    }
    freeCount = 0;
    for (int number = limit - 1; number >= 0; number--) {
      if (table[number] != null && !keep.test(number)) {
        table[number] = null;
      }
      if (table[number] == null && number == limit - 1) {
        limit--;
      } else if (table[number] == null) {
        free[freeCount++] = number;
      }
    }
    size = limit - freeCount;
  }
}
