package dev.andiamo.benchmarks;

import java.util.List;

/** Making garbage beside much old live data, against the same with none. */
final class GenerationsSuite {
  private static final String NAME = "generations";
  private static final int BYTES_PER_LEAF = 5 * Long.BYTES;

  /** The runs with one size of tree. */
  private record Runs(int megabytes, Sample seconds, Sample pauses) {
    Runs(int megabytes) {
      this(megabytes, new Sample(), new Sample());
    }
  }

  private final Bench bench;
  private final int steps;

  GenerationsSuite(Bench bench) {
    this.bench = bench;
    steps = bench.options().quick() ? 1000 : 10_000;
  }

  void run() {
    if (bench.options().wants(NAME)) {
      bench.report().step(NAME, this::measure);
    }
  }

  private void measure() {
    Runs none = new Runs(0);
    List<Runs> all = List.of(none, new Runs(bench.options().quick() ? 20 : 500));
    for (int round = 0; round < bench.options().rounds(3); round++) {
      all.forEach(this::once);
    }
    Table table =
        new Table(
            "Old data, MB",
            "Seconds",
            "Time / time with none",
            "Pauses",
            "99th percentile, ms",
            "Longest, ms");
    for (Runs runs : all) {
      Sample pauses = runs.pauses();
      table.add(
          (long) runs.megabytes(),
          runs.seconds(),
          runs.seconds().over(none.seconds()),
          (long) pauses.size(),
          pauses.isEmpty() ? Table.NONE : pauses.percentile(99),
          pauses.isEmpty() ? Table.NONE : pauses.max());
    }
    bench
        .report()
        .table(
            "pauses",
            "Garbage beside old data",
            "One agent makes " + steps / 10 + " million cells. The pauses are those of all rounds.",
            table);
  }

  private void once(Runs runs) {
    long leaves = Math.max(1, ((long) runs.megabytes() << 20) / BYTES_PER_LEAF);
    try (Subprocess andiamo = bench.systems().andiamo(bench.workspace().program(NAME), 1)) {
      andiamo.ask("beside(1, " + steps / 4 + ")");
      List<String> lines = andiamo.ask("beside(" + leaves + ", " + steps + ")").lines().toList();
      Failure.unlessEqual(Long.toString(leaves), lines.get(0));
      runs.seconds().add(Double.parseDouble(lines.get(1)));
      lines.stream().skip(2).forEach(line -> runs.pauses().add(1000 * Double.parseDouble(line)));
    }
  }
}
