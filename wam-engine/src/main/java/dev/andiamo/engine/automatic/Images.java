package dev.andiamo.engine.automatic;

import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Era;
import dev.andiamo.stacksets.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link Image} of a choice point. Under its copied environments lies a <em>base
 * frame</em>, which pairs each copy with its original and leads to the original continuation. An
 * answer that returns there waits until it counts, and is then written into the originals.
 */
final class Images extends ControlRoutine {
  /** The slots of a base frame. */
  record Base(long[] cells, int frame) {
    private static final int ORIGINALS = 0;
    private static final int IMAGES = 1;
    private static final int SERIAL = 2;
    private static final int LEVEL = 3;
    private static final int DEPTH = 4;
    private static final int LICENCE = 5;
    private static final int CLOSED = 6;
    private static final int SLOTS = 7;

    private long slot(int index) {
      return cells[frame + Frame.FIRST_SLOT + index];
    }

    long link() {
      return cells[frame];
    }

    /** Two structures, each with one more argument than there are pairs. */
    long originals() {
      return slot(ORIGINALS);
    }

    long images() {
      return slot(IMAGES);
    }

    int pairs() {
      return Cell.arity(cells[Cell.address(images())]) - 1;
    }

    /** What is older than this is not part of the copy, nor made from it. */
    @Nullable Era era(Cpu w) {
      return w.ages().eraOf(Cell.address(images()));
    }

    long serial() {
      return Cell.intValue(slot(SERIAL));
    }

    /** The height of the control stack under the copy's choice points. */
    long level() {
      return Cell.intValue(slot(LEVEL));
    }

    int depth() {
      return (int) Cell.intValue(slot(DEPTH));
    }

    Licence licence() {
      return Licence.values()[(int) Cell.intValue(slot(LICENCE))];
    }

    boolean isClosed() {
      return slot(CLOSED) == Atoms.TRUE;
    }
  }

  // The registers of the choice point that leads back into a copy.
  private static final int ORIGINALS = 0;
  private static final int IMAGES = 1;
  private static final int ARGUMENTS = 2;
  private static final int SAVED = 3;

  /** The environments that {@link #leave} looks through. */
  private static final int REACH = 256;

  private final int exit = returnPoint(Base.SLOTS);
  private final int translate = returnPoint(Base.SLOTS);
  private final int reenter = retry();

  /** Its registers are a procedure's entry and three arguments. */
  private final int callLater = alternative();

  Images(Labels labels) {
    super(labels, 4);
  }

  @Override
  public boolean showsInBacktraces() {
    return false;
  }

  boolean isBase(int label) {
    return label == exit;
  }

  @Override
  public boolean holdsLabel(int label) {
    return label == callLater;
  }

  /** A ball stops on its way to a cleanup handler in the copy, which has to catch up first. */
  @Override
  public boolean takesBall(Cpu w, long[] control, int top, boolean catchable) {
    return Choice.alternative(control, top) == reenter && w.job.hasLooseHandler;
  }

  /** The words of a choice point that calls a procedure. */
  long[] callLater(int callee, long[] arguments, long continuation) {
    long[] words = new long[1 + arguments.length + Choice.WORDS];
    words[0] = Cell.smallInt(callee);
    System.arraycopy(arguments, 0, words, 1, arguments.length);
    words[words.length + Choice.CONTINUATION] = continuation;
    words[words.length + Choice.COUNT] = 1L + arguments.length;
    Choice.setAlternative(words, words.length, callLater);
    return words;
  }

  /** Places an image on the agent's stack set, with its choice point on top. */
  void place(Cpu w, Parcall parcall, Image image) {
    int base = w.alloc(image.terms());
    for (int i = 0; i < image.terms(); i++) {
      w.m[base + i] = image.cell(i, base);
    }
    int next = image.terms() + image.registers();
    int firstImage = next;
    for (int label : image.labels()) {
      firstImage += w.labels.liveSlots(label).length;
    }
    long images = table(w, image, firstImage, base);
    int firstOriginal = firstImage + image.pairs();
    long originals =
        image.serial() != 0
            ? image.cell(firstOriginal, base)
            : table(w, image, firstOriginal, base);
    w.e = Frame.environment(image.goal().continuation());
    w.cp = Frame.label(image.goal().continuation());
    enter(w, exit);
    Frames.setSlot(w, Base.ORIGINALS, originals);
    Frames.setSlot(w, Base.IMAGES, images);
    Frames.setSlot(
        w, Base.SERIAL, Cell.smallInt(image.serial() != 0 ? image.serial() : parcall.serial));
    Frames.setSlot(w, Base.LEVEL, Levels.level(w));
    Frames.setSlot(w, Base.DEPTH, Cell.smallInt(image.depth()));
    Frames.setSlot(w, Base.LICENCE, Cell.smallInt(image.licence().ordinal()));
    Frames.setSlot(w, Base.CLOSED, image.isClosed() ? Atoms.TRUE : Atoms.FALSE);
    for (int label : image.labels()) {
      Frames.allocate(w, w.labels.frameCells(label));
      w.cp = label;
      for (int slot : w.labels.liveSlots(label)) {
        Frames.setSlot(w, slot, image.cell(next++, base));
      }
    }
    long[] control = ChoicePoints.choiceRoom(w, image.registers());
    for (int i = 0; i < image.registers(); i++) {
      control[w.b + i] = image.cell(image.terms() + i, base);
    }
    ChoicePoints.pushChoice(w, image.registers(), image.goal().label);
    ChoicePoints.attach(w, image.attachment());
    w.scheduler.meter.charge(Costs.PLACED_CELL * image.links().length);
    w.scheduler.branches.begin(w.agent, parcall, base + image.terms());
  }

