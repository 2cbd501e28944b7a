package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which predicates get samples. How near their shares are to the truth is for a benchmark. */
class ProfileTest {
  private static final String PROGRAM =
      """
      main :- outer(_), after.
      outer(N) :- nap & ( deep(5000), N = 1 ), after.
      nap :- sleep(0.1).
      deep(0) :- !, get_time(Start), spin(Start).
      deep(N) :- M is N - 1, deep(M), after.
      spin(Start) :- get_time(Now), ( Now - Start > 0.2 -> true ; busy(5000), spin(Start) ).
      busy(N) :- ( N =:= 0 -> true ; M is N - 1, busy(M) ).
      after.
      '</script><b>@DATA@' :- nap, after.
      """;

  @TempDir Path folder;
  private Command command;

  @BeforeEach
  void writeProgram() throws IOException {
    command = new Command(folder).file("main.pl", PROGRAM);
  }

  /** Its self and its total share. */
  private static double[] shares(String table, String predicate) {
    String row =
        table
            .lines()
            .filter(line -> line.contains("%  " + predicate))
            .findFirst()
            .orElseThrow(() -> new AssertionError(table));
    String[] words = row.strip().split("[% ]+", -1);
    return new double[] {Double.parseDouble(words[0]), Double.parseDouble(words[1])};
  }

  @ParameterizedTest
  @ValueSource(strings = {"--agents=1", "--agents=2", "--interpret", "--simulate=3"})
  void timeGoesToWhatRanAndToAllItsCallers(String option) {
    String table = command.run("@/main.pl", option, "-g", "profile(main)").out();
    Transcript.assertShows(
        """
        % ... s, ... s of agents at work, ... samples
           Self   Total  Predicate
        ...
        ...%  busy/1 ... main.pl:7
        ...
        """,
        table);
    // A built-in has its own time, and not the call after it.
    assertTrue(shares(table, "sleep/1")[0] > 0, table);
    assertTrue(shares(table, "nap/0")[1] >= shares(table, "sleep/1")[1], table);
    assertTrue(shares(table, "deep/1")[1] >= shares(table, "busy/1")[1], table);
    assertTrue(shares(table, "outer/1")[1] > shares(table, "deep/1")[1], table);
    assertTrue(shares(table, "main/0")[1] > shares(table, "deep/1")[1], table);
    assertFalse(table.contains("profile/"), table);
  }

  @Test
  void theGoalIsCalledOnceAndReportedHoweverItEnds() {
    String goals =
        "findall(X, profile(member(X, [a, b]), [top(0)]), L), write(L), \\+ profile(fail, [top(0)]), catch(profile(profile(throw(up), [top(0)]), [top(0)]), B, write(B))";
    Transcript.assertShows("% ...\n[a]\n% ...\n% ...\n% ...\nup", command.run("-g", goals).out());
    assertTrue(
        command.run("-g", "profile(true, [top(many)])").err().contains("profile/2: Type error"));
  }

  @Test
  void thePageIsWrittenAfterAHaltAndProgramTextStaysText() throws IOException {
    command
        .run(
            "@/main.pl",
            "--profile",
            "@/run.html",
            "-g",
            "profile(('</script><b>@DATA@', halt(3)))")
        .is(3, "", "");
    String page = Files.readString(folder.resolve("run.html"));
    assertTrue(page.contains("\"name\":\"\\u003c/script>\\u003cb>@DATA@/0\""));
    assertEquals(3, page.split("</script>", -1).length);
    assertFalse(page.contains("src=") || page.contains("http:") || page.contains("https:"));
  }

  @Test
  void aNameThatCannotBeWrittenIsRefusedBeforeTheRun() {
    command
        .run("--profile", "@/no/run.html", "-g", "write(ran)")
        .is(2, "", "andiamo: --profile cannot write no/run.html: its folder does not exist\n");
    command
        .run("--profile", "@/a.html", "--trace", "@/a.html")
        .is(2, "", "andiamo: --profile and --trace need a file each\n");
  }
}
