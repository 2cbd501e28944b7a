package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.ClauseRest;
import dev.andiamo.engine.program.Places;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.scheduler.AutomaticSite;
import dev.andiamo.stacksets.Continuation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What was shared automatically, by source line; and for where the idle time went, why no more was.
 */
public final class Findings {
  /**
   * @param idle for how long an agent was idle while this place was running, in the unit of {@link
   *     Agent#now}
   * @param reason the commonest one for not sharing it, if it ever was not
   */
  public record Finding(String place, long steals, long idle, @Nullable String reason) {}

  private static final int MAX_PLACES = 1 << 12;

  private static final class Tally {
    final Set<AutomaticSite> sites = new HashSet<>();
    final Map<String, Long> reasons = new HashMap<>();
    long look;
  }

  private final Program program;
  private final boolean isWanted;
  private final Map<String, Tally> tallies = new HashMap<>();
  private final Map<AutomaticSite, String> names = new WeakHashMap<>();
  private final Map<Integer, Long> lastLooks = new HashMap<>();

  /**
   * The look that is being made, and the time that it stands for. Agents' looks may blur together.
   */
  private long look;

  private long elapsed;

  Findings(Program program, boolean isWanted) {
    this.program = program;
    this.isWanted = isWanted;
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
                : now - Math.max(last, w.scheduler.hungrySince());
      }
    }
  }

  /** Names a choice point by the nearest line of the program. */
  String describe(Cpu w, ChoicePoint choice) {
    if (!isWanted && !program.isTraced()) {
      return "";
    }
    SourcePlace own = Places.at(program, w.routine(choice.alternative()), choice.alternative());
    SourcePlace caller = Places.callerIn(program, w.m, choice.continuation());
    String what = own == null || own.isLibrarys() ? "a library predicate" : own.predicate();
    SourcePlace place = caller != null ? caller : own;
    return (place == null ? "the query" : place.toString()) + ": alternatives of " + what;
  }

  synchronized void name(AutomaticSite site, String text) {
    if (isWanted) {
      names.put(site, text);
    }
  }

  void shared(Cpu w, AutomaticSite site) {
    if (isWanted) {
      note(nameOf(w, site), site, null);
    }
  }

  void tooSmall(Cpu w, AutomaticSite site) {
    if (isWanted) {
      note(nameOf(w, site), site, "the pieces are too small");
    }
  }

  void tooLarge(Cpu w, AutomaticSite site) {
    if (isWanted) {
      note(nameOf(w, site), site, "its terms are too large to copy so often");
    }
  }

  void conflicting(Cpu w, AutomaticSite site) {
    if (isWanted) {
      note(
          nameOf(w, site),
          site,
          Objects.requireNonNullElse(site.obstacle(), "the goals share a variable"));
    }
  }

  void passedOver(
      Cpu w,
      Unit unit,
      Continuation walk,
      @Nullable AutomaticSite barred,
      @Nullable String obstacle) {
    if (barred != null) {
      conflicting(w, barred);
    } else if (isWanted && obstacle != null) {
      note(String.valueOf(Places.callerIn(program, w.m, walk.link())), null, obstacle);
    }
  }

  /** Notes a reason that holds for all that the task is doing, if it does. */
  boolean isBarred(Cpu w, boolean holds, String reason) {
    if (holds && isWanted) {
      note("the whole query", null, reason);
    }
    return holds;
  }

  private synchronized String nameOf(Cpu w, AutomaticSite site) {
    return site instanceof ClauseRest rest ? rest.text : names.getOrDefault(site, "");
  }

  private synchronized void note(
      String place, @Nullable AutomaticSite site, @Nullable String reason) {
    Tally tally =
        tallies.size() < MAX_PLACES
            ? tallies.computeIfAbsent(place, unused -> new Tally())
            : tallies.get(place);
    if (tally != null && site != null) {
      tally.sites.add(site);
    }
    if (tally != null && reason != null && tally.look != look) {
      tally.look = look;
      tally.reasons.merge(reason, elapsed, Long::sum);
    }
  }

  /** In no order. */
  public synchronized List<Finding> all() {
    List<Finding> all = new ArrayList<>();
    tallies.forEach(
        (place, tally) ->
            all.add(
                new Finding(
                    place,
                    tally.sites.stream().mapToLong(AutomaticSite::steals).sum(),
                    tally.reasons.values().stream().mapToLong(time -> time).sum(),
                    tally.reasons.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(null))));
    return all;
  }
}
