package dev.andiamo.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** library(clpfd), warm and on one agent: against SWI-Prolog's, GNU Prolog's solver, and is/2. */
final class ConstraintsSuite {
  /** Each has a version for GNU Prolog. */
  private static final List<String> OWN =
      List.of("queens", "magic_series", "magic_square", "ruler");

  /**
   * Of the models that label and use no random data, those that take SWI-Prolog longest, up to 10
   * s.
   */
  private static final List<String> PUBLIC =
      List.of(
          "clock_triplets",
          "sicherman_dice",
          "costas_array",
          "knight_tour_circuit",
          "photo_problem",
          "all_interval",
          "alphametic",
          "remarkable_sequence",
          "countdown",
          "hidato");

  private static final String HOME = "hakank+hakank/swi_prolog";
  private static final String KNOWN = "known_integers";
  private static final List<String> LOOPS = List.of("count", "fib", "tak", "collatz", "lists");
  private static final double WARM_UP_SECONDS = 3;
  private static final double SLICE_SECONDS = 0.15;
  private static final int SLICES = 5;

  /** A goal that binds Answer, held to what its first run printed. */
  private static final class Job implements Trial {
    private final String goal;
    private @Nullable String answer;

    Job(String goal) {
      this.goal = goal;
    }

    @Override
    public String command(int times) {
      return "harness_repeat(" + times + ", " + goal + ", Answer)";
    }

    @Override
    public void check(int times, String output) {
      if (answer == null) {
        answer = output.lines().findFirst().orElse("failed");
      }
      if (answer.equals("failed") || answer.startsWith("uncaught(")) {
        throw new Failure(goal + ": " + answer);
      }
      Failure.unlessEqual((answer + "\n").repeat(times), output);
    }
  }

  private final Bench bench;
  private final Options options;
  private final Report report;
  private final Path folder;
  private final Table table =
      new Table("Model", "Milliseconds", "swipl -O", "x swipl", "gplc", "x gplc");
  private final Sample ratios = new Sample();

  ConstraintsSuite(Bench bench) {
    this.bench = bench;
    options = bench.options();
    report = bench.report();
    folder = bench.workspace().root().resolve("benchmarks/constraints");
  }

  static boolean has(String name) {
    return OWN.contains(name) || PUBLIC.contains(name) || name.equals(KNOWN);
  }

  void run() {
    if (Systems.isInstalled("swipl")) {
      models();
    } else {
      report.note("`swipl` is not installed: the models are skipped.");
    }
    if (options.wants(KNOWN)) {
      report.step(KNOWN, this::knownIntegers);
    }
  }

  private void models() {
    for (String name : OWN) {
      if (options.wants(name)) {
        Path gnu = Systems.isInstalled("gplc") ? folder.resolve("gnu/" + name + ".pl") : null;
        report.step(name, () -> model(name, folder.resolve(name + ".pl"), gnu));
      }
    }
    Path programs = options.programs();
    for (String name : PUBLIC.stream().filter(options::wants).toList()) {
      Path model = programs == null ? null : programs.resolve(HOME).resolve(name + ".pl");
      if (model == null || !Files.exists(model)) {
        report.note("`" + name + "` is skipped: `--programs` names no folder with " + HOME + ".");
      } else {
        String text =
            loading(model)
                + ":- use_module(library(md5)).\n"
                + loading(folder.resolve("hakank.pl"));
        report.step(
            name, () -> model(name, Workspace.write(bench.workspace().fresh(".pl"), text), null));
      }
    }
    report.table(
        "models", "Models, warm", "Milliseconds for one run: median (least-greatest).", table);
    if (!ratios.isEmpty()) {
      report.atLeast(
          ratios.size() + " models, x swipl: geometric mean", ratios.geometricMean(), 30);
      report.atLeast(ratios.size() + " models, x swipl: the worst", ratios.min(), 10);
    }
  }

  private static String loading(Path file) {
    return ":- consult('"
        + file.toAbsolutePath().toString().replace("\\", "/").replace("'", "''")
        + "').\n";
  }

  private void model(String name, Path program, @Nullable Path gnuProgram) {
    Job job = new Job("bench(Answer)");
    Sample theirs = new Sample();
    try (Subprocess swi = bench.systems().plainSwipl(program, List.of("-O"))) {
      // A run takes it seconds, and it has nothing to warm up.
      for (int round = 0; round < options.rounds(1); round++) {
        theirs.add(1000 * swi.timeOnCore(round, job, 1));
      }
    }
    Sample ours;
    try (Subprocess andiamo = bench.systems().andiamo(program, 1, "--dialect", "swi")) {
      ours = slices(andiamo, job, WARM_UP_SECONDS);
    }
    Sample ratio = ours.into(theirs.median());
    ratios.add(ratio.median());
    if (gnuProgram == null) {
      table.add(name, ours, theirs.median(), ratio.median(), Table.NONE, Table.NONE);
      return;
    }
    // The compiler leaves files beside its source.
    Path copy = Workspace.write(bench.workspace().fresh(".pl"), Workspace.read(gnuProgram));
    try (Subprocess gnu = bench.systems().gplc(copy)) {
      double natively = slices(gnu, job, 0).median();
      table.add(name, ours, theirs.median(), ratio.median(), natively, natively / ours.median());
    }
  }

  private int warmUp(Subprocess session, Job job, double seconds) {
    return Subprocess.timesFor(SLICE_SECONDS, session.warmUp(job, options.quick() ? 0 : seconds));
  }

  private Sample slices(Subprocess session, Job job, double warmUpSeconds) {
    int times = warmUp(session, job, warmUpSeconds);
    Sample milliseconds = new Sample();
    for (int slice = 0; slice < (options.quick() ? 1 : SLICES); slice++) {
      milliseconds.add(1000 * session.timeOnCore(slice, job, times) / times);
    }
    return milliseconds;
  }

  private void knownIntegers() {
    Path program = folder.resolve(KNOWN + ".pl");
    String plain =
        Workspace.read(program)
            .replace(" #= ", " is ")
            .replace(" #\\= ", " =\\= ")
            .replace(" #", " ");
    Table loops = new Table("Program", "With #=, ms", "With is/2, ms", "Time ratio");
    Sample all = new Sample();
    try (Subprocess constrained = bench.systems().andiamo(program, 1);
        Subprocess arithmetic =
            bench.systems().andiamo(Workspace.write(bench.workspace().fresh(".pl"), plain), 1)) {
      for (String name : LOOPS) {
        Job job = new Job("bench(" + name + ", Answer)");
        int times = warmUp(arithmetic, job, 0.6);
        warmUp(constrained, job, 0.6);
        Sample with = new Sample();
        Sample without = new Sample();
        for (int slice = 0; slice < (options.quick() ? 1 : 2 * SLICES); slice++) {
          with.add(1000 * constrained.timeOnCore(slice, job, times) / times);
          without.add(1000 * arithmetic.timeOnCore(slice, job, times) / times);
        }
        loops.add(name, with, without, with.over(without));
        all.add(with.over(without).median());
      }
    }
    report.table("known", "#= on known integers, warm", "Median (least-greatest).", loops);
    report.atMost("#= against is/2: geometric mean", all.geometricMean(), 1.2);
    report.atMost("#= against is/2: the worst", all.max(), 1.2);
  }
}
