package dev.andiamo.engine.control;

import dev.andiamo.engine.backtrace.NamesGoal;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code '$root'(Goal)} is call/1 with an environment that names the goal's predicate. So a
 * backtrace reaches out to a query or a directive even where last calls have dropped every frame.
 */
final class Root extends ControlRoutine implements NamesGoal, Reopens {
  private static final int MODULE = 0;
  private static final int NAME = 1;
  private static final int ARITY = 2;
  private static final int SLOTS = 3;

  /** A conjunction, which may be cyclic, is followed so far to its last goal. */
  private static final int MOST_GOALS = 100;

  final int entry = entry(1);
  private final int exit = returnPoint(SLOTS);
  private final Program program;

  Root(Program program) {
    super(program.labels(), 2);
    this.program = program;
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == exit) {
      Frames.deallocate(w);
      return w.cp;
    }
    long module = Atoms.USER;
    long goal = w.deref(w.x[0]);
    for (int left = MOST_GOALS; left > 0 && Cell.isCompound(goal); left--) {
      if (w.functor(goal) == Atoms.COLON && Cell.isAtom(w.deref(w.arg(goal, 0)))) {
        module = w.deref(w.arg(goal, 0));
      } else if (w.functor(goal) != Atoms.COMMA) {
        break;
      }
      goal = w.deref(w.arg(goal, 1));
    }
    long functor = Cell.isCallable(goal) ? w.functor(goal) : Atoms.TRUE;
    reopen(w, new long[] {module, Cell.nameOf(functor), Cell.smallInt(Cell.arity(functor))});
    return Label.CALL;
  }

  @Override
  public long[] terms(Cpu w, int frame) {
    return Arrays.copyOfRange(w.m, frame + Frame.FIRST_SLOT, frame + Frame.FIRST_SLOT + SLOTS);
  }

  @Override
  public void reopen(Cpu w, long[] terms) {
    enter(w, exit);
    for (int slot = 0; slot < SLOTS; slot++) {
      Frames.setSlot(w, slot, terms[slot]);
    }
  }

  @Override
  public @Nullable Procedure goal(long[] cells, int frame) {
    int slots = frame + Frame.FIRST_SLOT;
    long functor = Cell.functor(cells[slots + NAME], (int) Cell.intValue(cells[slots + ARITY]));
    return program.module(cells[slots + MODULE]).called(functor);
  }
}
