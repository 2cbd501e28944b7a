package dev.andiamo.benchmarks;

import java.util.List;
import java.util.function.LongUnaryOperator;

/** What ten times the size costs, for jobs whose steps should not depend on the earlier ones. */
final class GrowthSuite {
  /** A goal with a place for its size, and its answer at any size. */
  private record Row(String what, String program, String goal, int size, LongUnaryOperator answer) {
    Workload at(int n) {
      return new Workload(program, goal.formatted(n), Long.toString(answer.applyAsLong(n)));
    }
  }

  private static final int ROUNDS = 5;
  private static final double WARM_UP_SECONDS = 0.8;
  private static final double SAMPLE_SECONDS = 0.15;

  private static final List<Row> FORKS =
      List.of(
          forks("findall/3, determinate forks", "collected(determinate"),
          forks("findall/3, forks with choices", "collected(choices"),
          forks("Soft cut, determinate forks", "softly_cut(determinate"),
          forks("Soft cut, forks with choices", "softly_cut(choices"));

  private static final Row LAMBDA =
      new Row("A lambda", "lambdas", "lambda(%s, Answer)", 20_000, GrowthSuite::sumTo);
  private static final Row NAMED =
      new Row("A named helper", "lambdas", "named(%s, Answer)", 20_000, GrowthSuite::sumTo);

  private static final List<Row> SEQUENTIAL =
      List.of(
          new Row("Nested cleanup handlers", "handlers", "bench(%s, Answer)", 20_000, n -> n),
          aggregate("count", n -> n),
          aggregate("sum", GrowthSuite::sumTo),
          aggregate("max", n -> n),
          aggregate("min", n -> 0),
          new Row("b_setval/2 keys", "globals", "keys(%s, Answer)", 20_000, GrowthSuite::sumTo),
          new Row("nb_getval/2 of a large term", "globals", "array(%s, Answer)", 40_000, n -> n),
          new Row("current_predicate/1", "predicates", "bench(%s, Answer)", 3_000, n -> n),
          new Row(
              "A list by freeze/2", "coroutines", "lazy(%s, Answer)", 100_000, GrowthSuite::sumTo),
          new Row(
              "dif/2 and when/2 on long lists",
              "coroutines",
              "watched(%s, Answer)",
              20_000,
              GrowthSuite::sumTo),
          LAMBDA,
          NAMED);

  private final Bench bench;
  private final Options options;
  private final Report report;
  private final Systems systems;
  private final Table times =
      new Table("Job", "Size", "Milliseconds", "At ten times the size", "Ratio");
  private final Table peaks =
      new Table(
          "Job", "Peak cells", "At ten times the size", "Process peak, MB", "At ten times, MB");
  private final Table agents =
      new Table("Job", "Forks", "Steals a run", "One agent, ms", "Two agents, ms", "Two / one");
  private final Table lambdas =
      new Table("Size", "Lambda, ms", "Named helper, ms", "Lambda / named");

  GrowthSuite(Bench bench) {
    this.bench = bench;
    options = bench.options();
    report = bench.report();
    systems = bench.systems();
  }

  private static Row forks(String what, String goalStart) {
    return new Row(what, "many_forks", goalStart + ", %s, Answer)", 400, n -> 100 * n);
  }

  private static Row aggregate(String kind, LongUnaryOperator answer) {
    String goal = "aggregated(" + kind + ", %s, Answer)";
    return new Row("aggregate_all/3, " + kind, "aggregates", goal, 300_000, answer);
  }

  private static long sumTo(long n) {
    return n * (n + 1) / 2;
  }

  void run() {
    for (List<Row> rows : List.of(FORKS, SEQUENTIAL)) {
      for (Row row : rows) {
        if (options.wants(row.program())) {
          report.step(row.what(), () -> tenfold(row));
        }
      }
    }
    String method = "Warm, the two runs in turn: median (least-greatest).";
    report.table(
        "times", "Ten times the size", "Two agents, a process for each size. " + method, times);
    report.table("peaks", "Memory at ten times the size", "Over all of those runs.", peaks);
    for (Row row : FORKS) {
      if (options.wants(row.program())) {
        report.step(row.what() + ", against one agent", () -> againstOneAgent(row));
      }
    }
    report.table("agents", "Many forks, two agents against one", method, agents);
    if (options.wants(LAMBDA.program())) {
      report.step("a lambda against a named helper", this::lambdaAgainstNamed);
    }
    report.table("lambdas", "A lambda against a named helper", method, lambdas);
    new Exhaustion(bench).run();
  }

  private int size(Row row) {
    return options.quick() ? row.size() / 20 : row.size();
  }

  private void tenfold(Row row) {
    Workload small = row.at(size(row));
    Workload large = row.at(10 * size(row));
    try (Subprocess first = systems.andiamo(small, 2);
        Subprocess second = systems.andiamo(large, 2)) {
      Pair ms = alternate(first, small, second, large);
      times.add(row.what(), (long) size(row), ms.first(), ms.second(), ms.ratio());
      peaks.add(
          row.what(),
          first.statistic("cells_peak"),
          second.statistic("cells_peak"),
          Table.orNone(first.peakResidentMegabytes()),
          Table.orNone(second.peakResidentMegabytes()));
    }
  }

  private void againstOneAgent(Row row) {
    int forks = 10 * size(row);
    Workload job = row.at(forks);
    try (Subprocess one = systems.andiamo(job, 1);
        Subprocess two = systems.andiamo(job, 2)) {
      Pair ms = alternate(one, job, two, job);
      long before = two.statistic("steals");
      two.time(job, 1);
      long steals = two.statistic("steals") - before;
      agents.add(row.what(), (long) forks, steals, ms.first(), ms.second(), ms.ratio());
    }
  }

  private void lambdaAgainstNamed() {
    int size = 10 * size(LAMBDA);
    try (Subprocess session = systems.andiamo(LAMBDA.at(size), 2)) {
      Pair ms = alternate(session, NAMED.at(size), session, LAMBDA.at(size));
      lambdas.add((long) size, ms.second(), ms.first(), ms.ratio());
    }
  }

  /** The milliseconds of two jobs, round by round. */
  private record Pair(Sample first, Sample second) {
    Sample ratio() {
      return second.over(first);
    }
  }

  private Pair alternate(Subprocess first, Trial firstJob, Subprocess second, Trial secondJob) {
    int firstTimes = warmUp(first, firstJob);
    int secondTimes = warmUp(second, secondJob);
    Pair ms = new Pair(new Sample(), new Sample());
    for (int round = 0; round < Math.min(ROUNDS, options.rounds()); round++) {
      ms.first().add(1000 * first.time(firstJob, firstTimes) / firstTimes);
      ms.second().add(1000 * second.time(secondJob, secondTimes) / secondTimes);
    }
    return ms;
  }

  /** Returns how many runs make a sample. */
  private int warmUp(Subprocess session, Trial job) {
    double seconds = Math.min(WARM_UP_SECONDS, options.warmUpSeconds());
    return Subprocess.timesFor(SAMPLE_SECONDS, session.warmUp(job, seconds));
  }
}
