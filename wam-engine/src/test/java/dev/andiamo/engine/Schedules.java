package dev.andiamo.engine;

import dev.andiamo.scheduler.Chooser;
import java.util.ArrayList;
import java.util.List;

/**
 * Every schedule of a program, depth first, each by running it again from the start. A schedule has
 * at most so many pre-emptions of an agent that could go on, and so many detours. Who runs when an
 * agent has gone idle is a free choice. After a long turn the next one runs, so that a goal may
 * loop.
 */
final class Schedules implements Chooser {
  private static final int LONGEST_TURN = 16;
  private static final int HANG = 5000;

  private record Choice(int taken, int options) {}

  private final int preemptions;
  private final int detours;
  private final List<Choice> path = new ArrayList<>();
  private final StringBuilder story = new StringBuilder();
  private int depth;
  private int preempted;
  private int detoured;
  private int last = -1;
  private int turnLength;
  private int steps;

  Schedules(int preemptions, int detours) {
    this.preemptions = preemptions;
    this.detours = detours;
  }

  @Override
  public int nextAgent(List<Integer> awake) {
    if (++steps > HANG) {
      throw new AssertionError("it does not end");
    }
    List<Integer> others = new ArrayList<>(awake);
    boolean canGoOn = others.remove((Integer) last);
    int next = last;
    if (!others.isEmpty() && (!canGoOn || turnLength >= LONGEST_TURN)) {
      next = others.get(canGoOn ? fairSuccessor(others) : choose(others.size()));
    } else if (!others.isEmpty() && preempted < preemptions) {
      int choice = choose(1 + others.size());
      next = choice == 0 ? last : others.get(choice - 1);
      preempted += choice == 0 ? 0 : 1;
    }
    turnLength = next == last && !others.isEmpty() ? turnLength + 1 : 0;
    last = next;
    story.append(next);
    return next;
  }

  private int fairSuccessor(List<Integer> others) {
    return (int) others.stream().filter(other -> other < last).count() % others.size();
  }

  @Override
  public boolean takesDetour() {
    boolean takes = detoured < detours && choose(2) == 1;
    detoured += takes ? 1 : 0;
    story.append(takes ? "!" : "");
    return takes;
  }

  private int choose(int options) {
    if (depth == path.size()) {
      path.add(new Choice(0, options));
    }
    Choice choice = path.get(depth++);
    if (choice.options != options) {
      throw new AssertionError("the same choices have led elsewhere");
    }
    return choice.taken;
  }

  /** After a run: goes on to the next schedule, if there is one. */
  boolean advance() {
    depth = preempted = detoured = turnLength = steps = 0;
    last = -1;
    story.setLength(0);
    while (!path.isEmpty()) {
      Choice choice = path.remove(path.size() - 1);
      if (choice.taken + 1 < choice.options) {
        return path.add(new Choice(choice.taken + 1, choice.options));
      }
    }
    return false;
  }

  /** The agent of each step so far, with a mark at each detour. */
  @Override
  public String toString() {
    return story.toString();
  }
}
