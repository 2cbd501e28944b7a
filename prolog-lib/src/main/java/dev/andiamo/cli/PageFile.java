package dev.andiamo.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file that an option names for a page, which is written when the run ends. */
final class PageFile {
  /** Writes a page to a file. */
  interface Writer {
    void writeTo(Path file) throws IOException;
  }

  final String title;
  private final String name;
  private final Path file;

  /** A bad name is refused now, and not after a long run. */
  PageFile(String option, String name, CommandLine options) throws CommandLine.UsageError {
    this.name = name;
    file = Path.of(name).toAbsolutePath();
    String problem = problem();
    if (problem != null) {
      throw new CommandLine.UsageError(option + " cannot write " + name + ": " + problem);
    }
    List<String> words = new ArrayList<>();
    options.files.forEach(source -> words.add(String.valueOf(Path.of(source).getFileName())));
    options.goals.forEach(goal -> words.add("?- " + goal));
    title = words.isEmpty() ? "The top level" : String.join(" ", words);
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

  /** Writes the page, and gives what went wrong, if anything did. */
  List<String> write(String what, Writer page) {
    try {
      page.writeTo(file);
      return List.of();
    } catch (IOException e) {
      return List.of("The " + what + " could not be written to " + name + ": " + e.getMessage());
    }
  }
}
