package dev.andiamo.engine.index;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** An agent's scratch space for finding the clauses whose heads agree with some arguments. */
public final class Search {
  /** Only so many arguments are looked at. */
  static final int MAX_KEYS = Long.SIZE;

  /** The entries start here, on cache lines that no other agent writes. */
  private static final int FIRST = 12;

  /** The arguments that are bound, as bits, leaving out those that every clause takes. */
  private static final int BOUND = FIRST;

  /** The address of the first argument on the heap, or 0 if they are in the registers. */
  private static final int ADDRESS = FIRST + 1;

  private static final int SIGNATURE = FIRST + 2;

  /** By argument. */
  private static final int KEYS = FIRST + 3;

  private static final int VALUES = KEYS + MAX_KEYS;

  private final long[] entries = new long[VALUES + MAX_KEYS + FIRST];

  private Search() {}

  public static Search of(Cpu w) {
    if (w.scratch instanceof Search known) {
      return known;
    }
    Search made = new Search();
    w.scratch = made;
    return made;
  }

  /** Takes the keys from the argument registers. The store's generation has been read. */
  public void fromRegisters(Cpu w, ClauseStore store) {
    take(w, w.x, 0, store.valued());
  }

  /** The same from a dereferenced head. */
  public void fromHead(Cpu w, ClauseStore store, long head) {
    take(w, w.m, Cell.argAddress(head, 0), store.valued());
  }

  private void take(Cpu w, long[] arguments, int first, long wanted) {
    long bound = 0;
    long signature = 0;
    for (long rest = wanted; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      long value = w.deref(arguments[first + i]);
      if (!Cell.isVar(value)) {
        bound |= 1L << i;
        entries[KEYS + i] = Cell.isImmediate(value) ? value : Clause.keyOf(w, value);
        entries[VALUES + i] = value;
        signature |= Signatures.of(i, entries[KEYS + i]);
      }
    }
    entries[BOUND] = bound;
    entries[SIGNATURE] = signature;
    entries[ADDRESS] = first;
  }

  long bound() {
    return entries[BOUND];
  }

  long key(int argument) {
    return entries[KEYS + argument];
  }

  /** Whether more is bound than the key of one argument. */
  boolean isDetailed() {
    long bound = bound();
    return Long.bitCount(bound) > 1
        || (bound != 0 && Cell.isCompound(entries[VALUES + Long.numberOfTrailingZeros(bound)]));
  }

  long stencil(Cpu w, Stencils stencils) {
    return stencils.describe(arguments(w), (int) entries[ADDRESS], bound());
  }

  private long[] arguments(Cpu w) {
    return entries[ADDRESS] == 0 ? w.x : w.m;
  }

  public @Nullable Node first(Cpu w, ClauseStore store, long generation) {
    return from(w, store.select(w, this), generation);
  }

  /** The first node from this one on whose clause agrees and is there in this generation. */
  public @Nullable Node from(Cpu w, @Nullable Node start, long generation) {
    int passedOver = 0;
    Node node = start;
    long signature = entries[SIGNATURE];
    for (; node != null; node = node.next) {
      if (Signatures.clash(signature, node.signature)) {
        passedOver++;
        w.ticks++;
        continue;
      }
      Clause clause = node.clause();
      // The big integers of a clause that no call can see any more may have been freed.
      if (clause.born <= generation && generation < clause.died) {
        if (agrees(w, clause)) {
          break;
        }
        passedOver++;
      }
      w.ticks++;
    }
    if (start != null && passedOver > 0 && isDetailed()) {
      start.clause().store.notePassedOver(w, this, passedOver);
    }
    return node;
  }

  private boolean agrees(Cpu w, Clause clause) {
    for (long rest = bound() & clause.valued; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      if (!clause.accepts(w, i, entries[KEYS + i], entries[VALUES + i])) {
        return false;
      }
    }
    return true;
  }
}
