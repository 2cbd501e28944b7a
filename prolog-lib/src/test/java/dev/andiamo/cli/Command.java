package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Runs the command line in process, on files in a temporary folder. */
public final class Command {
  /** What a run gave. The folder is left out of the paths in it. */
  public record Result(int status, String out, String err) {
    public void is(int expectedStatus, String expectedOut, String expectedErr) {
      assertEquals(new Result(expectedStatus, expectedOut, expectedErr), this);
    }

    public void prints(String expectedOut) {
      is(0, expectedOut, "");
    }
  }

  private final Path folder;

  public Command(Path folder) throws IOException {
    this.folder = folder.toRealPath();
  }

  public Command file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  public Command file(String name, byte[] content) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Loads {@code program} as main.pl, and runs {@code goal}. */
  public Result load(String program, String goal) {
    return file("main.pl", program).run("@/main.pl", "-g", goal);
  }

  /** In an argument, {@code @/} stands for the folder. */
  public Result run(String... arguments) {
    return typing("", arguments);
  }

  public Result typing(String input, String... arguments) {
    List<String> words = new ArrayList<>();
    for (String argument : arguments) {
      words.add(argument.replace("@/", folder + "/"));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        assertTimeoutPreemptively(
            Duration.ofMinutes(2),
            () -> Main.run(words, new ByteArrayInputStream(input.getBytes(UTF_8)), out, err));
    return new Result(status, text(out), text(err));
  }

  private String text(ByteArrayOutputStream bytes) {
    return bytes.toString(UTF_8).replace(folder + "/", "");
  }
}
