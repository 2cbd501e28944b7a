package dev.andiamo.engine;

import dev.andiamo.engine.config.Settings;
import java.util.Map;
import java.util.TreeMap;

/**
 * A program of a few calls, small enough for all its schedules to be run.
 *
 * <p>Each names the statistics that show its part of the protocol, which some schedule must raise.
 */
enum SmallCase {
  HAND_OVER(2, "markers_join", "(s, X = 1) & (s, Y = 2)"),
  NESTED(3, "markers_join", "(same(X, 1) & s) & same(Y, 2)"),
  CLAIM_OF_THE_LEFT(2, "markers_suspend", "(same(X, 1), s) & (s, seen(X, Y))"),
  CLAIM_OF_THE_RIGHT(2, "signals_redo", "(s, same(X, 1)) & (seen(X, Y), s)"),
  ALIASES(2, "signals_redo", "(s, same(X, Y)) & (same(Y, X), same(X, 1))"),
  UNDONE_BINDING(2, "signals_redo markers_suspend", "(guess(X), X > 1) & (seen(X, Y), s)"),
  STREAM(2, "signals_redo", "( dep(X) => (pick(X), s, s, X > 1) & seen(X, Y) )"),
  KILL(2, "signals_kill", "( (s, s, fail) & (same(X, 1), loop) ; seen(X, Y) )"),
  SIBLINGS(
      3,
      "signals_kill sections_rolled_back",
      "( (s, s, fail) & (same(X, 1), s) & (same(Y, 2), s) ; true )"),
  ANSWERS(2, "markers_join", "(pick(X), s) & (pick(Y), s)"),
  RIGHT_FAILS(2, "steals", "(pick(X), s) & (s, X > 1)"),
  CUT(2, "cuts_distributed", "( (pick(X), s) & (pick(Y), !) ; X = no )"),
  CUT_THAT_DIES(2, "cuts_distributed signals_kill", "( (s, s, fail) & (s, !) ; X = yes )"),
  THROW(2, "markers_suspend", "catch(((s, write(a)) & (same(X, 1), throw(b))), Y, true)"),
  OUTPUT(2, "markers_suspend", "(s, write(a)) & (write(b), s)"),
  DATABASE(2, "signals_redo", "(s, assertz(fact(1))) & (( fact(X) -> true ; X = none ), s)"),

  // These have no fork, and are shared automatically.
  FUTURE(2, "steals_automatic", "slow(Z), X is Z + 1, same(X, Y)"),
  REST_THAT_CUTS(2, "steals_automatic", "( pick(X), s, same(X, 2), ! ; Y = no )"),
  SEARCH(2, "steals_search", "findall(Z, (pick(Z), s), X), Y = all"),
  SOLUTION_LEAVES(2, "steals_search", "X = f(_), catch(inside(X, Y), none, true)"),
  SEARCH_THAT_IS_CUT(2, "steals_search signals_kill", "pick(X), s, write(X), !, Y = first"),
  SEARCH_THAT_THROWS(2, "steals_search", "catch(thrower(X), Y, true)");

  private static final String HELPERS =
      """
      :- dynamic(fact/1).
      s.
      same(X, X).
      seen(X, Y) :- ( var(X) -> Y = unbound ; Y = X ).
      pick(1).
      pick(2).
      guess(1) :- s, s.
      guess(2).
      loop :- loop.
      slow(1) :- s, s.
      inside(f(X), g(X)) :- pick(X), s.
      thrower(X) :- pick(X), s, write(X), X > 1, throw(b(X)).
      """;

  /** What a search has gone through, and the first schedule that went wrong, or null. */
  record Findings(int schedules, Map<String, Long> totals, String fault) {}

  final int agents;
  final String shownBy;
  private final String body;

  SmallCase(int agents, String shownBy, String body) {
    this.agents = agents;
    this.shownBy = shownBy;
    this.body = body;
  }

  /** Whether it has only so many schedules, with no bound on pre-emptions. */
  boolean isFinite() {
    return !body.contains("loop") && hasForks();
  }

  private boolean hasForks() {
    return body.contains("&");
  }

  /**
   * @param late whether another goal first keeps an agent busy, which then asks at any moment
   */
  Findings explore(int agentCount, boolean late, int preemptions, int detours) {
    // A clause with a fork of its own is not shared automatically.
    String forks =
        !late
            ? body
            : hasForks() ? "(" + body + ") & s" : "plain(X, Y) & s.\nplain(X, Y) :- " + body;
    Map<String, Long> totals = new TreeMap<>();
    String commas = body.replace(" &", ",").replace("dep(X) =>", "");
    String expected = outcome(new Settings().agents(1), commas, new TreeMap<>());
    Schedules schedules = new Schedules(preemptions, detours);
    int count = 0;
    do {
      count++;
      Settings settings =
          new Settings()
              .agents(agentCount)
              .simulate(true)
              .stress(true)
              .chooser(schedules)
              .automatic(!hasForks());
      String outcome;
      try {
        outcome = outcome(settings, forks, totals);
      } catch (IllegalStateException broken) {
        outcome = broken.toString();
      }
      if (!outcome.equals(expected)) {
        return new Findings(
            count, totals, "schedule " + schedules + " gave " + outcome + ", not " + expected);
      }
    } while (schedules.advance());
    return new Findings(count, totals, null);
  }

  private static String outcome(Settings settings, String body, Map<String, Long> totals) {
    settings.interpret(true).checkInvariants(true).memoryBytes(8 << 20);
    try (Harness harness = new Harness(settings, HELPERS + "main(X, Y) :- " + body + ".")) {
      String outcome = harness.answers("X/Y - main(X, Y)") + " " + harness.output;
      harness.machine.statistics().forEach((name, count) -> totals.merge(name, count, Long::sum));
      return outcome;
    }
  }
}
