package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.IntSet;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Questions about the shape of a goal. */
final class Goals {
  private Goals() {}

  static List<Goal> parts(Goal goal) {
    if (goal instanceof Goal.And and) {
      return and.goals();
    } else if (goal instanceof Goal.Or or) {
      return List.of(or.first(), or.second());
    } else if (goal instanceof Goal.If branch) {
      return List.of(branch.condition(), branch.then(), branch.otherwise());
    }
    return goal instanceof Goal.Fork fork ? List.of(fork.left(), fork.right()) : List.of();
  }

  static boolean calls(Goal goal) {
    for (Goal part : parts(goal)) {
      if (calls(part)) {
        return true;
      }
    }
    return goal instanceof Goal.Call;
  }

  static int widestCall(Goal goal) {
    int widest = goal instanceof Goal.Call call ? call.args().size() : 0;
    for (Goal part : parts(goal)) {
      widest = Math.max(widest, widestCall(part));
    }
    return widest;
  }

  /** Whether a goal calls or pushes a choice point, either of which loses the X registers. */
  static boolean needsEnvironment(Goal goal, IdentityHashMap<Goal, Boolean> known) {
    if (goal instanceof Goal.If branch) {
      Boolean needs = known.get(branch);
      if (needs == null) {
        needs =
            !isInlineCondition(branch.condition(), branch.soft())
                || needsEnvironment(branch.then(), known)
                || needsEnvironment(branch.otherwise(), known);
        known.put(branch, needs);
      }
      return needs;
    }
    for (Goal part : parts(goal)) {
      if (needsEnvironment(part, known)) {
        return true;
      }
    }
    return goal instanceof Goal.Call || goal instanceof Goal.Or;
  }

  /** Whether a condition can be decided by jumps, with no choice point. */
  static boolean isInlineCondition(Goal condition, boolean soft) {
    boolean flat = true;
    for (Goal goal : condition.conjuncts()) {
      // A binding may wake a goal with several answers, which a soft cut has to keep.
      flat &= (!soft && goal instanceof Goal.Inline) || goal instanceof Goal.Test;
    }
    // Tests bind nothing, so a second way to pass some of them cannot help to pass the rest.
    return flat || (!soft && onlyTests(condition) && !retriesIntoTests(condition));
  }

  private static boolean onlyTests(Goal goal) {
    for (Goal part : parts(goal)) {
      if (!onlyTests(part)) {
        return false;
      }
    }
    return !(goal instanceof Goal.Call
        || goal instanceof Goal.Inline
        || goal instanceof Goal.Cut
        || goal instanceof Goal.Fork
        || (goal instanceof Goal.If branch && branch.soft()));
  }

  /** In {@code (A ; B), C}, the failure of C still runs B, which may raise an error. */
  private static boolean retriesIntoTests(Goal goal) {
    List<Goal> parts = parts(goal);
    for (int i = 0; i < parts.size(); i++) {
      boolean followed = goal instanceof Goal.And && i < parts.size() - 1;
      if (followed ? hasChoice(parts.get(i)) : retriesIntoTests(parts.get(i))) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasChoice(Goal goal) {
    for (Goal part : parts(goal)) {
      if (hasChoice(part)) {
        return true;
      }
    }
    return goal instanceof Goal.Or;
  }

  /** The variables in the arguments of a goal made of tests. */
  static IntSet termVariables(Goal goal, VariableUses variables) {
    IntSet found = goal instanceof Goal.Test ? variables.uses(goal) : IntSet.EMPTY;
    for (Goal part : parts(goal)) {
      found = found.union(termVariables(part, variables));
    }
    return found;
  }

  static List<Var> cutLevels(Goal goal) {
    List<Var> levels = new ArrayList<>();
    if (goal instanceof Goal.Cut cut) {
      levels.add(cut.level());
    }
    for (Goal part : parts(goal)) {
      levels.addAll(cutLevels(part));
    }
    return levels;
  }

  /** The first procedure that a goal calls, to name a fork in listings and traces. */
  static String describe(Goal goal) {
    if (goal instanceof Goal.Call call) {
      return call.callee().name() + "/" + call.callee().arity();
    }
    for (Goal part : parts(goal)) {
      if (calls(part)) {
        return describe(part);
      }
    }
    return "built-ins";
  }
}
