package dev.andiamo.engine.automatic;

import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.engine.program.Loop;
import dev.andiamo.engine.program.Loop.Argument;
import dev.andiamo.engine.program.Loop.Change;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.scheduler.Offer;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.Objects;

/**
 * Runs a {@link Loop} in parts. It is divided between two steps, where the registers are all its
 * state. The left side takes its steps in the twin, over an environment that counts them down, and
 * that a loop which ends early returns to.
 */
final class LoopSteps extends ControlRoutine {
  /** Steps of fewer calls lose more in the twin than a second agent gains. */
  static final int LIGHT_STEP = 24;

  /** No label: the loop has come as far as was foreseen, and its rest has been taken back. */
  static final int TAKEN_BACK = Integer.MIN_VALUE;

  private static final int MAX_SHARES = 32;

  // The slots. The first is a label of the twin, which leads to the loop.
  private static final int TWIN = 0;
  private static final int LEFT = 1;
  private static final int RESULTS = 2;
  private static final int WORK_DUE = 3;

  private final int ended = returnPoint(4);

  LoopSteps(Labels labels) {
    super(labels, 1);
  }

  @Override
  public boolean holdsLabel(int label) {
    return true;
  }

  @Override
  protected int step(Cpu w, int label) {
    Loop loop = (Loop) Objects.requireNonNull(((Unit) w.routine((int) slot(w, TWIN))).handedOver);
    arrive(w, loop, true);
    Frames.deallocate(w);
    return w.cp;
  }

  private static long slot(Cpu w, int index) {
    return Cell.intValue(Frames.slot(w, index));
  }

  /** Whether a step that has just ended was one of a left side's. */
  boolean isCounted(Cpu w, Loop loop) {
    return w.cp == ended && loop.equals(((Unit) w.routine((int) slot(w, TWIN))).handedOver);
  }

  /**
   * Counts it. Returns the label of the next, STOP if the task has ended, or else TAKEN_BACK or
   * FAIL.
   */
  int count(Cpu w, Loop loop) {
    long left = slot(w, LEFT) - 1;
    Parcall open = w.scheduler.joins.awaiting(w.agent, loop, Frame.environment(w.m[w.e]));
    if (open != null && left > 0 && !loop.unit.isRetired()) {
      long results = slot(w, RESULTS);
      long workDue = slot(w, WORK_DUE);
      Frames.reserveFrame(w, frameCells(ended));
      Frames.deallocate(w);
      return next(w, loop, left, results, workDue);
    }
    if (open != null && w.calls + w.steps() < slot(w, WORK_DUE)) {
      w.scheduler.automation.discourage(loop, Prospector.TOO_SMALL);
    }
    boolean isForeseen =
        open != null && left == 0 && matches(w, loop, open.goal().registers, slot(w, RESULTS));
    if (open != null && !isForeseen) {
      w.scheduler.automation.discourage(loop, "its steps do not go as foreseen");
    }
    if (open != null && arrive(w, loop, !isForeseen)) {
      return Label.STOP;
    }
    Frames.deallocate(w);
    return isForeseen ? TAKEN_BACK : Label.FAIL;
  }

  private boolean arrive(Cpu w, Loop loop, boolean takeBack) {
    Sections.publish(w, true);
    return w.isShared()
        && w.scheduler.joins.arrive(
            w.agent,
            loop,
            Frame.environment(w.m[w.e]),
            Frame.link(w.e, ended),
            true,
            takeBack,
            new long[0]);
  }

  private int next(Cpu w, Loop loop, long left, long results, long workDue) {
    int twin = loop.twin().entry;
    enter(w, ended);
    Frames.setSlot(w, TWIN, Cell.smallInt(twin));
    Frames.setSlot(w, LEFT, Cell.smallInt(left));
    Frames.setSlot(w, RESULTS, Cell.smallInt(results));
    Frames.setSlot(w, WORK_DUE, Cell.smallInt(workDue));
    return twin;
  }

  /** Binds the open end of each result to the variable that the right side has had in its place. */
  private static boolean matches(Cpu w, Loop loop, long[] foreseen, long results) {
    for (int i = 0; i < foreseen.length; i++) {
      if ((results >> i & 1) == 0 && w.derefPlain(w.x[i]) != w.derefPlain(foreseen[i])) {
        return false;
      }
    }
    for (int i = 0; i < foreseen.length; i++) {
      long end = (results >> i & 1) == 0 ? foreseen[i] : Binder.derefWithoutClaim(w, w.x[i]);
      if ((results >> i & 1) != 0 && (!Cell.isVar(end) || Cell.isAttributed(end))) {
        return false;
      } else if ((results >> i & 1) != 0 && Cell.address(end) != Cell.address(foreseen[i])) {
        Binder.bind(w, end, foreseen[i]);
      }
    }
    return !loop.unit.isRetired();
  }

