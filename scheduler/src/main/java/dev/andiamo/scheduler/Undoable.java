package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Section;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The bindings that a producer could undo without failing altogether. Its trail is read backwards,
 * and only as far as the claims that are published: to undo an older binding, it must undo those.
 */
final class Undoable {
  record Place(long[] trail, int index) {}

  private final Map<Integer, Place> places = new HashMap<>();
  private final boolean empty;
  private @Nullable Section section;
  private int index;

  /** For the scope that this section ends. */
  Undoable(@Nullable Section last) {
    boolean hasChoices = false;
    for (Section s = last; s != null && !hasChoices; s = s.marker.isActive() ? null : s.earlier()) {
      hasChoices = s.hasChoices();
    }
    empty = !hasChoices;
    section = empty ? null : last;
    index = last == null ? 0 : last.trailTop();
  }

  private static @Nullable Section before(Section section) {
    return section.marker.isActive() ? null : section.previous();
  }

  /** Whether the scope has no choice point. */
  boolean isEmpty() {
    return empty;
  }

  /** The trail entry of a variable, if it has been read. */
  @Nullable Place find(int address) {
    return places.isEmpty() ? null : places.get(address);
  }

  /** Reads as far as the entry of this variable, and returns whether that found any more. */
  boolean readBackTo(int address) {
    int known = places.size();
    while (section != null && find(address) == null) {
      if (index == section.trailStart()) {
        section = before(section);
        index = section == null ? 0 : section.trailTop();
      } else if (Cell.isVar(section.stackSet.trail()[--index])) {
        long[] trail = section.stackSet.trail();
        places.put(Cell.address(trail[index]), new Place(trail, index));
      }
    }
    return places.size() > known;
  }
}
