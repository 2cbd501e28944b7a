package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceFileTest {
  private static final String PROGRAM =
      """
      tree(0) :- !.
      tree(N) :- M is N - 1, tree(M) & tree(M).
      """;

  @TempDir Path folder;
  private Command command;

  @BeforeEach
  void writeProgram() throws IOException {
    command = new Command(folder).file("tree.pl", PROGRAM);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--agents", "--simulate"})
  void thePageCountsEveryForkEvenAfterAHalt(String agents) throws IOException {
    command
        .run("@/tree.pl", agents, "3", "--trace", "@/run.html", "-g", "tree(16), halt(4)")
        .is(4, "", "");
    String page = Files.readString(folder.resolve("run.html"));
    assertTrue(page.contains("\"forks\":65535,"));
    assertTrue(page.contains("tree/1"));
  }

  @Test
  void aNameThatCannotBeWrittenIsRefusedBeforeTheRun() {
    command
        .run("--trace", "@/no/run.html", "-g", "write(ran)")
        .is(2, "", "andiamo: --trace cannot write no/run.html: its folder does not exist\n");
  }

  @Test
  void aForgottenNameDoesNotCostTheProgram() throws IOException {
    assertEquals(2, command.run("--trace", "@/tree.pl", "-g", "true").status());
    assertEquals(PROGRAM, Files.readString(folder.resolve("tree.pl")));
  }

  @Test
  void forksOfTheLibraryAndWaitsAreInTheProgramsWords() throws IOException {
    String program =
        """
        main :- numlist(1, 40, L), concurrent_maplist(say, L),
            ( count(0, Sum), count(9000, _) ) & show(Sum), ( count(9000, Late) & ( count(0, Late), nl ) ),
            ( dep(Xs) => make(50, Xs) & use(Xs) ), last(L).
        last(L) :- concurrent_maplist(count, L, _).
        say(N) :- count(9000, _), write(N).
        count(N, Sum) :- ( N =:= 0 -> Sum = 0 ; M is N - 1, count(M, Sum) ).
        show(Sum) :- Sum >= 0.
        make(N, Xs) :- ( N =:= 0 -> Xs = [] ; Xs = [N|T], count(500, _), M is N - 1, make(M, T) ).
        use([]).
        use([_|T]) :- use(T).
        """;
    command.file("main.pl", program);
    assertEquals(
        0,
        command
            .run("@/main.pl", "--simulate", "4", "--trace", "@/run.html", "-g", "main")
            .status());
    String page =
        Files.readString(folder.resolve("run.html")).replace(folder.toRealPath() + "/", "");
    for (String part :
        new String[] {
          "\"main/0 at main.pl:1: concurrent_maplist/2\",\"forks\":39,",
          "\"last/1 at main.pl:4: concurrent_maplist/3\",\"forks\":39,",
          "\"main/0 at main.pl:3: make/2 & use/1\"",
          "\"write/1 in say/1 at main.pl:5\"",
          "\"the shared variable Sum in show/1 at main.pl:7\"",
          "\"the dependent variable Xs in use/1 at main.pl:9\""
        }) {
      assertTrue(page.contains(part), part);
    }
    assertEquals(-1, page.indexOf("split_after"));
  }
}
