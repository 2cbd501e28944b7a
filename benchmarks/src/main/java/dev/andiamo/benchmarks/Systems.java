package dev.andiamo.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Starts Andiamo and its peers, each as its users would. */
final class Systems {
  /** A process that has ended well. */
  record Run(double seconds, String output) {}

  /** GNU Prolog has no collector and a fixed atom table; the sizes are in kilobytes and atoms. */
  private static final Map<String, String> GNU_LIMITS =
      Map.of("GLOBALSZ", "1000000", "LOCALSZ", "200000", "TRAILSZ", "200000", "MAX_ATOM", "100000");

  private final Workspace workspace;
  private final String launcher;

  Systems(Workspace workspace) {
    this(workspace, System.getenv().getOrDefault("ANDIAMO", workspace.root() + "/andiamo"));
  }

  Systems(Workspace workspace, String launcher) {
    this.workspace = workspace;
    this.launcher = launcher;
  }

  static boolean isInstalled(String command) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, command)));
  }

  ProcessBuilder andiamoCommand(String... arguments) {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  Subprocess andiamo(Path program, int agents, String... options) {
    ProcessBuilder command = andiamoCommand(options);
    command.command().addAll(List.of("--agents", Integer.toString(agents), "-g", "harness_serve"));
    command.command().addAll(List.of(program.toString(), workspace.driver().toString()));
    String label = ("andiamo --agents " + agents + " " + String.join(" ", options)).strip();
    return new Subprocess(label, command, workspace.fresh(".err"));
  }

  Subprocess andiamo(Workload workload, int agents, String... options) {
    return andiamo(workspace.program(workload.name()), agents, options);
  }

  /** Traditional mode gives ISO's lists, which one of the gprolog-doc programs takes apart. */
  static ProcessBuilder swiplCommand(String goal, Path... files) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "swipl", "--traditional", "-O", "-q", "-f", "none", "-g", goal, "-g", "halt(0)"));
    Arrays.stream(files).forEach(file -> command.add(file.toString()));
    return new ProcessBuilder(command);
  }

  Subprocess swipl(Path program) {
    ProcessBuilder command =
        swiplCommand("prompt(_, ''), harness_serve", program, workspace.driver());
    return new Subprocess("swipl", command, workspace.fresh(".err"));
  }

  /** With none of the options that make it fast or traditional. */
  Subprocess plainSwipl(Path program, List<String> options) {
    List<String> command = new ArrayList<>(List.of("swipl", "-q", "-f", "none"));
    command.addAll(options);
    command.addAll(List.of("-g", "prompt(_, ''), harness_serve", "-g", "halt(0)"));
    command.addAll(List.of(program.toString(), workspace.driver().toString()));
    return new Subprocess("swipl", new ProcessBuilder(command), workspace.fresh(".err"));
  }

  /** Compiles to native code first, which is not counted in the session's start. */
  Subprocess gplc(Path program) {
    Path main = Workspace.write(workspace.fresh(".pl"), ":- initialization(harness_serve).\n");
    String executable = workspace.fresh(".exe").toString();
    run(
        new ProcessBuilder(
                "gplc",
                "--no-top-level",
                "-o",
                executable,
                program.toString(),
                workspace.driver().toString(),
                main.toString())
            .directory(program.resolveSibling(".").toFile()));
    ProcessBuilder command = new ProcessBuilder(executable);
    command.environment().putAll(GNU_LIMITS);
    return new Subprocess("gplc", command, workspace.fresh(".err"));
  }

  /** Runs a command to its end. */
  Run run(ProcessBuilder command) {
    return run(command, 0);
  }

  /** The same, where this exit status is as good as 0. */
  Run run(ProcessBuilder command, int tolerated) {
    Path output = workspace.fresh(".out");
    String name = String.join(" ", command.command());
    command.redirectErrorStream(true).redirectOutput(output.toFile());
    try {
      long start = System.nanoTime();
      Process process = command.start();
      process.getOutputStream().close();
      if (!process.waitFor(Subprocess.TIME_LIMIT_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new Failure(name + " did not end in " + Subprocess.TIME_LIMIT_SECONDS + " s");
      }
      Run run = new Run(Subprocess.secondsSince(start), Workspace.read(output));
      if (process.exitValue() != 0 && process.exitValue() != tolerated) {
        throw new Failure(name + " failed: " + Failure.excerpt(run.output()));
      }
      return run;
    } catch (IOException | InterruptedException e) {
      throw new Failure(name, e);
    }
  }
}
