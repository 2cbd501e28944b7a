package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The command line of {@code benchmarks/run}. No names means every program. */
record Options(List<String> suites, Set<String> names, boolean quick, Path results) {
  static final List<String> SUITES =
      List.of("peers", "parallel", "startup", "memory", "growth", "paper");

  static final String USAGE =
      """
      Usage: benchmarks/run SUITE [--quick] [--out FOLDER] [PROGRAM ...]

        peers      one agent against swipl -O and gplc, warm and whole-process
        parallel   two agents against one, the cost of &, 8 agents, the cost of tracing
        startup    start-up, and loading and joining 200,000 facts
        memory     long runs in 64 MB, and the collector's ratios
        growth     ten times the size of a job; endless recursion; doomed speculation
        paper      the tables of Shen and Hermenegildo, simulated and on threads
        all        every suite

        --quick       fewer and shorter runs: checks the answers, but the times are rough
        --out FOLDER  where to write Markdown, CSV and SVG (default: benchmarks/target/results)
      """;

  /** Throws IllegalArgumentException, with a message for the user. */
  static Options parse(List<String> arguments, Path defaultResults) {
    List<String> words = new ArrayList<>();
    boolean quick = false;
    Path results = defaultResults;
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      if (argument.equals("--quick")) {
        quick = true;
      } else if (argument.equals("--out")) {
        if (++i == arguments.size()) {
          throw new IllegalArgumentException("--out needs a folder");
        }
        results = Path.of(arguments.get(i));
      } else if (argument.startsWith("-")) {
        throw new IllegalArgumentException("unknown option " + argument);
      } else {
        words.add(argument);
      }
    }
    if (words.isEmpty()) {
      throw new IllegalArgumentException("name a suite");
    }
    String suite = words.remove(0);
    if (!suite.equals("all") && !SUITES.contains(suite)) {
      throw new IllegalArgumentException("unknown suite " + suite);
    }
    return new Options(
        suite.equals("all") ? SUITES : List.of(suite), new TreeSet<>(words), quick, results);
  }

  boolean wants(String name) {
    return names.isEmpty() || names.contains(name);
  }

  List<Workload> chosen(List<Workload> workloads) {
    return workloads.stream().filter(workload -> wants(workload.name())).toList();
  }

  int rounds() {
    return quick ? 1 : 9;
  }

  double warmUpSeconds() {
    return quick ? 0 : 2;
  }
}
