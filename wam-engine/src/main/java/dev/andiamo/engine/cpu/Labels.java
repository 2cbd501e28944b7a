package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.FrameMaps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table from labels to code. Code that has been replaced is <em>retired</em>: it keeps its
 * labels until a collection finds that no task can still reach one.
 */
public final class Labels implements FrameMaps {
  /** Code whose labels can be given to other code. */
  public interface Replaceable {
    int entry();

    int size();

    /** Code that keeps it alive. */
    default List<? extends Replaceable> leadingHere() {
      return List.of();
    }

    /** Its labels have gone. */
    void free();
  }

  /** What an instruction costs on the Java heap, in cells. */
  private static final int INSTRUCTION_CELLS = 40;

  /** Every label starts out with this code, which serves the fixed ones. */
  private final Code unused = new BasicCode();

  private volatile Code[] table;
  private boolean[] reached;
  private int limit = Label.FIRST_FREE;
  private final Map<Integer, ArrayDeque<Integer>> freeBySize = new HashMap<>();
  private final List<Replaceable> retired = new ArrayList<>();
  private volatile long retiredCells;
  private @Nullable Runnable holder;

  public Labels() {
    Code[] initial = new Code[1024];
    Arrays.fill(initial, unused);
    table = initial;
    reached = new boolean[initial.length];
  }

  public Code code(int label) {
    return table[label];
  }

  /** Whether the table has a place for this number. */
  public boolean has(long label) {
    return label >= 0 && label < table.length;
  }

  public Routine routine(int label) {
    return table[label].routine();
  }

  @Override
  public int frameCells(int label) {
    return routine(label).frameCells(label);
  }

  @Override
  public int[] liveSlots(int label) {
    return routine(label).liveSlots(label);
  }

  /** Every label in use is below this. */
  public synchronized int limit() {
    return limit;
  }

  public synchronized int allocate(int count) {
    ArrayDeque<Integer> free = freeBySize.get(count);
    if (free != null && !free.isEmpty()) {
      return free.pop();
    }
    int first = limit;
    limit += count;
    if (limit > table.length) {
      Code[] larger = Arrays.copyOf(table, 2 * limit);
      Arrays.fill(larger, table.length, larger.length, unused);
      reached = new boolean[larger.length];
      table = larger;
    }
    return first;
  }

  public synchronized void install(int first, int count, Code code) {
    Code[] current = table;
    Arrays.fill(current, first, first + count, code);
    table = current;
  }

  public synchronized void retire(Replaceable unit) {
    retired.add(unit);
    retiredCells = retiredCells + (long) INSTRUCTION_CELLS * unit.size();
  }

  /** The space in code that has been retired since the last collection. */
  public long retiredCells() {
    return retiredCells;
  }

  /** The space in all the code that is retired and not yet freed. */
  public synchronized long unfreedCells() {
    return INSTRUCTION_CELLS * retired.stream().mapToLong(Replaceable::size).sum();
  }

  /** During a collection, from any agent. */
  public void mark(int label) {
    if (!reached[label]) {
      reached[label] = true;
    }
  }

  /** Runs before each sweep, to mark the labels that are held off the stacks. */
  public synchronized void beforeSweep(Runnable marker) {
    holder = marker;
  }

  /** Frees the retired code that has no marked label. */
  public synchronized void sweep() {
    if (holder != null) {
      holder.run();
    }
    retired.removeIf(this::freeIfUnreached);
    Arrays.fill(reached, 0, limit, false);
    retiredCells = 0;
  }

  private boolean isReached(Replaceable unit) {
    for (int label = unit.entry(); label < unit.entry() + unit.size(); label++) {
      if (reached[label]) {
        return true;
      }
    }
    return unit.leadingHere().stream().anyMatch(this::isReached);
  }

  private boolean freeIfUnreached(Replaceable unit) {
    if (isReached(unit)) {
      return false;
    }
    install(unit.entry(), unit.size(), unused);
    freeBySize.computeIfAbsent(unit.size(), size -> new ArrayDeque<>()).push(unit.entry());
    unit.free();
    return true;
  }

  public synchronized void markConstants(Constants.Marks marks) {
    Code[] current = table;
    for (int label = Label.FIRST_FREE; label < limit; label++) {
      if (!current[label].equals(current[label - 1])) {
        current[label].routine().markConstants(marks);
      }
    }
  }
}
