package dev.andiamo.stacksets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A heap, an environment stack, a control stack and a trail, divided by markers into sections.
 *
 * <p>Terms and environments are in the machine's array, where any agent can reach them. Choice
 * points and trail entries refer to nothing by position but the section's own, so each has an array
 * to itself that grows by copying. Its sections change, and its arrays are replaced, only under the
 * scheduler's lock or in a collection.
 */
public final class StackSet extends Padded {
  public static final int MAX_STACK_SETS = 1 << 10;

  /** The agents' stack sets have the first numbers, and those of lanes the rest. */
  public static final int MAX_NUMBERS = 2 * MAX_STACK_SETS;

  private static final int INITIAL_ENTRIES = 256;

  public final int number;
  public final SegmentStack heap;
  public final SegmentStack local;
  public final EraIndex eras;
  long[] control = new long[INITIAL_ENTRIES];

  /** It reaches only as far as choice points have needed. */
  volatile @Nullable Object[] attachments = new Object[Choice.attachment(INITIAL_ENTRIES) + 1];

  long[] trail = new long[INITIAL_ENTRIES];
  private @Nullable Section top;
  private int sectionCount;

  public StackSet(Memory memory, int number) {
    this.number = number;
    this.heap = new SegmentStack(memory, number);
    this.local = new SegmentStack(memory, number);
    this.eras = new EraIndex(memory);
  }

  /** The topmost section that is not dead. Dead ones above it are given back. */
  public @Nullable Section top() {
    while (top != null && top.dead) {
      unlink(top);
    }
    return top;
  }

  public long[] control() {
    return control;
  }

  public long[] trail() {
    return trail;
  }

  public @Nullable Object[] attachments() {
    return attachments;
  }

  public void resizeTrail(int length) {
    trail = Arrays.copyOf(trail, length);
  }

  /**
   * After a collection, which has written the trail and the attachments anew from these indexes on.
   */
  public void replace(
      int trailFrom, long[] newTrail, int attachedFrom, @Nullable Object[] newAttachments) {
    if (trailFrom == 0) {
      trail = newTrail;
    } else {
      if (trail.length < trailFrom + newTrail.length) {
        resizeTrail(trailFrom + Math.max(newTrail.length, trailFrom / 2));
      }
      System.arraycopy(newTrail, 0, trail, trailFrom, newTrail.length);
    }
    System.arraycopy(newAttachments, 0, attachments, attachedFrom, newAttachments.length);
  }

  int sectionCount() {
    return sectionCount;
  }

  /** From the bottom up, with the dead ones that are still trapped under others. */
  public List<Section> sections() {
    List<Section> all = new ArrayList<>();
    for (Section section = top(); section != null; section = section.below) {
      all.add(section);
    }
    Collections.reverse(all);
    return all;
  }

  /** Makes all its sections old, or all young. */
  public void setOld(boolean old) {
    for (Section section = top();
        section != null && !(old && section.old);
        section = section.below) {
      section.old = old;
    }
  }

  /** The topmost of its old sections. */
  public @Nullable Section lastOld() {
    Section section = top();
    while (section != null && !section.old) {
      section = section.below;
    }
    return section;
  }

  /**
   * Those that are not old, from the bottom up, with the dead ones that are still trapped under
   * others.
   */
  public List<Section> youngSections() {
    List<Section> young = new ArrayList<>();
    for (Section section = top(); section != null && !section.old; section = section.below) {
      young.add(section);
    }
    Collections.reverse(young);
    return young;
  }

  /** Lays a marker on top, and so starts an empty section. */
  public Section open(Marker marker, @Nullable Section previous, long base) {
    return open(marker, previous, base, null);
  }

  public Section open(Marker marker, @Nullable Section previous, long base, @Nullable Era era) {
    Section under = top();
    Section section = new Section(this, marker);
    section.previous = previous;
    section.heapStart = section.heapTop = under == null ? heap.bottom() : under.heapTop;
    section.localStart = section.localTop = under == null ? local.bottom() : under.localTop;
    section.controlStart = section.controlTop = under == null ? 0 : under.controlTop;
    section.trailStart = section.trailTop = under == null ? 0 : under.trailTop;
    section.base = base;
    section.levelOffset = base - section.controlStart;
    section.era = era;
    link(section, under);
    eras.add(section);
    return section;
  }

  /**
   * Lays a marker inside a section, just under the choice point that starts at {@code index}, and
   * returns the upper part. The caller links the section's successor to it.
   */
  public Section split(Section lower, int index, Marker marker) {
    return split(lower, lower.choiceAt(index), index, marker);
  }

  /** The same just over the choice point with this top. */
  public Section splitOver(Section lower, int choice, Marker marker) {
    return split(lower, choice, choice, marker);
  }

