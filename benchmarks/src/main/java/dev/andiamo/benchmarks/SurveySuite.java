package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** What other people's programs, which have no {@code &}, gain from more agents. */
final class SurveySuite {
  private static final int SIMULATED = 16;
  private static final int ROUNDS = 3;

  private final Options options;
  private final Report report;
  private final Systems systems;
  private final Path root;
  private final Table table =
      new Table("Program", "1 agent, s", "2 agents", SIMULATED + " simulated", "Not shared");
  private final Sample real = new Sample();
  private final Sample simulated = new Sample();

  SurveySuite(Bench bench) {
    options = bench.options();
    report = bench.report();
    systems = bench.systems();
    root = bench.workspace().root();
  }

  void run() {
    Path programs = options.programs();
    for (SurveyedProgram program : SurveyedProgram.all(root)) {
      String name = program.name();
      if (!options.wants(name)) {
        continue;
      }
      if (programs == null || !program.isIn(programs)) {
        report.note(
            "`" + name + "` is skipped: `--programs` names no folder with " + program.home() + ".");
      } else {
        report.step(name, () -> measure(program, programs));
      }
    }
    if (!simulated.isEmpty()) {
      table.add(
          "Geometric mean",
          Table.NONE,
          real.isEmpty() ? Table.NONE : real.geometricMean(),
          simulated.geometricMean(),
          Table.NONE);
    }
    report.table(
        "speedups",
        "Against one agent",
        "On threads, the whole process: median (least-greatest). Simulated, the goal alone.",
        table);
  }

  private void measure(SurveyedProgram program, Path programs) {
    Transcript one = simulate(program, programs, 1);
    Transcript many = simulate(program, programs, SIMULATED);
    one.requireSameOutput(many, SIMULATED + " simulated agents");
    double virtual = (double) one.ticks() / many.ticks();
    String reason = many.whyNotShared().orElse(Table.NONE);
    if (options.quick()) {
      table.add(program.name(), Table.NONE, Table.NONE, virtual, reason);
    } else {
      Sample alone = new Sample();
      Sample paired = new Sample();
      for (int round = 0; round < options.rounds(ROUNDS); round++) {
        alone.add(seconds(program, programs, 1, one));
        paired.add(seconds(program, programs, 2, one));
      }
      Sample speedUp = alone.over(paired);
      real.add(speedUp.median());
      table.add(program.name(), alone, speedUp, virtual, reason);
    }
    simulated.add(virtual);
  }

  private Transcript simulate(SurveyedProgram program, Path programs, int agents) {
    List<String> goals = List.of(Transcript.PRINT_TICKS, program.goal(), Transcript.PRINT_TICKS);
    return new Transcript(
        start(program, programs, goals, "--simulate", Integer.toString(agents), "--stats")
            .output());
  }

  private double seconds(SurveyedProgram program, Path programs, int agents, Transcript expected) {
    Systems.Run run =
        start(program, programs, List.of(program.goal()), "--agents", Integer.toString(agents));
    expected.requireSameOutput(new Transcript(run.output()), "--agents " + agents);
    return run.seconds();
  }

  private Systems.Run start(
      SurveyedProgram program, Path programs, List<String> goals, String... flags) {
    ProcessBuilder command = systems.andiamoCommand(flags);
    command.command().addAll(List.of("--dialect", "swi"));
    goals.forEach(goal -> command.command().addAll(List.of("-g", goal)));
    // Some have a main/0 that would start after the goals.
    command.command().addAll(List.of("-g", "halt(0)"));
    command.command().addAll(program.files());
    command.environment().put("LC_ALL", "C.UTF-8");
    return systems.run(command.directory(programs.resolve(program.home()).toFile()));
  }
}
