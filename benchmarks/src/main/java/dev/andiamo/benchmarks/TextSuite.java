package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Splitting, joining and parsing a large text, against SWI-Prolog. */
final class TextSuite {
  private static final int BYTES = 50_000_000;
  private static final int QUICK_BYTES = 1_000_000;

  private final Bench bench;
  private final Report report;

  TextSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
  }

  void run() {
    if (bench.options().wants("text")) {
      report.step("text", this::measure);
    }
  }

  private void measure() {
    int bytes = bench.options().quick() ? QUICK_BYTES : BYTES;
    Workload job = job(bytes);
    Path program = bench.workspace().program("text");
    List<String> names = new ArrayList<>(List.of("andiamo"));
    List<Supplier<Subprocess>> systems = new ArrayList<>();
    systems.add(() -> bench.systems().andiamo(program, 1, "--dialect", "swi"));
    if (Systems.isInstalled("swipl")) {
      names.add("swipl -O");
      systems.add(() -> bench.systems().plainSwipl(program, List.of("-O")));
    } else {
      report.note("`swipl` is not installed: the text is not compared with it.");
    }
    List<Sample> whole = List.of(new Sample(), new Sample());
    List<Sample> warm = List.of(new Sample(), new Sample());
    for (int round = 0; round < Math.min(3, bench.options().rounds()); round++) {
      for (int i = 0; i < systems.size(); i++) {
        try (Subprocess system = systems.get(i).get()) {
          whole.get(i).add(system.startSeconds() + system.time(job, 1));
          warm.get(i).add(system.time(job, 1));
        }
      }
    }
    Table table = new Table("System", "Whole process, s", "Warm, s");
    for (int i = 0; i < names.size(); i++) {
      table.add(names.get(i), whole.get(i), warm.get(i));
    }
    report.table("times", bytes / 1_000_000 + " MB of text", "Median (least-greatest).", table);
    if (systems.size() == 2) {
      report.atMost("Text, whole process / swipl's", whole.get(0).over(whole.get(1)).median(), 1);
      report.atMost("Text, warm / swipl's", warm.get(0).over(warm.get(1)).median(), 1);
    }
  }

  /** Writes the file, and works out what the program should make of it. */
  private Workload job(int bytes) {
    StringBuilder text = new StringBuilder();
    long sum = 0;
    int lines = 0;
    while (text.length() < bytes) {
      String name = "name" + ++lines;
      int quarters = lines % 4001;
      String remark = "the quick " + "brown ".repeat(lines % 3) + "fox " + lines % 9973;
      text.append(lines).append("; ").append(name).append("; ").append(quarters / 4.0);
      text.append("; p(").append(lines).append(",[a,b]); ").append(remark).append('\n');
      sum += quarters + 2L * name.length() + remark.indexOf(" fox") + remark.length() + 2;
    }
    Path file = Workspace.write(bench.workspace().fresh(".txt"), text.toString());
    String answer = lines + "-" + sum + "-" + (text.length() + lines);
    return new Workload("text", "bench('" + file + "', Answer)", answer);
  }
}
