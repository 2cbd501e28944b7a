package dev.andiamo.engine.parallel;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.engine.program.CallGraph;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.SuspendMarker;

/**
 * Lets a stream be collected as it is consumed. Its head is kept only so that the consumer can be
 * run again. But a consumer that is one last call, and rests on nothing that can still change, may
 * as well be run again from that call: the call replaces the goal, in the parcall marker and in the
 * goal frame, and the fork's environment lets go of the head.
 */
public final class ConsumerRestarts {
  /** The arguments of a goal frame that has become a term; the registers follow them. */
  private static final int LABEL = 0;

  private static final int DEFINITIONS = 1;
  private static final int REGISTERS = 2;

  /** Looking for the last call means polling at every call, so it is rationed. */
  private static final int MAX_TRIES = 1 << 14;

  private static final int CALLS_PER_TRY = 256;
  private static final int MIN_PERIOD = 1 << 16;

  private final Cpu w;
  private final Scheduler scheduler;
  private final Program program;
  private final Housekeeping housekeeping;
  private long next;
  private int tries;
  private long lastLook;

  public ConsumerRestarts(Cpu w, Program program, Housekeeping housekeeping) {
    this.program = program;
    this.housekeeping = housekeeping;
    this.w = w;
    this.scheduler = w.scheduler;
  }

  /** At a speculative task's poll, once a collection has shown that memory matters. */
  public void consider(int label) {
    Parcall parcall = w.agent.task().ownParcall();
    if (parcall == null || !parcall.isSteady()) {
      return;
    }
    limitCatchUp(parcall);
    if (w.calls < next) {
      return;
    }
    boolean isLastCall =
        w.cp == Label.GOAL_END
            && w.routine(label) instanceof Unit unit
            && unit.lasting
            && unit.entry == label;
    if (isLastCall) {
      take(parcall, label);
    } else if (++tries < MAX_TRIES) {
      w.deadline = Math.min(w.deadline, w.calls + 2);
      return;
    }
    next = scheduler.options.stress() ? 0 : w.calls + MIN_PERIOD + (long) CALLS_PER_TRY * tries;
    tries = 0;
  }

  private void limitCatchUp(Parcall parcall) {
    long work = w.calls - lastLook;
    lastLook = w.calls;
    if (parcall.isCatchingUp()) {
      scheduler.backlogs.catchUp(w.agent, parcall, w.job.isInterrupted() ? Long.MAX_VALUE : work);
    }
  }

  private void take(Parcall parcall, int label) {
    ForkSite site = (ForkSite) parcall.site;
    // After another answer the consumer may have been redefined, and then needs the head again.
    if (!site.hasDeterminateLeftGoal() && !(site.hasKnownGoals() && housekeeping.isTight())) {
      return;
    }
    if (GoalFrames.isMarked(w.m[parcall.environment() + Frame.FIRST_SLOT + site.slot])) {
      return;
    }
    SuspendMarker call = Frames.snapshot(w, label);
    long term = w.reserve(Cell.functor(Atoms.CALL, REGISTERS + call.registers.length));
    int first = Cell.argAddress(term, 0);
    w.m[first + LABEL] = Cell.smallInt(label);
    w.m[first + DEFINITIONS] = Cell.smallInt(program.redefinitions());
    System.arraycopy(call.registers, 0, w.m, first + REGISTERS, call.registers.length);
    SuspendMarker goal = new SuspendMarker(label, Frame.link(0, Label.STOP), call.registers);
    scheduler.backlogs.rebase(
        w.agent,
        parcall,
        goal,
        () -> {
          int slots = parcall.environment() + Frame.FIRST_SLOT;
          w.m[slots + site.slot] = term | GoalFrames.LISTED;
          for (int slot : site.inputsOfRightGoalAlone()) {
            w.m[slots + slot] = Atoms.NIL;
          }
        });
  }

  static boolean isRestart(long goalFrame) {
    return !Cell.isSmallInt(goalFrame);
  }

  /** Runs a right goal from the call that has replaced it, in place of its own code. */
  int resume(ForkSite site, long goalFrame) {
    if (!CallGraph.isRightGoalUnchanged(site, (int) Cell.intValue(w.arg(goalFrame, DEFINITIONS)))) {
      // It would have to start from the head of the stream, for which there was no room.
      throw Errors.resource("memory");
    }
    for (int i = REGISTERS; i < Cell.arity(w.functor(goalFrame)); i++) {
      w.x[i - REGISTERS] = w.arg(goalFrame, i);
    }
    w.cp = site.joined;
    return (int) Cell.intValue(w.arg(goalFrame, LABEL));
  }
}
