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
 * @param programs the folder of other people's programs
 * @param chosenRounds how many rounds were asked for, or 0
 */
record Options(
    List<String> suites,
    Set<String> names,
    boolean quick,
    Path results,
    @Nullable Path other,
    @Nullable Path programs,
    int chosenRounds) {
  /** It needs another build, so it is not among {@link #SUITES}, which {@code all} runs. */
  static final String AGAINST = "against";

  /** It measures more with another build. */
  static final String DIAGNOSIS = "diagnosis";

  static final List<String> SUITES =
      List.of(
          "peers",
          "tiers",
          "applications",
          "embedded",
          "service",
          "constraints",
          "parallel",
          "startup",
          "memory",
          "generations",
          "growth",
          "text",
          "tabling",
          DIAGNOSIS,
          "paper",
          "calibrate",
          "simulator",
          "agreement",
          "automatic",
          "harmless",
          "survey",
          "whole");

  static final String USAGE =
      """
      Usage: benchmarks/run SUITE [OPTION ...] [PROGRAM ...]

        peers         one agent against swipl -O and gplc, warm and whole-process
        tiers         each tier against the same peers, warm
        applications  other people's programs against swipl -O
        embedded      the same programs through the Java API, against the launcher
        service       queries from Java: their cost, and 2 to 64 callers against one
        constraints   library(clpfd) against swipl -O, gplc and is/2, warm
        parallel      two agents against one, the cost of &, 8 agents, the cost of tracing
        startup       start-up, and loading and joining 200,000 facts
        memory        long runs in 64 MB, and the collector's ratios
        generations   making garbage beside 500 MB of old data
        growth        ten times the size of a job; endless recursion; doomed speculation
        text          splitting, joining and parsing 50 MB of text, against swipl
        tabling       tabled programs against swipl, at ten times the size, and on two agents
        diagnosis     the cost of backtraces and of the profiler, and how near its shares are
        paper         the tables of Shen and Hermenegildo, simulated and on threads
        calibrate     what the simulator's costs are on threads
        simulator     2 to 64 simulated agents: speed-up, and what holds the locks
        agreement     two agents against one, warm: on threads and simulated
        whole         two agents against one, whole process
        automatic     programs without &: two agents and sixteen simulated ones against one
        harmless      programs with little to share: two agents against one
        survey        other people's programs: two agents and sixteen simulated ones against one
        all           every suite above
        against       warm speed, speed-up and start-up against another build

        --quick            fewer and shorter runs: checks the answers, but the times are rough
        --rounds N         for applications, embedded, constraints, generations, parallel,
                           automatic, harmless and survey: how many rounds
        --out FOLDER       for Markdown, CSV and SVG (default: benchmarks/target/results)
        --programs FOLDER  for applications, embedded, constraints and survey: where the programs were fetched to
        --other PATH       for against and diagnosis: the launcher of the other build
      """;

  Options(List<String> suites, Set<String> names, boolean quick, Path results) {
    this(suites, names, quick, results, null, null, 0);
  }

  /** Throws IllegalArgumentException, with a message for the user. */
  static Options parse(List<String> arguments, Path defaultResults) {
    List<String> words = new ArrayList<>();
    boolean quick = false;
    Path results = defaultResults;
    Path other = null;
    Path programs = null;
    int rounds = 0;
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
      } else if (argument.equals("--programs")) {
        if (++i == arguments.size() || !Files.isDirectory(Path.of(arguments.get(i)))) {
          throw new IllegalArgumentException("--programs needs a folder that exists");
        }
        programs = Path.of(arguments.get(i)).toAbsolutePath();
      } else if (argument.equals("--rounds")) {
        if (++i == arguments.size() || !arguments.get(i).matches("[1-9][0-9]{0,3}")) {
          throw new IllegalArgumentException("--rounds needs a number from 1 to 9999");
        }
        rounds = Integer.parseInt(arguments.get(i));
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
    if (suite.equals(AGAINST) != (other != null) && !suite.equals(DIAGNOSIS)) {
      throw new IllegalArgumentException(
          "against needs --other, and only diagnosis may have it too");
    }
    return new Options(
        suite.equals("all") ? SUITES : List.of(suite),
        new TreeSet<>(words),
        quick,
        results,
        other,
        programs,
        rounds);
  }

  boolean wants(String name) {
    return names.isEmpty() || names.contains(name);
  }

  List<Workload> chosen(List<Workload> workloads) {
    return workloads.stream().filter(workload -> wants(workload.name())).toList();
  }

  int rounds() {
    return rounds(9);
  }

  int rounds(int usual) {
    return chosenRounds > 0 ? chosenRounds : quick ? 1 : usual;
  }

  double warmUpSeconds() {
    return quick ? 0 : 2;
  }
}
