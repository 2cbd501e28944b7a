package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Trail;
import org.jspecify.annotations.Nullable;

/**
 * Where a parcall marker goes: under the left goal's oldest choice point, which starts at this
 * index of {@code home}. What the goal has done before that stands unless it fails altogether.
 */
record MarkerPlace(Section home, int index) {
  /**
   * Null if the left goal has no choice point, so that the marker goes on top.
   *
   * @param marksCount whether the mark of a fork counts as a choice point
   */
  static @Nullable MarkerPlace find(Task task, long level, boolean marksCount) {
    MarkerPlace place = null;
    for (Section section = task.section; section != null; section = section.towards(level)) {
      long[] control = section.stackSet.control();
      for (int top = section.controlTop();
          top > section.indexOf(level);
          top = Choice.start(control, top)) {
        if (marksCount) {
          place = new MarkerPlace(section, section.indexOf(level));
          break;
        } else if (!Choice.isForkMark(control, top)) {
          place = new MarkerPlace(section, Choice.start(control, top));
        }
      }
      if (section.marker.isActive()) {
        break;
      }
    }
    return place;
  }

  /** No claim could hide an update that the left goal can undo, of a term that is not its own. */
  boolean hasUpdateAbove(Task task, long[] cells) {
    for (Section section = task.section; section != null; section = section.previous()) {
      boolean isHome = section.equals(home);
      long[] control = section.stackSet.control();
      int choice = isHome ? section.choiceAt(index) : 0;
      int from = isHome ? Choice.trailTop(control, choice) : section.trailStart();
      int ownFrom = isHome ? Choice.heapTop(control, choice) : section.heapStart();
      for (int i = from; i < section.trailTop(); i++) {
        if (cannotBeClaimed(cells, section.stackSet.trail()[i], section, ownFrom)) {
          return true;
        }
      }
      if (isHome) {
        break;
      }
    }
    return false;
  }

  /** No fewer than the trail entries above it. */
  long entriesAbove(Task task) {
    long entries = (long) home.trailTop() - home.trailStart();
    for (Section section = task.section;
        section != null && !section.equals(home);
        section = section.previous()) {
      entries += 1 + section.trailTop() - section.trailStart();
    }
    return entries;
  }

  private static boolean cannotBeClaimed(long[] cells, long entry, Section section, int ownFrom) {
    if (Cell.tag(entry) == Trail.UPDATE) {
      return !isOwn(Trail.placeOf(cells, entry), section, ownFrom);
    } else if (Cell.isAttributed(entry)) {
      return !isOwn(Cell.address(entry), section, ownFrom);
    } else if (Cell.isVar(entry) && Cell.isUpdated(cells[Cell.address(entry)])) {
      // The variable has left its cell since it was bound, so a claim has no place.
      return !Trail.isBinding(entry) || !isOwn(Cell.address(entry), section, ownFrom);
    }
    return Cell.tag(entry) == Trail.ASSIGNMENT;
  }

  /** What lies higher on the stack set than the section may be earlier in sequential order. */
  private static boolean isOwn(int address, Section section, int ownFrom) {
    return section.stackSet.heap.isAbove(address, ownFrom) && section.holds(address);
  }

  /** Splits the section here, and returns the upper part. */
  Section lay(Task task, Parcall parcall) {
    return relink(task, parcall, home, home.stackSet.split(home, index, parcall));
  }

  /** One of the task's sections has been split in two by a marker. */
  static Section relink(Task task, Parcall parcall, Section home, Section upper) {
    if (home.equals(task.section)) {
      task.section = upper;
    }
    for (Section s = task.section; s != null && !s.equals(upper); s = s.previous()) {
      if (home.equals(s.previous())) {
        s.linkTo(upper);
      }
      s.setOwner(parcall.left);
      // A shortcut to the lower part would miss the upper.
      s.forgetShortcuts();
    }
    upper.setOwner(parcall.left);
    return upper;
  }
}
