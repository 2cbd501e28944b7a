package dev.andiamo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The project's programs, and a scratch folder for all that is made from them. */
final class Workspace implements AutoCloseable {
  private final Path root;
  private final Path scratch;
  private final AtomicInteger files = new AtomicInteger();

  Workspace(Path root) {
    this.root = root.toAbsolutePath().normalize();
    try {
      scratch = Files.createTempDirectory("andiamo-benchmarks");
    } catch (IOException e) {
      throw new Failure("no scratch folder", e);
    }
    for (Path program : programs()) {
      write(scratch.resolve("commas").resolve(program.getFileName()), Commas.of(read(program)));
    }
  }

  Path root() {
    return root;
  }

  Path driver() {
    return root.resolve("benchmarks/driver.pl");
  }

  List<Path> programs() {
    return list(root.resolve("benchmarks/programs"));
  }

  Path program(String name) {
    return root.resolve("benchmarks/programs/" + name + ".pl");
  }

  /** The program with every {@code &} turned into a comma. */
  Path withCommas(String name) {
    return scratch.resolve("commas/" + name + ".pl");
  }

  /** A path in the scratch folder that has not been given out before. */
  Path fresh(String suffix) {
    return scratch.resolve("file" + files.incrementAndGet() + suffix);
  }

  static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(path -> path.toString().endsWith(".pl")).sorted().toList();
    } catch (IOException e) {
      throw new Failure("cannot list " + folder, e);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new Failure("cannot read " + file, e);
    }
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new Failure("cannot write " + file, e);
    }
  }

  @Override
  public void close() {
    try (Stream<Path> tree = Files.walk(scratch)) {
      for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new Failure("cannot remove " + scratch, e);
    }
  }
}
