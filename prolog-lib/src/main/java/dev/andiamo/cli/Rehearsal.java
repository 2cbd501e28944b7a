package dev.andiamo.cli;

import dev.andiamo.lib.Topics;
import dev.andiamo.lib.base.Registry;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A run that does what typical runs do. The launcher archives its classes to start faster. */
public final class Rehearsal {

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {

    Topics.all().forEach(Registry::entriesOf);
    perform("rehearsal.pl", "X = f(Y).\nmispelt.\n", "--agents", "2", "--memory", "64m", "--stats");
    perform("rehearsal_module.pl", "", "--dialect", "swi", "--agents", "1", "-g", "perform(60)");
    // An ahead-of-time cache loads all its classes at the start, used or not.
    if (!List.of(args).contains("--only-used")) {
      loadOwnClasses();
    }
    Main.main(new String[] {"-g", "write(rehearsed), nl"});
  }

  private static void perform(String resource, String input, String... options) throws IOException {
    Path program = Files.createTempFile("andiamo", ".pl");
    try (InputStream text = Rehearsal.class.getResourceAsStream(resource)) {
      Files.write(program, Objects.requireNonNull(text).readAllBytes());
      List<String> words = new ArrayList<>(List.of(options));
      words.add(program.toString());
      Main.run(
          words,
          new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream());
    } finally {
      Files.delete(program);
    }
  }

  private static void loadOwnClasses() throws IOException {
    for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (jar.endsWith(".jar")) {
        try (ZipFile entries = new ZipFile(jar)) {
          for (ZipEntry entry : Collections.list(entries.entries())) {
            load(entry.getName());
          }
        }
      }
    }
  }

  private static void load(String file) throws IOException {
    if (file.startsWith("dev/andiamo/") && file.endsWith(".class")) {
      String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
      try {
        Class.forName(name, false, Rehearsal.class.getClassLoader());
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    }
  }
}
