package dev.andiamo.stacksets;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for names, in arrays: an atom costs the JVM's collector only its string.
 *
 * <p>Writers hold the lock. Readers take none, and so may miss an entry or see half of one. They
 * believe only a name that they have compared, and otherwise ask again under the lock.
 */
final class AtomTable {
  /** What an entry costs beyond its text, in cells. */
  private static final long OVERHEAD = 14;

  private static final int INITIAL_NAMES = 1 << 10;

  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;

  private volatile @Nullable String[] names = new String[INITIAL_NAMES];

  /** Open addressing, at most half full. A slot is zero, or a hash above a number plus one. */
  private volatile long[] slots = new long[2 * INITIAL_NAMES];

  /** Guesses, on which agents race. */
  private final int[] recent = new int[1 << 12];

  private volatile long cells;

  /** No number below this is free. */
  private int firstFree;

  private int limit;
  private long additions;

  int number(String name) {
    int hash = hash(name);
    int found = find(name, hash);
    return found >= 0 ? found : add(name, hash);
  }

  /** The same by way of the string's own hash, which it remembers. */
  int recentNumber(String name) {
    int place = name.hashCode() & (recent.length - 1);
    int number = recent[place];
    @Nullable String[] all = names;
    if (number >= all.length || !name.equals(all[number])) {
      number = number(name);
      recent[place] = number;
    }
    return number;
  }

  String name(int number) {
    // The number came by a plain read, so the table that is seen may be an older one.
    @Nullable String[] all = names;
    String name = number < all.length ? all[number] : null;
    return name != null ? name : nameUnderLock(number);
  }

  private synchronized String nameUnderLock(int number) {
    return Objects.requireNonNull(names[number]);
  }

  /** The number of a name, or the complement of the empty slot where the search ended. */
  private int find(String name, int hash) {
    long[] table = slots;
    for (int place = home(hash, table); ; place = (place + 1) & (table.length - 1)) {
      long slot = table[place];
      if (slot == 0) {
        return ~place;
      }
      if ((int) (slot >>> Integer.SIZE) == hash) {
        int number = (int) slot - 1;
        if (number >= 0 && name.equals(names[number])) {
          return number;
        }
      }
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Every writer holds the lock.
  private synchronized int add(String name, int hash) {
    while (firstFree < limit && names[firstFree] != null) {
      firstFree++;
    }
    if (firstFree == names.length) {
      resize(2 * names.length);
    }
    int found = find(name, hash);
    if (found >= 0) {
      return found;
    }
    additions++;
    int number = firstFree++;
    limit = Math.max(limit, firstFree);
    names[number] = name;
    slots[~found] = (long) hash << Integer.SIZE | (number + 1);
    cells += size(name);
    return number;
  }

  long additions() {
    return additions;
  }

  long cells() {
    return cells;
  }

  /** Every number in use is below this. */
  synchronized int limit() {
    return limit;
  }

  /** Frees what is not marked, from {@code first} on. All agents are stopped. */
  synchronized void sweep(boolean[] marked, int first) {
    @Nullable String[] all = names;
    long live = 0;
    int end = 0;
    for (int number = 0; number < limit; number++) {
      String name = all[number];
      if (name != null && (number < first || marked[number])) {
        live += size(name);
        end = number + 1;
      } else {
        all[number] = null;
      }
    }
    if (live != cells) {
      // The table is likely to fill as far again.
      resize(Math.max(INITIAL_NAMES, 2 * Integer.highestOneBit(limit - 1)));
    }
    cells = live;
    limit = end;
    firstFree = first;
  }

  /** Makes new slots, for the names that there still are. */
  private void resize(int capacity) {
    @Nullable String[] all = capacity == names.length ? names : Arrays.copyOf(names, capacity);
    long[] table = new long[2 * capacity];
    for (long slot : slots) {
      if (slot != 0 && all[(int) slot - 1] != null) {
        int place = home((int) (slot >>> Integer.SIZE), table);
        while (table[place] != 0) {
          place = (place + 1) & (table.length - 1);
        }
        table[place] = slot;
      }
    }
    names = all;
    slots = table;
  }

  /** Not the string's own hash, which whole families of names share. */
  private static int hash(String name) {
    long hash = name.length();
    int i = 0;
    for (; i < name.length() - 3; i += 4) {
      long four =
          name.charAt(i)
              | (long) name.charAt(i + 1) << 16
              | (long) name.charAt(i + 2) << 32
              | (long) name.charAt(i + 3) << 48;
      hash = (Long.rotateLeft(hash, 29) + four) * SCRAMBLE;
    }
    for (; i < name.length(); i++) {
      hash = (hash + name.charAt(i)) * SCRAMBLE;
    }
    hash = (hash ^ hash >>> Integer.SIZE) * SCRAMBLE;
    return (int) (hash >>> Integer.SIZE);
  }

  private static int home(int hash, long[] table) {
    return hash >>> (Integer.numberOfLeadingZeros(table.length) + 1);
  }

  private static long size(String name) {
    return OVERHEAD + name.length() / 8;
  }
}
