package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --stats} and the timeline say what was shared automatically, and why the rest was not. */
class FindingsTest {
  private static final String PROGRAM =
      """
      work(N) :- ( N =:= 0 -> true ; M is N - 1, work(M) ).
      next(X, Y) :- work(600000), Y is X + 1.
      search :- forall(between(1, 40, _), work(10000)).
      chain :- next(1, First), next(First, _).
      assigned :- b_setval(key, 1), search.
      :- table(tabled/0).
      tabled :- search.
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          search   | ^shared: search/0 at main.pl:3: the search in between/3: \\d+ times
          chain    | ^not shared: chain/0 at main.pl:4: .* because next/2 needs First, which waits for next/2
          assigned | ^not shared: .* because b_setval/2 rules out sharing a search
          tabled   | ^not shared: .* because it is inside a tabled goal
          """)
  void theStatisticsEndWithThem(String goal, String line) throws IOException {
    String report = run(goal, "--stats").err();
    assertTrue(Pattern.compile(line, Pattern.MULTILINE).matcher(report).find(), report);
  }

  @Test
  void thereAreNoneWithSharingOff() throws IOException {
    String report = run("search", "--stats", "--auto", "off").err();
    assertTrue(report.contains("\nsteals: 0\n"), report);
    assertFalse(report.contains("shared:"), report);
  }

  @Test
  void theTimelineHasBothKinds() throws IOException {
    run("chain, search", "--trace", "@/run.html");
    String page = Files.readString(folder.resolve("run.html"));
    assertTrue(page.contains("main.pl:3: the search in between/3"));
    assertTrue(page.contains("next/2 needs First, which waits for next/2"));
  }

  private Command.Result run(String goal, String... options) throws IOException {
    List<String> words = new ArrayList<>(List.of("@/main.pl", "--simulate", "3", "-g", goal));
    words.addAll(List.of(options));
    Command.Result result =
        new Command(folder).file("main.pl", PROGRAM).run(words.toArray(String[]::new));
    assertEquals(0, result.status(), result.err());
    return result;
  }
}
