package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The walks back along a chain, which take shortcuts over spent sections. */
class SectionChainTest {
  private final StackSet stackSet = new StackSet(Memories.ofPages(128), 0);
  private final List<Section> chain = new ArrayList<>();

  private static final class Open extends Marker {
    boolean active = true;

    Open() {
      super(Kind.PARCALL);
    }

    @Override
    public boolean isActive() {
      return active;
    }
  }

  private Section add(Marker marker, int choices) {
    Section last = chain.isEmpty() ? null : chain.get(chain.size() - 1);
    Section section = stackSet.open(marker, last, last == null ? 0 : last.height() + 1);
    section.controlTop += choices * Choice.WORDS;
    chain.add(section);
    return section;
  }

  private Section add(int choices) {
    return add(new Marker(Marker.Kind.JOIN), choices);
  }

  @Test
  void earlierStopsAtAChoicePointAnActiveMarkerOrTheStart() {
    Section start = add(0);
    add(0);
    Section choosing = add(1);
    add(0);
    Open marker = new Open();
    Section marked = add(marker, 0);
    add(0);
    Section last = add(0);
    assertSame(marked, last.earlier());
    marker.active = false;
    assertSame(choosing, last.earlier());
    choosing.cutTo(choosing.controlStart());
    assertSame(start, last.earlier());
    assertNull(start.earlier());
  }

  @Test
  void aSectionThatIsPutInIsFoundOnceShortcutsAreForgotten() {
    Section start = add(0);
    Section spent = add(0);
    Section last = add(0);
    assertSame(start, last.earlier());
    Section inserted = stackSet.open(new Open(), start, 0);
    spent.linkTo(inserted);
    spent.forgetShortcuts();
    last.forgetShortcuts();
    assertSame(inserted, last.earlier());
  }

  @Test
  void towardsGoesNoFurtherThanTheSectionOfTheLevel() {
    add(1);
    Section home = add(1);
    long level = home.height();
    home.controlTop += Choice.WORDS;
    add(0);
    Section last = add(1);
    assertSame(home, last.towards(level));
    assertNull(home.towards(level));
    assertNull(last.towards(last.base()));
  }

  @Test
  void cutsRemoveExactlyTheNewerChoicePointsWhateverShortcutsEarlierCutsHaveLeft() {
    SplittableRandom random = new SplittableRandom(1);
    // The level under each live choice point, oldest first.
    List<Long> levels = new ArrayList<>();
    for (int step = 0; step < 3000; step++) {
      Section last = add(0);
      for (int n = random.nextInt(-2, 3); n > 0; n--) {
        levels.add(last.height());
        last.controlTop += Choice.WORDS;
      }
      if (!levels.isEmpty() && random.nextInt(5) == 0) {
        int kept = Math.max(0, levels.size() - random.nextInt(1, 6));
        long level = levels.get(kept);
        for (Section s = last; s != null; s = s.towards(level)) {
          s.cutTo(s.indexOf(level));
        }
        last.lowerBase(level);
        levels.subList(kept, levels.size()).clear();
      }
      int words = chain.stream().mapToInt(s -> s.controlTop() - s.controlStart()).sum();
      assertEquals(levels.size(), words / Choice.WORDS, "step " + step);
    }
  }
}
