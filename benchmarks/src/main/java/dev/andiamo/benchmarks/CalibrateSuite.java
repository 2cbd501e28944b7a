package dev.andiamo.benchmarks;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Holder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Measures on threads what {@link Costs} charges in the simulator. It looks at no speed-up. */
final class CalibrateSuite {
  private static final int UNITS = 2000;
  private static final int LIVE = 200_000;

  private static final List<Holder> TRANSITIONS =
      List.of(
          Holder.SEARCH,
          Holder.HAND_OVER,
          Holder.TAKE,
          Holder.BEGIN_GOAL,
          Holder.RIGHT_ANSWER,
          Holder.REST,
          Holder.LEFT_ANSWER);

  private final Bench bench;
  private final Report report;
  private final Path program;
  private final int batches;
  private final Table costs = new Table("What", "On threads, ns", "Simulated, ns");
  private final Table speeds =
      new Table("Program", "Ticks", "On one thread, ms", "Ticks a nanosecond");
  private final Sample rates = new Sample();

  CalibrateSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
    program = bench.workspace().root().resolve("benchmarks/calibration.pl");
    batches = bench.options().quick() ? 50 : 300;
  }

  void run() {
    if (bench.options().wants("empty")) {
      report.step("two threads", this::primitives);
      report.step("transitions", this::transitions);
      report.step("collections", this::collections);
    }
    for (Workload workload : bench.options().chosen(Workload.SCALING)) {
      report.step(workload.name(), () -> speed(workload));
    }
    report.table(
        "costs",
        "Costs",
        "The lower quartile of "
            + batches
            + " batches. Holds on threads include one reading of the clock.",
        costs);
    if (!rates.isEmpty()) {
      speeds.add("Geometric mean", Table.NONE, Table.NONE, rates.geometricMean());
      speeds.add("The simulator takes", Table.NONE, Table.NONE, Costs.TICKS_PER_NANO);
    }
    report.table(
        "ticks",
        "The length of a tick",
        "One agent, warm, the least time; without collections.",
        speeds);
  }

  private void primitives() {
    Primitives primitives = new Primitives(5 * batches);
    costs.add(
        "A write, and a read of it on another core",
        primitives.lineTransfers().lowerQuartile(),
        2 * Costs.LINE);
    costs.add("A free lock", primitives.freeLocks().lowerQuartile(), Costs.LOCK);
    costs.add("A step through a list of objects", primitives.nodes().lowerQuartile(), Costs.NODE);
    primitives.wakeSleeper();
    costs.add(
        "Waking a parked thread, to its waker", primitives.unparks.lowerQuartile(), Costs.UNPARK);
    costs.add("The same, until it runs", primitives.wakings.lowerQuartile(), Costs.WAKE);
  }

  private void transitions() {
    try (Probe real = new Probe(program, new Settings().agents(2), batches);
        Probe simulated = new Probe(program, Simulation.agents(2), batches)) {
      // Until HotSpot has compiled the scheduler, which takes many thousands of hand-overs.
      for (int round = 0; round < (bench.options().quick() ? 1 : 2); round++) {
        for (String kind :
            List.of("claims", "unbinding", "publishing", "frames", "right_last", "plain")) {
          real.trips(kind, 10);
        }
      }
      Probe.Trips onThreads = real.trips("plain", 0);
      Probe.Trips inTicks = simulated.trips("plain", 0);
      for (Holder holder : TRANSITIONS) {
        costs.add(
            "A round trip holds the lock for " + SimulatorSuite.name(holder),
            onThreads.heldFor(holder),
            inTicks.heldFor(holder));
      }
      costs.add("All its holds", onThreads.held.lowerQuartile(), inTicks.held.lowerQuartile());
      costs.add(
          "From a fork until its right goal runs",
          onThreads.starts.lowerQuartile(),
          inTicks.starts.lowerQuartile());
      costs.add(
          "From the last answer, a left one, until the clause goes on",
          onThreads.joins.lowerQuartile(),
          inTicks.joins.lowerQuartile());
      compare(
          "The same from a right one",
          real,
          simulated,
          probe -> probe.trips("right_last", 0).joins.lowerQuartile());
      compare("Under the lock: a frame searched", real, simulated, probe -> unit(probe, "frames"));
      compare("A binding claimed and undone", real, simulated, probe -> unit(probe, "claims"));
      compare("A binding rolled back", real, simulated, probe -> unit(probe, "unbinding"));
      compare("A node of a tree published", real, simulated, probe -> unit(probe, "publishing"));
    }
  }

  private static double unit(Probe probe, String kind) {
    return (probe.trips(kind, UNITS).held.lowerQuartile()
            - probe.trips(kind, 0).held.lowerQuartile())
        / UNITS;
  }

  private void collections() {
    try (Probe real = new Probe(program, new Settings().agents(1), batches);
        Probe simulated = new Probe(program, Simulation.agents(1), batches)) {
      for (int i = 0; i < 10; i++) {
        real.collection("tree", 1000, 1000);
      }
      compare(
          "A collection of nothing", real, simulated, probe -> probe.collection("nothing", 0, 0));
      compare("A dead list cell", real, simulated, probe -> collected(probe, "nothing", 0, LIVE));
      compare("A live node of a tree", real, simulated, probe -> collected(probe, "tree", LIVE, 0));
      compare("A live list cell", real, simulated, probe -> collected(probe, "list", LIVE, 0));
      compare("A live frame", real, simulated, probe -> collected(probe, "frames", LIVE, 0));
    }
  }

  private static double collected(Probe probe, String live, int size, int garbage) {
    return (probe.collection(live, size, garbage) - probe.collection("nothing", 0, 0)) / LIVE;
  }

  private void compare(String what, Probe real, Probe simulated, ToDoubleFunction<Probe> figure) {
    costs.add(what, figure.applyAsDouble(real), figure.applyAsDouble(simulated));
  }

  private void speed(Workload workload) {
    Simulation run =
        Simulation.of(bench.workspace().program(workload.name()), workload, Simulation.agents(1));
    try (Subprocess one = bench.systems().andiamo(workload, 1)) {
      int times = bench.warmUp(one, workload);
      Sample millis = new Sample();
      for (int round = 0; round < bench.options().rounds(); round++) {
        long collecting = one.statistic("gc_ms");
        double time = 1000 * one.time(workload, times);
        millis.add((time - (one.statistic("gc_ms") - collecting)) / times);
      }
      long ticks = run.ticks() - run.stoppedTicks();
      rates.add(ticks / millis.min() / 1e6);
      speeds.add(workload.name(), ticks, millis.min(), ticks / millis.min() / 1e6);
    }
  }
}
