package dev.andiamo.cli;

import dev.andiamo.engine.Machine;
import dev.andiamo.scheduler.trace.Profile;
import dev.andiamo.scheduler.trace.ProfilePage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The option {@code --profile}. */
final class ProfileFile {
  private final PageFile file;

  ProfileFile(String name, CommandLine options) throws CommandLine.UsageError {
    file = new PageFile("--profile", name, options);
    String trace = options.traceFile;
    if (trace != null
        && Path.of(trace)
            .toAbsolutePath()
            .normalize()
            .equals(Path.of(name).toAbsolutePath().normalize())) {
      throw new CommandLine.UsageError("--profile and --trace need a file each");
    }
  }

  void start(Machine machine) {
    machine.profiler().start("");
  }

  /** Writes the page, and gives what went wrong, if anything did. */
  List<String> write(Machine machine) {
    Profile profile = machine.profiler().stopOutermost();
    return file.write(
        "profile", path -> Files.writeString(path, ProfilePage.html(profile, file.title)));
  }
}
