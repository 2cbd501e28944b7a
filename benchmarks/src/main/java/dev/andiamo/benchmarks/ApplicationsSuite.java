package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Other people's programs on one agent: against {@code swipl -O}, and embedded. */
final class ApplicationsSuite {
  static final String SHORT = "chat80_short";
  static final String WARM = "chat80_warm";

  private static final double JOB_SECONDS = 3;
  private static final double SHORT_SECONDS = 0.35;
  private static final int ROUNDS = 3;

  /** A large program takes HotSpot this long to compile. */
  private static final double WARM_UP_SECONDS = 12;

  private static final int SLICES = 12;

  private final Bench bench;
  private final Options options;
  private final Report report;

  ApplicationsSuite(Bench bench) {
    this.bench = bench;
    options = bench.options();
    report = bench.report();
  }

  void runAgainstSwipl() {
    Table table = new Table("Program", "Iterations", "Seconds", "swipl -O", "x swipl");
    Sample ratios = new Sample();
    for (Application application : Application.ALL) {
      String name = application.name();
      step(name, application, runner -> ratios.add(whole(name, runner, jobSeconds(), 1, table)));
    }
    summarise(table, ratios, true);
    step(SHORT, Application.CHAT_80, runner -> whole(SHORT, runner, SHORT_SECONDS, 3, table));
    report.table("whole", "Whole process", "Median (least-greatest).", table);
    step(WARM, Application.CHAT_80, this::warm);
  }

  void runEmbedded() {
    Table table = new Table("Program", "Iterations", "Launcher, s", "Embedded, s", "Time ratio");
    Sample ratios = new Sample();
    for (Application application : Application.ALL) {
      step(
          application.name(),
          application,
          runner -> {
            int times = runner.calibrate(jobSeconds());
            String goal = ApplicationRunner.goal(times);
            List<Sample> seconds =
                runner.alternate(
                    options.rounds(ROUNDS), runner.andiamo(goal), runner.embedded(goal));
            Sample ratio = seconds.get(1).over(seconds.get(0));
            table.add(application.name(), (long) times, seconds.get(0), seconds.get(1), ratio);
            ratios.add(ratio.median());
          });
    }
    summarise(table, ratios, false);
    report.table(
        "whole",
        "Embedded with no JVM options, against the launcher",
        "Whole process: median (least-greatest).",
        table);
  }

  private double jobSeconds() {
    return options.quick() ? SHORT_SECONDS : JOB_SECONDS;
  }

  private void step(String name, Application application, Consumer<ApplicationRunner> measurement) {
    if (!options.wants(name)) {
      return;
    }
    Path programs = options.programs();
    if (!Systems.isInstalled("swipl")) {
      report.note("`swipl` is not installed: `" + name + "` is skipped.");
    } else if (programs == null || !application.isIn(programs)) {
      report.note(
          "`"
              + name
              + "` is skipped: `--programs` names no folder with "
              + application.home()
              + ".");
    } else {
      report.step(
          name, () -> measurement.accept(new ApplicationRunner(bench, programs, application)));
    }
  }

  private double whole(
      String name, ApplicationRunner runner, double jobSeconds, int repeats, Table table) {
    int times = runner.calibrate(jobSeconds);
    String goal = ApplicationRunner.goal(times);
    List<Sample> seconds =
        runner.alternate(
            repeats * options.rounds(ROUNDS), runner.swipl(goal), runner.andiamo(goal));
    Sample ratio = seconds.get(0).over(seconds.get(1));
    table.add(name, (long) times, seconds.get(1), seconds.get(0), ratio);
    return ratio.median();
  }

  private static void summarise(Table table, Sample ratios, boolean moreIsBetter) {
    if (!ratios.isEmpty()) {
      table.add("Geometric mean", Table.NONE, Table.NONE, Table.NONE, ratios.geometricMean());
      table.add(
          "The worst",
          Table.NONE,
          Table.NONE,
          Table.NONE,
          moreIsBetter ? ratios.min() : ratios.max());
    }
  }

  private void warm(ApplicationRunner runner) {
    Table table = new Table("Andiamo", "Milliseconds each", "swipl -O", "x swipl");
    try (Subprocess swi = runner.session("swipl", runner.swipl("prompt(_, ''), harness_serve"))) {
      Trial job =
          new ApplicationRunner.Job(ApplicationRunner.answerIn(swi.ask(ApplicationRunner.goal(1))));
      int times = Subprocess.timesFor(0.2, swi.warmUp(job, 0.5));
      warm(
          "Both tiers",
          runner.session("andiamo", runner.andiamo("harness_serve")),
          swi,
          job,
          times,
          table);
      warm(
          "--interpret",
          runner.session("andiamo --interpret", runner.andiamo("harness_serve", "--interpret")),
          swi,
          job,
          times,
          table);
    }
    report.table("warm", "CHAT-80, warm", "Median (least-greatest).", table);
  }

  private void warm(
      String name, Subprocess andiamo, Subprocess swi, Trial job, int times, Table table) {
    try (andiamo) {
      andiamo.warmUp(job, options.quick() ? 0 : WARM_UP_SECONDS);
      Sample ours = new Sample();
      Sample theirs = new Sample();
      for (int slice = 0; slice < (options.quick() ? 1 : SLICES); slice++) {
        theirs.add(1000 * swi.timeOnCore(slice, job, times) / times);
        ours.add(1000 * andiamo.timeOnCore(slice, job, times) / times);
      }
      table.add(name, ours, theirs, theirs.over(ours));
    }
  }
}
