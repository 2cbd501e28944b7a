package dev.andiamo.engine.parallel;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.memory.Globals;
import dev.andiamo.engine.program.CallGraph;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Hindsight;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Continuation;
import java.util.HashSet;
import java.util.Set;

/**
 * Judges whether another answer of a left goal could help a right goal that has none: it could not
 * if it has no side effects, and cannot reach a variable that the right one has claimed.
 */
public final class IntelligentBacktracking implements Hindsight.Judge {
  private static final int AT_ANSWER = -1;

  private final Cpu w;

  /** Where the left goal would go on. */
  private final int label;

  private final LongStack pending = new LongStack();
  private final Set<Long> seen = new HashSet<>();

  private IntelligentBacktracking(Cpu w, int label) {
    this.w = w;
    this.label = label;
  }

  /** At a poll. If true, the left goal's choice points are gone and the caller fails. */
  public static boolean fails(Cpu w, int label) {
    return w.scheduler.hindsight.prune(w.agent, new IntelligentBacktracking(w, label), null, 0);
  }

  /** At the left goal's answer: its other answers may not help either. */
  static void skipAlternatives(Cpu w, ForkSite site) {
    w.scheduler.hindsight.prune(w.agent, new IntelligentBacktracking(w, AT_ANSWER), site, w.e);
  }

  @Override
  public boolean isPure(Parcall parcall) {
    // Through a global variable it could reach any variable.
    boolean trustsReads = !w.service(Globals.class).mayHoldVariables();
    return CallGraph.isLeftGoalPure((ForkSite) parcall.site, true, trustsReads);
  }

  @Override
  public void addChoice(Parcall parcall, long[] control, int top) {
    pushFrames(parcall, control[top + Choice.CONTINUATION]);
    for (int i = Choice.start(control, top); i < top - Choice.WORDS; i++) {
      pending.push(control[i]);
    }
  }

  private void pushFrames(Parcall parcall, long link) {
    for (Continuation walk = new Continuation(w.m, link);
        walk.hasFrame() && seen.add(walk.link());
        walk.next()) {
      boolean isFork = walk.frame() == parcall.environment();
      for (int slot : walk.liveSlots(w.labels)) {
        if (!isFork || ((ForkSite) parcall.site).leftGoalReads(slot)) {
          pending.push(walk.slot(slot));
        }
      }
      if (isFork) {
        return;
      }
    }
  }

  @Override
  public boolean reachesRightGoal(Parcall parcall) {
    if (label != AT_ANSWER) {
      for (int register : w.routine(label).liveRegisters(label)) {
        pending.push(w.x[register]);
      }
      pushFrames(parcall, Frames.continuation(w, label));
    }
    seen.clear();
    while (!pending.isEmpty()) {
      long cell = w.derefPlain(pending.pop());
      if (Cell.isClaim(cell)) {
        long value = w.scheduler.claims.inspect(w.agent.task(), parcall, cell);
        if (value == 0) {
          return true;
        } else if (value != cell) {
          pending.push(value);
        }
      } else if (Cell.isCompound(cell) && seen.add(cell)) {
        pending.pushArguments(w, cell);
      }
    }
    return false;
  }
}
