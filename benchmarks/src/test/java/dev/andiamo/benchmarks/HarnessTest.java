package dev.andiamo.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.TermReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HarnessTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path folder;

  private static Sample sample(double... values) {
    Sample sample = new Sample();
    for (double value : values) {
      sample.add(value);
    }
    return sample;
  }

  @Test
  void commasReplaceForksAndDropTheTestsOfACge() {
    assertEquals(
        "\np :- a, b, ( c(X), d).",
        Commas.of("% a & b => c\np :- a & b, (ground(X), dep([Y]) => c(X) & d)."));
  }

  @Test
  void everyProgramKeepsItsClausesWithCommas() {
    try (Workspace workspace = new Workspace(ROOT)) {
      assertFalse(workspace.programs().isEmpty());
      for (Path program : workspace.programs()) {
        String text = Workspace.read(program);
        String commas = Commas.of(text);
        assertFalse(commas.contains("&") || commas.contains("=>"), program.toString());
        assertEquals(
            TermReader.parseAll(text, Operators.standard()).size(),
            TermReader.parseAll(commas, Operators.standard()).size());
      }
    }
  }

  @Test
  void ratiosAreTakenRoundByRound() {
    assertEquals("2.00 (1.00-4.00)", sample(2, 12, 5).over(sample(1, 3, 5)).toString());
    assertEquals(4, sample(2, 8).geometricMean(), 1e-9);
    assertEquals(3, sample(2, 8).standardDeviation(), 1e-9);
  }

  @Test
  void aPercentileIsOneOfTheValues() {
    assertEquals(2, sample(4, 1, 3, 2).percentile(50));
    assertEquals(4, sample(4, 1, 3, 2).percentile(99));
  }

  @Test
  void everyApplicationHasAJobAndIsSkippedWhereItIsAbsent() {
    Options options = Options.parse(List.of("applications", "--programs", "" + folder), folder);
    Report report = new Report("suite", folder, new PrintStream(OutputStream.nullOutputStream()));
    try (Workspace workspace = new Workspace(ROOT)) {
      new ApplicationsSuite(new Bench(options, workspace, new Systems(workspace), report))
          .runAgainstSwipl();
    }
    assertFalse(report.hasFailures());
    for (Application application : Application.ALL) {
      assertTrue(report.finish("").contains("`" + application.name() + "` is skipped"));
      assertTrue(
          Workspace.read(Path.of("applications", application.name() + ".pl")).contains("job("));
    }
  }

  @Test
  void everySurveyedProgramIsSkippedWhereItIsAbsent() {
    Options options = Options.parse(List.of("survey", "--programs", "" + folder), folder);
    Report report = new Report("suite", folder, new PrintStream(OutputStream.nullOutputStream()));
    try (Workspace workspace = new Workspace(ROOT)) {
      new SurveySuite(new Bench(options, workspace, new Systems(workspace), report)).run();
    }
    assertFalse(report.hasFailures());
    assertFalse(SurveyedProgram.all(ROOT).isEmpty());
    for (SurveyedProgram program : SurveyedProgram.all(ROOT)) {
      assertTrue(report.finish("").contains("`" + program.name() + "` is skipped"));
    }
  }

  @Test
  void aTranscriptIsHeldToAllButItsTimesAndVariables() {
    Transcript simulated =
        new Transcript(
            """
            <ticks>5
            % 0.1 s wall, 1 agent
            f(_12)
            6<ticks>25
            steals: 1
            not shared: p/1
            not shared: q/1
            """);
    assertEquals(20, simulated.ticks());
    assertEquals("p/1", simulated.whyNotShared().orElseThrow());
    simulated.requireSameOutput(new Transcript("% 2.0 s wall, 2 agents\nf(_34)\n6"), "");
    for (String wrong : List.of("\nf(_1)\n7", "\nf(_1)\n", "\nf(_1)\n6\n6")) {
      assertThrows(Failure.class, () -> simulated.requireSameOutput(new Transcript(wrong), ""));
    }
    assertThrows(Failure.class, () -> new Transcript("<ticks>5\n").ticks());
  }

  @Test
  void anApplicationIsHeldToItsAnswerAlone() {
    Trial job = new ApplicationRunner.Job("<answer>6");
    job.check(1, "took 0.3 s\n<answer>6\n");
    assertThrows(Failure.class, () -> job.check(1, "<answer>7\n"));
    assertThrows(Failure.class, () -> job.check(1, "6\n"));
  }

  @Test
  void csvSplitsSpreadsAndQuotesText() {
    Table table = new Table("What", "Ratio", "Cells");
    table.add("a, b", sample(1, 2, 4), 12345L);
    table.add("c", new Sample(), 1L);
    assertEquals(
        "What,Ratio,Ratio min,Ratio max,Cells\n\"a, b\",2.0000,1.0000,4.0000,12345\nc,,,,1\n",
        table.csv());
  }

  @Test
  void aReportSaysWhatWasMissedAndWhatFailed() {
    Report report = new Report("suite", folder, new PrintStream(OutputStream.nullOutputStream()));
    report.atLeast("fast", 2, 1.75);
    report.atMost("lean", 1.2, 1.15);
    assertFalse(report.hasFailures());
    report.step("fib", () -> Workload.FIB.check(2, "3524578\n7\n"));
    assertTrue(report.hasFailures());
    String text = report.finish("");
    assertTrue(text.matches("(?s).*fast[^\n]*met.*lean[^\n]*MISSED.*- fib: expected.*"), text);
    assertEquals(text, Workspace.read(folder.resolve("suite.md")));
  }

  @Test
  void outputIsComparedWithoutTimesButWithAllElse() {
    assertEquals(Classics.comparable("f(_12)\n5 msec\n"), Classics.comparable("f(_G7)\n61 msec\n"));
    assertNotEquals(Classics.comparable("f(1)\n"), Classics.comparable("f(2)\n"));
  }

  @Test
  void optionsAreParsedAndBadOnesNamed() {
    assertEquals(
        new Options(List.of("paper"), Set.of("boyer"), true, Path.of("x")),
        Options.parse(List.of("paper", "--quick", "boyer", "--out", "x"), folder));
    assertEquals(
        "unknown suite fib",
        assertThrows(IllegalArgumentException.class, () -> Options.parse(List.of("fib"), folder))
            .getMessage());
  }

  @Test
  void onlyTheComparisonOfBuildsTakesAnotherLauncher() {
    assertEquals(
        Path.of("../andiamo").toAbsolutePath(),
        Options.parse(List.of("against", "--other", "../andiamo"), folder).other());
    for (String line :
        List.of("against", "against --other", "against --other none", "all --other ../andiamo")) {
      assertThrows(
          IllegalArgumentException.class,
          () -> Options.parse(List.of(line.split(" ", -1)), folder));
    }
  }

  @Test
  void buildsAreComparedByTheGeometricMeanOfMedians() {
    AgainstSuite.Ratios ratios = new AgainstSuite.Ratios();
    ratios.add(sample(1, 2, 9));
    ratios.add(sample(1, 8, 9));
    Table table = new Table("What", "Mean", "Error", "Programs", "Rounds");
    ratios.addTo(table, "warm");
    assertEquals(
        "warm,4.000,69.3147,5.0000,2.0000,8.0000,4.0000,1.0000,9.0000",
        table.csv().lines().toList().get(1));
  }

  @Test
  void aSessionRunsJobsAndRefusesAWrongAnswer() {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            "dev.andiamo.cli.Main",
            "-g",
            "harness_serve",
            "programs/fib.pl",
            "driver.pl");
    try (Subprocess session = new Subprocess("andiamo", command, folder.resolve("errors"))) {
      assertTrue(session.time(new Workload("fib", "fib(10, Answer)", "55"), 3) > 0);
      assertThrows(
          Failure.class, () -> session.time(new Workload("fib", "fib(10, Answer)", "56"), 1));
      assertThrows(
          Failure.class, () -> session.time(new Workload("fib", "throw(Answer)", "55"), 1));
      session.finish();
    }
  }

  @Test
  void theSimulatorCountsTheRewritesOfParallelTram() {
    Workload workload = Workload.TRAM.sized(12, "144-1117");
    Simulation run = Simulation.of(Path.of("programs/tram.pl"), workload, Simulation.agents(4));
    assertTrue(run.steals() > 0 && run.criticalTicks() <= run.ticks(), run.toString());
    assertThrows(
        Failure.class,
        () ->
            Simulation.of(
                Path.of("programs/tram.pl"), workload.sized(5, "5-1"), Simulation.agents(4)));
  }
}
