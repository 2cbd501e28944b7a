package dev.andiamo.benchmarks;

import dev.andiamo.engine.config.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** The growth suite's runs that would fill any memory. Each is the first goal of a new process. */
final class Exhaustion {
  private static final int ROUNDS = 3;
  private static final List<String> RECURSIONS = List.of("left_recursion", "environments", "list");

  /** The times and peaks of one job on one system. */
  private record Runs(Sample seconds, Sample megabytes) {
    Runs() {
      this(new Sample(), new Sample());
    }

    void add(Supplier<Subprocess> start, Trial job) {
      try (Subprocess session = start.get()) {
        seconds.add(session.time(job, 1));
        session.peakResidentMegabytes().ifPresent(megabytes::add);
      }
    }
  }

  private final Options options;
  private final Workspace workspace;
  private final Report report;
  private final Systems systems;
  private final int rounds;
  private final long limitMegabytes;
  private final Table endless =
      new Table(
          "Recursion",
          "Seconds",
          "swipl, seconds",
          "Andiamo / swipl",
          "Limit, MB",
          "Process peak, MB",
          "swipl's peak, MB");
  private final Table doomed = new Table("Spelling", "Seconds", "Process peak, MB");

  Exhaustion(Bench bench) {
    options = bench.options();
    workspace = bench.workspace();
    report = bench.report();
    systems = bench.systems();
    rounds = Math.min(ROUNDS, options.rounds());
    limitMegabytes = options.quick() ? 64 : new Settings().memoryBytes() >> 20;
  }

  void run() {
    if (options.wants("endless")) {
      boolean peer = Systems.isInstalled("swipl");
      if (!peer) {
        report.note("`swipl` is not installed, so endless recursion is not compared with it.");
      }
      for (String recursion : RECURSIONS) {
        report.step("endless " + recursion, () -> endless(recursion, peer));
      }
    }
    String method = "Two agents, cold, without start-up: median (least-greatest).";
    String limits = options.quick() ? "the same limit" : "no options, so its own default limit";
    report.table(
        "endless",
        "Endless recursion",
        "The time to the resource error. " + method + " `swipl` has " + limits + ".",
        endless);
    if (options.wants("doomed")) {
      report.step("doomed speculation", this::doomed);
    }
    report.table(
        "doomed",
        "Doomed speculation",
        "`doomed.pl`, under a limit of " + limitMegabytes + " MB. " + method,
        doomed);
  }

  private void endless(String recursion, boolean peer) {
    Workload job = new Workload("endless", "ending(" + recursion + ", Answer)", "resource_error");
    Path program = workspace.program(job.name());
    List<String> peerOptions =
        options.quick() ? List.of("--stack-limit=" + limitMegabytes + "m") : List.of();
    Runs ours = new Runs();
    Runs theirs = new Runs();
    for (int round = 0; round < rounds; round++) {
      ours.add(() -> andiamo(program), job);
      if (peer) {
        theirs.add(() -> systems.plainSwipl(program, peerOptions), job);
      }
    }
    endless.add(
        recursion,
        ours.seconds(),
        theirs.seconds(),
        peer ? ours.seconds().over(theirs.seconds()) : Table.NONE,
        limitMegabytes,
        ours.megabytes(),
        theirs.megabytes());
  }

  private void doomed() {
    int steps = options.quick() ? 5_000_000 : 100_000_000;
    Workload job = new Workload("doomed", "bench(" + steps + ", Answer)", "refused");
    Runs forks = new Runs();
    Runs commas = new Runs();
    for (int round = 0; round < rounds; round++) {
      forks.add(() -> andiamo(workspace.program(job.name())), job);
      commas.add(() -> andiamo(workspace.withCommas(job.name())), job);
    }
    doomed.add("`&`", forks.seconds(), forks.megabytes());
    doomed.add("Commas", commas.seconds(), commas.megabytes());
  }

  private Subprocess andiamo(Path program) {
    return systems.andiamo(program, 2, "--memory", limitMegabytes + "m");
  }
}
