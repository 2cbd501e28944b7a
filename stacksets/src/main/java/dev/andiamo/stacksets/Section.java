package dev.andiamo.stacksets;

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
  public interface Owner {}

  public final StackSet stackSet;
  public final Marker marker;

  /** The section before this one in sequential order; null while that is not known yet. */
  public @Nullable Section previous;

  /** Where a cut from here has got to: no section in between has a choice point. */
  public @Nullable Section cutReached;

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

  /** The nearest earlier section that may have a choice point. */
  public @Nullable Section beforeCuts() {
    return cutReached != null ? cutReached : previous;
  }

  public boolean isDead() {
    return dead;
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
