package dev.andiamo.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * All that a process printed. A simulated one has {@link #PRINT_TICKS} before and after its goal,
 * and then what {@code --stats} prints.
 */
record Transcript(String text) {
  static final String PRINT_TICKS =
      "statistics(simulated_ticks, T), format('<ticks>~d~n', [T]), flush_output";

  private static final String MARK = "<ticks>";
  private static final Pattern TICKS = Pattern.compile(MARK + "(\\d+)\n");
  private static final Pattern NOT_SHARED = Pattern.compile("(?m)^not shared: (.*)");

  /** What time/1 and Aleph print. */
  private static final Pattern TIMES =
      Pattern.compile("% [\\d.]+ s wall, .*|\\[[^]\n]*time[^]\n]*] .*");

  private static final Pattern VARIABLE = Pattern.compile("\\b_G?\\d+");

  long ticks() {
    List<MatchResult> marks = TICKS.matcher(text).results().toList();
    if (marks.size() != 2) {
      throw new Failure("the goal did not end: " + Failure.excerpt(text));
    }
    return Long.parseLong(marks.get(1).group(1)) - Long.parseLong(marks.get(0).group(1));
  }

  /** The place where agents were idle for longest, and the reason. */
  Optional<String> whyNotShared() {
    return NOT_SHARED.matcher(text).results().map(match -> match.group(1)).findFirst();
  }

  /** Times and the names of unbound variables may differ. */
  void requireSameOutput(Transcript other, String label) {
    List<String> ours = output();
    List<String> theirs = other.output();
    int line = 0;
    while (line < ours.size() && line < theirs.size() && ours.get(line).equals(theirs.get(line))) {
      line++;
    }
    if (line < ours.size() || line < theirs.size()) {
      throw new Failure(
          "%s: line %d is %s, but on one simulated agent %s"
              .formatted(label, line + 1, quote(theirs, line), quote(ours, line)));
    }
  }

  private static String quote(List<String> lines, int line) {
    return line < lines.size() ? Failure.excerpt(lines.get(line)) : "missing";
  }

  private List<String> output() {
    int end = text.lastIndexOf(MARK);
    String printed = TICKS.matcher(end < 0 ? text : text.substring(0, end)).replaceAll("");
    return VARIABLE.matcher(TIMES.matcher(printed).replaceAll("")).replaceAll("_").lines().toList();
  }
}
