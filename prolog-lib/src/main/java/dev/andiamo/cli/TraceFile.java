package dev.andiamo.cli;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.automatic.Findings.Finding;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.trace.Timeline;
import java.util.List;

/** The option {@code --trace}. Only this class names the timeline, so other runs never load it. */
final class TraceFile {
  private final PageFile file;
  private final Timeline timeline;

  /** Makes the options' settings trace. */
  TraceFile(String name, CommandLine options) throws CommandLine.UsageError {
    file = new PageFile("--trace", name, options);
    Settings settings = options.settings;
    timeline = new Timeline(file.title, settings.agents(), settings.simulate());
    settings.tracer(timeline);
  }

  /** Writes the page, and gives what went wrong, if anything did. */
  List<String> write(Machine machine) {
    for (Finding finding : machine.findings()) {
      if (finding.idle() > 0 && finding.reason() != null) {
        timeline.notShared(finding.place(), finding.idle(), finding.reason());
      }
    }
    return file.write("timeline", timeline::writeTo);
  }
}
