package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Section;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Intelligent backtracking: fails a parcall at once when its right goal has no answer, and no
 * answer of the left goal could change that.
 */
public final class Hindsight {
  /** What only the engine can tell. It is asked under the lock, on the left goal's agent. */
  public interface Judge {
    /** Whether the left goal has no side effects. */
    boolean isPure(Parcall parcall);

    /** Is told of each choice point of the left goal. */
    void addChoice(Parcall parcall, long[] control, int top);

    /** Whether the left goal can reach a variable that the right one has claimed. */
    boolean reachesRightGoal(Parcall parcall);
  }

  private final Scheduler scheduler;

  Hindsight(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Returns whether the left goal's choice points are gone, since they could not help.
   *
   * @param site the only fork to consider, with its environment; null for any
   */
  public boolean prune(Agent agent, Judge judge, @Nullable Site site, int environment) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      Parcall parcall = failedSibling(agent.task());
      if (parcall == null || (site != null && !parcall.isOf(site, environment))) {
        return false;
      }
      parcall.failureJudged = true;
      if (!judge.isPure(parcall)) {
        return false;
      }
      agent.processor().seal();
      Section section = agent.task().section();
      while (true) {
        long[] control = section.stackSet.control();
        for (int top = section.controlTop();
            top > section.controlStart();
            top = Choice.start(control, top)) {
          judge.addChoice(parcall, control, top);
        }
        if (section.marker.equals(parcall)) {
          break;
        }
        section = Objects.requireNonNull(section.earlier());
      }
      if (judge.reachesRightGoal(parcall)) {
        return false;
      }
      scheduler.backward.cutTo(agent, section, section.controlStart());
      agent.processor().adopt();
      return true;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * The outermost parcall around the task's work whose right goal has failed without an answer,
   * having neither cut nor consumed anything.
   */
  private @Nullable Parcall failedSibling(Task task) {
    // A speculative task's reason to fail would die with the goal that found it.
    Scope leaf = scheduler.isLeftmost(task) ? task.scope.find() : null;
    Parcall found = null;
    for (Scope scope = leaf; scope != null; scope = scope.parent()) {
      Parcall parcall = scope.parcall;
      if (parcall == null || scope.isRightSide()) {
        break;
      }
      Task right = parcall.rightTask();
      if (right != null
          && right.isWaiting(Wait.FAILED, parcall)
          && parcall.signal == Parcall.Signal.NONE
          && parcall.cutFlag == Parcall.NO_CUT
          && !parcall.right.consumed
          && !parcall.failureJudged) {
        found = parcall;
      }
    }
    return found;
  }
}
