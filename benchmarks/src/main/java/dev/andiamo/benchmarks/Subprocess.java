package dev.andiamo.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A Prolog process that runs {@code driver.pl}. Sessions stay open side by side, so that the runs
 * to be compared alternate and a change in the machine's speed falls on all of them.
 */
final class Subprocess implements AutoCloseable {
  static final int TIME_LIMIT_SECONDS = 60;
  static final String READY = "<ready>";

  private final String label;
  private final Path errors;
  private final Process process;
  private final BufferedReader replies;
  private final Writer goals;
  private final double startSeconds;

  /** Starts the process and waits until it has loaded its program. */
  Subprocess(String label, ProcessBuilder command, Path errors) {
    this.label = label;
    this.errors = errors;
    long start = System.nanoTime();
    try {
      process = command.redirectError(errors.toFile()).start();
    } catch (IOException e) {
      throw new Failure(label + " did not start", e);
    }
    replies = process.inputReader(UTF_8);
    goals = process.outputWriter(UTF_8);
    awaitReply();
    startSeconds = secondsSince(start);
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  double startSeconds() {
    return startSeconds;
  }

  /** Runs a goal and returns what it printed. */
  String ask(String goal) {
    try {
      goals.write(goal + ".\n");
      goals.flush();
    } catch (IOException e) {
      throw new Failure(label + " has ended", e);
    }
    return awaitReply();
  }

  /** The seconds that a job takes this many times over. Its output is checked. */
  double time(Trial job, int times) {
    long start = System.nanoTime();
    String output = ask(job.command(times));
    double seconds = secondsSince(start);
    try {
      job.check(times, output);
    } catch (Failure wrong) {
      throw new Failure(label, wrong);
    }
    return seconds;
  }

  /** The same on one core, which is the same for all sessions that are given this turn. */
  double timeOnCore(int turn, Trial job, int times) {
    return Cores.hold(process.pid(), turn, () -> time(job, times));
  }

  /** Repeats a job for so long, and at least twice. Returns the seconds that one then takes. */
  double warmUp(Trial job, double seconds) {
    double each = time(job, 1);
    double spent = 0;
    do {
      int times = timesFor(seconds / 4, each);
      double taken = time(job, times);
      spent += taken;
      each = taken / times;
    } while (spent < seconds);
    return each;
  }

  /** The seconds that one run takes, averaged over about so long. */
  double secondsEach(Trial job, double seconds) {
    int times = timesFor(seconds, warmUp(job, seconds / 8));
    return time(job, times) / times;
  }

  static int timesFor(double seconds, double secondsEach) {
    return (int) Math.max(1, Math.round(seconds / secondsEach));
  }

  /** The processor time that all its threads have taken. */
  double processorSeconds() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants())
        .mapToDouble(each -> each.info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e9)
        .sum();
  }

  long statistic(String key) {
    String reply = ask("statistics(" + key + ", V), write(V), nl");
    try {
      return Long.parseLong(reply.strip());
    } catch (NumberFormatException e) {
      throw new Failure("statistic " + key, e);
    }
  }

  /** The most memory that the process has held, where the system tells. */
  OptionalDouble peakResidentMegabytes() {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
          .findFirst();
    } catch (IOException e) {
      return OptionalDouble.empty();
    }
  }

  private String awaitReply() {
    CompletableFuture<Boolean> answered = new CompletableFuture<>();
    CompletableFuture<Boolean> inTime =
        answered
            .completeOnTimeout(false, TIME_LIMIT_SECONDS, TimeUnit.SECONDS)
            .whenComplete(
                (ok, unused) -> {
                  if (!ok) {
                    kill();
                  }
                });
    StringBuilder output = new StringBuilder();
    try {
      for (String line = replies.readLine(); line != null; line = replies.readLine()) {
        if (line.endsWith(READY)) {
          return output.append(line, 0, line.length() - READY.length()).toString();
        }
        output.append(line).append('\n');
      }
      answered.complete(true);
      throw new Failure(
          inTime.join()
              ? label + " ended early: " + Failure.excerpt(output + Files.readString(errors))
              : label + " gave no answer in " + TIME_LIMIT_SECONDS + " s");
    } catch (IOException e) {
      throw new Failure(label + " could not be read", e);
    } finally {
      answered.complete(true);
    }
  }

  private void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
  }

  /** Ends the input, and returns the seconds that the process takes to exit. */
  double finish() {
    long start = System.nanoTime();
    try {
      goals.close();
      if (!process.waitFor(TIME_LIMIT_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
        throw new Failure(label + " did not exit cleanly: " + Files.readString(errors));
      }
    } catch (IOException | InterruptedException e) {
      throw new Failure(label + " did not exit", e);
    }
    return secondsSince(start);
  }

  @Override
  public void close() {
    kill();
    process.onExit().join();
  }
}
