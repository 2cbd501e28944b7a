package dev.andiamo.engine;

import dev.andiamo.engine.code.CallGraph;
import dev.andiamo.engine.code.ForkSite;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/**
 * Fails a parcall at once when its right goal has no answer, and no answer of the left goal could
 * change that: the left goal has no side effects, and cannot reach a variable that the right one
 * has claimed. Runs on the left goal's agent.
 */
final class IntelligentBacktracking {
  private final Worker w;
  private final Task task;
  private final Parcall parcall;
  private final ForkSite site;
  private final LongStack pending = new LongStack();
  private final Set<Long> seen = new HashSet<>();

  private IntelligentBacktracking(Worker w, Parcall parcall) {
    this.w = w;
    this.task = w.agent.task();
    this.parcall = parcall;
    this.site = (ForkSite) parcall.site;
  }

  /** At a poll. If true, the left goal's choice points are gone and the caller fails. */
  static boolean fails(Worker w, int label) {
    synchronized (w.scheduler) {
      Parcall parcall = w.scheduler.forks.failedSibling(w.agent.task());
      if (parcall == null) {
        return false;
      }
      IntelligentBacktracking judge = new IntelligentBacktracking(w, parcall);
      for (int register : w.routine(label).liveRegisters(label)) {
        judge.pending.push(w.x[register]);
      }
      judge.pushFrames(w.executor.continuation(label));
      return judge.prune();
    }
  }

  /** At the left goal's answer, under the lock: its other answers would not help either. */
  static void skipAlternatives(Worker w, Parcall parcall) {
    if (parcall.equals(w.scheduler.forks.failedSibling(w.agent.task()))) {
      new IntelligentBacktracking(w, parcall).prune();
    }
  }

  private boolean prune() {
    parcall.failureJudged = true;
    if (!CallGraph.isLeftGoalPure(site, true)) {
      return false;
    }
    w.seal();
    Section section = task.section();
    while (true) {
      long[] control = section.stackSet.control;
      for (int top = section.controlTop; top > section.controlStart; ) {
        pushFrames(control[top + Choice.CONTINUATION]);
        int start = Choice.start(control, top);
        for (int i = start; i < top - Choice.WORDS; i++) {
          pending.push(control[i]);
        }
        top = start;
      }
      if (section.marker.equals(parcall)) {
        break;
      }
      section = Objects.requireNonNull(section.previous);
    }
    if (reachesRightGoal()) {
      return false;
    }
    w.scheduler.backward.cutTo(w.agent, section, section.controlStart);
    w.adopt();
    return true;
  }

  private void pushFrames(long continuation) {
    for (long link = continuation; Frame.environment(link) != 0 && seen.add(link); ) {
      int frame = Frame.environment(link);
      int label = Frame.label(link);
      boolean isFork = frame == parcall.environment;
      for (int slot : w.routine(label).liveSlots(label)) {
        if (!isFork || site.leftGoalReads(slot)) {
          pending.push(w.m[frame + Frame.FIRST_SLOT + slot]);
        }
      }
      link = isFork ? 0 : w.m[frame];
    }
  }

  private boolean reachesRightGoal() {
    seen.clear();
    while (!pending.isEmpty()) {
      long cell = w.chase(pending.pop());
      if (Cell.isClaim(cell)) {
        long value = w.scheduler.claims.inspect(task, parcall, cell);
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