  private static long table(Cpu w, Image image, int first, int base) {
    long table = w.reserve(Cell.functor(Atoms.NIL, image.pairs() + 1));
    for (int i = 0; i <= image.pairs(); i++) {
      w.m[Cell.argAddress(table, i)] = i < image.pairs() ? image.cell(first + i, base) : Atoms.NIL;
    }
    return table;
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == callLater) {
      int count = w.b - Choice.WORDS - Choice.start(w.control, w.b);
      ChoicePoints.restoreChoice(w, count);
      ChoicePoints.popChoice(w, count);
      int callee = (int) Cell.intValue(w.x[0]);
      System.arraycopy(w.x, 1, w.x, 0, count - 1);
      return callee;
    } else if (label == reenter) {
      ChoicePoints.restoreChoice(w, SAVED);
      Translation.catchUp(w, w.x[ORIGINALS], w.x[IMAGES], w.x[ARGUMENTS]);
      if (ChoicePoints.attachment(w) instanceof StoredTerm ball) {
        w.x[0] = ball.load(w);
        ChoicePoints.attach(w, null);
        ChoicePoints.popChoice(w, SAVED);
        return Label.THROW;
      }
      ChoicePoints.popChoice(w, SAVED);
      // A generator that calls itself last has no choice point at that call.
      w.hasReentered = true;
      w.deadline = 0;
      return Label.FAIL;
    } else if (label == exit) {
      return exit(w);
    }
    new Translation(w, new Base(w.m, w.e)).run();
    Frames.deallocate(w);
    return w.cp;
  }

  /**
   * While the copy has choice points, its terms must hear of what is done to the originals for
   * good.
   */
  private int exit(Cpu w) {
    w.scheduler.branches.awaitConfirmation(w.agent, new Base(w.m, w.e).serial());
    Sections.look(w);
    if (Levels.anyAbove(w, Frames.slot(w, Base.LEVEL))) {
      long originals = Frames.slot(w, Base.ORIGINALS);
      long arguments = Translation.argumentsOf(w, originals);
      long[] control = ChoicePoints.choiceRoom(w, SAVED);
      control[w.b + ORIGINALS] = originals;
      control[w.b + IMAGES] = Frames.slot(w, Base.IMAGES);
      control[w.b + ARGUMENTS] = arguments;
      w.cp = exit;
      ChoicePoints.pushChoice(w, SAVED, reenter);
      ChoicePoints.attach(w, null);
    }
    return translate;
  }

  /**
   * Has a task that is alone, and about to go on at this label, go on with the originals, if its
   * copy has no choice point left. A last call might never return to the base frame, which would
   * keep all that it makes.
   */
  void leave(Cpu w, int label) {
    LongStack slots = new LongStack();
    Continuation walk = new Continuation(w.m, Frames.continuation(w, label));
    int last = 0;
    for (int left = REACH;
        left > 0 && walk.hasFrame() && !isBase(walk.label());
        left--, walk.next()) {
      last = walk.frame();
      for (int slot : w.labels.liveSlots(walk.label())) {
        slots.push(last + Frame.FIRST_SLOT + slot);
      }
    }
    Base base = walk.hasFrame() && isBase(walk.label()) ? new Base(w.m, walk.frame()) : null;
    if (base == null || base.isClosed() || Levels.anyAbove(w, Cell.smallInt(base.level()))) {
      return;
    }
    long beyond = base.link();
    long[] registers = Frames.liveRegisters(w, label);
    long[] roots = Arrays.copyOf(registers, registers.length + slots.size());
    for (int i = 0; i < slots.size(); i++) {
      roots[registers.length + i] = w.m[(int) slots.get(i)];
    }
    roots = new Translation(w, base).run(roots);
    Frames.loadRegisters(w, Arrays.copyOf(roots, registers.length));
    for (int i = 0; i < slots.size(); i++) {
      w.m[(int) slots.get(i)] = roots[registers.length + i];
    }
    if (last != 0) {
      w.m[last] = beyond;
    } else {
      w.e = Frame.environment(beyond);
      w.cp = Frame.label(beyond);
    }
  }

  /** The structures that a copied one stands for, in all the copies that the task is in. */
  long[] originalsOf(Cpu w, long image) {
    LongStack found = new LongStack();
    long wanted = image;
    for (Continuation walk = new Continuation(w.m, Frame.link(w.e, w.cp));
        walk.hasFrame();
        walk.next()) {
      Base base = isBase(walk.label()) ? new Base(w.m, walk.frame()) : null;
      for (int i = 0; base != null && i < base.pairs(); i++) {
        if (w.arg(base.images(), i) == wanted) {
          wanted = w.arg(base.originals(), i);
          found.push(wanted);
          break;
        }
      }
    }
    return found.toArray();
  }
}
