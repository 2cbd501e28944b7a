package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import org.jspecify.annotations.Nullable;

/** The choice points of a task that lie in any of its sections: finding them, and cutting them. */
public final class FarChoices {
  /** What {@link #cut} gives when nothing has stopped it. No term is this cell. */
  public static final long NOT_STOPPED = 0;

  /** A question about the choice point with this top. It is asked under the lock. */
  public interface Test {
    boolean holds(long[] control, int top);
  }

  /** A choice point, until its agent next adopts a section. */
  public record Found(StackSet stackSet, int top) {}

  private final Scheduler scheduler;

  FarChoices(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Cuts to a level outside the running section. If a choice point on the way passes the test, it
   * is the last to go, and this gives its first register.
   */
  public long cut(Agent agent, long level, @Nullable Test stops) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      Section last = sealed(agent);
      long stopped = NOT_STOPPED;
      for (Section s = last;
          stops != null && s != null && stopped == NOT_STOPPED;
          s = s.towards(level)) {
        int top = find(s, s.indexOf(level), stops);
        if (top >= 0) {
          int start = Choice.start(s.stackSet.control(), top);
          scheduler.backward.cutTo(agent, s, start);
          stopped = s.stackSet.control()[start];
        }
      }
      if (stopped == NOT_STOPPED) {
        scheduler.backward.cut(agent, level);
      }
      agent.processor().adopt();
      return stopped;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * Cuts back to the newest choice point that passes the test, and attaches the ball to it. Returns
   * false, with every choice point gone, if the query has none. A handed-over goal that has none
   * suspends until its sibling has an answer.
   */
  public boolean unwind(Agent agent, Test catches, Object ball) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      for (Section s = sealed(agent); s != null; s = s.earlier()) {
        int top = find(s, s.controlStart(), catches);
        if (top >= 0) {
          // It has had an attachment, so this replaces no array.
          s.stackSet.attach(top, ball);
          scheduler.backward.cutTo(agent, s, top);
          agent.processor().adopt();
          return true;
        }
      }
      Parcall origin = agent.task().origin();
      if (origin != null) {
        throw agent.task().suspendFor(Wait.THROWN, origin);
      }
      cutAll(agent);
      return false;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Whether a choice point of the task passes the test. They are tried from the newest on. */
  public boolean any(Agent agent, Test test) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      for (Section s = sealed(agent); s != null; s = s.earlier()) {
        if (find(s, s.controlStart(), test) >= 0) {
          return true;
        }
      }
      return false;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The top of the section's newest choice point above an index that passes the test, or -1. */
  private int find(Section section, int floor, Test test) {
    long[] control = section.stackSet.control();
    for (int top = section.controlTop(); top > floor; top = Choice.start(control, top)) {
      scheduler.meter.charge(Costs.NODE);
      if (test.holds(control, top)) {
        return top;
      }
    }
    return -1;
  }

  /** Removes every choice point of the task. */
  public void cutAll(Agent agent) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      for (Section s = sealed(agent); s != null; s = s.earlier()) {
        scheduler.meter.charge(Costs.NODE);
        s.cutTo(s.controlStart());
        scheduler.branches.cutThrough(agent, s, Long.MIN_VALUE);
      }
      agent.processor().adopt();
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Ends the running section, so that any cut of its choice points comes to {@link #cut}. */
  public void fence(Agent agent) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      scheduler.dependence.publish(agent, true);
      Section last = sealed(agent);
      scheduler.open(agent, new Marker(Marker.Kind.BASIC), last, last.height() + 1);
      agent.processor().adopt();
    } finally {
      scheduler.agenda.exit();
    }
  }

  public boolean anyAbove(Agent agent, long level) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      for (Section s = sealed(agent); s != null; s = s.towards(level)) {
        scheduler.meter.charge(Costs.NODE);
        if (s.indexOf(level) < s.controlTop()) {
          return true;
        }
      }
      return false;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** The choice point that made the control stack this high. */
  public Found at(Agent agent, long level) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      Section home = sealed(agent).homeOf(level);
      return new Found(home.stackSet, home.indexOf(level));
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Gives that choice point another alternative. */
  public void redirect(Agent agent, long level, int alternative) {
    scheduler.agenda.enter(Holder.FAR_CHOICE);
    try {
      Found found = at(agent, level);
      Choice.setAlternative(found.stackSet().control(), found.top(), alternative);
    } finally {
      scheduler.agenda.exit();
    }
  }

  private Section sealed(Agent agent) {
    assert scheduler.isLocked();
    agent.processor().seal();
    return agent.task().section();
  }
}
