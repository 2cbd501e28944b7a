package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Section;

/** A scheduling policy: which stack sets a goal may go to. Called under the scheduler's lock. */
interface Selection {
  /** Whether a stack set with no agent may take a goal that {@code owner} hands over. */
  boolean accepts(Station station, Task owner, long forkLevel);

  /** Whether it accepts always, so that no stack set needs to be kept for a goal. */
  boolean placesAnywhere();

  static Selection of(Policy policy) {
    return policy == Policy.FLEXIBLE ? new Flexible() : new Restricted();
  }

  /** Suspend and continuation markers let any section lie on any other. */
  final class Flexible implements Selection {
    @Override
    public boolean accepts(Station station, Task owner, long forkLevel) {
      return true;
    }

    @Override
    public boolean placesAnywhere() {
      return true;
    }
  }

  /**
   * A goal is appropriate if it comes after all that the stack set holds, and nothing there can
   * need to grow or be backtracked into while the goal lives.
   */
  final class Restricted implements Selection {
    @Override
    public boolean accepts(Station station, Task owner, long forkLevel) {
      Scope place = owner.scope.find();
      boolean isTop = true;
      for (Section s = station.stackSet.top(); s != null; s = s.below()) {
        if (s.isDead() || s.isFloating() || !(isTop || s.hasChoices())) {
          continue;
        }
        if (s.owner() instanceof Scope made) {
          Scope.Relation relation = place.relationOf(made.find());
          if (relation == Scope.Relation.RIGHT
              || (relation == Scope.Relation.LEFT && (s.hasChoices() || willGrow(s, made)))
              || (relation == Scope.Relation.AROUND && isInLeftGoal(s, owner, forkLevel))) {
            return false;
          } else if (relation == Scope.Relation.AROUND) {
            // All that lies under it was here, and appropriate, before it.
            break;
          }
        }
        isTop = false;
      }
      return true;
    }

    @Override
    public boolean placesAnywhere() {
      return false;
    }

    private static boolean willGrow(Section section, Scope scope) {
      if (section.suspension() == null) {
        return false;
      }
      Task task = scope.find().leftmostTask();
      return !task.isWaiting(Wait.ANSWERED, task.origin())
          && !task.isWaiting(Wait.FAILED, task.origin());
    }

    /** Whether the section has choice points that are newer than the fork. */
    private static boolean isInLeftGoal(Section section, Task owner, long forkLevel) {
      for (Section s = owner.section; s != null && section.hasChoices(); s = s.towards(forkLevel)) {
        if (s.equals(section)) {
          return s.indexOf(forkLevel) < s.controlTop();
        }
      }
      return false;
    }
  }
}
