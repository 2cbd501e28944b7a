package dev.andiamo.engine.control;

import dev.andiamo.engine.Worker;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.SuspendMarker;

/**
 * The core of setup_call_cleanup/3. The handler waits in a choice point, and runs when that goes:
 * by failure, by an exception, or by a cut, which it interrupts. Only the leftmost task has one.
 */
public final class Cleanup {
  private static final int LABEL = 0;
  private static final int REGISTERS = 1;

  private Cleanup() {}

  /** The goal is in X0 and the handler in X1. */
  static int enter(Worker w) {
    w.requireLeftmost();
    w.reserveFrame(Control.frameCellsAt(Label.CLEANUP_EXIT));
    long under = w.level();
    w.choiceRoom(1)[w.b] = w.x[1];
    w.pushChoice(1, Label.CLEANUP_RETRY);
    w.attach(null);
    long over = w.level();
    w.choices.guardCleanup();
    Control.enter(w, Label.CLEANUP_EXIT);
    w.setSlot(Control.UNDER, under);
    w.setSlot(Control.OVER, over);
    return Label.CALL;
  }

  static int exit(Worker w) {
    if (!w.choices.anyAbove(w.slot(Control.OVER))) {
      w.cut(w.slot(Control.UNDER));
    }
    w.deallocate();
    return w.cp;
  }

  static int retry(Worker w) {
    w.restoreChoice(1);
    Object ball = w.attachment();
    w.attach(null);
    w.popChoice(1);
    w.choices.releaseCleanup();
    if (ball instanceof StoredTerm stored) {
      w.x[1] = stored.load(w);
      return call(w, "$cleanup_and_throw", 2);
    }
    return call(w, "$cleanup_and_fail", 1);
  }

  /** Calls a handler, and then the cut that found it again, with its registers as they were. */
  public static int detour(Worker w, SuspendMarker interrupted, long handler) {
    long registers = w.struct(Atoms.NIL, interrupted.registers);
    w.cp = Frame.label(interrupted.continuation);
    Control.enter(w, Label.RESUME);
    w.setSlot(LABEL, Cell.smallInt(interrupted.label));
    w.setSlot(REGISTERS, registers);
    w.x[0] = handler;
    return call(w, "$cleanup", 1);
  }

  static int resume(Worker w) {
    int label = (int) Cell.intValue(w.slot(LABEL));
    long registers = w.slot(REGISTERS);
    int count = Cell.arity(w.functor(registers));
    w.needRegisters(count);
    for (int i = 0; i < count; i++) {
      w.x[i] = w.arg(registers, i);
    }
    w.deallocate();
    return label;
  }

  private static int call(Worker w, String name, int arity) {
    return w.machine().program().system().link(name, arity).enter(w);
  }
}
