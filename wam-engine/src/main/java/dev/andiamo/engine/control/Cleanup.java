package dev.andiamo.engine.control;

import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.SuspendMarker;

/**
 * The core of setup_call_cleanup/3. The handler waits in a choice point, and runs when that goes:
 * by failure, by an exception, or by a cut, which it interrupts. Only the leftmost task has one.
 */
public final class Cleanup extends ControlRoutine {
  // The slots while the goal runs: the levels under and over the choice point.
  private static final int UNDER = 0;
  private static final int OVER = 1;
  private static final int HANDLER = 2;

  // The slots while a handler interrupts a cut.
  private static final int LABEL = 0;
  private static final int REGISTERS = 1;

  /** The goal is in X0 and the handler in X1. */
  final int entry = entry(2);

  private final int exit = returnPoint(3);
  private final int alternative = alternative();
  private final int resume = returnPoint(2);
  private final PrologModule system;
  private final Link cleanup;

  Cleanup(Program program) {
    super(program.labels(), 4);
    this.system = program.system();
    this.cleanup = system.link("$cleanup", 1);
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == entry) {
      return begin(w);
    }
    return label == exit ? exit(w) : label == resume ? resume(w) : leave(w);
  }

  private int begin(Cpu w) {
    w.requireOrder();
    Frames.reserveFrame(w, frameCells(exit));
    long under = Levels.level(w);
    ChoicePoints.choiceRoom(w, 1)[w.b] = w.x[1];
    ChoicePoints.pushChoice(w, 1, alternative);
    ChoicePoints.attach(w, null);
    long over = Levels.level(w);
    // No cut passes the end of a section unseen.
    w.scheduler.choices.fence(w.agent);
    w.job.countHandlers(1);
    enter(w, exit);
    Frames.setSlot(w, UNDER, under);
    Frames.setSlot(w, OVER, over);
    Frames.setSlot(w, HANDLER, w.x[1]);
    return Label.CALL;
  }

  private int exit(Cpu w) {
    if (!Levels.anyAbove(w, Frames.slot(w, OVER))) {
      long under = Frames.slot(w, UNDER);
      if (!w.isSpeculative() && Levels.anyAbove(w, under)) {
        // Only its own choice point is left, so the handler need not interrupt the cut.

        w.scheduler.choices.cut(w.agent, Cell.intValue(under), null);
        w.job.countHandlers(-1);
        w.x[0] = Frames.slot(w, HANDLER);
        Frames.deallocate(w);
        return cleanup.enter(w);
      }
      Levels.cut(w, under);
    } else {
      w.job.hasLooseHandler = true;
    }
    Frames.deallocate(w);
    return w.cp;
  }

  @Override
  public boolean holdsLabel(int label) {
    return label == resume;
  }

  @Override
  public boolean watchesCuts(int label) {
    return true;
  }

  @Override
  public boolean takesBall(Cpu w, long[] control, int top, boolean catchable) {
    return true;
  }

  /** The goal has failed or thrown. */
  private int leave(Cpu w) {
    if (w.job.parksBeforeHandler) {
      try {
        w.requireLeftmost();
      } catch (Suspension parking) {
        // Only backtracking finds the choice point again, wherever the task goes on.
        return w.interruptedAt(Label.FAIL, parking);
      }
    }
    ChoicePoints.restoreChoice(w, 1);
    Object ball = ChoicePoints.attachment(w);
    ChoicePoints.attach(w, null);
    ChoicePoints.popChoice(w, 1);
    w.job.countHandlers(-1);
    if (ball instanceof StoredTerm stored) {
      w.x[1] = stored.load(w);
      return system.link("$cleanup_and_throw", 2).enter(w);
    }
    return system.link("$cleanup_and_fail", 1).enter(w);
  }

  /** Calls a handler, and then the cut that found it again, with its registers as they were. */
  public int detour(Cpu w, SuspendMarker interrupted, long handler) {
    long registers = w.struct(Atoms.NIL, interrupted.registers);
    w.cp = Frame.label(interrupted.continuation());
    enter(w, resume);
    Frames.setSlot(w, LABEL, Cell.smallInt(interrupted.label));
    Frames.setSlot(w, REGISTERS, registers);
    w.x[0] = handler;
    return cleanup.enter(w);
  }

  private static int resume(Cpu w) {
    int label = (int) Cell.intValue(Frames.slot(w, LABEL));
    long registers = Frames.slot(w, REGISTERS);
    int count = Cell.arity(w.functor(registers));
    w.needRegisters(count);
    for (int i = 0; i < count; i++) {
      w.x[i] = w.arg(registers, i);
    }
    Frames.deallocate(w);
    return label;
  }
}
