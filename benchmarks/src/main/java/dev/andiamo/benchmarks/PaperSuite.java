package dev.andiamo.benchmarks;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Policy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Shen and Hermenegildo's two tables, and two questions from Halstead's paper on Multilisp. */
final class PaperSuite {
  /** A program with the speed-ups of the paper's Table 1, by number of workers. */
  private record Published(
      Workload workload, Map<Integer, Double> flexible, Map<Integer, Double> restricted) {
    Map<Integer, Double> under(Policy policy) {
      return policy == Policy.FLEXIBLE ? flexible : restricted;
    }
  }

  private record Run(Workload workload, Policy policy, int agents) {}

  private static final List<Published> PUBLISHED =
      List.of(
          new Published(
              Workload.ORSIM,
              Map.of(10, 9.8, 20, 19.1, 30, 27.9),
              Map.of(10, 8.1, 20, 16.3, 30, 23.6)),
          new Published(
              Workload.BOYER,
              Map.of(10, 6.6, 20, 8.7, 30, 9.3),
              Map.of(10, 2.8, 20, 3.2, 30, 3.4)));
  private static final List<Policy> POLICIES = List.of(Policy.FLEXIBLE, Policy.RESTRICTED);
  private static final List<Integer> AGENTS = List.of(1, 2, 10, 20, 30, 64);
  private static final List<Integer> QUICK_AGENTS = List.of(2, 10);
  private static final Workload SMALL_FIB = new Workload("fib", "fib(26, Answer)", "121393");
  private static final int SORTED = 2000;
  private static final String SORTED_DIGEST = "799085376";

  private final Bench bench;
  private final Report report;
  private final Map<Run, Simulation> runs = new ConcurrentHashMap<>();
  private final Map<Workload, Simulation> sequentialRuns = new HashMap<>();
  private final SpeedUpPlot plot = new SpeedUpPlot();
  private final Table speedUps =
      new Table(
          "Program",
          "Agents",
          "Flexible",
          "Paper, flexible",
          "Restricted",
          "Paper, restricted",
          "Work / critical path");
  private final Table memory =
      new Table(
          "Program", "Scheduler", "Stack sets", "Total cells", "Standard deviation", "Peak cells");
  private final Table threads =
      new Table(
          "Program", "Scheduler", "Agents", "On threads", "Simulated", "Simulated / on threads");
  private final Table ages =
      new Table(
          "Program",
          "Agents",
          "Oldest: speed-up",
          "Oldest: steals",
          "Newest: speed-up",
          "Newest: steals");
  private final Table sorts =
      new Table("Program", "Ticks", "Speed-up", "Longest chain, ticks", "Steals");

  PaperSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
  }

  void run() {
    for (Published published : PUBLISHED) {
      Workload workload = published.workload();
      if (bench.options().wants(workload.name())) {
        report.step(workload.name() + ", Table 1", () -> speedUps(published));
        report.step(workload.name() + ", Table 2", () -> memory(workload));
        report.step(workload.name() + " on threads", () -> threads(workload));
      }
    }
    for (Workload workload :
        bench
            .options()
            .chosen(
                List.of(Workload.ORSIM, Workload.BOYER, SMALL_FIB, Workload.QUICKSORT_HALVES))) {
      report.step(workload.name() + ", oldest against newest", () -> ages(workload));
    }
    if (bench.options().wants(Workload.QUICKSORT_PIPELINED.name())) {
      report.step("quicksort, pipelined against halves", this::sorts);
    }
    report.table(
        "table1",
        "Table 1: speed-up, simulated",
        "Virtual time, not measured on hardware. The base is the run with commas on one agent. The"
            + " paper's programs were others of the same description. Work and critical path are counted in goals, with every & taken and free.",
        speedUps);
    if (!plot.isEmpty()) {
      report.plot("table1", "Speed-up against simulated agents", plot.svg());
    }
    report.table(
        "table2",
        "Table 2: memory at 10 simulated agents",
        "Cells in the stack sets when 99% of the run's time has passed, so they depend on when the"
            + " last collection fell. The paper has, for orsim,"
            + " 964,580 (s.d. 1,499) flexible and 967,271 (13,546) restricted; for boyer, as"
            + " printed, 1,764,616 (764) and 175,112 (19,079).",
        memory);
    report.table(
        "threads",
        "Real threads against the simulator",
        "Speed-up over commas on one agent. On threads it is measured warm: median (least-greatest).",
        threads);
    report.table(
        "oldest-newest",
        "Handing over the oldest goal or the newest, simulated",
        "Halstead's open question, under the flexible scheduler. Here `fib` is of 26.",
        ages);
    report.table(
        "quicksort",
        "Quicksort of 2,000 numbers on 16 simulated agents",
        "Ticks include making the list and the digest of the result.",
        sorts);
  }

  private Simulation simulate(Workload workload, Settings settings) {
    return Simulation.of(bench.workspace().program(workload.name()), workload, settings);
  }

  private Simulation simulate(Workload workload, Policy policy, int agents) {
    Run run = new Run(workload, policy, agents);
    // Not computeIfAbsent, which would hold a lock of the map for the whole simulation.
    Simulation known = runs.get(run);
    if (known == null) {
      known = simulate(workload, Simulation.agents(agents).policy(policy));
      runs.put(run, known);
    }
    return known;
  }

  private double speedUp(Workload workload, Simulation parallel) {
    Simulation sequential =
        sequentialRuns.computeIfAbsent(
            workload,
            unused ->
                Simulation.of(
                    bench.workspace().withCommas(workload.name()), workload, Simulation.agents(1)));
    return (double) sequential.ticks() / parallel.ticks();
  }

  private double speedUp(Workload workload, Policy policy, int agents) {
    return speedUp(workload, simulate(workload, policy, agents));
  }

  private void speedUps(Published published) {
    Workload workload = published.workload();
    List<Integer> counts = bench.options().quick() ? QUICK_AGENTS : AGENTS;
    List<SpeedUpPlot.Curve> curves = new ArrayList<>();
    for (Policy policy : POLICIES) {
      report.progress(name(policy) + " on " + counts + " agents");
      // Virtual time is the same however busy the cores are.
      counts.parallelStream().forEach(agents -> simulate(workload, policy, agents));
      SortedMap<Integer, Double> simulated = new TreeMap<>();
      counts.forEach(agents -> simulated.put(agents, speedUp(workload, policy, agents)));
      curves.add(new SpeedUpPlot.Curve(name(policy), simulated, published.under(policy)));
    }
    double limit = parallelism(workload);
    for (int agents : counts) {
      double flexible = speedUp(workload, Policy.FLEXIBLE, agents);
      Double paper = published.flexible().get(agents);
      speedUps.add(
          workload.name(),
          agents,
          flexible,
          published(published.flexible(), agents),
          speedUp(workload, Policy.RESTRICTED, agents),
          published(published.restricted(), agents),
          limit);
      if (paper != null) {
        report.atLeast(
            workload.name() + ", flexible, " + agents + " simulated agents", flexible, paper);
      }
    }
    plot.add(workload.name(), curves, limit);
  }

  /**
   * Work over critical path, counted in goals. The statistic critical_ticks will not do: it follows
   * the hand-overs that one run made, and so cannot show what the scheduler left unused.
   */
  private double parallelism(Workload workload) {
    Workspace workspace = bench.workspace();
    Path counting = workspace.fresh(".pl");
    String goal =
        "instrument('%s', '%s'), consult('%2$s'), bench(%s, 0, 0, Work, Path), Ratio is Work / Path, write(Ratio)"
            .formatted(workspace.program(workload.name()), counting, workload.answer());
    String tool = workspace.root().resolve("benchmarks/critical_path.pl").toString();
    String output = bench.systems().run(bench.systems().andiamoCommand(tool, "-g", goal)).output();
    try {
      return Double.parseDouble(output);
    } catch (NumberFormatException e) {
      throw new Failure("critical_path.pl", e);
    }
  }

  private static String published(Map<Integer, Double> figures, int agents) {
    Double figure = figures.get(agents);
    return figure == null ? Table.NONE : figure.toString();
  }

  private void memory(Workload workload) {
    List<Simulation> both = new ArrayList<>();
    List<Sample> sizes = new ArrayList<>();
    for (Policy policy : POLICIES) {
      // The same seed gives the same run, so the first tells when the second will end.
      Simulation known = simulate(workload, policy, 10);
      StackSetSizes probe = new StackSetSizes(known.startTick() + known.ticks() * 99 / 100);
      simulate(workload, Simulation.agents(10).policy(policy).tracer(probe));
      Sample cells = probe.sizes();
      memory.add(
          workload.name(),
          name(policy),
          probe.stackSets(),
          Math.round(cells.sum()),
          Math.round(cells.standardDeviation()),
          known.peakCells());
      both.add(known);
      sizes.add(cells);
    }
    report.atMost(
        workload.name() + ", total cells, flexible / restricted",
        sizes.get(0).sum() / sizes.get(1).sum(),
        1.1);
    report.atMost(
        workload.name() + ", peak cells, flexible / restricted",
        (double) both.get(0).peakCells() / both.get(1).peakCells(),
        1.1);
  }

  private void threads(Workload workload) {
    Systems systems = bench.systems();
    int cores = Math.max(2, Runtime.getRuntime().availableProcessors());
    for (int agents : cores == 2 ? List.of(2) : List.of(2, cores)) {
      try (Subprocess commas = systems.andiamo(bench.workspace().withCommas(workload.name()), 1);
          Subprocess flexible = systems.andiamo(workload, agents, "--scheduler", "flexible");
          Subprocess restricted = systems.andiamo(workload, agents, "--scheduler", "restricted")) {
        List<Sample> times = bench.alternate(workload, commas, flexible, restricted);
        for (Policy policy : POLICIES) {
          Sample measured = times.get(0).over(times.get(1 + POLICIES.indexOf(policy)));
          double predicted = speedUp(workload, policy, agents);
          threads.add(
              workload.name(),
              name(policy),
              agents,
              measured,
              predicted,
              predicted / measured.median());
        }
      }
    }
  }

  private void ages(Workload workload) {
    for (int agents : bench.options().quick() ? List.of(10) : List.of(10, 30)) {
      Simulation oldest = simulate(workload, Policy.FLEXIBLE, agents);
      Simulation newest = simulate(workload, Simulation.agents(agents).newestFirst(true));
      ages.add(
          workload.name(),
          agents,
          speedUp(workload, oldest),
          oldest.steals(),
          speedUp(workload, newest),
          newest.steals());
    }
  }

  private void sorts() {
    long pipelined = sort(Workload.QUICKSORT_PIPELINED.sized(SORTED, SORTED_DIGEST));
    long halves = sort(Workload.QUICKSORT_HALVES.sized(SORTED, SORTED_DIGEST));
    report.target(
        "Pipelined quicksort against independent halves",
        (double) halves / pipelined,
        "over 1",
        pipelined < halves);
  }

  private long sort(Workload workload) {
    Simulation run = simulate(workload, Policy.FLEXIBLE, 16);
    sorts.add(
        workload.name(), run.ticks(), speedUp(workload, run), run.criticalTicks(), run.steals());
    return run.ticks();
  }

  private static String name(Policy policy) {
    return policy.name().toLowerCase(Locale.ROOT);
  }
}
