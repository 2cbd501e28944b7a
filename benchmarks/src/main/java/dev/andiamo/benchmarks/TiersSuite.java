package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** Each tier against {@code swipl -O} on the gprolog-doc programs, warm. */
final class TiersSuite {
  private static final double SLICE_SECONDS = 0.1;
  private static final double WARM_UP_SECONDS = 2;
  private static final int SLICES = 7;

  private final Bench bench;
  private final Table table =
      new Table("Program", "Both tiers, x swipl", "Both tiers, x gplc", "--interpret, x swipl");
  private final List<Sample> columns = List.of(new Sample(), new Sample(), new Sample());

  TiersSuite(Bench bench) {
    this.bench = bench;
  }

  void run() {
    if (!Systems.isInstalled("swipl")
        || !Systems.isInstalled("gplc")
        || Classics.names().isEmpty()) {
      bench
          .report()
          .note("This needs `swipl`, `gplc` and the gprolog-doc programs: it is skipped.");
      return;
    }
    Path folder = Classics.copy(bench.workspace());
    for (String name : Classics.names().stream().filter(bench.options()::wants).toList()) {
      bench.report().step(name, () -> measure(name, folder.resolve(name + ".pl")));
    }
    if (!columns.get(0).isEmpty()) {
      table.add(
          "Geometric mean",
          columns.get(0).geometricMean(),
          columns.get(1).geometricMean(),
          columns.get(2).geometricMean());
      bench
          .report()
          .table(
              "tiers",
              "Each tier, warm",
              "How many times as fast as the peer: median (least-greatest).",
              table);
    }
  }

  private void measure(String name, Path program) {
    Systems systems = bench.systems();
    try (Subprocess gnu = systems.gplc(program);
        Subprocess swi = systems.swipl(Classics.forSwipl(program));
        Subprocess both = systems.andiamo(program, 1);
        Subprocess interpreter = systems.andiamo(program, 1, "--interpret")) {
      Trial job = new Classics.Iterations(Classics.comparable(gnu.ask("iterate_bench(1)")));
      int times = Subprocess.timesFor(SLICE_SECONDS, swi.secondsEach(job, SLICE_SECONDS));
      double warmUp = bench.options().quick() ? SLICE_SECONDS : WARM_UP_SECONDS;
      both.warmUp(job, warmUp);
      interpreter.warmUp(job, warmUp / 2);
      List<Subprocess> all = List.of(swi, gnu, both, interpreter);
      List<Sample> seconds = List.of(new Sample(), new Sample(), new Sample(), new Sample());
      for (int slice = 0; slice < SLICES; slice++) {
        for (int i = 0; i < all.size(); i++) {
          seconds.get(i).add(all.get(i).timeOnCore(slice, job, times));
        }
      }
      List<Sample> ratios =
          List.of(
              seconds.get(0).over(seconds.get(2)),
              seconds.get(1).over(seconds.get(2)),
              seconds.get(0).over(seconds.get(3)));
      table.add(name, ratios.get(0), ratios.get(1), ratios.get(2));
      for (int i = 0; i < ratios.size(); i++) {
        columns.get(i).add(ratios.get(i).median());
      }
    }
  }
}
