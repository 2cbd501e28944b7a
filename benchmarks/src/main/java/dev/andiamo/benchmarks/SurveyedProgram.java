package dev.andiamo.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A line of {@code benchmarks/survey.txt}: a program of someone else's, and the goal that runs it.
 *
 * @param home where it runs, below the folder of programs
 * @param files what is loaded, from its home
 */
record SurveyedProgram(String name, String home, List<String> files, String goal) {
  static List<SurveyedProgram> all(Path root) {
    return Workspace.read(root.resolve("benchmarks/survey.txt"))
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> parse(line, root.toAbsolutePath()))
        .toList();
  }

  private static SurveyedProgram parse(String line, Path root) {
    String[] fields = line.split("\\|", 4);
    if (fields.length < 4) {
      throw new Failure("survey.txt: not name|folder|files|goal: " + Failure.excerpt(line));
    }
    List<String> files =
        Arrays.stream(fields[2].split(" "))
            .map(file -> file.replace("$ROOT", root.toString()))
            .toList();
    return new SurveyedProgram(fields[0], fields[1], files, fields[3]);
  }

  boolean isIn(Path programs) {
    return files.stream().allMatch(file -> Files.exists(programs.resolve(home).resolve(file)));
  }
}
