package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** Two agents against one in processes that are not held to a core: warm, and from their start. */
final class TwoAgentsSuite {
  private static final double JOB_SECONDS = 3;

  private final Bench bench;
  private final Report report;
  private final Systems systems;
  private final Sample speedUps = new Sample();

  TwoAgentsSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
    systems = bench.systems();
  }

  private List<Workload> workloads() {
    return bench.options().names().isEmpty()
        ? Workload.TWO_AGENTS
        : bench.options().chosen(Workload.PARALLEL);
  }

  /** Warm, beside what the simulator says. */
  void agreement() {
    Table table = new Table("Program", "On threads", "Simulated", "Simulated / on threads");
    for (Workload workload : workloads()) {
      report.step(workload.name(), () -> compare(workload, table));
    }
    if (!speedUps.isEmpty()) {
      table.add("Geometric mean", speedUps.geometricMean(), Table.NONE, Table.NONE);
    }
    report.table(
        "speedups", "Two agents against one, warm", "On threads: median (least-greatest).", table);
  }

  private void compare(Workload workload, Table table) {
    Path program = bench.workspace().program(workload.name());
    double simulated =
        (double) Simulation.of(program, workload, Simulation.agents(1)).ticks()
            / Simulation.of(program, workload, Simulation.agents(2)).ticks();
    try (Subprocess one = systems.andiamo(workload, 1);
        Subprocess two = systems.andiamo(workload, 2)) {
      // HotSpot's compilers have no core to themselves here, and take twice as long.
      bench.warmUp(two, workload);
      List<Sample> times = bench.alternate(workload, one, two);
      Sample real = times.get(0).over(times.get(1));
      speedUps.add(real.median());
      table.add(workload.name(), real, simulated, simulated / real.median());
    }
  }

  /** Start-up, loading and warm-up count. */
  void wholeProcess() {
    Table table = new Table("Program", "Runs in the job", "1 agent, s", "2 agents, s", "Speed-up");
    for (Workload workload : workloads()) {
      report.step(workload.name(), () -> whole(workload, table));
    }
    if (!speedUps.isEmpty()) {
      table.add("Geometric mean", Table.NONE, Table.NONE, Table.NONE, speedUps.geometricMean());
    }
    report.table(
        "speedups", "Two agents against one, whole process", "Median (least-greatest).", table);
  }

  private void whole(Workload workload, Table table) {
    boolean quick = bench.options().quick();
    int times;
    try (Subprocess trial = systems.andiamo(workload, 1)) {
      times =
          Subprocess.timesFor(
              quick ? JOB_SECONDS / 6 : JOB_SECONDS, trial.warmUp(workload, quick ? 0 : 0.6));
    }
    Sample one = new Sample();
    Sample two = new Sample();
    for (int round = 0; round < (quick ? 1 : 3); round++) {
      one.add(job(workload, 1, times));
      two.add(job(workload, 2, times));
    }
    speedUps.add(one.over(two).median());
    table.add(workload.name(), times, one.median(), two.median(), one.over(two));
  }

  private double job(Workload workload, int agents, int times) {
    Workspace workspace = bench.workspace();
    Systems.Run run =
        systems.run(
            systems.andiamoCommand(
                "--agents",
                Integer.toString(agents),
                "-g",
                workload.command(times),
                workspace.program(workload.name()).toString(),
                workspace.driver().toString()));
    workload.check(times, run.output());
    return run.seconds();
  }
}
