package dev.andiamo.engine.cpu;

import dev.andiamo.scheduler.Licence;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.LastingHeap;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Trail;
import java.util.Arrays;

/**
 * An agent's changes to terms in place; see {@link Cell#UPDATED}. Each takes all that it needs
 * first, so that it can be abandoned and run again.
 */
public final class Updates {
  private static final int[] NONE = {};

  private final Cpu w;
  public final LastingHeap lasting;

  public Updates(Cpu w) {
    this.w = w;
    this.lasting = new LastingHeap(w.scheduler.memory, w.agent.number);
  }

  /** Replaces the argument at an address until backtracking. */
  public void setArg(int address, long value) {
    if (w.isSharing() && !isRecent(address) && w.scheduler.memory.isLasting(address)) {
      w.effects.narrowLicence(Licence.NONE);
    }
    requireOwn(address);
    tellTables(address);
    setOwn(address, w.deref(value));
  }

  /**
   * The same for a cell that no other task can reach, and a dereferenced value. The address of the
   * last update's cells is its time stamp: if they are newer than every choice point, so is a trail
   * entry for the place.
   */
  public void setOwn(int address, long value) {
    long old = w.m[address];
    boolean isTrailed = !isRecent(address) && !(Cell.isUpdated(old) && isRecent(Cell.address(old)));
    Binder.reserveTrail(w);
    int size = cellsOfUpdate(address);
    int update = w.alloc(size + (isTrailed ? 2 : 0));
    if (isTrailed) {
      w.m[update + size] = Cell.ref(address);
      w.m[update + size + 1] = old;
      Binder.pushTrail(w, Cell.of(Trail.UPDATE, update + size));
    }
    replace(address, update, value);
  }

  /**
   * The first update of a place also takes the cell that its variable moves to, once and for all.
   */
  private int cellsOfUpdate(int address) {
    return isUpdated(address) ? 2 : 3;
  }

  private boolean isUpdated(int address) {
    return Cell.isUpdated(w.m[address]);
  }

  private boolean isRecent(int address) {
    return address >= w.hb && address < w.heapHigh;
  }

  private void replace(int address, int update, long value) {
    long[] cells = w.m;
    long old = cells[address];
    cells[update] = value;
    if (Cell.isUpdated(old)) {
      cells[update + 1] = cells[Cell.address(old) + 1];
    } else {
      cells[update + 1] = Cell.ref(update + 2);
      cells[update + 2] = old == Cell.ref(address) ? Cell.ref(update + 2) : old;
    }
    cells[address] = Cell.of(Cell.UPDATED, update);
  }

  /** A copy that backtracking does not take away. */
  public long copyLasting(long term) {
    long value = w.copier().copyLasting(term);
    if (!w.copier().isGround(value)) {
      w.effects.narrowLicence(Licence.NONE);
    }
    return value;
  }

  /** As {@link #setArgForGood}, in a structure that is no variable's home. */
  void overwrite(long struct, int index, long term) {
    int[] originals = w.hasEras ? originalsOf(Cell.argAddress(struct, index), struct) : NONE;
    long value = copyLasting(term);
    w.m[Cell.argAddress(struct, index)] = value;
    for (int address : originals) {
      w.m[address] = value;
    }
  }

  /** Suspends until no shared search has read the place, and gives those that it is a copy of. */
  private int[] originalsOf(int address, long struct) {
    if (!w.scheduler.automation.hasSearched()) {
      return NONE;
    }
    boolean isImage = w.ages().isImage(address);
    if (w.shared
        && (isImage
            || (!Sections.holds(w, address)
                && w.scheduler.forks.ownSectionAt(w.agent.task(), address, false) == null))) {
      w.effects.requireAlone();
    }
    return isImage ? w.supervisor.originalsOf(struct, address - Cell.address(struct)) : NONE;
  }

