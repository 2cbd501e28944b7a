package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One agent against {@code swipl -O} and {@code gplc}.
 *
 * <p>A job is as many iterations as take SWI-Prolog three seconds. The systems do it in turn, each
 * time in a new process, which gives the whole-process ratios. Andiamo's last process does it again
 * to warm up, and then all three do it in slices, in turn, which gives the warm ratios. GNU
 * Prolog's slices and its start add up to its whole-process time.
 */
final class PeersSuite {
  private record Result(Sample warm, Sample whole, Sample warmGnu, Sample wholeGnu) {}

  private static final List<String> NOT_FOR_GPLC = List.of("bigints", "database", "atoms");

  private static final double JOB_SECONDS = 3;
  private static final int COLD_RUNS = 3;

  /** Short slices, so that the systems meet the machine at the same speed. */
  private static final int SLICES = 12;

  private final Bench bench;
  private final Report report;
  private final Systems systems;
  private final boolean hasSwipl = Systems.isInstalled("swipl");
  private final boolean hasGplc = Systems.isInstalled("gplc");
  private final Table table =
      new Table(
          "Program",
          "Iterations",
          "Warm ms each",
          "Warm, x swipl",
          "Warm, x gplc",
          "Process s",
          "swipl s",
          "Process, x swipl",
          "Process, x gplc");
  private final Map<String, Result> classics = new LinkedHashMap<>();
  private final Map<String, Result> boundByBuiltIns = new LinkedHashMap<>();

  PeersSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
    systems = bench.systems();
  }

  void run() {
    if (!hasSwipl) {
      report.note("`swipl` is not installed: it is skipped, and so are the targets.");
    }
    if (!hasGplc) {
      report.note(
          "`gplc` is not installed: it is skipped, and Andiamo's interpreter is the reference.");
    }
    runClassics();
    for (Workload workload : bench.options().chosen(Workload.BOUND_BY_BUILT_INS)) {
      String name = workload.name();
      report.step(
          name,
          () -> {
            Path program = bench.workspace().program(name);
            boolean gnuCan = hasGplc && !NOT_FOR_GPLC.contains(name);
            try (Subprocess gnu = gnuCan ? systems.gplc(program) : null) {
              boundByBuiltIns.put(name, compare(name, program, program, workload, gnu));
            }
          });
    }
    report.table(
        "ratios",
        "One agent against its peers",
        "How many times as fast as the peer Andiamo is: median (least-greatest). Whole-process times"
            + " include start-up, loading and warm-up, but not `gplc`'s compilation. GNU Prolog"
            + " has no big integers, and is left out of `database` and `atoms`, where it is too"
            + " slow to wait for.",
        table);
    if (hasSwipl) {
      judge();
    }
  }

  private void runClassics() {
    if (Classics.names().isEmpty()) {
      report.note("The gprolog-doc programs are not in " + Classics.FOLDER + ": they are skipped.");
      return;
    }
    Path folder = Classics.copy(bench.workspace());
    List<String> names = Classics.names().stream().filter(bench.options()::wants).toList();
    for (String name : names) {
      Path program = folder.resolve(name + ".pl");
      report.step(
          name,
          () -> {
            try (Subprocess gnu = hasGplc ? systems.gplc(program) : null) {
              Trial job = agreedOutput(program, gnu);
              classics.put(name, compare(name, program, Classics.forSwipl(program), job, gnu));
            }
          });
    }
    if (hasGplc && !names.isEmpty()) {
      report.target(
          "gprolog-doc programs that print what GNU Prolog prints, in both tiers",
          classics.size(),
          "all " + names.size(),
          classics.size() == names.size());
    }
  }

  /** Checks the interpreter against GNU Prolog. Every timed run is then held to the same output. */
  private Trial agreedOutput(Path program, @Nullable Subprocess gnu) {
    try (Subprocess interpreter = systems.andiamo(program, 1, "--interpret")) {
      String reference = (gnu == null ? interpreter : gnu).ask("iterate_bench(1)");
      Trial job = new Classics.Iterations(Classics.comparable(reference));
      interpreter.time(job, 1);
      return job;
    }
  }

  private Result compare(
      String name, Path program, Path swiProgram, Trial job, @Nullable Subprocess gnu) {
    boolean quick = bench.options().quick();

    try (Subprocess swi = hasSwipl ? systems.swipl(swiProgram) : null) {
      int iterations = calibrate(program, job, swi, quick ? 0.3 : JOB_SECONDS);
      int times = quick ? iterations : Math.max(1, iterations / SLICES);
      int slices = Math.round((float) iterations / times);
      Sample whole = new Sample();
      Sample swiWhole = new Sample();
      Sample warm = new Sample();
      Sample swiSlices = new Sample();
      Sample gnuSlices = new Sample();
      int runs = quick ? 1 : COLD_RUNS;
      for (int run = 1; run <= runs; run++) {
        if (hasSwipl) {
          swiWhole.add(wholeProcess(systems.swipl(swiProgram), job, slices * times));
        }
        if (run < runs) {
          whole.add(wholeProcess(systems.andiamo(program, 1), job, slices * times));
        }
      }
      try (Subprocess andiamo = systems.andiamo(program, 1)) {
        double cold = andiamo.startSeconds() + andiamo.time(job, slices * times);
        if (!quick) {
          andiamo.time(job, slices * times);
        }
        for (int slice = 0; slice < slices; slice++) {
          if (swi != null) {
            swiSlices.add(swi.timeOnCore(slice, job, times));
          }
          warm.add(andiamo.timeOnCore(slice, job, times));
          if (gnu != null) {
            gnuSlices.add(gnu.timeOnCore(slice, job, times));
          }
        }
        whole.add(cold + andiamo.finish());
      }
      Result result =
          new Result(
              swiSlices.over(warm), swiWhole.over(whole),
              gnuSlices.over(warm), against(gnu, gnuSlices, whole));
      table.add(
          name,
          (long) slices * times,
          1000 * warm.median() / times,
          result.warm(),
          result.warmGnu(),
          whole.median(),
          swiWhole.isEmpty() ? Table.NONE : swiWhole.median(),
          result.whole(),
          result.wholeGnu());
      return result;
    }
  }

  /** How many iterations take so long in SWI-Prolog, or else in the interpreter. */
  private int calibrate(Path program, Trial job, @Nullable Subprocess swi, double seconds) {
    if (swi != null) {
      // Its first run may be far slower than the rest, as its stacks grow.
      return Subprocess.timesFor(seconds, swi.secondsEach(job, seconds / 2));
    }
    try (Subprocess interpreter = systems.andiamo(program, 1, "--interpret")) {
      return Subprocess.timesFor(seconds, interpreter.secondsEach(job, seconds / 2));
    }
  }

  private static double wholeProcess(Subprocess fresh, Trial job, int times) {
    try (fresh) {
      return fresh.startSeconds() + fresh.time(job, times) + fresh.finish();
    }
  }

  private static Sample against(@Nullable Subprocess peer, Sample slices, Sample whole) {
    return peer == null
        ? new Sample()
        : whole.into(peer.startSeconds() + slices.sum() + peer.finish());
  }

  private void judge() {
    Sample warm = new Sample();
    Sample warmGnu = new Sample();
    for (Result result : classics.values()) {
      warm.add(result.warm().median());
      if (hasGplc) {
        warmGnu.add(result.warmGnu().median());
      }
    }
    if (!warm.isEmpty()) {
      String these = classics.size() + " gprolog-doc programs, warm, x swipl: ";
      report.atLeast(these + "geometric mean", warm.geometricMean(), 4);
      report.atLeast(these + "the worst", warm.min(), 1);
    }
    if (!warmGnu.isEmpty()) {
      report.note(
          "Against `gplc`, warm, the geometric mean over the gprolog-doc programs is "
              + Table.number(warmGnu.geometricMean())
              + ".");
    }
    boundByBuiltIns.forEach(
        (name, result) -> report.atLeast(name + ", warm, x swipl", result.warm().median(), 1));
    Map<String, Result> all = new LinkedHashMap<>(classics);
    all.putAll(boundByBuiltIns);
    Sample whole = new Sample();
    BarChart chart =
        new BarChart("Times as fast as swipl -O, on one agent", "warm", "whole process");
    all.forEach(
        (name, result) -> {
          whole.add(result.whole().median());
          chart.add(name, result.warm().median(), result.whole().median());
        });
    if (!all.isEmpty()) {
      report.plot("ratios", "Andiamo against SWI-Prolog", chart.svg());
      if (!bench.options().quick()) {
        report.atLeast("Whole process, a 3-second job, x swipl: the worst", whole.min(), 1);
      }
    }
  }
}
