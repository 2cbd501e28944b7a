package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.memory.Globals;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Era;
import dev.andiamo.stacksets.OutOfCells;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Does to the originals what a shared search has done to their copies, and makes what it has built
 * refer to them. All of it is trailed, so backtracking finds the copy as it was left.
 */
final class Translation {
  private final Cpu w;
  private final long originals;
  private final long images;
  private final int pairs;
  private final @Nullable Era era;
  private final boolean sharesGround;

  /** The index of each image, by its address. */
  private final LongIntMap indexes = new LongIntMap();

  private final LongIntMap visited = new LongIntMap();
  private final LongStack pending = new LongStack();

  Translation(Cpu w, Images.Base base) {
    this.w = w;
    this.originals = base.originals();
    this.images = base.images();
    this.pairs = base.pairs();
    this.era = base.era(w);
    this.sharesGround = base.licence() == Licence.ALL;
  }

  /**
   * It can be abandoned and run again.
   *
   * @param roots the terms that the task holds outside the heap
   * @return those, with its original in the place of each copy
   */
  long[] run(long... roots) {
    long[] replaced = roots.clone();
    long trial = w.trial();
    try {
      write(replaced);
      w.keep(trial);
    } catch (Suspension | OutOfCells | PrologError e) {
      w.undo(trial);
      throw e;
    }
    w.scheduler.meter.charge(Costs.COPIED_CELL * pairs);
    return replaced;
  }

  private void write(long[] roots) {
    for (int i = 0; i < pairs; i++) {
      long image = w.arg(images, i);
      if (!Cell.isVar(image) || isUnbound(image)) {
        indexes.put(keyOf(image), i);
      }
    }

    if (sharesGround && w.licence() != Licence.ALL) {
      reachSharedTerms();
    }
    for (int i = 0; i < pairs; i++) {
      long image = w.arg(images, i);
      if (Cell.isVar(image) && !isUnbound(image)) {
        bind(w.arg(originals, i), translated(image));
      }
    }
    for (int i = 0; i < pairs && w.licence() != Licence.ALL; i++) {
      repeatUpdates(w.arg(originals, i), w.arg(images, i));
    }
    if (!w.licence().allows(Licence.COPIES)) {
      w.requireOrder();
      Arrays.stream(Globals.of(w).boxes(w)).forEach(this::translated);
    }
    if (w.job.hasLooseHandler && !w.isSpeculative()) {
      reachHandlers();
    }
    for (int i = 0; i < roots.length; i++) {
      long original = translated(roots[i]);
      roots[i] = Cell.isCompound(original) && isOlder(Cell.address(original)) ? original : roots[i];
    }
    while (!pending.isEmpty()) {
      w.checkpoint();
      redirect((int) pending.pop());
    }
    for (int i = 0; i < pairs; i++) {
      long image = w.arg(images, i);
      if (Cell.isVar(image) && indexes.get(keyOf(image)) == i) {
        bind(image, w.arg(originals, i));
      }
    }
  }

  /** The query's first updates may have put copies into the ground terms that the search shares. */
  private void reachSharedTerms() {
    LongStack places = new LongStack();
    w.scheduler.branches.forEachUpdate(w.agent, era, places::push);
    while (!places.isEmpty()) {
      int place = (int) places.pop();
      if (isOlder(place)) {
        pending.push(place);
      }
    }
  }

  /** A cut runs the search's cleanup handlers without backtracking into it. */
  private void reachHandlers() {
    for (long register : Levels.watchingCuts(w)) {
      long handler = Binder.derefWithoutClaim(w, register);
      if (Cell.isCompound(handler)) {
        enter(handler);
      }
    }
  }

  private boolean isOlder(int address) {
    return w.ages().isBefore(w.ages().eraOf(address), era);
  }

  private void enter(long compound) {
    if (!isOlder(Cell.address(compound)) && visited.add(keyOf(compound))) {
      for (int i = Cell.arity(w.functor(compound)) - 1; i >= 0; i--) {
        pending.push(Cell.argAddress(compound, i));
      }
    }
  }

  /** A list's cell may be a variable's home too. */
  private static long keyOf(long term) {
    return Cell.of(Cell.tag(term), Cell.address(term));
  }

  private boolean isUnbound(long variable) {
    long now = Binder.derefWithoutClaim(w, variable);
    return Cell.isVar(now) && Cell.address(now) == Cell.address(variable);
  }

