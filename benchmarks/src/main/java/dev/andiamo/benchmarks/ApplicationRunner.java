package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs one application's job in each system. */
final class ApplicationRunner {
  private static final String ANSWER = "<answer>";

  /** An exit status. The answer shows whether the error mattered. */
  private static final int ERROR_IN_LOADING = 1;

  /** The job, held to the answer that SWI-Prolog gave. */
  record Job(String answer) implements Trial {
    @Override
    public String command(int times) {
      return goal(times);
    }

    @Override
    public void check(int times, String output) {
      Failure.unlessEqual(answer, answerIn(output));
    }
  }

  private final Bench bench;
  private final Path home;
  private final List<String> sources;

  ApplicationRunner(Bench bench, Path programs, Application application) {
    this.bench = bench;
    home = programs.resolve(application.home());
    sources = application.sources(bench.workspace());
  }

  static String goal(int times) {
    return "harness_job(" + times + ")";
  }

  /** Applications print their working too, with times in it. */
  static String answerIn(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith(ANSWER))
        .findFirst()
        .orElseThrow(() -> new Failure("no answer in " + Failure.excerpt(output)));
  }

  ProcessBuilder swipl(String goal) {
    List<String> command = new ArrayList<>(List.of("swipl", "-O", "-q", "-f", "none"));
    // As arguments, files whose names do not end in .pl would not be loaded.
    for (String source : sources) {
      command.addAll(List.of("-g", "consult('" + source.replace("'", "''") + "')"));
    }
    command.addAll(List.of("-g", goal, "-g", "halt(0)"));
    return atHome(new ProcessBuilder(command));
  }

  ProcessBuilder andiamo(String goal, String... options) {
    ProcessBuilder command = bench.systems().andiamoCommand(options);
    command.command().addAll(List.of("--dialect", "swi", "--agents", "1"));
    command.command().addAll(List.of("-g", goal, "-g", "halt(0)"));
    command.command().addAll(sources);
    return atHome(command);
  }

  ProcessBuilder embedded(String goal) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    List<String> command =
        new ArrayList<>(List.of(java, "-cp", classes, Embedder.class.getName(), goal));
    command.addAll(sources);
    return atHome(new ProcessBuilder(command));
  }

  private ProcessBuilder atHome(ProcessBuilder command) {
    command.environment().put("LC_ALL", "C.UTF-8");
    return command.directory(home.toFile());
  }

  /** How many times over the job takes a whole process of SWI-Prolog so long. */
  int calibrate(double seconds) {
    double once = bench.systems().run(swipl(goal(1))).seconds();
    double enough = Math.min(seconds, 0.6);
    for (int times = 2; ; ) {
      double more = Math.max(0.01, bench.systems().run(swipl(goal(times))).seconds() - once);
      if (more >= enough / 2) {
        return 1 + (int) Math.max(0, Math.round((seconds - once) * (times - 1) / more));
      }
      times = 1 + (int) Math.ceil((times - 1) * Math.min(30, enough / more));
    }
  }

  /** The seconds of each command, run in turn. All must give the answer of the first. */
  List<Sample> alternate(int rounds, ProcessBuilder... commands) {
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < commands.length; i++) {
      samples.add(new Sample());
    }
    for (int round = 0; round < rounds; round++) {
      List<String> answers = new ArrayList<>();
      for (int i = 0; i < commands.length; i++) {
        Systems.Run run = bench.systems().run(commands[i], ERROR_IN_LOADING);
        answers.add(answerIn(run.output()));
        Failure.unlessEqual(answers.get(0), answers.get(i));
        samples.get(i).add(run.seconds());
      }
    }
    return samples;
  }

  Subprocess session(String label, ProcessBuilder command) {
    return new Subprocess(label, command, bench.workspace().fresh(".err"));
  }
}
