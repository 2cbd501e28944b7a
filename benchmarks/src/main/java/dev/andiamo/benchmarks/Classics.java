package dev.andiamo.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The 16 programs of Debian's gprolog-doc. They belong to others, and are run from scratch copies.
 */
final class Classics {
  static final Path FOLDER =
      Path.of(
          System.getenv()
              .getOrDefault("GPROLOG_EXAMPLES", "/usr/share/doc/gprolog-doc/examples/ExamplesPl"));

  private static final String HOOK =
      """
      get_count(1).
      get_cpu_time(T) :- statistics(runtime, [T, _]).
      """;

  /** One of the programs, which prints its result on its last iteration. */
  record Iterations(String expected) implements Trial {
    @Override
    public String command(int times) {
      return "iterate_bench(" + times + ")";
    }

    @Override
    public void check(int times, String output) {
      Failure.unlessEqual(expected, comparable(output));
    }
  }

  private Classics() {}

  /** None if the package is not installed. */
  static List<String> names() {
    Path list = FOLDER.resolve("PROGS");
    if (!Files.exists(list)) {
      return List.of();
    }
    return Workspace.read(list).lines().filter(line -> line.matches("\\w+")).toList();
  }

  /** Copies the programs, unchanged but for the hook that each system must supply. */
  static Path copy(Workspace workspace) {
    Path copy = workspace.fresh("-classics");
    for (Path file : Workspace.list(FOLDER)) {
      Workspace.write(copy.resolve(file.getFileName()), Workspace.read(file));
    }
    Workspace.write(copy.resolve("hook.pl"), HOOK);
    return copy;
  }

  /**
   * A copy beside the program for SWI-Prolog, which compiles string/1 as its own type test even
   * where the program defines it: chat_parser would then parse nothing.
   */
  static Path forSwipl(Path program) {
    String text = Workspace.read(program).replaceAll("\\bstring\\(", "own_string(");
    return Workspace.write(program.resolveSibling("swipl_" + program.getFileName()), text);
  }

  /** A copy beside boyer with one {@code &}, between the two calls of rewrite_args/3. */
  static Path boyerWithFork(Path boyer) {
    String text = Workspace.read(boyer);
    String forked =
        text.replaceFirst(
            "(rewrite\\(\\w+,\\w+\\)),\\s*(\\w+ is N-1),\\s*(rewrite_args\\()", "$2, $1 & $3");
    if (forked.equals(text)) {
      throw new Failure(boyer + " has no rewrite_args/3 of the known form");
    }
    return Workspace.write(boyer.resolveSibling("forked_boyer.pl"), forked);
  }

  /** Output without the times in it, and without the names of unbound variables. */
  static String comparable(String output) {
    return output
        .lines()
        .map(line -> line.contains("msec") ? line.replaceAll("\\d+", "N") : line)
        .map(line -> line.replaceAll("\\b_G?\\d+", "_"))
        .collect(joining("\n"));
  }
}
