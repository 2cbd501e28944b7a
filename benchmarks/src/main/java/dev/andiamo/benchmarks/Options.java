package dev.andiamo.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The command line of {@code benchmarks/run}. No names means every program.
 *
 * @param other the launcher of the build to compare with
 */
record Options(
    List<String> suites, Set<String> names, boolean quick, Path results, @Nullable Path other) {
  /** It needs another build, so it is not among {@link #SUITES}, which {@code all} runs. */
  static final String AGAINST = "against";

  static final List<String> SUITES =
      List.of("peers", "parallel", "startup", "memory", "growth", "text", "paper");

  static final String USAGE =
      """
      Usage: benchmarks/run SUITE [--quick] [--out FOLDER] [--other PATH] [PROGRAM ...]

        peers      one agent against swipl -O and gplc, warm and whole-process
        parallel   two agents against one, the cost of &, 8 agents, the cost of tracing
        startup    start-up, and loading and joining 200,000 facts
        memory     long runs in 64 MB, and the collector's ratios
        growth     ten times the size of a job; endless recursion; doomed speculation
        text       splitting, joining and parsing 50 MB of text, against swipl
        paper      the tables of Shen and Hermenegildo, simulated and on threads
        all        every suite above
        against    warm speed, speed-up and start-up against another build

        --quick       fewer and shorter runs: checks the answers, but the times are rough
        --out FOLDER  where to write Markdown, CSV and SVG (default: benchmarks/target/results)
        --other PATH  for against: the launcher of the other build
      """;

  Options(List<String> suites, Set<String> names, boolean quick, Path results) {
    this(suites, names, quick, results, null);
  }

  /** Throws IllegalArgumentException, with a message for the user. */
  static Options parse(List<String> arguments, Path defaultResults) {
    List<String> words = new ArrayList<>();
    boolean quick = false;
    Path results = defaultResults;
    Path other = null;
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      if (argument.equals("--quick")) {
        quick = true;
      } else if (argument.equals("--out")) {
        if (++i == arguments.size()) {
          throw new IllegalArgumentException("--out needs a folder");
        }
        results = Path.of(arguments.get(i));
      } else if (argument.equals("--other")) {
        if (++i == arguments.size()) {
          throw new IllegalArgumentException("--other needs the launcher of another build");
        }
        other = Path.of(arguments.get(i)).toAbsolutePath();
        if (!Files.isRegularFile(other) || !Files.isExecutable(other)) {
          throw new IllegalArgumentException("--other: " + other + " is not a launcher");
        }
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
    if (!suite.equals("all") && !suite.equals(AGAINST) && !SUITES.contains(suite)) {
      throw new IllegalArgumentException("unknown suite " + suite);
    }
    if (suite.equals(AGAINST) != (other != null)) {
      throw new IllegalArgumentException("the suite against and --other go together");
    }
    return new Options(
        suite.equals("all") ? SUITES : List.of(suite), new TreeSet<>(words), quick, results, other);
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
