package dev.andiamo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Holds a process to one core while it is timed. The cores of a shared host can differ in speed by
 * half for many seconds, and a process tends to stay where it is, so taking turns is not enough.
 */
final class Cores {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final String ALLOWED = "Cpus_allowed_list:";

  /** Empty where processes cannot be held. */
  private static final List<String> ALL =
      Files.exists(STATUS) && Systems.isInstalled("taskset") ? allowed() : List.of();

  private Cores() {}

  private static List<String> allowed() {
    List<String> cores = new ArrayList<>();
    for (String line : Workspace.read(STATUS).lines().filter(l -> l.startsWith(ALLOWED)).toList()) {
      for (String range : line.substring(ALLOWED.length()).strip().split(",", -1)) {
        String[] ends = range.split("-", -1);
        int last = Integer.parseInt(ends[ends.length - 1]);
        for (int core = Integer.parseInt(ends[0]); core <= last; core++) {
          cores.add(Integer.toString(core));
        }
      }
    }
    return cores;
  }

  /** Each turn has the next core. */
  static double hold(long pid, int turn, DoubleSupplier measurement) {
    if (ALL.isEmpty()) {
      return measurement.getAsDouble();
    }
    confine(pid, ALL.get(turn % ALL.size()));
    double seconds = measurement.getAsDouble();
    confine(pid, String.join(",", ALL));
    return seconds;
  }

  /** The status is not checked: taskset also fails when one of the threads has just ended. */
  private static void confine(long pid, String cores) {
    try {
      new ProcessBuilder("taskset", "-a", "-p", "-c", cores, Long.toString(pid))
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .waitFor();
    } catch (IOException | InterruptedException e) {
      throw new Failure("taskset", e);
    }
  }
}
