package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A session at the top level, written as it looks on a terminal. A query follows {@code ?- } and
 * goes on, indented, up to its full stop; an answer that ends in {@code ;} asked for another. The
 * word that follows a port of the debugger was typed too.
 */
public final class Transcript {
  private final StringBuilder typed = new StringBuilder();
  private final StringBuilder shown = new StringBuilder();

  public Transcript(String text) {
    boolean inQuery = false;
    for (String line : text.lines().toList()) {
      if (line.startsWith("?- ") || (inQuery && line.matches("[ |]  .*"))) {
        typed.append(line.substring(3)).append('\n');
        inQuery = !line.matches(".*\\.\\s*(%.*)?");
      } else if (line.startsWith("|: ")) {
        typed.append(line.substring(3)).append('\n');
      } else {
        shown.append(line).append('\n');
        typed.append(line.endsWith(" ;") ? ";\n" : "");
        if (line.matches(" [ *] \\w+: \\(\\d+\\) .* \\? \\w+")) {
          typed.append(line.substring(line.lastIndexOf(' ') + 1)).append('\n');
        }
      }
    }
  }

  public String typed() {
    return typed.toString();
  }

  public String shown() {
    return shown.toString();
  }

  /** Types the queries into a new run of the command, and compares all that it prints. */
  public void check(String... arguments) {
    checkIn("", List.of(arguments));
  }

  /** The same, with this folder left out of the paths that it prints. */
  public void checkIn(String folder, List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayInputStream in = new ByteArrayInputStream(typed.toString().getBytes(UTF_8));
    int status =
        assertTimeoutPreemptively(Duration.ofMinutes(2), () -> Main.run(arguments, in, out, out));
    assertShows(shown.toString(), out.toString(UTF_8).replace(folder, ""));
    assertEquals(0, status);
  }

  /**
   * Blank lines and spaces at the ends of lines do not count. Three dots stand for any text in a
   * line or, alone, for any lines; in {@code |...]} and {@code (...)} they are Prolog's own.
   */
  public static void assertShows(String expected, String actual) {
    StringBuilder pattern = new StringBuilder();
    for (String line : tidy(expected).lines().toList()) {
      if (line.strip().equals("...")) {
        pattern.append("(?s:.*\n)?");
      } else {
        pattern.append(Pattern.quote(line).replaceAll("(?<![|(])\\.\\.\\.", "\\\\E.*\\\\Q"));
        pattern.append('\n');
      }
    }
    if (!tidy(actual).matches(pattern.toString())) {
      assertEquals(tidy(expected), tidy(actual));
    }
  }

  private static String tidy(String text) {
    return text.lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
