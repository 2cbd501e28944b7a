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

/**
 * A run that does what typical runs do. The launcher archives its classes to start faster. With the
 * argument {@code profile} it runs for a few seconds, for a Java that keeps profiles of methods
 * too.
 */
public final class Rehearsal {
  private static final int LOADS_TO_PROFILE = 12;

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    boolean profiles = List.of(args).contains("profile");
    Topics.all().forEach(Registry::entriesOf);
    perform("rehearsal.pl", "X = f(Y).\nmispelt.\n", "--agents", "2", "--memory", "64m", "--stats");
    for (int load = 1; load <= (profiles ? LOADS_TO_PROFILE : 1); load++) {
      String goal = "perform(" + (profiles && load == LOADS_TO_PROFILE ? 1000 : 20) + ")";
      perform("rehearsal_module.pl", "", "--dialect", "swi", "--agents", "1", "-g", goal);
    }
    // Such a Java loads every class of its cache at the start, used or not.
    if (!profiles) {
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
