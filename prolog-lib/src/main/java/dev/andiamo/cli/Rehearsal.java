package dev.andiamo.cli;

import dev.andiamo.lib.Topics;
import dev.andiamo.lib.base.Registry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A run that touches the classes of typical runs. The launcher archives them to start faster. */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Topics.all().forEach(Registry::entriesOf);
    Path program = Files.createTempFile("andiamo", ".pl");
    try (InputStream text = Rehearsal.class.getResourceAsStream("rehearsal.pl")) {
      Files.write(program, Objects.requireNonNull(text).readAllBytes());
      Main.run(
          List.of("--agents", "2", "--memory", "64m", "--stats", program.toString()),
          new ByteArrayInputStream("X = f(Y).\nmispelt.\n".getBytes(StandardCharsets.UTF_8)),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream());
    } finally {
      Files.delete(program);
    }
    Main.main(new String[] {"-g", "write(rehearsed), nl"});
  }
}
