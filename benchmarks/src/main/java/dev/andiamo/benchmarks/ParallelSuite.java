package dev.andiamo.benchmarks;

import static dev.andiamo.benchmarks.Workload.BOYER;
import static dev.andiamo.benchmarks.Workload.CRUMBS;
import static dev.andiamo.benchmarks.Workload.FIB;
import static dev.andiamo.benchmarks.Workload.PIPELINE;
import static dev.andiamo.benchmarks.Workload.SCALING;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Two agents against one, more agents than cores, and what {@code &} and tracing cost. */
final class ParallelSuite {
  private static final List<Workload> OTHERS =
      List.of(
          CRUMBS,
          PIPELINE,
          Workload.STAGES,
          Workload.SIEVE,
          Workload.GENERATE_TEST,
          Workload.QUICKSORT_PIPELINED,
          Workload.TRAM,
          Workload.MATRIX,
          Workload.HANOI);

  private final Bench bench;
  private final Report report;
  private final Systems systems;
  private final Table table =
      new Table(
          "Program",
          "1 agent, ms",
          "2 agents, ms",
          "Speed-up",
          "Ceiling",
          "Steals a run",
          "Time of 8 / time of 2");
  private final BarChart chart = new BarChart("Speed-up on two agents", "measured", "ceiling");
  private final Sample speedUps = new Sample();
  private final Sample ceilings = new Sample();
  private final Sample crowding = new Sample();

  ParallelSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
    systems = bench.systems();
  }

  void run() {
    List<Workload> all = new ArrayList<>(SCALING);
    all.addAll(OTHERS);
    for (Workload workload : bench.options().chosen(all)) {
      report.step(workload.name(), () -> scale(workload));
    }
    report.table(
        "speedups",
        "Two agents against one",
        "Warm: median (least-greatest). The ceiling is the speed-up in throughput that two"
            + " independent one-agent processes reach in the same round.",
        table);
    if (!speedUps.isEmpty()) {
      report.plot("speedups", "Speed-up on two agents", chart.svg());
      String ceiling = " (ceiling " + Table.number(ceilings.geometricMean()) + ")";
      report.atLeast(
          "Two agents, fib to orsim: geometric mean" + ceiling, speedUps.geometricMean(), 1.75);
      report.atLeast("Two agents, fib to orsim: the worst", speedUps.min(), 1.4);
    }
    if (!crowding.isEmpty()) {
      report.atMost("Time of 8 agents / time of 2: the worst", crowding.max(), 1.25);
    }
    if (bench.options().wants(FIB.name())) {
      report.step("fib against commas", this::forkCost);
      report.step("no tracing", this::tracingOff);
    }
    for (Workload workload : bench.options().chosen(List.of(FIB, BOYER, PIPELINE))) {
      report.step(workload.name() + " traced", () -> tracingCost(workload));
    }
  }

  private void scale(Workload workload) {
    boolean targeted = SCALING.contains(workload);
    try (Subprocess one = systems.andiamo(workload, 1);
        Subprocess twin = targeted ? systems.andiamo(workload, 1) : null;
        Subprocess two = systems.andiamo(workload, 2);
        Subprocess eight = systems.andiamo(workload, 8)) {
      bench.warmUp(one, workload);
      if (twin != null) {
        bench.warmUp(twin, workload);
      }
      if (targeted) {
        // HotSpot's compilers have no core to themselves here, and take twice as long.
        bench.warmUp(eight, workload);
        bench.warmUp(two, workload);
      }
      bench.warmUp(eight, workload);
      int times = bench.warmUp(two, workload);
      int rounds = bench.options().rounds();
      long stealsBefore = two.statistic("steals");
      Sample onOne = new Sample();
      Sample onTwo = new Sample();
      Sample onEight = new Sample();
      Sample ceiling = new Sample();
      for (int round = 0; round < rounds; round++) {
        // The time at the mean speed of two cores.
        double here = one.timeOnCore(round, workload, times);
        double alone = 2 / (1 / here + 1 / one.timeOnCore(round + 1, workload, times));
        onOne.add(alone);
        onTwo.add(two.time(workload, times));
        onEight.add(eight.time(workload, times));
        if (twin != null) {
          ceiling.add(
              alone
                  * throughput(() -> one.time(workload, times), () -> twin.time(workload, times)));
        }
      }
      long steals = (two.statistic("steals") - stealsBefore) / ((long) rounds * times);
      Sample speedUp = onOne.over(onTwo);
      table.add(
          workload.name(),
          1000 * onOne.median() / times,
          1000 * onTwo.median() / times,
          speedUp,
          ceiling,
          steals,
          onEight.over(onTwo));
      crowding.add(onEight.over(onTwo).median());
      judge(workload, speedUp.median(), targeted ? ceiling : null);
    }
  }

  private void judge(Workload workload, double speedUp, @Nullable Sample ceiling) {
    if (ceiling != null) {
      speedUps.add(speedUp);
      ceilings.add(ceiling.median());
      chart.add(workload.name(), speedUp, ceiling.median());
    }
    if (workload.equals(FIB)) {
      report.atLeast("fib, two agents against one", speedUp, 1.5);
    } else if (workload.equals(PIPELINE)) {
      report.atLeast("pipeline, two agents against one", speedUp, 1.6);
    } else if (workload.equals(CRUMBS)) {
      report.atMost("crumbs, time of 2 agents / time of 1", 1 / speedUp, 1.15);
    }
  }

  /** Runs a second, of two timed runs that start together. */
  private static double throughput(Supplier<Double> first, Supplier<Double> second) {
    CompletableFuture<Double> other =
        CompletableFuture.supplyAsync(second, task -> new Thread(task).start());
    try {
      return 1 / first.get() + 1 / other.join();
    } catch (CompletionException e) {
      throw new Failure("the second process", e);
    }
  }

  private void forkCost() {
    Path commas = bench.workspace().withCommas(FIB.name());
    try (Subprocess forking = systems.andiamo(FIB, 1);
        Subprocess plain = systems.andiamo(commas, 1)) {
      List<Sample> times = bench.alternateOnOneCore(FIB, forking, plain);
      report.atMost(
          "fib on one agent, time with & / time with commas",
          times.get(0).over(times.get(1)).median(),
          1.25);
      if (!Systems.isInstalled("swipl")) {
        report.note("`swipl` is not installed: fib is not compared with it.");
        return;
      }
      try (Subprocess swi = systems.swipl(commas)) {
        report.atLeast(
            "fib on one agent, x swipl with commas", swi.time(FIB, 1) / times.get(0).median(), 3);
      }
    }
  }

  /** Tracing cannot be built out, so there is no time to compare with: see that none of it runs. */
  private void tracingOff() {
    ProcessBuilder command =
        systems.andiamoCommand(
            "--agents", "2", "-g", "fib(25, _)", bench.workspace().program("fib").toString());
    command.environment().put("JAVA_OPTS", "-verbose:class");
    String log = systems.run(command).output();
    if (!log.contains("dev.andiamo.scheduler.")) {
      throw new Failure("the JVM did not list the classes that it loaded");
    }
    long loaded =
        log.lines()
            .filter(line -> line.contains("scheduler.trace.") || line.contains("com.lmax."))
            .count();
    report.target(
        "Tracing off: classes of the timeline or Disruptor loaded", loaded, "none", loaded == 0);
  }

  private void tracingCost(Workload workload) {
    try (Subprocess plain = systems.andiamo(workload, 2);
        Subprocess traced =
            systems.andiamo(workload, 2, "--trace", bench.workspace().fresh(".html").toString())) {
      List<Sample> times = bench.alternate(workload, plain, traced);
      traced.finish();
      report.atMost(
          workload.name() + " on two agents, time traced / time untraced",
          times.get(1).over(times.get(0)).median(),
          1.15);
    }
  }
}
