package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a query from Java costs beyond its goal, and what more callers gain. */
final class ServiceSuite {
  private static final List<String> WAYS = List.of("inside", "prepared", "text");
  private static final List<Integer> CALLERS = List.of(1, 2, 8, 64);

  private final Bench bench;

  /** Decisions a second, by way and number of callers. */
  private final Map<String, Sample> rates = new LinkedHashMap<>();

  ServiceSuite(Bench bench) {
    this.bench = bench;
  }

  void run() {
    if (bench.options().names().isEmpty()) {
      bench.report().step("service", this::measure);
    }
  }

  private void measure() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(
            java, "-cp", System.getProperty("java.class.path"), Service.class.getName());
    double seconds = bench.options().quick() ? 0.1 : 0.4;
    try (Subprocess host =
        new Subprocess("the service", command, bench.workspace().fresh(".err"))) {
      // Until the JVM has been through its young generation once, each new page costs a fault.
      for (int pass = 0; pass < 2; pass++) {
        for (String way : WAYS) {
          host.ask(way + " 2 " + Math.max(seconds, 1.25 * bench.options().warmUpSeconds()));
        }
      }
      for (int round = 0; round < bench.options().rounds(); round++) {
        for (String way : WAYS) {
          for (int callers : way.equals("inside") ? List.of(1, 2) : CALLERS) {
            String key = way + " " + callers;
            rates
                .computeIfAbsent(key, unused -> new Sample())
                .add(Double.parseDouble(host.ask(key + " " + seconds).strip()));
          }
        }
      }
    }
    report();
  }

  private Sample rate(String way, int callers) {
    return Objects.requireNonNull(rates.get(way + " " + callers));
  }

  private void report() {
    Table table =
        new Table("Asked", "Microseconds each", "2 callers / 1", "8 callers / 1", "64 callers / 1");

    table.add(
        "In a loop in Prolog",
        rate("inside", 1).into(1e6),
        gain("inside", 2),
        Table.NONE,
        Table.NONE);
    for (String way : List.of("prepared", "text")) {
      String name = way.equals("text") ? "query(text)" : "prepare(text)";
      table.add(name, rate(way, 1).into(1e6), gain(way, 2), gain(way, 8), gain(way, 64));
      for (int callers : CALLERS.subList(1, CALLERS.size())) {
        bench
            .report()
            .atLeast(
                name + ", " + callers + " callers / 1",
                gain(way, callers).median(),
                way.equals("text") ? 1.5 : 1.6);
      }
    }
    bench
        .report()
        .atMost(
            "Microseconds that a prepared query adds",
            rate("prepared", 1).into(1e6).less(rate("inside", 1).into(1e6)).median(),
            3);
    bench
        .report()
        .table(
            "callers",
            "Decisions from Java",
            "The goal is `"
                + Service.GOAL
                + "`, over 100,000 facts, in a JVM with no options. The loop in Prolog shows what two cores can give.",
            table);
  }

  private Sample gain(String way, int callers) {
    return rate(way, callers).over(rate(way, 1));
  }
}
