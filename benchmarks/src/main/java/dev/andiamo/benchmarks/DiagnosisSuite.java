package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What backtraces cost, against a build without them; what the profiler costs; and how near it
 * comes to the known shares of a program. Each cost is a ratio of times, from short turns on one
 * core.
 */
final class DiagnosisSuite {
  private static final double TURN_SECONDS = 0.06;
  private static final double WARM_UP_SECONDS = 1.5;
  private static final double PROFILED_SECONDS = 6;
  private static final int ROUNDS = 21;
  private static final List<Integer> SHARES = List.of(60, 30, 10);

  private static final List<Workload> WITHOUT_ERRORS =
      List.of(
          Workload.FIB,
          Workload.QUICKSORT,
          Workload.QUEENS,
          Workload.BOYER,
          Workload.LOOKUP,
          Workload.METACALLS);

  private static final List<Workload> THROWING =
      List.of(
          throwing("near", 100_000),
          throwing("error", 100_000),
          throwing("passing", 50_000),
          throwing("deep", 5000));

  /** A way of {@code shares.pl}, and its three predicates. */
  private record Split(String way, int agents, List<String> predicates) {}

  private static final List<String> LOOPS = List.of("long/1", "middling/1", "short/1");
  private static final List<Split> SPLITS =
      List.of(
          new Split("loops", 1, LOOPS),
          new Split("agents", 2, LOOPS),
          new Split("leaves", 1, List.of("leaf_6/2", "leaf_3/2", "leaf_1/2")),
          new Split("builtins", 1, List.of("sort_6/1", "sort_3/1", "sort_1/1")));

  private final Bench bench;
  private final Report report;
  private final Options options;
  private final Systems ours;

  DiagnosisSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
    options = bench.options();
    ours = bench.systems();
  }

  private static Workload throwing(String way, int count) {
    return new Workload("throws", "bench(" + way + ", Answer)", Integer.toString(count));
  }

  void run() {
    Path other = options.other();
    if (other == null) {
      report.note("The cost of backtraces is skipped: `--other` names a build without them.");
    } else {
      backtraces(new Systems(bench.workspace(), other.toString()));
    }
    profiler();
    if (options.wants("shares")) {
      shares();
    }
  }

  private void backtraces(Systems theirs) {
    // A launcher may build itself at its first run.
    theirs.run(theirs.andiamoCommand("-g", "true"));
    Table table = new Table("Program", "This / other");
    Sample plain = new Sample();
    Sample throwing = new Sample();
    List<Workload> all = new ArrayList<>(WITHOUT_ERRORS);
    all.addAll(THROWING);
    for (Workload workload : options.chosen(all)) {
      boolean isThrowing = THROWING.contains(workload);
      String name = isThrowing ? "throws, " + workload.goal() : workload.name();
      report.step(
          name,
          () -> {
            try (Subprocess mine = ours.andiamo(workload, 1);
                Subprocess base = theirs.andiamo(workload, 1)) {
              Sample ratios = ratios(workload, mine, base);
              table.add(name, ratios);
              (isThrowing ? throwing : plain).add(ratios.median());
            }
          });
    }
    report.table("backtraces", "The cost of backtraces", "Warm time, on one agent.", table);
    if (!plain.isEmpty()) {
      report.atMost("Programs that raise no error: mean loss, %", loss(plain.geometricMean()), 1);
    }
    if (!throwing.isEmpty()) {
      report.atMost("Throwing and catching: greatest loss, %", loss(throwing.max()), 10);
    }
  }

  private void profiler() {
    Table table = new Table("Program", "Profiled / plain");
    Sample medians = new Sample();
    for (Workload workload : options.chosen(WITHOUT_ERRORS)) {
      report.step(
          workload.name() + " with --profile",
          () -> {
            String page = bench.workspace().fresh(".html").toString();
            try (Subprocess profiled = ours.andiamo(workload, 1, "--profile", page);
                Subprocess plain = ours.andiamo(workload, 1)) {
              Sample ratios = ratios(workload, profiled, plain);
              table.add(workload.name(), ratios);
              medians.add(ratios.median());
            }
          });
    }
    report.table(
        "profiler",
        "The cost of the profiler",
        "Warm time, with the timer's thread on the agent's core.",
        table);
    if (!medians.isEmpty()) {
      report.atMost("Profiling: mean loss, %", loss(medians.geometricMean()), 5);
    }
  }

  private static double loss(double ratio) {
    return 100 * (ratio - 1);
  }

  /** The two swap places in each round, and the core changes in every second one. */
  private Sample ratios(Trial job, Subprocess measured, Subprocess base) {
    double warmUp = options.quick() ? 0 : WARM_UP_SECONDS;
    measured.warmUp(job, warmUp);
    int times = Subprocess.timesFor(TURN_SECONDS, base.warmUp(job, warmUp));
    List<Subprocess> sides = List.of(measured, base);
    Sample ratios = new Sample();
    for (int round = 0; round < options.rounds(ROUNDS); round++) {
      double[] seconds = new double[2];
      for (int side : new int[] {round % 2, 1 - round % 2}) {
        seconds[side] = sides.get(side).timeOnCore(round / 2, job, times);
      }
      ratios.add(seconds[0] / seconds[1]);
    }
    return ratios;
  }

  private void shares() {
    Table table = new Table("Program", "60", "30", "10");
    Sample errors = new Sample();
    for (Split split : SPLITS) {
      report.step(
          "the shares of " + split.way(),
          () -> {
            List<Double> found = shares(split);
            table.add(split.way(), found.get(0), found.get(1), found.get(2));
            for (int i = 0; i < SHARES.size(); i++) {
              errors.add(Math.abs(found.get(i) - SHARES.get(i)));
            }
          });
    }
    report.table(
        "shares",
        "A program that splits its time 60, 30 and 10",
        "The totals of `profile/1`, in percent of all samples.",
        table);
    if (!errors.isEmpty()) {
      report.atMost("Shares: greatest error, points", errors.max(), 5);
    }
  }

  private List<Double> shares(Split split) {
    Workload job = new Workload("shares", "bench(" + split.way() + ", Answer)", split.way());
    try (Subprocess session = ours.andiamo(job, split.agents())) {
      // So that the code that warms up is the code that is profiled.
      session.ask("profile(true)");
      double each = session.warmUp(job, options.quick() ? 0 : WARM_UP_SECONDS);
      int times = Subprocess.timesFor(options.quick() ? 0 : PROFILED_SECONDS, each);
      String[] parts = session.ask("profile(" + job.command(times) + ")").split("(?=% )", 2);
      job.check(times, parts[0]);
      return split.predicates().stream().map(name -> total(parts[1], name)).toList();
    }
  }

  private static double total(String table, String predicate) {
    Matcher row = Pattern.compile("([0-9.]+)%  " + Pattern.quote(predicate)).matcher(table);
    return row.find() ? Double.parseDouble(row.group(1)) : 0;
  }
}
