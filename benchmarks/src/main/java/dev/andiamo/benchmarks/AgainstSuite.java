package dev.andiamo.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * This build against another: warm speed on one agent, the speed-up on two, and start-up. The two
 * take short turns, and swap places in each round. Above 1, this build is the better one.
 */
final class AgainstSuite {
  private static final int ROUNDS = 10;
  private static final int STARTS = 40;
  private static final double TURN_SECONDS = 0.05;
  private static final double WARM_UP_SECONDS = 1.5;

  /** One build running one program, and the seconds that a run took in each round. */
  private record Side(Subprocess session, Sample seconds) {
    Side(Subprocess session) {
      this(session, new Sample());
    }
  }

  private final Bench bench;
  private final Report report;
  private final Systems ours;
  private final Systems theirs;
  private final boolean quick;
  private final Table warm = new Table("Program", "This, ms", "Other, ms", "Other / this");
  private final Table speedUps =
      new Table("Program", "This", "Other", "This / other", "Two agents, other's time / this");
  private final Table starts = new Table("Command", "This, ms", "Other, ms", "Other / this");
  private final Ratios classicRatios = new Ratios();
  private final Ratios oneAgentRatios = new Ratios();
  private final Ratios twoAgentRatios = new Ratios();
  private final Ratios speedUpRatios = new Ratios();
  private final Ratios startRatios = new Ratios();

  AgainstSuite(Bench bench, String otherLauncher) {
    this.bench = bench;
    report = bench.report();
    ours = bench.systems();
    theirs = new Systems(bench.workspace(), otherLauncher);
    quick = bench.options().quick();
  }

  void run() {
    // A launcher may build itself at its first run.
    theirs.run(theirs.andiamoCommand("-g", "true"));
    runClassics();
    for (Workload workload : bench.options().chosen(Workload.SCALING)) {
      report.step(workload.name() + " on two agents", () -> scale(workload));
    }
    if (bench.options().wants("empty")) {
      report.step("start-up", () -> start("-g true", "true", ""));
      report.step(
          "a first library call",
          () -> start("a first library call", "append(X, [c], [a, c]), write(X), nl", "[a]\n"));
    }
    String spread = "Median (least-greatest) over the rounds. Above 1, this build is better.";
    report.table("warm", "Warm, on one agent", spread, warm);
    report.table("speedups", "Speed-up on two agents", spread, speedUps);
    report.table("startup", "Start-up", spread, starts);
    Table means = new Table("What", "Geometric mean", "Standard error, %", "Programs", "Rounds");
    classicRatios.addTo(means, "Warm speed, gprolog-doc programs");
    oneAgentRatios.addTo(means, "Warm speed, parallel programs on one agent");
    twoAgentRatios.addTo(means, "Warm speed, parallel programs on two agents");
    speedUpRatios.addTo(means, "Speed-up on two agents");
    startRatios.addTo(means, "Start-up");
    report.table(
        "means",
        "This build against the other",
        "The mean is of the programs' median ratios, and its error comes from their scatter. Then"
            + " median (least-greatest) of those ratios, and of the mean taken in each round.",
        means);
  }

  private void runClassics() {
    if (Classics.names().isEmpty()) {
      report.note("The gprolog-doc programs are not in " + Classics.FOLDER + ": they are skipped.");
      return;
    }
    Path folder = Classics.copy(bench.workspace());
    for (String name : Classics.names().stream().filter(bench.options()::wants).toList()) {
      report.step(name, () -> classic(name, folder.resolve(name + ".pl")));
    }
  }

  private void classic(String name, Path program) {
    try (Subprocess mine = ours.andiamo(program, 1);
        Subprocess other = theirs.andiamo(program, 1)) {
      Trial job = new Classics.Iterations(Classics.comparable(other.ask("iterate_bench(1)")));
      mine.time(job, 1);
      List<Side> sides = List.of(new Side(mine), new Side(other));
      int times = warmUp(job, sides);
      for (int round = 0; round < rounds(); round++) {
        turn(round, job, times, sides, true);
      }
      classicRatios.add(compare(warm, name, sides.get(0).seconds(), sides.get(1).seconds()));
    }
  }

