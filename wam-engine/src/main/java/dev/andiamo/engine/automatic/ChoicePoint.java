package dev.andiamo.engine.automatic;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A choice point of the running task, until that goes on. */
record ChoicePoint(Section section, int top) {
  /** Those of some sections, which are given newest first too. */
  static Iterable<ChoicePoint> newestFirst(List<Section> sections) {
    return () ->
        new Iterator<>() {
          private int index;
          private int top = sections.get(0).controlTop();

          @Override
          public boolean hasNext() {
            while (top == sections.get(index).controlStart() && index + 1 < sections.size()) {
              top = sections.get(++index).controlTop();
            }
            return top > sections.get(index).controlStart();
          }

          @Override
          public ChoicePoint next() {
            ChoicePoint choice = new ChoicePoint(sections.get(index), top);
            top = choice.start();
            return choice;
          }
        };
  }

  long[] control() {
    return section.stackSet.control();
  }

  int start() {
    return Choice.start(control(), top);
  }

  int registers() {
    return top - Choice.WORDS - start();
  }

  long register(int index) {
    return control()[start() + index];
  }

  int alternative() {
    return Choice.alternative(control(), top);
  }

  long continuation() {
    return control()[top + Choice.CONTINUATION];
  }

  @Nullable Object attachment() {
    return section.stackSet.attachment(top);
  }

  /** It changes when an alternative is taken. */
  long hash() {
    long hash = continuation() + levelUnder();
    for (int i = 0; i < registers(); i++) {
      hash = 31 * hash + register(i);
    }
    return hash + System.identityHashCode(attachment());
  }

  long levelUnder() {
    return start() + section.levelOffset();
  }

  /**
   * Moves its continuation, which is in this environment, to another unit; and a branch's
   * alternative too.
   */
  void shift(int frame, int labels) {
    int label = Frame.label(continuation());
    if (label == alternative()) {
      Choice.setAlternative(control(), top, label + labels);
    }
    control()[top + Choice.CONTINUATION] = Frame.link(frame, label + labels);
  }
}
