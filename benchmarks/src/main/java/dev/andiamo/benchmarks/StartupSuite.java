package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Start-up against an empty Java program, and a large table of facts against SWI-Prolog. */
final class StartupSuite {
  private static final int FACTS = 200_000;
  private static final int GROUPS = 50_021;

  /** The empty Java program. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }

  private record Command(String name, ProcessBuilder process, String output) {}

  private final Bench bench;
  private final Report report;
  private final Systems systems;
  private final Table table = new Table("Command", "Whole process, ms");

  StartupSuite(Bench bench) {
    this.bench = bench;
    report = bench.report();
    systems = bench.systems();
  }

  void run() {
    if (bench.options().wants("empty")) {
      report.step("empty", this::empty);
    }
    if (bench.options().wants("join")) {
      report.step("join", this::join);
    }
    report.table("times", "Start-up and loading", "Median (least-greatest).", table);
  }

  private void empty() {
    String classes = Empty.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String libraryCall = "append(X, [c], [a, b, c]), write(X), nl";
    List<Sample> times =
        alternate(
            3 * bench.options().rounds(),
            List.of(
                new Command(
                    "an empty Java program",
                    new ProcessBuilder(java, "-cp", classes, Empty.class.getName()),
                    ""),
                new Command("andiamo -g true", systems.andiamoCommand("-g", "true"), ""),
                new Command(
                    "andiamo, a first library call",
                    systems.andiamoCommand("-g", libraryCall),
                    "[a,b]\n")));
    report.atMost("-g true / an empty Java program", times.get(1).over(times.get(0)).median(), 4);
    report.atMost(
        "A first library call / an empty Java program",
        times.get(2).over(times.get(0)).median(),
        4);
  }

  private void join() {
    StringBuilder text = new StringBuilder();
    int[] members = new int[GROUPS];
    long answer = 0;
    for (int id = 1; id <= FACTS; id++) {
      int group = (int) (id * 7919L % GROUPS);
      int weight = id % 97;
      text.append("item(")
          .append(id)
          .append(", group")
          .append(group)
          .append(", ")
          .append(weight)
          .append(").\n");
      // A fact pairs with each earlier member of its group.
      answer += (long) weight * members[group]++;
    }
    Path facts = Workspace.write(bench.workspace().fresh(".pl"), text.toString());
    Path program = bench.workspace().program("join");
    String goal = "bench(X), write(X), nl";
    List<Command> commands = new ArrayList<>();
    commands.add(
        new Command(
            "andiamo, load and join 200,000 facts",
            systems.andiamoCommand("-g", goal, facts.toString(), program.toString()),
            answer + "\n"));
    if (Systems.isInstalled("swipl")) {
      commands.add(
          new Command(
              "swipl -O, the same", Systems.swiplCommand(goal, facts, program), answer + "\n"));
    } else {
      report.note("`swipl` is not installed: the join is not compared with it.");
    }
    List<Sample> times = alternate(Math.min(3, bench.options().rounds()), commands);
    if (times.size() == 2) {
      report.atMost(
          "Loading and joining 200,000 facts, time / swipl's time",
          times.get(0).over(times.get(1)).median(),
          1);
    }
  }

  private List<Sample> alternate(int rounds, List<Command> commands) {
    List<Sample> samples = commands.stream().map(command -> new Sample()).toList();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < commands.size(); i++) {
        Systems.Run run = systems.run(commands.get(i).process());
        Failure.unlessEqual(commands.get(i).output(), run.output());
        samples.get(i).add(1000 * run.seconds());
      }
    }
    for (int i = 0; i < commands.size(); i++) {
      table.add(commands.get(i).name(), samples.get(i));
    }
    return samples;
  }
}
