package dev.andiamo.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * The program behind {@code benchmarks/run}. It exits with 1 after a wrong answer, a crash or a
 * hang, and with 2 for a bad command line. A missed target is reported, and is not an error.
 */
public final class Harness {
  private Harness() {}

  /** The first argument is the project's folder. */
  public static void main(String[] arguments) {
    Path root = Path.of(arguments[0]);
    List<String> words = List.of(arguments).subList(1, arguments.length);
    if (words.contains("--help")) {
      System.out.print(Options.USAGE);
      return;
    }
    Options options;
    try {
      options = Options.parse(words, root.resolve("benchmarks/target/results"));
      options.names().forEach(name -> requireKnown(root, name));
    } catch (IllegalArgumentException e) {
      System.err.print("benchmarks/run: " + e.getMessage() + "\n\n" + Options.USAGE);
      System.exit(2);
      return;
    }
    boolean failed = false;
    try (Workspace workspace = new Workspace(root)) {
      for (String suite : options.suites()) {
        Report report = new Report(suite, options.results(), System.err);
        run(suite, new Bench(options, workspace, new Systems(workspace), report));
        System.out.println(report.finish(conditions(options)));
        failed |= report.hasFailures();
      }
      System.err.println("Markdown, CSV and SVG are in " + options.results());
    } catch (Failure failure) {
      System.err.println("benchmarks/run: " + failure.getMessage());
      failed = true;
    }
    System.exit(failed ? 1 : 0);
  }

  private static void requireKnown(Path root, String name) {
    if (!name.equals("empty")
        && !name.equals(ApplicationsSuite.SHORT)
        && !name.equals(ApplicationsSuite.WARM)
        && !ConstraintsSuite.has(name)
        && !AutomaticSuite.has(name)
        && Application.ALL.stream().noneMatch(application -> application.name().equals(name))
        && SurveyedProgram.all(root).stream().noneMatch(program -> program.name().equals(name))
        && !Classics.names().contains(name)
        && !Files.exists(root.resolve("benchmarks/programs/" + name + ".pl"))) {
      throw new IllegalArgumentException("unknown program " + name);
    }
  }

  private static void run(String suite, Bench bench) {
    switch (suite) {
      case "peers" -> new PeersSuite(bench).run();
      case "tiers" -> new TiersSuite(bench).run();
      case "applications" -> new ApplicationsSuite(bench).runAgainstSwipl();
      case "embedded" -> new ApplicationsSuite(bench).runEmbedded();
      case "service" -> new ServiceSuite(bench).run();
      case "constraints" -> new ConstraintsSuite(bench).run();
      case "generations" -> new GenerationsSuite(bench).run();
      case "parallel" -> new ParallelSuite(bench).run();
      case "startup" -> new StartupSuite(bench).run();
      case "memory" -> new MemorySuite(bench).run();
      case "growth" -> new GrowthSuite(bench).run();
      case "paper" -> new PaperSuite(bench).run();
      case "calibrate" -> new CalibrateSuite(bench).run();
      case "simulator" -> new SimulatorSuite(bench).run();
      case "agreement" -> new TwoAgentsSuite(bench).agreement();
      case "whole" -> new TwoAgentsSuite(bench).wholeProcess();
      case Options.DIAGNOSIS -> new DiagnosisSuite(bench).run();
      case "automatic" -> new AutomaticSuite(bench).gains();
      case "harmless" -> new AutomaticSuite(bench).losses();
      case "survey" -> new SurveySuite(bench).run();
      case "text" -> new TextSuite(bench).run();
      case "tabling" -> new TablingSuite(bench).run();
      case Options.AGAINST ->
          new AgainstSuite(bench, Objects.requireNonNull(bench.options().other()).toString()).run();
      default -> throw new IllegalArgumentException(suite);
    }
  }

  private static String conditions(Options options) {
    return Runtime.getRuntime().availableProcessors()
        + " cores, "
        + processor()
        + ", "
        + System.getProperty("os.name")
        + ", Java "
        + System.getProperty("java.version")
        + "."
        + (options.quick() ? " A quick run: the times are rough." : "");
  }

  private static String processor() {
    Path description = Path.of("/proc/cpuinfo");
    return (Files.isReadable(description) ? Workspace.read(description) : "")
        .lines()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
