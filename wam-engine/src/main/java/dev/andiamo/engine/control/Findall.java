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
import dev.andiamo.scheduler.FarChoices;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import java.util.Objects;

/**
 * findall/3 and findall/4, and two relatives for aggregate_all/3. The choice point keeps the result
 * and the tail, and owns the bag.
 *
 * <p>{@code '$count_all'(Goal, Count)} only counts. {@code '$each'(Aggregate, Goal, Instances)} is
 * {@code call(Goal)} until its search is shared; from then on it collects, and exits now and then
 * with the instances so far. It exits with the remaining ones at the end.
 */
public final class Findall extends ControlRoutine {
  private static final int SAVED = 2;

  /** The cells of answers that {@code '$each'} collects before it exits with them. */
  private static final int BATCH = 1 << 12;

  /** Adding a float of no greater magnitude cannot overflow. */
  private static final double TAME = 1e280;

  // The slots: the level over the choice point, the template, and for '$each' the instances.
  private static final int BAG = 0;
  private static final int TEMPLATE = 1;
  private static final int INSTANCES = 2;

  final int entry = call(3, Cell.functor(Atoms.FINDALL, 3));
  final int entryWithTail = call(4, Cell.functor(Atoms.FINDALL, 4));
  final int countAll = call(2, 0);
  final int each = call(3, 0);
  private final int add = returnPoint(2);
  private final int count = returnPoint(1);
  private final int pass = returnPoint(3);
  private final int retry = retry();
  private final int total = retry();

  Findall(Labels labels) {
    super(labels, 9);
  }

  /** What collects the answers that come to this environment of one of them. */
  public static Bag bagOf(Cpu w, int frame) {
    return (Bag)
        Objects.requireNonNull(Levels.attachmentAt(w, w.m[frame + Frame.FIRST_SLOT + BAG]));
  }

  /** Whether the code at this return point always fails. */
  public boolean alwaysFails(int label) {
    return label != pass;
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == add) {
      w.copier().addTo(bagOf(w, w.e).last(), Frames.slot(w, TEMPLATE));
      return Label.FAIL;
    } else if (label == count) {
      bagOf(w, w.e).last().count();
      return Label.FAIL;
    } else if (label == pass) {
      return pass(w);
    } else if (label == retry || label == total) {
      return finish(w, label == total);
    } else if (label == countAll) {
      begin(w, w.x[1], Atoms.NIL, count);
      return Label.CALL;
    } else if (label != each && !TermWalks.isPartialList(w, w.x[2])) {
      throw Errors.type(w, "list", w.x[2]);
    }
    begin(w, w.x[2], label == entryWithTail ? w.x[3] : Atoms.NIL, label == each ? pass : add);
    Frames.setSlot(w, TEMPLATE, w.x[0]);
    if (label == each) {
      Frames.setSlot(w, INSTANCES, w.x[2]);
    }
    w.x[0] = w.x[1];
    return Label.CALL;
  }

  private void begin(Cpu w, long result, long tail, int returnPoint) {
    Frames.reserveFrame(w, frameCells(returnPoint));
    long[] control = ChoicePoints.choiceRoom(w, SAVED);
    control[w.b] = result;
    control[w.b + 1] = tail;
    ChoicePoints.pushChoice(w, SAVED, returnPoint == count ? total : retry);
    ChoicePoints.attach(w, new Bag(false));
    enter(w, returnPoint);
    Frames.setSlot(w, BAG, Levels.level(w));
  }

  private static int finish(Cpu w, boolean counts) {
    ChoicePoints.restoreChoice(w, SAVED);
    Bag bag = (Bag) Objects.requireNonNull(ChoicePoints.attachment(w));
    w.x[1] = counts ? Cell.smallInt(bag.total()) : bag.toList(w, w.x[1]);
    ChoicePoints.attach(w, null);
    ChoicePoints.popChoice(w, SAVED);
    return Label.UNIFY;
  }

  /** An instance on which the caller might raise an error must not be kept back. */
  private static int pass(Cpu w) {
    Bag own = bagOf(w, w.e).last();
    if (!own.isPart) {
      Frames.deallocate(w);
      return w.cp;
    }
    long instance = Frames.slot(w, TEMPLATE);
    boolean isTame = isTame(w, w.deref(instance));
    long level = Cell.intValue(Frames.slot(w, BAG));
    if (own.size() >= own.dueAt || !isTame) {
      if (w.scheduler.branches.answersFor(w.agent, level) == null) {
        return exitWithAll(w, level, instance);
      } else if (!isTame) {
        w.scheduler.branches.awaitConfirmation(w.agent, Long.MIN_VALUE);
        return exitWithAll(w, level, instance);
      }
      own.dueAt = own.size() + BATCH;
    }
    w.copier().addTo(own, instance);
    return Label.FAIL;
  }

  private static int exitWithAll(Cpu w, long level, long instance) {
    FarChoices.Found found = w.scheduler.choices.at(w.agent, level);
    Bag all = (Bag) Objects.requireNonNull(found.stackSet().attachment(found.top()));
    w.x[1] = all.toList(w, w.cons(instance, Atoms.NIL));
    all.clear();
    all.last().dueAt = BATCH;
    w.x[0] = Frames.slot(w, INSTANCES);
    Frames.deallocate(w);
    return Label.UNIFY;
  }

  private static boolean isTame(Cpu w, long aggregate) {
    if (Cell.tag(aggregate) != Cell.STRUCT) {
      return false;
    }
    long value = w.deref(w.arg(aggregate, 0));
    return Cell.isSmallInt(value) || (Cell.isFloat(value) && Math.abs(w.floatValue(value)) < TAME);
  }
}
