package dev.andiamo.engine.control;

import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.terms.Bag;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.TermWalks;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;

/** findall/3 and findall/4. The choice point keeps the result and the tail, and owns the bag. */
final class Findall extends ControlRoutine {
  private static final int SAVED = 2;

  // The slots: the level over the choice point, and the template.
  private static final int BAG = 0;
  private static final int TEMPLATE = 1;

  final int entry = call(3, Cell.functor(Atoms.FINDALL, 3));
  final int entryWithTail = call(4, Cell.functor(Atoms.FINDALL, 4));
  private final int add = returnPoint(2);
  private final int retry = retry();

  Findall(Labels labels) {
    super(labels, 4);
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == add) {
      w.copier()
          .addTo(
              (Bag) Objects.requireNonNull(Levels.attachmentAt(w, Frames.slot(w, BAG))),
              Frames.slot(w, TEMPLATE));
      return Label.FAIL;
    }
    return label == retry ? finish(w) : begin(w, label == entry ? Atoms.NIL : w.x[3]);
  }

  private int begin(Cpu w, long tail) {
    if (!TermWalks.isPartialList(w, w.x[2])) {
      throw Errors.type(w, "list", w.x[2]);
    }
    Frames.reserveFrame(w, frameCells(add));
    long[] control = ChoicePoints.choiceRoom(w, SAVED);
    control[w.b] = w.x[2];
    control[w.b + 1] = tail;
    ChoicePoints.pushChoice(w, SAVED, retry);
    ChoicePoints.attach(w, new Bag());
    enter(w, add);
    Frames.setSlot(w, BAG, Levels.level(w));
    Frames.setSlot(w, TEMPLATE, w.x[0]);
    w.x[0] = w.x[1];
    return Label.CALL;
  }

  private static int finish(Cpu w) {
    ChoicePoints.restoreChoice(w, SAVED);
    w.x[1] = ((Bag) Objects.requireNonNull(ChoicePoints.attachment(w))).toList(w, w.x[1]);
    ChoicePoints.attach(w, null);
    ChoicePoints.popChoice(w, SAVED);
    return Label.UNIFY;
  }
}