  private void scale(Workload workload) {
    try (Subprocess mine = ours.andiamo(workload, 1);
        Subprocess other = theirs.andiamo(workload, 1);
        Subprocess mineOnTwo = ours.andiamo(workload, 2);
        Subprocess otherOnTwo = theirs.andiamo(workload, 2)) {
      List<Side> one = List.of(new Side(mine), new Side(other));
      List<Side> two = List.of(new Side(mineOnTwo), new Side(otherOnTwo));
      int times = warmUp(workload, one);
      warmUp(workload, two);
      for (int round = 0; round < rounds(); round++) {
        turn(round, workload, times, one, true);
        turn(round, workload, times, two, false);
      }
      String name = workload.name();
      oneAgentRatios.add(compare(warm, name, one.get(0).seconds(), one.get(1).seconds()));
      Sample speedUp = one.get(0).seconds().over(two.get(0).seconds());
      Sample otherSpeedUp = one.get(1).seconds().over(two.get(1).seconds());
      Sample onTwo = two.get(1).seconds().over(two.get(0).seconds());
      speedUps.add(name, speedUp, otherSpeedUp, speedUp.over(otherSpeedUp), onTwo);
      speedUpRatios.add(speedUp.over(otherSpeedUp));
      twoAgentRatios.add(onTwo);
    }
  }

  private void start(String name, String goal, String output) {
    List<Systems> builds = List.of(ours, theirs);
    List<Sample> seconds = List.of(new Sample(), new Sample());
    for (int round = 0; round < (quick ? 2 : STARTS); round++) {
      for (int i : order(round)) {
        Systems.Run run = builds.get(i).run(builds.get(i).andiamoCommand("-g", goal));
        Failure.unlessEqual(output, run.output());
        seconds.get(i).add(run.seconds());
      }
    }
    startRatios.add(compare(starts, name, seconds.get(0), seconds.get(1)));
  }

  private int rounds() {
    return quick ? 2 : ROUNDS;
  }

  /** Returns how many runs make a turn, which is the same for both builds. */
  private int warmUp(Trial job, List<Side> sides) {
    double each = 0;
    for (Side side : sides) {
      each += side.session().warmUp(job, quick ? 0 : WARM_UP_SECONDS) / sides.size();
    }
    return Subprocess.timesFor(TURN_SECONDS, each);
  }

  private static int[] order(int round) {
    return new int[] {round % 2, 1 - round % 2};
  }

  /** The core changes every second round, so that each build is first on each core. */
  private static void turn(int round, Trial job, int times, List<Side> sides, boolean onOneCore) {
    for (int i : order(round)) {
      Subprocess session = sides.get(i).session();
      double seconds =
          onOneCore ? session.timeOnCore(round / 2, job, times) : session.time(job, times);
      sides.get(i).seconds().add(seconds / times);
    }
  }

  private static Sample compare(Table table, String name, Sample mine, Sample other) {
    Sample ratios = other.over(mine);
    table.add(name, 1000 * mine.median(), 1000 * other.median(), ratios);
    return ratios;
  }

  /** The ratios of several programs, each measured in the same number of rounds. */
  static final class Ratios {
    private final List<Sample> programs = new ArrayList<>();

    void add(Sample ratios) {
      programs.add(ratios);
    }

    void addTo(Table table, String what) {
      if (programs.isEmpty()) {
        return;
      }
      Sample medians = new Sample();
      Sample logarithms = new Sample();
      for (Sample program : programs) {
        medians.add(program.median());
        logarithms.add(Math.log(program.median()));
      }
      Object error =
          programs.size() < 2
              ? Table.NONE
              : (Object) (100 * logarithms.standardDeviation() / Math.sqrt(programs.size() - 1));
      String mean = String.format(Locale.ROOT, "%.3f", medians.geometricMean());
      table.add(what, mean, error, medians, Sample.geometricMeans(programs));
    }
  }
}
