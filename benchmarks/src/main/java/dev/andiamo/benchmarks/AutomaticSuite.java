package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Programs without {@code &}: what they gain where there is work to share, and lose where there is
 * none.
 */
final class AutomaticSuite {
  private static final int SIMULATED = 16;

  private static final Workload CHAIN = Workload.bench("chain", "1239845714");

  private static final List<Workload> PLAIN =
      List.of(
          Workload.bench("check_all", "holds"),
          Workload.bench("count_queens", "73712"),
          Workload.bench("first_ruler", "[44,41,35,27,25,12,5,1,0]"),
          Workload.bench("longest_orbit", "max(442,230631)"),
          Workload.bench("merge_sort", "964710190"),
          Workload.bench("no_seating", "none"),
          Workload.bench("picture", "16417359"),
          Workload.bench("recorded_loop", "[220-284,1184-1210,2620-2924,5020-5564,6232-6368]"));

  private static final List<Workload> WITH_COMMAS =
      List.of(Workload.FIB, Workload.TAK, Workload.MAP, Workload.QUICKSORT);

  private static final List<Workload> ALL_SOLUTIONS =
      List.of(Workload.bench("queens", "2680"), Workload.bench("magic_square", "416"));

  private final Bench bench;
  private final Options options;
  private final Report report;
  private final Systems systems;
  private final Path folder;

  AutomaticSuite(Bench bench) {
    this.bench = bench;
    options = bench.options();
    report = bench.report();
    systems = bench.systems();
    folder = bench.workspace().root().resolve("benchmarks");
  }

  static boolean has(String name) {
    return name.equals(CHAIN.name()) || PLAIN.stream().anyMatch(each -> each.name().equals(name));
  }

  private Path plain(Workload workload) {
    return folder.resolve("plain/" + workload.name() + ".pl");
  }

  void gains() {
    Table table = new Table("Program", "2 agents", SIMULATED + " simulated");
    Sample real = new Sample();
    Sample simulated = new Sample();
    for (Workload workload :
        options.chosen(Stream.concat(PLAIN.stream(), WITH_COMMAS.stream()).toList())) {
      Path program =
          PLAIN.contains(workload)
              ? plain(workload)
              : bench.workspace().withCommas(workload.name());
      report.step(
          workload.name(),
          () -> {
            double virtual =
                (double) ticks(program, workload, 1) / ticks(program, workload, SIMULATED);
            Sample speedUp = speedUp(program, workload);
            real.add(speedUp.median());
            simulated.add(virtual);
            table.add(workload.name(), speedUp, virtual);
          });
    }
    if (!real.isEmpty()) {
      table.add("Geometric mean", real.geometricMean(), simulated.geometricMean());
    }
    for (Workload workload : options.chosen(ALL_SOLUTIONS)) {
      Path program = folder.resolve("constraints/" + workload.name() + ".pl");
      String name = workload.name() + ", with constraints";
      report.step(name, () -> table.add(name, speedUp(program, workload), Table.NONE));
    }
    report.table(
        "speedups", "Against one agent, warm", "On threads: median (least-greatest).", table);
  }

  private static long ticks(Path program, Workload workload, int agents) {
    return Simulation.of(program, workload, Simulation.agents(agents).automatic(true)).ticks();
  }

  private Sample speedUp(Path program, Trial job) {
    try (Subprocess one = systems.andiamo(program, 1);
        Subprocess two = systems.andiamo(program, 2)) {
      List<Sample> times = bench.alternate(job, one, two);
      return times.get(0).over(times.get(1));
    }
  }

  void losses() {
    Table table = new Table("Program", "Warm", "Processor time, warm", "Whole process");
    if (options.wants(CHAIN.name())) {
      report.step(CHAIN.name(), () -> loss(CHAIN.name(), plain(CHAIN), CHAIN, table));
    }
    Path classics = Classics.names().isEmpty() ? null : Classics.copy(bench.workspace());
    for (String name : Classics.names().stream().filter(options::wants).toList()) {
      Path program = Objects.requireNonNull(classics).resolve(name + ".pl");
      report.step(name, () -> loss(name, program, iterationsOf(program), table));
    }
    report.table(
        "times",
        "Time on two agents, over that on one",
        "Median (least-greatest). Less is better.",
        table);
  }

  private Trial iterationsOf(Path program) {
    try (Subprocess one = systems.andiamo(program, 1)) {
      return new Classics.Iterations(Classics.comparable(one.ask("iterate_bench(1)")));
    }
  }

  private void loss(String name, Path program, Trial job, Table table) {
    Sample time = new Sample();
    Sample processor = new Sample();
    int times;
    try (Subprocess one = systems.andiamo(program, 1);
        Subprocess two = systems.andiamo(program, 2)) {
      times = bench.warmUp(one, job);
      bench.warmUp(two, job);
      double[] used = {one.processorSeconds(), two.processorSeconds()};
      for (int round = 0; round < options.rounds(); round++) {
        time.add(1 / (one.time(job, times) / two.time(job, times)));
      }
      processor.add((two.processorSeconds() - used[1]) / (one.processorSeconds() - used[0]));
    }
    Sample whole = new Sample();
    for (int round = 0; round < (options.rounds() + 2) / 3; round++) {
      whole.add(1 / (whole(program, job, 5 * times, 1) / whole(program, job, 5 * times, 2)));
    }
    table.add(name, time, processor, whole);
  }

  private double whole(Path program, Trial job, int times, int agents) {
    Systems.Run run =
        systems.run(
            systems.andiamoCommand(
                "--agents",
                Integer.toString(agents),
                "-g",
                job.command(times),
                program.toString(),
                bench.workspace().driver().toString()));
    job.check(times, run.output());
    return run.seconds();
  }
}
