package dev.andiamo.lib.fd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintsTest {
  private static final String IMPORT = ":- use_module(library(clpfd)).\n";

  @TempDir Path folder;

  /** They go through the loader, which rewrites comparisons. */
  @ParameterizedTest
  @ValueSource(strings = {"iso", "swi"})
  void casesHold(String dialect) throws IOException {
    Command andiamo = new Command(folder);
    try (InputStream cases = getClass().getResourceAsStream("cases.pl");
        InputStream harness =
            getClass().getResourceAsStream("/dev/andiamo/lib/conformance/harness.pl")) {
      andiamo.file("cases.pl", cases.readAllBytes()).file("harness.pl", harness.readAllBytes());
    }
    andiamo.run("--dialect", dialect, "@/harness.pl", "@/cases.pl", "-g", "check").prints("");
  }

  @Test
  void knownIntegersLeaveNoChoicePoint() throws IOException {
    String program =
        IMPORT
            + """
        fib(0, 1).
        fib(1, 1).
        fib(N, F) :- N #> 1, A #= N - 1, B #= N - 2, fib(A, FA), fib(B, FB), F #= FA + FB.
        """;
    new Command(folder)
        .load(program, "call_cleanup(fib(22, F), Exit = last), print(F-Exit)")
        .prints("28657-last");
  }

  /** Each has a solver of its own, whose scratch arrays have not grown yet. */
  @ParameterizedTest
  @ValueSource(strings = {"all_distinct([])", "circuit([])", "global_cardinality([], [])"})
  void anEmptyListMayComeFirst(String goal) throws IOException {
    new Command(folder).load(IMPORT, goal + ", write(yes)").prints("yes");
  }

  @Test
  void aProgramKeepsItsOwnComparison() throws IOException {
    new Command(folder).load(IMPORT + "X #= Y :- print(X-Y).\np :- 1 #= 2.", "p").prints("1-2");
  }

  @Test
  void searchRunsInLittleMemory() throws IOException {
    String program =
        IMPORT
            + """
        again(0) :- !.
        again(N) :- length(Xs, 6), Xs ins 1..6, all_distinct(Xs), sum(Xs, #=, _), once(label(Xs)), M #= N - 1, again(M).
        """;
    new Command(folder)
        .file("main.pl", program)
        .run("--memory", "8m", "@/main.pl", "-g", "again(30000)")
        .prints("");
  }

  @Test
  void labellingAnInfiniteDomainSaysWhichVariable() throws IOException {
    Command.Result result = new Command(folder).load(IMPORT, "X in 1..2, Y #> X, label([X, Y])");
    assertEquals(2, result.status());
    assertTrue(
        result.err().contains("variable 2 of the list has the infinite domain 2..sup"),
        result.err());
  }
}
