package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The part of a stack set's four stacks that one stretch of one task filled.
 *
 * <p>Only a stack set's top section can grow. While it does, its tops are in its agent's registers;
 * otherwise it is changed only by the scheduler, under its lock, and by the collector. The space
 * between a section's tops and the starts of the next is a garbage slot.
 *
 * <p>A cut names a <em>level</em>: an index into the control stack plus {@link #levelOffset}. It
 * empties sections, going backwards, as far as the first whose {@link #base} is not above the
 * level.
 */
public final class Section {
  /** A place in the sequential order of the running tasks. */
  public interface Owner {
    /** Whether a task is still to its left. */
    boolean isSpeculative();
  }

  /** What a section and its marker cost outside the array, in cells. */
  public static final int CELLS = 32;

  public final StackSet stackSet;
  public final Marker marker;

  /** The section before this one in sequential order; null while that is not known yet. */
  @Nullable Section previous;

  /** Where {@link #earlier} last got to. */
  @Nullable Section shortcut;

  /**
   * Of the sections that {@link #homeOf} has found on its way through this one, the newest and the
   * latest.
   */
  private @Nullable Home newest;

  private @Nullable Home latest;

  private record Home(long level, Section section) {
    /** Whether the way to a level goes through it. */
    boolean leadsTo(long wanted) {
      return level >= wanted && !section.dead;
    }
  }

  @Nullable SuspendMarker suspension;
  @Nullable Owner owner;
  @Nullable Era era;

  /**
   * If it starts a shared search: the end of the terms that are copies of another task's. Else 0.
   */
  int imageTop;

  /** Its neighbours on the stack set. */
  @Nullable Section below;

  @Nullable Section above;

  int heapStart;
  int heapTop;
  int localStart;
  int localTop;
  int controlStart;

  /** The paper's last valid choice point, or {@link #controlStart} if there is none. */
  int controlTop;

  int trailStart;
  int trailTop;
  long base;
  long levelOffset;

  /** In no task's chain any more: it only keeps terms and environments from being overwritten. */
  boolean floating;

  boolean dead;

  /**
   * It never grows again, and only a full collection looks at it. No young section is under an old
   * one.
   */
  boolean old;

  Section(StackSet stackSet, Marker marker) {
    this.stackSet = stackSet;
    this.marker = marker;
  }

  public int heapStart() {
    return heapStart;
  }

  public int heapTop() {
    return heapTop;
  }

  public int localStart() {
    return localStart;
  }

  public int localTop() {
    return localTop;
  }

  public int controlStart() {
    return controlStart;
  }

  public int controlTop() {
    return controlTop;
  }

  public int trailStart() {
    return trailStart;
  }

  public int trailTop() {
    return trailTop;
  }

  public long base() {
    return base;
  }

  public long levelOffset() {
    return levelOffset;
  }

  public @Nullable Section previous() {
    return previous;
  }

  public @Nullable SuspendMarker suspension() {
    return suspension;
  }

  public @Nullable Owner owner() {
    return owner;
  }

  public @Nullable Era era() {
    return era;
  }

  /** All its terms up to here are copies. It is its stack set's top section. */
  public void endImage(int address) {
    imageTop = address;
    stackSet.eras.add(this);
  }

  /** Whether its terms could be taken for those of the section under it. */
  public boolean continues(Section lower) {
    return imageTop == 0 && Objects.equals(era, lower.era);
  }

  public boolean isOld() {
    return old;
  }

  public boolean isFloating() {
    return floating;
  }

  public @Nullable Section below() {
    return below;
  }

  /**
   * The nearest earlier section that has a choice point or an active marker, or that starts the
   * chain. Only a task's last section gains choice points, so each of the others is passed once.
   */
  public @Nullable Section earlier() {
    Section first = shortcut != null ? shortcut : previous;
    Section found = first;
    long lowest = base;
    while (found != null && found.isSpent()) {
      lowest = Math.min(lowest, found.base);
      found = found.shortcut != null ? found.shortcut : found.previous;
    }
    if (found != first) {
      shortcut = found;
      base = lowest;
      // Backtracking may make the next one the last, and it should not start all over.
      shorten(first, found);
    }
    return found;
  }

  private static void shorten(@Nullable Section first, @Nullable Section found) {
    List<Section> passed = new ArrayList<>();
    for (Section s = first;
        s != null && s != found;
        s = s.shortcut != null ? s.shortcut : s.previous) {
      passed.add(s);
    }
    long lowest = Long.MAX_VALUE;
    for (int i = passed.size() - 1; i >= 0; i--) {
      Section section = passed.get(i);
      lowest = Math.min(lowest, section.base);
      section.base = lowest;
      section.shortcut = found;
    }
  }

  /** Whether backtracking, cuts and exceptions all pass through it. */
  public boolean isSpent() {
    return !hasChoices() && !marker.isActive() && previous != null;
  }

  /** The next section that may have a choice point above this level. */
  public @Nullable Section towards(long level) {
    Section next = base <= level ? null : earlier();
    return base <= level ? null : next;
  }

  /** For when a section has been put in before this one, or taken out. */
  public void forgetShortcuts() {
    shortcut = null;
    newest = null;
    latest = null;
  }

  /**
   * The section, from this one back, with the choice point that made the control stack this high.
   */
  public Section homeOf(long level) {
    Section home = this;
    // A marker laid just above a choice point starts at the same level, so it is passed over.
    while (home.base > level || home.indexOf(level) == home.controlStart) {
      home = home.nextTowards(level);
    }
    Home found = new Home(level, home);
    for (Section s = this; s != home; ) {
      Section passed = s;
      s = passed.nextTowards(level);
      passed.latest = found;
      passed.newest =
          passed.newest == null || passed.newest.level() <= level ? found : passed.newest;
    }
    return home;
  }

  /**
   * The constructs that are open nest, so the way to an outer one's level goes through an inner
   * one's.
   */
  private Section nextTowards(long level) {
    Home known = latest != null && latest.leadsTo(level) ? latest : newest;
    return known != null && known.leadsTo(level)
        ? known.section()
        : Objects.requireNonNull(earlier());
  }

  public boolean isDead() {
    return dead;
  }

  public boolean holds(int heapAddress) {
    return stackSet.heap.isAbove(heapAddress, heapStart)
        && !stackSet.heap.isAbove(heapAddress, heapTop);
  }

  public boolean isSpeculative() {
    return owner != null && owner.isSpeculative();
  }

  /** What the attachments of its choice points count against the memory limit. */
  long attachedCells() {
    long cells = marker.holding() instanceof Sized held ? held.cells() : 0;
    for (int top = controlTop; top > controlStart; top = Choice.start(stackSet.control, top)) {
      cells += stackSet.attachment(top) instanceof Sized sized ? sized.cells() : 0;
    }
    return cells;
  }

  /** What it holds of all four stacks. */
  public long cells() {
    return stackSet.heap.distance(heapStart, heapTop)
        + stackSet.local.distance(localStart, localTop)
        + (controlTop - controlStart)
        + (trailTop - trailStart);
  }

  public boolean hasChoices() {
    return controlTop > controlStart;
  }

  /** The level of its top. */
  public long height() {
    return controlTop + levelOffset;
  }

  /** The index in the control stack that a level stands for here. */
  public int indexOf(long level) {
    return (int) Math.max(controlStart, Math.min(controlTop, level - levelOffset));
  }

  /** The top of the choice point that starts at this index. */
  public int choiceAt(int index) {
    int top = controlTop;
    while (Choice.start(stackSet.control, top) > index) {
      top = Choice.start(stackSet.control, top);
    }
    return top;
  }

  /** Takes the tops from its agent's registers. */
  public void seal(int heap, int local, int control, int trail) {
    heapTop = heap;
    localTop = local;
    controlTop = control;
    trailTop = trail;
  }

  public void setOwner(Owner scope) {
    owner = scope;
  }

  /** Makes it follow another section in sequential order. */
  public void linkTo(@Nullable Section section) {
    previous = section;
  }

  public void suspend(SuspendMarker state) {
    suspension = state;
  }

  public @Nullable SuspendMarker takeSuspension() {
    SuspendMarker state = suspension;
    suspension = null;
    return state;
  }

  /** Removes the choice points above this index. */
  public void cutTo(int index) {
    controlTop = index;
  }

  /** Notes that no earlier section has a choice point above this level. */
  public void lowerBase(long level) {
    base = Math.min(base, level);
  }

  /** Takes the newest entry off its trail. */
  public long popTrail() {
    return stackSet.trail[--trailTop];
  }

  /** All its entries have been undone. */
  public void forgetTrail() {
    trailTop = trailStart;
  }

  /** Gives back its terms and environments. */
  public void empty() {
    imageTop = 0;
    heapTop = heapStart;
    localTop = localStart;
  }

  /** For a goal that filled it and left no choice point: keeps only what others may need. */
  public void keepOnlyTerms() {
    localTop = localStart;
    long[] trail = stackSet.trail;
    int kept = trailStart;
    for (int i = kept; i < trailTop; i++) {
      if (!Trail.isBinding(trail[i]) || !stackSet.heap.isAbove(Cell.address(trail[i]), heapStart)) {
        trail[kept++] = trail[i];
      }
    }
    trailTop = kept;
  }

  /** Takes it out of its chain, and forgets its trail. */
  public void letFloat() {
    previous = null;
    floating = true;
    trailTop = trailStart;
  }

  /** Takes over the terms and environments of the floating section just above it. */
  public void absorb(Section upper) {
    heapTop = upper.heapTop;
    localTop = upper.localTop;
    stackSet.unlink(upper);
  }

  /** Starts an empty section with a copy of a choice point. */
  public void pushChoice(long[] choice, @Nullable Object attachment) {
    controlTop += choice.length;
    if (controlTop > stackSet.control.length) {
      stackSet.resizeControl(2 * controlTop);
    }
    System.arraycopy(choice, 0, stackSet.control, controlStart, choice.length);
    stackSet.makeRoomToAttach(controlTop);
    stackSet.attach(controlTop, attachment);
    Choice.setTops(stackSet.control, controlTop, heapStart, localStart, trailStart);
  }

  /** After a collection: its choice points and trail entries now lie between these indexes. */
  public void slide(
      int controlFrom, int controlTo, int trailFrom, int trailTo, IntUnaryOperator forward) {
    levelOffset += controlStart - controlFrom;
    controlStart = controlFrom;
    trailStart = trailFrom;
    heapStart = forward.applyAsInt(heapStart);
    localStart = forward.applyAsInt(localStart);
    imageTop = imageTop == 0 ? 0 : forward.applyAsInt(imageTop);
    seal(forward.applyAsInt(heapTop), forward.applyAsInt(localTop), controlTo, trailTo);
  }

  /** Drops the top choice point and everything newer. */
  public void dropChoice() {
    long[] control = stackSet.control;
    heapTop = Choice.heapTop(control, controlTop);
    localTop = Choice.localTop(control, controlTop);
    trailTop = Choice.trailTop(control, controlTop);
    controlTop = Choice.start(control, controlTop);
  }
}
