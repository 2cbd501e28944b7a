package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Places;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.stacksets.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was shared automatically, by source line; and for where the idle time went, why no more was.
 */
public final class Findings {
  /**
   * One place of the program.
   *
   * @param idle for how long an agent was idle while it ran unshared, in the unit of {@link
   *     Agent#now}
   * @param reason the commonest one for that, if there was any
   */
  public record Finding(String place, long handOvers, long idle, @Nullable String reason) {}

  private static final int MAX_PLACES = 1 << 12;

  private static final class Tally {
    long handOvers;
    final Map<String, Long> reasons = new HashMap<>();
    long look;
  }

  private final Program program;
  private final boolean isWanted;
  private final Map<String, Tally> tallies = new HashMap<>();
  private final Map<Integer, Long> lastLooks = new HashMap<>();

  /**
   * The look that is being made, and the time that it stands for. Agents' looks may blur together.
   */
  private long look;

  private long elapsed;

  Findings(Program program) {
    this.program = program;
    this.isWanted = program.explainsSharing();
  }

  void beginLook(Cpu w) {
    if (isWanted) {
      synchronized (this) {
        long now = w.agent.now();
        Long last = lastLooks.put(w.agent.number, now);
        look++;
        elapsed =
            last == null || !w.scheduler.isHungry()
                ? 0
                : Math.max(0, now - Math.max(last, w.scheduler.hungrySince()))
                    / w.scheduler.atWork();
      }
    }
  }

  /** Names what goes on at a link by the nearest line of the program. */
  String describe(Cpu w, long link, String what) {
    SourcePlace place = isWanted ? Places.callerIn(program, w.m, link) : null;
    return place == null ? what : place + ": " + what;
  }

  /** Names a choice point. One of the library's is named for the call that the program has made. */
  String describe(Cpu w, ChoicePoint choice) {
    if (!isWanted) {
      return "";
    }
    SourcePlace own = Places.at(program, w.routine(choice.alternative()), choice.alternative());
    if (own != null && !own.isLibrarys()) {
      boolean isBranch = Frame.label(choice.continuation()) == choice.alternative();
      return isBranch
          ? own + ": a disjunction"
          : describe(w, choice.continuation(), "the clauses of " + own.predicate());
    }
    String called = Places.calledIn(program, w.m, choice.continuation());
    return describe(
        w,
        choice.continuation(),
        "the search in " + (called == null ? "a library predicate" : called));
  }

  void shared(String place) {
    if (isWanted) {
      synchronized (this) {
        Tally tally = tallyOf(place);
        if (tally != null) {
          tally.handOvers++;
        }
      }
    }
  }

  /** Notes why a place is not shared at this look. */
  void refused(String place, String reason) {
    if (isWanted) {
      synchronized (this) {
        Tally tally = tallyOf(place);
        if (tally != null && tally.look != look) {
          tally.look = look;
          tally.reasons.merge(reason, elapsed, Long::sum);
        }
      }
    }
  }

  /** Notes a reason that holds for all that the task is doing, if it does. */
  boolean isBarred(boolean holds, String reason) {
    if (holds) {
      refused("the whole query", reason);
    }
    return holds;
  }

  boolean isWanted() {
    return isWanted;
  }

  private @Nullable Tally tallyOf(String place) {
    return tallies.size() < MAX_PLACES
        ? tallies.computeIfAbsent(place, unused -> new Tally())
        : tallies.get(place);
  }

  /** Those with the most idle time first. */
  public synchronized List<Finding> all() {
    List<Finding> all = new ArrayList<>();
    tallies.forEach(
        (place, tally) ->
            all.add(
                new Finding(
                    place,
                    tally.handOvers,
                    tally.reasons.values().stream().mapToLong(time -> time).sum(),
                    tally.reasons.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(null))));
    all.sort(Comparator.comparingLong(Finding::idle).reversed().thenComparing(Finding::place));
    return all;
  }
}