  private Section split(Section lower, int choice, int index, Marker marker) {
    Section upper = new Section(this, marker);
    upper.previous = lower;
    upper.old = lower.old;
    upper.era = lower.era;
    upper.heapTop = lower.heapTop;
    upper.localTop = lower.localTop;
    upper.controlTop = lower.controlTop;
    upper.trailTop = lower.trailTop;
    lower.controlTop = choice;
    lower.dropChoice();
    lower.controlTop = index;
    upper.heapStart = lower.heapTop;
    upper.localStart = lower.localTop;
    upper.controlStart = lower.controlTop;
    upper.trailStart = lower.trailTop;
    upper.levelOffset = lower.levelOffset;
    upper.base = lower.height();
    link(upper, lower);
    return upper;
  }

  /** Makes a section garbage. Its space comes back when nothing live is above it. */
  public void release(Section section) {
    section.dead = true;
    section.forgetShortcuts();
    section.suspension = null;
    section.previous = null;
  }

  /**
   * Takes a spent marker out from between a section without choice points and the one before it, if
   * they are neighbours. The caller links the successor to the lower one.
   */
  public boolean dissolve(Section section) {
    Section lower = section.below;
    if (lower == null
        || lower.old
        || !lower.equals(section.previous)
        || section.hasChoices()
        || section.marker.isActive()
        || lower.trailTop != section.trailStart
        || !hasSameNumbering(section, lower)) {
      return false;
    }
    lower.lowerBase(section.base);
    lower.heapTop = section.heapTop;
    lower.localTop = section.localTop;
    lower.trailTop = section.trailTop;
    unlink(section);
    return true;
  }

  /**
   * A collection may have taken a sibling's sections from between them, with an era and levels of
   * their own.
   */
  private static boolean hasSameNumbering(Section upper, Section lower) {
    return upper.continues(lower)
        && upper.height() == lower.height()
        && (upper.base >= lower.height() || !lower.hasChoices());
  }

  /** Gives back the segments above the top section. No agent may be running on this stack set. */
  public void trim() {
    Section section = top();
    heap.shrinkTo(section == null ? heap.bottom() : section.heapTop);
    local.shrinkTo(section == null ? local.bottom() : section.localTop);
  }

  /** Gives back the segments that are kept for growth. No agent may be running. */
  public void dropSpares() {
    heap.dropSpares();
    local.dropSpares();
  }

  /** The cells of the sections that speculative tasks have filled. */
  public long speculativeCells() {
    long cells = 0;
    for (Section section = top(); section != null; section = section.below) {
      cells +=
          section.isSpeculative() && !section.dead ? section.cells() + section.attachedCells() : 0;
    }
    return cells;
  }

  /** The cells that its sections take, with the garbage slots between them. */
  public long cellsInUse() {
    Section section = top();
    return section == null
        ? 0
        : heap.distance(heap.bottom(), section.heapTop)
            + local.distance(local.bottom(), section.localTop)
            + section.controlTop
            + section.trailTop;
  }

  /** What it takes outside the machine's array, in cells. */
  public long privateCells() {
    long cells = (long) control.length + trail.length + (long) Section.CELLS * sectionCount;
    for (Object attachment : attachments) {
      cells += attachment instanceof Sized sized ? 1 + sized.cells() : 1;
    }
    for (Section section = top(); section != null && !section.old; section = section.below) {
      cells += section.marker.holding() instanceof Sized sized ? sized.cells() : 0;
    }
    return cells;
  }

  public void resizeControl(int length) {
    control = Arrays.copyOf(control, length);
    if (attachments.length > Choice.attachment(length) + 1) {
      attachments = Arrays.copyOf(attachments, Choice.attachment(length) + 1);
    }
  }

  /** What the choice point with this top owns. */
  public @Nullable Object attachment(int choice) {
    @Nullable Object[] all = attachments;
    return Choice.attachment(choice) < all.length ? all[Choice.attachment(choice)] : null;
  }

  public void attach(int choice, @Nullable Object object) {
    int index = Choice.attachment(choice);
    if (object != null) {
      makeRoomToAttach(choice);
    }
    if (index < attachments.length) {
      attachments[index] = object;
    }
  }

  /** Replaces the array of attachments if it is too short, which only its own agent may cause. */
  public void makeRoomToAttach(int choice) {
    int index = Choice.attachment(choice);
    if (index >= attachments.length) {
      attachments =
          Arrays.copyOf(attachments, Math.min(2 * index, Choice.attachment(control.length) + 1));
    }
  }

  public void unlink(Section section) {
    eras.remove(section);
    if (section.below != null) {
      section.below.above = section.above;
    }
    if (section.above != null) {
      section.above.below = section.below;
    } else {
      top = section.below;
    }
    section.below = null;
    section.above = null;
    sectionCount--;
  }

  private void link(Section section, @Nullable Section under) {
    section.below = under;
    if (under != null) {
      section.above = under.above;
      under.above = section;
    }
    if (section.above != null) {
      section.above.below = section;
    } else {
      top = section;
    }
    sectionCount++;
  }
}
