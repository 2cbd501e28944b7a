package dev.andiamo.cli;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.trace.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The option {@code --trace}. Only this class names the timeline, so other runs never load it. */
final class TraceFile {
  private final String name;
  private final Path file;
  private final Timeline timeline;

  /** Makes the options' settings trace. A bad name is refused now, and not after a long run. */
  TraceFile(String name, CommandLine options) throws CommandLine.UsageError {
    this.name = name;
    file = Path.of(name).toAbsolutePath();
    String problem = problem();
    if (problem != null) {
      throw new CommandLine.UsageError("--trace cannot write " + name + ": " + problem);
    }
    Settings settings = options.settings;
    timeline = new Timeline(title(options), settings.agents(), settings.simulate());
    settings.tracer(timeline);
  }

  private @Nullable String problem() {
    Path folder = file.getParent();
    if (name.endsWith(".pl")) {
      return "that is the name of a program, and it needs one like run.html";
    } else if (folder == null || Files.isDirectory(file)) {
      return "it is a folder";
    } else if (!Files.isDirectory(folder)) {
      return "its folder does not exist";
    }
    return Files.isWritable(Files.exists(file) ? file : folder) ? null : "permission denied";
  }

  private static String title(CommandLine options) {
    List<String> words = new ArrayList<>();
    options.files.forEach(file -> words.add(String.valueOf(Path.of(file).getFileName())));
    options.goals.forEach(goal -> words.add("?- " + goal));
    return words.isEmpty() ? "The top level" : String.join(" ", words);
  }

  /** Writes the page, and gives what went wrong, if anything did. */
  List<String> write() {
    try {
      timeline.writeTo(file);
      return List.of();
    } catch (IOException e) {
      return List.of("The timeline could not be written to " + name + ": " + e.getMessage());
    }
  }
}
