package dev.andiamo.lib.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.andiamo.engine.program.SourcePlace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The lines of the program's files, as they are on disk. */
final class SourceLines {
  private static final int WIDTH = 100;
  private static final long LARGEST_FILE = 16 << 20;

  private record Text(long modified, List<String> lines) {}

  private final Map<String, Text> texts = new HashMap<>();

  /** {@code file:line}, and the text there if it can be had. */
  String describe(SourcePlace place) {
    List<String> lines = linesOf(new File(place.file()));
    if (place.line() > lines.size()) {
      return place.location();
    }
    // A file must not be able to send control codes to the terminal.
    String line = lines.get(place.line() - 1).strip().replace('\t', ' ').replaceAll("\\p{Cc}", "?");
    return place.location()
        + ": "
        + (line.length() > WIDTH ? line.substring(0, WIDTH) + "..." : line);
  }

  private List<String> linesOf(File file) {
    if (!file.isAbsolute() || !file.isFile() || file.length() > LARGEST_FILE) {
      return List.of();
    }
    Text text = texts.get(file.getPath());
    if (text == null || text.modified != file.lastModified()) {
      try {
        text =
            new Text(
                file.lastModified(),
                new String(Files.readAllBytes(file.toPath()), UTF_8).lines().toList());
      } catch (IOException e) {
        return List.of();
      }
      texts.put(file.getPath(), text);
    }
    return text.lines;
  }
}
