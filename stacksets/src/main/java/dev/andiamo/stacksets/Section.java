package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a stack set's four stacks that one stretch of one task filled.
 *
 * <p>Only a stack set's top section can grow. While it does, its tops are in its agent's registers;
 * otherwise every field is guarded by the scheduler's lock. The space between a section's tops and
 * the starts of the next is a garbage slot.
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
  public @Nullable Section previous;

  /** Where {@link #earlier} last got to. */
  @Nullable Section shortcut;

  /** The sections that {@link #homeOf} has found on its way through this one. */
  private @Nullable Home homes;

  private record Home(long level, Section section, @Nullable Home next) {}

  public @Nullable SuspendMarker suspension;
  public @Nullable Owner owner;

  /** Its neighbours on the stack set. */
  @Nullable Section below;

  @Nullable Section above;

  public int heapStart;
  public int heapTop;
  public int localStart;
  public int localTop;
  public int controlStart;

  /** The paper's last valid choice point, or {@link #controlStart} if there is none. */
  public int controlTop;

  public int trailStart;
  public int trailTop;
  public long base;
  public long levelOffset;

  /** In no task's chain any more: it only keeps terms and environments from being overwritten. */
  public boolean floating;

  boolean dead;

  Section(StackSet stackSet, Marker marker) {
    this.stackSet = stackSet;
    this.marker = marker;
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
    homes = null;
  }

  /**
   * The section, from this one back, with the choice point that made the control stack this high.
   */
  public Section homeOf(long level) {
    Section end = this;
    Section home = end.knownHome(level);
    while (home == null) {
      end = Objects.requireNonNull(end.earlier());
      home = end.knownHome(level);
    }
    for (Section s = this; s != end; s = Objects.requireNonNull(s.earlier())) {
      s.homes = new Home(level, home, s.homes);
    }
    return home;
  }

  private @Nullable Section knownHome(long level) {
    // A marker laid just above a choice point starts at the same level, so it is passed over.
    if (base <= level && indexOf(level) > controlStart) {
      return this;
    }
    for (Home home = homes; home != null; home = home.next()) {
      if (home.level() == level) {
        Section section = home.section();
        return !section.dead && section.hasChoices() && section.height() >= level ? section : null;
      }
    }
    return null;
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

  /** Drops the top choice point and everything newer. */
  public void dropChoice() {
    long[] control = stackSet.control;
    heapTop = Choice.heapTop(control, controlTop);
    localTop = Choice.localTop(control, controlTop);
    trailTop = Choice.trailTop(control, controlTop);
    controlTop = Choice.start(control, controlTop);
  }
}