  private void bind(long variable, long value) {
    long unbound = Binder.derefWithoutClaim(w, variable);
    long target = Cell.isVar(value) ? Cell.ref(Cell.address(value)) : value;
    if (Cell.isAttributed(unbound)) {
      w.attributes.bindQuietly(unbound, target);
    } else {
      Binder.bind(w, unbound, target);
    }
  }

  /** The variables have been bound, so an argument that differs has been updated. */
  private void repeatUpdates(long original, long image) {
    if (Cell.isVar(image) && !(isUnbound(image) && Cell.isAttributed(w.m[Cell.address(image)]))) {
      return;
    }
    int end = Cell.isVar(image) ? 2 : Cell.extent(w.m, image);
    for (int offset = Cell.isList(image) ? 0 : 1; offset < end; offset++) {
      int place = Cell.address(original) + offset;
      long content = w.m[Cell.address(image) + offset];
      long now = translated(content);
      boolean differs = !isSame(now, Binder.derefWithoutClaim(w, w.m[place]));
      if (differs && Cell.isUpdated(content)) {
        w.updates.setArg(place, now);
      } else if (differs) {
        w.attributes.assign(place, now);
      }
    }
  }

  private static boolean isSame(long one, long other) {
    return one == other
        || (Cell.isVar(one) && Cell.isVar(other) && Cell.address(one) == Cell.address(other));
  }

  /**
   * A term of the copy as one of the originals' world. Its parts that the search has built follow
   * later.
   */
  private long translated(long term) {
    long value = Binder.derefWithoutClaim(w, term);
    if (!Cell.isVar(value) && !Cell.isCompound(value)) {
      return value;
    }
    int index = indexes.get(keyOf(value));
    int address = Cell.address(value);
    if (index != LongIntMap.ABSENT) {
      return w.arg(originals, index);
    } else if (Cell.isAttributed(value) && visited.add(keyOf(value))) {
      pending.push(address + 1);
    } else if (Cell.isCompound(value)) {
      enter(value);
    }
    return Cell.isClaim(value) ? Cell.ref(address) : value;
  }

  /**
   * References to the image of a variable need no change, since that gets bound to its original.
   */
  private void redirect(int address) {
    int place = Cell.isUpdated(w.m[address]) ? Cell.address(w.m[address]) : address;
    long value = Binder.derefWithoutClaim(w, w.m[place]);
    long original = translated(value);
    if (Cell.isCompound(value) && original != value) {
      if (Cell.isClaim(w.m[place]) && Cell.address(w.m[place]) == place) {
        // Only a task that is alone can turn a claim back into a plain cell.
        w.effects.requireAlone();
        Binder.derefWithoutClaim(w, w.m[place]);
      }
      w.attributes.redirect(place, original);
    }
  }

  /** What the arguments of the originals hold now, as one structure. */
  static long argumentsOf(Cpu w, long originals) {
    LongStack all = new LongStack();
    for (int i = 0; i < Cell.arity(w.functor(originals)); i++) {
      long original = w.arg(originals, i);
      for (int j = 0; Cell.isCompound(original) && j < Cell.arity(w.functor(original)); j++) {
        long value = Binder.derefPlain(w, w.arg(original, j));
        all.push(Cell.isVar(value) ? Cell.ref(Cell.address(value)) : value);
      }
    }
    all.push(Atoms.NIL);
    return w.struct(Atoms.NIL, all.toArray());
  }

  /**
   * Backtracking has come back into a copy: gives it each argument that has been replaced for good
   * meanwhile.
   */
  static void catchUp(Cpu w, long originals, long images, long arguments) {
    int next = 0;
    for (int i = 0; i < Cell.arity(w.functor(originals)); i++) {
      long original = w.arg(originals, i);
      for (int j = 0; Cell.isCompound(original) && j < Cell.arity(w.functor(original)); j++) {
        long before = w.arg(arguments, next++);
        long now = w.arg(original, j);
        boolean mayBeNew = Cell.isUpdated(now) || !Cell.isVar(now);
        now = Binder.derefPlain(w, now);
        if (mayBeNew && !isSame(now, Binder.derefPlain(w, before)) && isLasting(w, now)) {
          if (w.isShared()) {
            // The copy's own choice points may have been shared, with the old argument.
            w.effects.requireAlone();
          }
          w.updates.replaceForGood(Cell.argAddress(w.arg(images, i), j), now);
        }
      }
    }
  }

  private static boolean isLasting(Cpu w, long term) {
    return !Cell.isPointer(term) || w.scheduler.memory.isLasting(Cell.address(term));
  }
}
