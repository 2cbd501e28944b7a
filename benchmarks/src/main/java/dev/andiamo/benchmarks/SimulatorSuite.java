package dev.andiamo.benchmarks;

import dev.andiamo.scheduler.Holder;
import dev.andiamo.scheduler.LockUse;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Many simulated agents: the speed-up, and where the rest of their time goes. */
final class SimulatorSuite {
  private static final List<Integer> AGENTS = List.of(2, 10, 20, 30, 64);
  private static final List<Integer> QUICK_AGENTS = List.of(10, 64);

  private final Bench bench;
  private final Report report;
  private final Table speedUps =
      new Table(
          "Program",
          "Agents",
          "Speed-up",
          "Over one with &",
          "Steals",
          "Waiting for locks, %",
          "Collecting, %",
          "Without a task, %");
  private final Table holds =
      new Table(
          "Program",
          "Held for",
          "Holds",
          "Held, % of the run",
          "Mean, ticks",
          "Longest, ticks",
          "Waited, % of agents' time");

  SimulatorSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
  }

  void run() {
    Workspace workspace = bench.workspace();
    List<Workload> usual = List.of(Workload.BOYER, Workload.FIB, Workload.ORSIM);
    for (Workload workload :
        bench.options().names().isEmpty() ? usual : bench.options().chosen(Workload.PARALLEL)) {
      String name = workload.name();
      report.step(
          name, () -> measure(workload, workspace.withCommas(name), workspace.program(name)));
    }
    if (bench.options().wants("boyer") && Classics.names().contains("boyer")) {
      report.step("gprolog-doc's boyer", this::classicBoyer);
    } else if (bench.options().wants("boyer")) {
      report.note("`gprolog-doc` is not installed: its boyer is left out.");
    }
    report.table(
        "speedups",
        "Speed-up, simulated",
        "Over commas on one agent, and over the same program on one. Shares are of the time of all agents.",
        speedUps);
    report.table(
        "holds",
        "What holds the locks, with the most agents",
        "The last four kinds of `Holder` have a lock each; the others share one.",
        holds);
  }

  private void classicBoyer() {
    Path plain = Classics.copy(bench.workspace()).resolve("boyer.pl");
    String goal = "wff(W), rewrite(W, New), tautology(New, [], []), functor(New, Answer, _)";
    measure(new Workload("gprolog-doc's boyer", goal, "if"), plain, Classics.boyerWithFork(plain));
  }

  private void measure(Workload workload, Path commas, Path program) {
    long base = Simulation.of(commas, workload, Simulation.agents(1)).ticks();
    long alone = Simulation.of(program, workload, Simulation.agents(1)).ticks();
    List<Integer> counts = bench.options().quick() ? QUICK_AGENTS : AGENTS;
    for (int agents : counts) {
      Simulation run = Simulation.of(program, workload, Simulation.agents(agents));
      double percent = run.ticks() / 100.0;
      speedUps.add(
          workload.name(),
          agents,
          (double) base / run.ticks(),
          (double) alone / run.ticks(),
          run.steals(),
          run.locks().stream().mapToLong(LockUse::waited).sum() / percent / agents,
          run.stoppedTicks() / percent,
          100 - run.busyTicks() / percent / agents);
      if (agents == counts.get(counts.size() - 1)) {
        run.locks().stream()
            .filter(use -> use.held() >= percent / 20)
            .sorted(Comparator.comparingLong(use -> -use.held()))
            .forEach(
                use ->
                    holds.add(
                        workload.name(),
                        name(use.holder()),
                        use.count(),
                        use.held() / percent,
                        use.held() / use.count(),
                        use.longest(),
                        use.waited() / percent / agents));
      }
    }
  }

  static String name(Holder holder) {
    return holder.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
