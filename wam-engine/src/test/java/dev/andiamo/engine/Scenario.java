package dev.andiamo.engine;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.scheduler.Event;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/**
 * A program that steers its own schedule. These predicates count as pure, so they act at once, on
 * any agent, and are not undone:
 *
 * <pre>
 * open(G)      opens a gate; each {@link Event} opens the gate of its name, in lower case
 * await(G)     keeps its agent busy until the gate is open, with no choice point
 * mark(N)      notes who is here, gives the running section this name, and opens gate N
 * picture(N)   records all sections, and opens gate N
 * stall(G)     opens a gate, and then is deaf to signals for much longer than settle takes
 * settle       outlasts any hand-over, join or roll-back that is under way in the simulator
 * </pre>
 */
final class Scenario implements AutoCloseable {
  private static final int SEEDS = Boolean.getBoolean("andiamo.long") ? 60 : 4;

  /** In the simulator, gates that have been found shut this often will never open. */
  private static final int PATIENCE = 500_000;

  private static final int STALL_TICKS = 100_000;

  private static final String PRELUDE =
      """
      await(Gate) :- gate(Gate, State), ( State == open -> true ; await(Gate) ).
      picture(Name) :- want_picture(Name), await(Name).
      settle :- work(1000).
      work(N) :- ( N > 0 -> M is N - 1, work(M) ; true ).
      loop :- loop.
      pick(1).
      pick(2).
      """;

  final Recorder recorder = new Recorder();
  final Harness harness;
  private int refusals;

  Scenario(Settings settings, int agents, String program) {
    harness = new Harness(settings.agents(agents).tracer(recorder), PRELUDE + program);
    recorder.stackSets = harness.machine.stackSets();
    define("open", (w, name) -> recorder.open(name));
    define("mark", (w, name) -> recorder.mark(name, w));
    define("want_picture", (w, name) -> recorder.wantPicture(name));
    define(
        "stall",
        (w, name) -> {
          recorder.open(name);
          Cpu.of(w).ticks += STALL_TICKS;
        });
    harness.define("gate", 2, Effect.PURE, this::gate);
  }

  static Stream<Named<Settings>> schedules() {
    return IntStream.rangeClosed(1, SEEDS)
        .mapToObj(
            seed -> {
              boolean compiled = seed % 4 == 0;
              Settings settings = small().simulate(true).seed(seed).interpret(!compiled);
              return Named.of("seed " + seed + (compiled ? ", compiled" : ""), settings);
            });
  }

  static Stream<Named<Settings>> tiers() {
    return Stream.of(
        Named.of("interpreted", small().interpret(true)), Named.of("compiled", small()));
  }

  /**
   * One agent, 8 MB, invariants checked, a cheap protocol, and every procedure compiled at its
   * first call.
   */
  static Settings small() {
    return new Settings()
        .agents(1)
        .memoryBytes(8 << 20)
        .checkInvariants(true)
        .compileThreshold(0)
        .miniature(true);
  }

  private interface Action {
    void run(Context w, String name);
  }

  private void define(String predicate, Action action) {
    harness.define(
        predicate,
        1,
        Effect.PURE,
        (w, args) -> {
          action.run(w, Harness.text(w.detach(args[0])));
          return true;
        });
  }

  private boolean gate(Context w, long[] args) {
    String gate = w.name(w.deref(args[0]));
    boolean open = recorder.isOpen(gate);
    if (!open && harness.machine.settings().simulate() && ++refusals > PATIENCE) {
      throw new AssertionError("gate " + gate + " never opened; events " + recorder.events);
    }
    return w.unify(args[1], w.atom(open ? "open" : "shut"));
  }

  /** The answers of {@code Template - Goal}, with a space between each two. */
  String run(String templateAndGoal) {
    return String.join(" ", harness.answers(templateAndGoal));
  }

  String output() {
    return harness.output.toString().strip();
  }

  long statistic(String name) {
    return harness.statistic(name);
  }

  Recorder.Mark firstMark(String name) {
    return recorder.marks.stream()
        .filter(mark -> mark.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no mark " + name));
  }

  int agentOf(String mark) {
    return firstMark(mark).agent();
  }

  int stackSetOf(String mark) {
    return firstMark(mark).section().stackSet.number;
  }

  long count(String mark) {
    return recorder.marks.stream().filter(each -> each.name().equals(mark)).count();
  }

  long count(Event event) {
    return Collections.frequency(recorder.events, event);
  }

  List<Event> signals() {
    return recorder.events.stream().filter(e -> e == Event.KILL || e == Event.REDO).toList();
  }

  /** The stack set on which a mark was made, from the bottom up. */
  String stackSet(String picture, String mark) {
    Map<Integer, List<String>> all = recorder.pictures.get(picture).stackSets();
    return String.join(" | ", all.getOrDefault(stackSetOf(mark), List.of()));
  }

  /** The named sections that are logically linked up to a mark's, oldest first. */
  String chain(String picture, String mark) {
    return String.join(" ", recorder.pictures.get(picture).chains().get(firstMark(mark).section()));
  }

  /** The named sections that have been rolled back, in order. */
  List<String> rolledBack() {
    return recorder.rollBacks.stream()
        .map(Recorder.RollBack::section)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  int agentThatRolledBack(String section) {
    return recorder.rollBacks.stream()
        .filter(rollBack -> rollBack.section().equals(section))
        .findFirst()
        .orElseThrow()
        .agent();
  }

  @Override
  public void close() {
    harness.close();
  }
}
