package dev.andiamo.scheduler.trace;

import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Event;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How much of each bucket of time one agent spent on each activity. */
final class Lane {
  /** The agent's states, and the suspensions that can be the reason for its being idle. */
  static final List<Enum<?>> ACTIVITIES =
      Stream.<Enum<?>>concat(
              Arrays.stream(AgentState.values()),
              Arrays.stream(Event.values()).filter(Lane::isSuspension))
          .toList();

  private final long[][] times;
  private int activity = ACTIVITIES.indexOf(AgentState.IDLE);
  private AgentState state = AgentState.IDLE;
  private long since;
  private boolean startsGoal;
  private @Nullable Event suspension;

  Lane(int buckets) {
    times = new long[ACTIVITIES.size()][buckets];
  }

  static boolean isSuspension(Event kind) {
    return kind.name().startsWith("SUSPEND");
  }

  void note(Event kind) {
    if (isSuspension(kind)) {
      suspension = kind;
    }
    startsGoal |= kind == Event.HAND_OVER;
  }

  /** Whether to start working now is to take up a task that last ran on another agent. */
  boolean wouldResumeAnother() {
    return state == AgentState.IDLE && !startsGoal && suspension == null;
  }

  boolean isSuspended() {
    return state == AgentState.IDLE && suspension != null;
  }

  /** The task that suspended here goes on elsewhere, and the agent is merely idle. */
  void release(long time, long bucketWidth) {
    suspension = null;
    enter(time, state, bucketWidth);
  }

  void enter(long time, AgentState state, long bucketWidth) {
    advance(time, bucketWidth);
    this.state = state;
    if (state == AgentState.WORKING) {
      suspension = null;
      startsGoal = false;
    }
    activity =
        ACTIVITIES.indexOf(state == AgentState.IDLE && suspension != null ? suspension : state);
  }

  /** The time up to now went into waiting for a lock, after which the agent is as it was. */
  void waited(long time, long duration, long bucketWidth) {
    advance(time - duration, bucketWidth);
    int before = activity;
    activity = ACTIVITIES.indexOf(AgentState.WAITING_FOR_LOCK);
    advance(time, bucketWidth);
    activity = before;
  }

  /** Counts the present activity up to a time, which must lie within the buckets. */
  void advance(long time, long bucketWidth) {
    while (since < time) {
      int bucket = (int) (since / bucketWidth);
      long end = Math.min(time, (bucket + 1) * bucketWidth);
      times[activity][bucket] += end - since;
      since = end;
    }
  }

  /** Joins the buckets in pairs, which frees the second half of them. */
  void coarsen() {
    for (long[] buckets : times) {
      int half = buckets.length / 2;
      for (int i = 0; i < half; i++) {
        buckets[i] = buckets[2 * i] + buckets[2 * i + 1];
      }
      Arrays.fill(buckets, half, buckets.length, 0);
    }
  }

  /** By activity, each without its trailing empty buckets. */
  List<List<Long>> times() {
    return Arrays.stream(times).map(Lane::trimmed).toList();
  }

  private static List<Long> trimmed(long[] buckets) {
    int length = buckets.length;
    while (length > 0 && buckets[length - 1] == 0) {
      length--;
    }
    return Arrays.stream(buckets, 0, length).boxed().toList();
  }
}