  /**
   * Between two steps: hands over what follows so many more, or fewer near the end.
   *
   * @return the label of the next step in the twin, or FAIL if nothing was handed over
   */
  int divide(Cpu w, Loop loop, int wanted, boolean unasked, boolean isTakenBack) {
    long steps = wanted;
    long results = 0;
    for (int i = 0; i < loop.arguments.size(); i++) {
      Argument argument = loop.arguments.get(i);
      long value = w.derefPlain(w.x[i]);
      if (argument.change() == Change.STEP) {
        steps =
            Math.min(
                steps,
                Cell.isSmallInt(value)
                    ? stepsOfCount(w, loop, Cell.intValue(value), argument.step())
                    : 0);
      } else if (argument.change() == Change.TAIL && Cell.isList(value)) {
        steps = Math.min(steps, stepsOfList(w, value, steps));
      } else if (argument.mayBeResult() && Cell.isVar(value) && !Cell.isAttributed(value)) {
        results |= 1L << i;
      } else if (argument.change() != Change.NONE) {
        loop.isUnforeseeable = Cell.isVar(value);
        return Label.FAIL;
      }
    }
    if (steps == 0
        || !loop.link().leadsTo(loop.unit.entry)
        || !(isTakenBack || OpenEnds.areHidden(w, loop, results))) {
      return Label.FAIL;
    }
    long[] foreseen = new long[loop.arguments.size()];
    for (int i = 0; i < foreseen.length; i++) {
      foreseen[i] =
          (results >> i & 1) != 0
              ? w.newVariable()
              : after(w, loop.arguments.get(i), w.x[i], steps);
    }
    loop.twin();
    Frames.reserveFrame(w, frameCells(ended));
    SuspendMarker goal = new SuspendMarker(loop.unit.entry, Frame.link(0, Label.STOP), foreseen);
    Offer offer = new Offer(loop, w.e, Cell.intValue(Levels.level(w)), goal, new long[0]);
    long workDue = w.calls + w.steps() + LIGHT_STEP * steps;
    return w.scheduler.forks.offerOne(w.agent, offer, (int) steps - 1, unasked)
        ? next(w, loop, steps, results, workDue)
        : Label.FAIL;
  }

  /** An agent's share of those to the nearest bound: zero, or an integer that stays the same. */
  private static long stepsOfCount(Cpu w, Loop loop, long count, long step) {
    long distance = step < 0 && count >= 0 ? count : Integer.MAX_VALUE;
    for (int i = 0; i < loop.arguments.size(); i++) {
      long bound = w.derefPlain(w.x[i]);
      if (loop.arguments.get(i).change() == Change.NONE && Cell.isSmallInt(bound)) {
        long ahead = Long.signum(step) * (Cell.intValue(bound) - count);
        distance = ahead >= 0 ? Math.min(distance, ahead + 1) : distance;
      }
    }
    return Math.abs(count) > Cell.MAX_INT / 2 ? 0 : shareOf(w, distance / Math.abs(step));
  }

  private static long stepsOfList(Cpu w, long list, long wanted) {
    long length = 0;
    for (long rest = list;
        shareOf(w, length) < wanted && Cell.isList(rest);
        rest = w.derefPlain(w.arg(rest, 1))) {
      length++;
    }
    return shareOf(w, length);
  }

  /** A part cannot be divided again, so they get shorter towards the end. */
  private static long shareOf(Cpu w, long steps) {
    return steps < 2
        ? 0
        : Math.max(1, steps / Math.min(2L * w.platform.settings.agents(), MAX_SHARES));
  }

  private static long after(Cpu w, Argument argument, long now, long steps) {
    if (argument.change() == Change.STEP) {
      return Cell.smallInt(Cell.intValue(w.derefPlain(now)) + steps * argument.step());
    } else if (argument.change() == Change.NONE) {
      return now;
    }
    long rest = w.derefPlain(now);
    for (long i = 0; i < steps; i++) {
      rest = w.derefPlain(w.arg(rest, 1));
    }
    return rest;
  }
}
