package dev.andiamo.lib.system;

import dev.andiamo.compiler.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a machine remembers about its run as a whole. Only ordered built-ins touch it, but for the
 * clocks.
 */
public final class Session {
  final Alarms alarms = new Alarms();

  private final long startNanos = System.nanoTime();
  private final Map<String, Long> readings = new HashMap<>();
  private final Deque<Term> haltGoals = new ArrayDeque<>();
  private @Nullable Term mainGoal;

  /** The goal of the last {@code initialization(Goal, main)}, which the command line runs. */
  public @Nullable Term mainGoal() {
    return mainGoal;
  }

  /** Takes the next goal that at_halt/1 left for the command line to run. */
  public @Nullable Term nextHaltGoal() {
    return haltGoals.poll();
  }

  void setMainGoal(Term goal) {
    mainGoal = goal;
  }

  void addHaltGoal(Term goal) {
    haltGoals.add(goal);
  }

  long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }

  /** Notes a reading of a clock, and gives its advance since the last one, or since the start. */
  synchronized long advance(String clock, long reading, long atStart) {
    long last = readings.getOrDefault(clock, atStart);
    // Another agent may have noted a later reading first.
    readings.put(clock, Math.max(last, reading));
    return Math.max(0, reading - last);
  }
}