  /** Replaces an argument of a structure, at this address, for good, by a copy of a term. */
  public void setArgForGood(long struct, int address, long term) {
    int[] originals = w.hasEras ? upToUndoable(address, originalsOf(address, struct)) : NONE;
    for (int original : originals) {
      requirePlace(original);
    }
    requirePlace(address);
    tellTables(address);
    long value = copyLasting(term);
    for (int original : originals) {
      replaceForGood(original, value);
    }
    replaceForGood(address, value);
  }

  /**
   * Backtracking over a setarg/3 in a copy undoes what has followed it there, so that goes no
   * further.
   */
  private int[] upToUndoable(int address, int[] originals) {
    int count = 0;
    for (int place = address; count < originals.length && !isUndoable(w.m[place]); ) {
      place = originals[count++];
    }
    return count == originals.length ? originals : Arrays.copyOf(originals, count);
  }

  /** Whether an argument's cell shows that its first or its last update was a backtrackable one. */
  public boolean isUndoable(long content) {
    Memory memory = w.scheduler.memory;
    return Cell.isUpdated(content)
        && !(memory.isLasting(Cell.address(content))
            && memory.isLasting(Cell.address(w.m[Cell.address(content) + 1])));
  }

  /** The value is a lasting one. */
  public void replaceForGood(int address, long value) {
    if (w.job.usesLasting && !w.copier().isGround(value) && w.scheduler.memory.isLasting(address)) {
      w.platform.hasLastingVariables = true;
      w.platform.barsAutomation = true;
    }
    if (!w.hasLastingUpdates) {
      w.platform.hasLastingUpdates = true;
      w.hasLastingUpdates = true;
    }
    long old = w.m[address];
    if (Cell.isPointer(old)
        && !w.platform.hasUntrailedWrites
        && !(Cell.isUpdated(old) && w.scheduler.memory.isLasting(Cell.address(old)))) {
      w.platform.hasUntrailedWrites = true;
    }
    replace(address, takeLasting(cellsOfUpdate(address)), value);
  }

  /** Takes cells that backtracking will not give back. */
  int takeLasting(int cells) {
    if (!lasting.hasRoom(cells)) {
      w.allowance.beforeTaking(w, cells);
    }
    int address = lasting.take(cells);
    w.m = w.scheduler.memory.cells();
    return address;
  }

  /** Suspends until no other task can reach the cell, and it holds no claim of its own. */
  void requireOwn(int address) {
    expect();
    requirePlace(address);
  }

  private void requirePlace(int address) {
    markForks();
    if (w.job.usesLasting && w.job.isReader && w.scheduler.memory.isLasting(address)) {
      w.requireLeftmost();
    }
    // A claim outlasts its parcall for as long as a search around that is shared.
    if ((w.shared && isClaimed(address)) || (w.exposed && (w.dependent || !isOwn(address)))) {
      w.effects.requireAlone();
    }
    if (isClaimed(address)) {
      // This leaves a plain binding or variable.
      Binder.derefWithoutClaim(w, w.m[address]);
    }
  }

  /** Before an update that backtracking undoes. It may suspend. */
  void expect() {
    w.effects.narrowLicence(Licence.COPIES);
    markForks();
  }

  /** Has forks leave marks from now on, so that what a left goal makes stays its own. */
  private void markForks() {
    if (!w.marksForks && w.isSharing()) {
      w.platform.marksForks = true;
      w.marksForks = true;
    }
  }

  private boolean isClaimed(int address) {
    return Cell.isClaim(w.m[address]) && Cell.address(w.m[address]) == address;
  }

  private boolean isOwn(int address) {
    if (Binder.isPrivate(w, Cell.ref(address))) {
      return true;
    }
    Section known = w.ownSection;
    if (known == null || !known.holds(address)) {
      w.ownSection = w.scheduler.forks.ownSectionAt(w.agent.task(), address, true);
    }
    return w.ownSection != null;
  }

  private void tellTables(int address) {
    if (w.platform.tables != null) {
      w.platform.tables.willUpdate(w, address);
    }
  }
}
