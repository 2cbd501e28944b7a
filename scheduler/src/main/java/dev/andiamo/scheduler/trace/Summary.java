package dev.andiamo.scheduler.trace;

import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Event;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A run of any length in bounded space. Time is cut into a fixed number of buckets, which double in
 * width whenever the run outgrows them. Only the ring's reader writes here.
 */
final class Summary {
  private static final List<Event> DRAWN =
      List.of(Event.HAND_OVER, Event.KILL, Event.REDO, Event.CONFLICT);

  private final int buckets;
  private final List<Lane> lanes = new ArrayList<>();
  private final Map<Event, Marks> marks = new EnumMap<>(Event.class);
  private final Map<Integer, SiteTotals> sites = new TreeMap<>();
  private long bucketWidth = 1;
  private boolean started;
  private long origin;
  private long duration;

  Summary(int agents) {
    buckets = agents <= 4 ? 8192 : agents <= 16 ? 2048 : 1024;
    lane(agents - 1);
    DRAWN.forEach(kind -> marks.put(kind, new Marks()));
  }

  void state(long time, int agent, AgentState state) {
    long elapsed = reach(time);
    Lane lane = lane(agent);
    if (state == AgentState.WORKING && lane.wouldResumeAnother()) {
      // Events do not name tasks, so when several are suspended this is a guess.
      lanes.stream()
          .filter(Lane::isSuspended)
          .findFirst()
          .ifPresent(suspended -> suspended.release(elapsed, bucketWidth));
    }
    lane.enter(elapsed, state, bucketWidth);
  }

  void event(long time, int agent, Event kind, int site, long value) {
    long elapsed = reach(time);
    lane(agent).note(kind);
    site(site).add(kind, value);
    Marks drawn = marks.get(kind);
    if (drawn != null) {
      drawn.add(elapsed, agent, site, value);
    }
  }

  void waitedForLock(long time, int agent, long length) {
    long elapsed = reach(time);
    lane(agent).waited(elapsed, length, bucketWidth);
  }

  void forks(int site, long count) {
    site(site).forks += count;
  }

  /** Carries every lane on to the last event. */
  void finish() {
    lanes.forEach(lane -> lane.advance(duration, bucketWidth));
  }

  /** Time since the first event. Another agent's clock may be a little behind that event's. */
  long elapsed(long time) {
    return Math.max(0, time - origin);
  }

  private long reach(long time) {
    if (!started) {
      started = true;
      origin = time;
    }
    long elapsed = elapsed(time);
    duration = Math.max(duration, elapsed);
    while (duration / bucketWidth >= buckets) {
      lanes.forEach(Lane::coarsen);
      bucketWidth *= 2;
    }
    return elapsed;
  }

  /** A program may ask for more agents than the run began with. */
  private Lane lane(int agent) {
    while (lanes.size() <= agent) {
      lanes.add(new Lane(buckets));
    }
    return lanes.get(agent);
  }

  private SiteTotals site(int site) {
    return sites.computeIfAbsent(site, unused -> new SiteTotals());
  }

  long duration() {
    return duration;
  }

  long bucketWidth() {
    return bucketWidth;
  }

  List<Lane> lanes() {
    return lanes;
  }

  Map<Event, Marks> marks() {
    return marks;
  }

  Map<Integer, SiteTotals> sites() {
    return sites;
  }
}
