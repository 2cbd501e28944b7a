package dev.andiamo.benchmarks;

import static dev.andiamo.benchmarks.Workload.LIVE_DATA;

import java.util.List;
import java.util.OptionalDouble;

/** Long runs in little memory, and how the collector and the segment pools scale. */
final class MemorySuite {
  private static final Workload TENTH = LIVE_DATA.sized(100_000, "3277259923");
  private static final Workload COLLECTIONS =
      new Workload(LIVE_DATA.name(), "collections(1000000, Answer)", "500000500000");
  private static final List<Workload> ALLOCATING =
      List.of(
          Workload.BOYER, Workload.ORSIM, Workload.QUICKSORT, Workload.REWRITE, Workload.QUEENS);

  private final Bench bench;
  private final Report report;
  private final Systems systems;
  private final Table longRuns =
      new Table(
          "Program", "Seconds", "Peak cells", "Collections", "Collecting, ms", "Process peak, MB");
  private final Table scaling = new Table("Run", "Milliseconds", "Peak cells");
  private final Table peaks =
      new Table(
          "Program",
          "Peak cells, 1 agent",
          "2 agents / 1",
          "8 agents / 1",
          "Warm segment requests",
          "Reused, %");
  private final Sample peakShares = new Sample();
  private final Sample reuse = new Sample();

  MemorySuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
    systems = bench.systems();
  }

  void run() {
    for (Workload workload : bench.options().chosen(Workload.LONG_RUNS)) {
      report.step(workload.name(), () -> longRun(workload));
    }
    report.table("long-runs", "Long runs", "Two agents, `--memory 64m`, cold.", longRuns);
    if (bench.options().wants(LIVE_DATA.name())) {
      report.step("ten times the live data", this::tenfold);
      report.step("collecting on two agents", this::parallelCollection);
    }
    report.table(
        "collector", "The collector", "`live_data.pl`, warm: median (least-greatest).", scaling);
    for (Workload workload : bench.options().chosen(ALLOCATING)) {
      report.step(workload.name(), () -> peaks(workload));
    }
    report.table(
        "peaks",
        "Peak cells and reuse of segments",
        "Peaks are of a first run. Reuse is over later runs on two agents.",
        peaks);
    if (!peakShares.isEmpty()) {
      report.atMost(
          "Peak cells at N agents / N times those of one: the worst", peakShares.max(), 1);
    }
    if (!reuse.isEmpty()) {
      report.target(
          "Segment requests served by reuse, %: the worst",
          reuse.min(), "over 99", reuse.min() > 99);
    }
  }

  private void longRun(Workload workload) {
    boolean finished = false;
    try (Subprocess session = systems.andiamo(workload, 2, "--memory", "64m")) {
      double seconds = session.time(workload, 1);
      OptionalDouble resident = session.peakResidentMegabytes();
      longRuns.add(
          workload.name(),
          seconds,
          session.statistic("cells_peak"),
          session.statistic("gc_count"),
          session.statistic("gc_ms"),
          Table.orNone(resident));
      finished = true;
    } finally {
      report.target(
          workload.name() + " in 64 MB", finished ? "answers" : "fails", "answers", finished);
    }
  }

  private void tenfold() {
    try (Subprocess small = systems.andiamo(TENTH, 1);
        Subprocess large = systems.andiamo(LIVE_DATA, 1)) {
      bench.warmUp(small, TENTH);
      bench.warmUp(large, LIVE_DATA);
      Sample smallTimes = new Sample();
      Sample largeTimes = new Sample();
      for (int round = 0; round < bench.options().rounds(); round++) {
        smallTimes.add(1000 * small.time(TENTH, 5) / 5);
        largeTimes.add(1000 * large.time(LIVE_DATA, 1));
      }
      long smallPeak = small.statistic("cells_peak");
      long largePeak = large.statistic("cells_peak");
      scaling.add("100,000 leaves, one agent", smallTimes, smallPeak);
      scaling.add("1,000,000 leaves, one agent", largeTimes, largePeak);
      report.atMost("Ten times the live data: time", largeTimes.over(smallTimes).median(), 12);
      report.atMost("Ten times the live data: peak cells", (double) largePeak / smallPeak, 12);
    }
  }

  private void parallelCollection() {
    try (Subprocess one = systems.andiamo(COLLECTIONS, 1);
        Subprocess two = systems.andiamo(COLLECTIONS, 2)) {
      bench.warmUp(one, COLLECTIONS);
      bench.warmUp(two, COLLECTIONS);
      Sample onOne = new Sample();
      Sample onTwo = new Sample();
      for (int round = 0; round < bench.options().rounds(); round++) {
        onOne.add(collectingMilliseconds(one));
        onTwo.add(collectingMilliseconds(two));
      }
      scaling.add("Collecting 1,000,000 leaves, one agent", onOne, one.statistic("cells_peak"));
      scaling.add("Collecting 1,000,000 leaves, two agents", onTwo, two.statistic("cells_peak"));
      report.atLeast("Collecting, two agents against one", onOne.over(onTwo).median(), 1.4);
    }
  }

  private static double collectingMilliseconds(Subprocess session) {
    long before = session.statistic("gc_ms");
    session.time(COLLECTIONS, 1);
    return (double) (session.statistic("gc_ms") - before);
  }

  private void peaks(Workload workload) {
    try (Subprocess one = systems.andiamo(workload, 1);
        Subprocess two = systems.andiamo(workload, 2);
        Subprocess eight = systems.andiamo(workload, 8)) {
      long alone = peak(one, workload);
      double onTwo = (double) peak(two, workload) / alone;
      double onEight = (double) peak(eight, workload) / alone;
      two.time(workload, 2);
      long freshBefore = two.statistic("segments_new");
      long reusedBefore = two.statistic("segments_reused");
      two.time(workload, bench.options().rounds());
      long reused = two.statistic("segments_reused") - reusedBefore;
      long requests = reused + two.statistic("segments_new") - freshBefore;
      peakShares.add(Math.max(onTwo / 2, onEight / 8));
      if (requests > 0) {
        reuse.add(100.0 * reused / requests);
      }
      peaks.add(
          workload.name(),
          alone,
          onTwo,
          onEight,
          requests,
          requests > 0 ? 100.0 * reused / requests : Table.NONE);
    }
  }

  private static long peak(Subprocess session, Workload workload) {
    session.time(workload, 1);
    return session.statistic("cells_peak");
  }
}
