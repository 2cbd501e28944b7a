package dev.andiamo.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What one suite found: tables, plots, each target with its verdict, and anything that failed. */
final class Report {
  private final String suite;
  private final Path folder;
  private final PrintStream progress;
  private final long start = System.nanoTime();
  private final StringBuilder body = new StringBuilder();
  private final Table targets = new Table("What", "Measured", "Target", "Verdict");
  private final List<String> failures = new ArrayList<>();

  Report(String suite, Path folder, PrintStream progress) {
    this.suite = suite;
    this.folder = folder;
    this.progress = progress;
  }

  /** Announces a measurement and makes it. A failure is recorded, and the suite goes on. */
  void step(String name, Runnable measurement) {
    progress(name);
    try {
      measurement.run();
    } catch (RuntimeException e) {
      // Simulated runs share this process, so a crash of the engine can arrive here too.
      String why = e instanceof Failure ? e.getMessage() : e.toString();
      failures.add(name + ": " + why);
      progress.println("  FAILED: " + why);
    }
  }

  void progress(String what) {
    progress.printf("[%s %3.0f s] %s%n", suite, Subprocess.secondsSince(start), what);
  }

  boolean hasFailures() {
    return !failures.isEmpty();
  }

  void note(String text) {
    body.append(text).append("\n\n");
  }

  void table(String file, String heading, String explanation, Table table) {
    if (!table.isEmpty()) {
      body.append("## ").append(heading).append("\n\n");
      note(explanation);
      body.append(table.markdown()).append('\n');
      Workspace.write(folder.resolve(suite + "-" + file + ".csv"), table.csv());
    }
  }

  void plot(String file, String description, String svg) {
    String name = suite + "-" + file + ".svg";
    Workspace.write(folder.resolve(name), svg);
    note("![" + description + "](" + name + ")");
  }

  void atLeast(String what, double measured, double target) {
    target(what, measured, "at least " + Table.number(target), measured >= target);
  }

  void atMost(String what, double measured, double target) {
    target(what, measured, "at most " + Table.number(target), measured <= target);
  }

  void target(String what, Object measured, String target, boolean met) {
    targets.add(what, measured, target, met ? "met" : "MISSED");
  }

  /** Writes the Markdown file, and returns its text. */
  String finish(String conditions) {
    table(
        "targets",
        "Targets",
        "A program that failed, or was not chosen, is in no figure.",
        targets);
    if (hasFailures()) {
      body.append("## Failures\n\n");
      failures.forEach(failure -> body.append("- ").append(failure).append('\n'));
    }
    String text = "# " + suite + "\n\n" + conditions + "\n\n" + body;
    Workspace.write(folder.resolve(suite + ".md"), text);
    return text;
  }
}
