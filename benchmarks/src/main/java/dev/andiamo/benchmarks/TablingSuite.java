package dev.andiamo.benchmarks;

import java.util.List;

/** Tabled programs against {@code swipl -O}, at ten times the size, and on two agents. */
final class TablingSuite {
  private record Growth(String what, String predicate, int size) {
    Workload at(int answers) {
      return new Workload(
          GROWTH, predicate + "(" + answers + ", Answer)", Integer.toString(answers));
    }
  }

  private static final String GROWTH = "table_growth";
  private static final String SPACE = "table_space_used";
  private static final int ROUNDS = 3;
  private static final double WARM_UP_SECONDS = 2.5;
  private static final double SAMPLE_SECONDS = 0.3;
  private static final double MEGABYTE = 1 << 20;

  private static final Workload SHORTEST = Workload.bench("shortest", "18160861");
  private static final List<Workload> PROGRAMS =
      List.of(
          Workload.bench("closure", "1438800"),
          Workload.bench("edit_distance", "366"),
          Workload.bench("grammar", "260"),
          SHORTEST,
          Workload.bench("points_to", "320000"),
          Workload.bench("game", "12919-35308"),
          Workload.bench("same_generation", "739574"),
          Workload.bench("knapsack", "2158"),
          Workload.bench("puzzle", "181440"),
          Workload.bench("rule_base", "4687386"));
  private static final List<Growth> GROWING =
      List.of(
          new Growth("One table", "answers", 200_000),
          new Growth("A table for each answer", "tables", 100_000),
          new Growth("One component of small tables", "component", 100_000));

  private final Bench bench;
  private final Options options;
  private final Report report;
  private final Sample ratios = new Sample();
  private final Table peers =
      new Table("Program", "Warm ms", "swipl ms", "x swipl", "Tables, MB", "swipl's, MB");
  private final Table growth =
      new Table(
          "Answers in",
          "Answers",
          "Milliseconds",
          "At ten times",
          "Ratio of times",
          "Ratio of table space");
  private final Table agents = new Table("One agent, ms", "Two agents, ms", "Speed-up");

  TablingSuite(Bench bench) {
    this.bench = bench;
    options = bench.options();
    report = bench.report();
  }

  void run() {
    if (!Systems.isInstalled("swipl")) {
      report.note("`swipl` is not installed: the comparison with it is skipped.");
    } else {
      options.chosen(PROGRAMS).forEach(job -> report.step(job.name(), () -> compare(job)));
    }
    String method = "Warm, the two runs in turn: median (least-greatest).";
    report.table(
        "ratios", "One agent against swipl -O", method + " Each run starts with no tables.", peers);
    if (!ratios.isEmpty()) {
      report.note(
          "The geometric mean of the ratios is "
              + Table.number(ratios.geometricMean())
              + ", and the least is "
              + Table.number(ratios.min())
              + ".");
    }
    if (options.wants(GROWTH)) {
      GROWING.forEach(row -> report.step(row.what(), () -> tenfold(row)));
    }
    report.table("growth", "Ten times the answers", method, growth);
    if (options.wants(SHORTEST.name())) {
      report.step("shortest on two agents", this::twoAgents);
    }
    report.table("agents", "shortest with concurrent_maplist/3", method, agents);
  }

  private void compare(Workload job) {
    try (Subprocess andiamo = bench.systems().andiamo(job, 1);
        Subprocess swipl =
            bench.systems().plainSwipl(bench.workspace().program(job.name()), List.of("-O"))) {
      int times = warmUp(andiamo, job);
      if (!options.quick()) {
        swipl.time(job, 1);
      }
      Sample own = new Sample();
      Sample peer = new Sample();
      for (int round = 0; round < options.rounds(ROUNDS); round++) {
        own.add(1000 * andiamo.timeOnCore(round, job, times) / times);
        peer.add(1000 * swipl.timeOnCore(round, job, 1));
      }
      ratios.add(peer.over(own).median());
      peers.add(
          job.name(),
          own.median(),
          peer.median(),
          peer.over(own),
          andiamo.statistic(SPACE) / MEGABYTE,
          swipl.statistic(SPACE) / MEGABYTE);
    }
  }

  /** Returns how many runs make a sample. */
  private int warmUp(Subprocess session, Workload job) {
    return options.quick()
        ? 1
        : Subprocess.timesFor(SAMPLE_SECONDS, session.warmUp(job, WARM_UP_SECONDS));
  }

  /** The larger job is timed against ten runs of the smaller, in the same process. */
  private void tenfold(Growth row) {
    int size = options.quick() ? row.size() / 10 : row.size();
    Workload small = row.at(size);
    Workload large = row.at(10 * size);
    try (Subprocess session = bench.systems().andiamo(small, 1)) {
      warmUp(session, large);
      Sample smallTimes = new Sample();
      Sample largeTimes = new Sample();
      double space = 0;
      for (int round = 0; round < options.rounds(5); round++) {
        smallTimes.add(100 * session.timeOnCore(round, small, 10));
        long smallSpace = session.statistic(SPACE);
        largeTimes.add(1000 * session.timeOnCore(round, large, 1));
        space = (double) session.statistic(SPACE) / smallSpace;
      }
      growth.add(
          row.what(),
          (long) size,
          smallTimes.median(),
          largeTimes.median(),
          largeTimes.over(smallTimes),
          space);
    }
  }

  private void twoAgents() {
    Workload job = new Workload(SHORTEST.name(), "in_parallel(Answer)", SHORTEST.answer());
    try (Subprocess one = bench.systems().andiamo(job, 1);
        Subprocess two = bench.systems().andiamo(job, 2)) {
      // On two agents, HotSpot's compilers have no core to themselves.
      warmUp(two, job);
      List<Sample> seconds = bench.alternate(job, one, two);
      agents.add(
          1000 * seconds.get(0).median(),
          1000 * seconds.get(1).median(),
          seconds.get(0).over(seconds.get(1)));
    }
  }
}
