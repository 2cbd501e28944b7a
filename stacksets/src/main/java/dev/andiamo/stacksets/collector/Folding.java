package dev.andiamo.stacksets.collector;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Takes sections that no backtracking can stop in out of their tasks' chains. Their trail entries
 * pass to the section before them, and what is left of them floats.
 */
final class Folding {
  /** A stretch of the trail as it was before the collection. */
  record Entries(long[] trail, int from, int to) {}

  /** Part of a heap, from one address up to another. */
  record Stretch(int from, int to) {}

  private final Map<Section, List<Entries>> inherited = new IdentityHashMap<>();

  /**
   * The young terms between two places where backtracking can stop, by the section at either end.
   */
  private final Map<Section, List<Stretch>> before = new IdentityHashMap<>();

  private final Map<Section, List<Stretch>> after = new IdentityHashMap<>();

  /** Folds the chain that ends in this section. */
  void fold(Section last) {
    last.forgetShortcuts();
    Section later = last;
    List<Entries> orphans = new ArrayList<>();
    List<Stretch> between = new ArrayList<>();
    for (Section section = last.previous();
        section != null && !section.isOld();
        section = later.previous()) {
      section.forgetShortcuts();
      between.add(
          new Stretch(
              section.hasChoices()
                  ? Choice.heapTop(section.stackSet.control(), section.controlTop())
                  : section.heapStart(),
              section.heapTop()));
      // An old section takes on no entries.

      if (!section.isSpent() || Objects.requireNonNull(section.previous()).isOld()) {
        if (!orphans.isEmpty()) {
          Collections.reverse(orphans);
          inherited.put(section, orphans);
          orphans = new ArrayList<>();
        }
        before.put(later, later.marker.isActive() ? List.of() : between);
        after.put(section, between);
        between = new ArrayList<>();
        later = section;
      } else {
        orphans.add(own(section));
        later.linkTo(section.previous());
        later.lowerBase(section.base());
        section.letFloat();
      }
    }
  }

  /** The terms of earlier sections that backtracking out of this one gives up. */
  List<Stretch> before(Section section) {
    return before.getOrDefault(section, List.of());
  }

  /** The terms that backtracking gives up with the entries that this section has inherited. */
  List<Stretch> after(Section section) {
    return after.getOrDefault(section, List.of());
  }

  /** The entries that a section answers for, oldest first. */
  List<Entries> entries(Section section) {
    if (!inherited.containsKey(section)) {
      return List.of(own(section));
    }
    List<Entries> all = new ArrayList<>(List.of(own(section)));
    all.addAll(inherited.getOrDefault(section, List.of()));
    return all;
  }

  /** After the slide: joins floating neighbours, and drops those with nothing left in them. */
  static void tidy(StackSet stackSet) {
    Section lower = null;
    for (Section section : stackSet.youngSections()) {
      if (!section.isFloating()) {
        lower = null;
      } else if (section.heapStart() == section.heapTop()
          && section.localStart() == section.localTop()) {
        stackSet.unlink(section);
      } else if (lower == null
          || lower.isSpeculative() != section.isSpeculative()
          || !section.continues(lower)) {
        lower = section;
      } else {
        lower.absorb(section);
      }
    }
  }

  private static Entries own(Section section) {
    return new Entries(section.stackSet.trail(), section.trailStart(), section.trailTop());
  }
}
