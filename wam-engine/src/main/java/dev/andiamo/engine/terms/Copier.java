package dev.andiamo.engine.terms;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.Map;

/**
 * Copies heap terms into the form of a {@link StoredTerm}, breadth first. It writes nothing into
 * the original, which other agents may be reading. A long copy that comes to a part twice starts
 * again and keeps shared parts shared, so cyclic terms can be copied too.
 */
public final class Copier {
  private static final int INITIAL = 256;
  private static final int WORTH_KEEPING = 1 << 18;

  private final Cells w;
  private final LongIntMap places = new LongIntMap();

  /** The place and the original address of each variable. */
  private final LongStack variables = new LongStack();

  private final Repeats repeats = new Repeats();
  private long[] buffer = new long[INITIAL];
  private int size;
  private boolean sharing;
  private boolean keepsAttributes = true;
  private boolean hasAttributed;

  public Copier(Cells w) {
    this.w = w;
  }

  public long copy(long term) {
    long root = w.deref(term);
    if (Cell.isAtomic(root)) {
      return root;
    }
    fill(root, 0, 1, true);
    int base = StoredTerm.load(w, buffer, 0, size);
    return w.cells()[base];
  }

  /** A copy that backtracking does not take away. */
  public long copyLasting(long term) {
    long root = w.deref(term);
    if (!Cell.isPointer(root)) {
      return root;
    }
    fill(root, 0, 1, true);
    int base = w.allocLasting(size);
    StoredTerm.place(w.cells(), base, buffer, 0, size, 0);
    return w.cells()[base];
  }

  /** Whether the copy that {@link #copyLasting} has just given has no variables. */
  public boolean isGround(long copy) {
    return !Cell.isPointer(copy) || (variables.isEmpty() && !hasAttributed);
  }

  /** The cells of the last term that was copied. */
  public int lastSize() {
    return size;
  }

  public StoredTerm store(long term) {
    return store(term, true);
  }

  private StoredTerm store(long term, boolean withAttributes) {
    fill(term, 0, 1, withAttributes);
    return new StoredTerm(Arrays.copyOf(buffer, size), sharing && !w.isAcyclic(term));
  }

  /** The same with plain variables in place of those with attributes. */
  public long copyPlain(long term) {
    fill(term, 0, 1, false);
    int base = StoredTerm.load(w, buffer, 0, size);
    return w.cells()[base];
  }

  /** Stores two terms, which may share variables, as the first two roots, with no attributes. */
  public StoredTerm store(long first, long second) {
    fill(first, second, 2, false);
    boolean cyclic = sharing && !(w.isAcyclic(first) && w.isAcyclic(second));
    return new StoredTerm(Arrays.copyOf(buffer, size), cyclic);
  }

  public void addTo(Bag bag, long term) {
    fill(term, 0, 1, true);
    bag.add(w, buffer, size);
  }

  /** With new variables. */
  public Term detach(long term) {
    return store(term, false).toTerms(w.constants(), 1, null)[0];
  }

  public Term detach(long term, Map<Integer, Var> byAddress) {
    StoredTerm stored = store(term, false);
    LongIntMap addresses = new LongIntMap();
    for (int i = 0; i < variables.size(); i += 2) {
      addresses.put(variables.get(i) + 1, (int) variables.get(i + 1));
    }
    return stored
        .toTerms(
            w.constants(),
            1,
            place -> byAddress.computeIfAbsent(addresses.get(place + 1L), a -> new Var("_G" + a)))[
        0];
  }

  private void fill(long first, long second, int roots, boolean withAttributes) {
    keepsAttributes = withAttributes;
    if (buffer.length > WORTH_KEEPING) {
      buffer = new long[INITIAL];
    }
    sharing = false;
    while (!scan(first, second, roots)) {
      sharing = true;
    }
  }

  /** Cells up to the scan are copies, and those after it still the original's. */
  private boolean scan(long first, long second, int roots) {
    places.clear();
    variables.clear();
    repeats.clear();
    hasAttributed = false;
    buffer[0] = first;
    buffer[1] = second;
    size = roots;
    for (int scan = 0; scan < size; scan++) {
      long cell = w.deref(buffer[scan]);
      if (Cell.isAttributed(cell) && keepsAttributes) {
        // Attributes may hold what is changed in place, which must stay one thing.
        if (!sharing) {
          return false;
        }
        hasAttributed = true;
        int place = places.putIfAbsent(cell, size);
        if (place == LongIntMap.ABSENT) {
          place = size;
          append(cell);
        }
        cell = Cell.withAddress(cell, place);
      } else if (Cell.isVar(cell)) {
        int place = places.putIfAbsent(Cell.ref(Cell.address(cell)), scan);
        if (place == LongIntMap.ABSENT) {
          variables.push(scan);
          variables.push(Cell.address(cell));
        }
        cell = Cell.ref(place == LongIntMap.ABSENT ? scan : place);
      } else if (Cell.isPointer(cell)) {
        int place = sharing ? places.putIfAbsent(cell, size) : LongIntMap.ABSENT;
        if (place == LongIntMap.ABSENT) {
          place = size;
          if (!append(cell)) {
            return false;
          }
        }
        cell = Cell.withAddress(cell, place);
      }
      buffer[scan] = cell;
    }
    return true;
  }

  private boolean append(long pointer) {
    long[] heap = w.cells();
    int address = Cell.address(pointer);
    int count = Cell.isVar(pointer) ? 2 : Cell.extent(heap, pointer);
    if (!sharing && !Cell.isFloat(pointer) && repeats.isRepeat(pointer, count)) {
      return false;
    }
    if (size + count > buffer.length) {
      // Sampling is slow to find a long cycle.
      if (!sharing && size > w.treeBound()) {
        return false;
      }
      w.requireRoom((long) size + count);
      buffer = Arrays.copyOf(buffer, Math.max(size + count, 2 * size));
    }
    for (int i = 0; i < count; i++) {
      buffer[size + i] = heap[address + i];
    }
    size += count;
    w.checkpoint();
    return true;
  }
}
