package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The top level on piped input. */
class TopLevelTest {
  private Command andiamo;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    andiamo = new Command(folder);
  }

  private static void session(String transcript) {
    new Transcript(transcript).check("--agents", "2", "--memory", "64m");
  }

  @Test
  void aWrongTranscriptFails() {
    assertThrows(AssertionError.class, () -> session("?- X = 1.\nX = 2.\n"));
    assertThrows(AssertionError.class, () -> session("?- X = [1, 2].\nX = [1|...].\n"));
    assertThrows(AssertionError.class, () -> session("?- X = 1, Y = 2.\nX = ...\n"));
  }

  @Test
  void valuesAreQuotedAndReadBack() {
    session(
        """
        ?- X = 'a b', Y = "ab", Z = (a :- b, c), Op = (-), N is -1 - 2**0.5.
        X = 'a b',
        Y = [97, 98],
        Z = (a:-b, c),
        Op = (-),
        N = -2.414213562373095.
        ?- X = a - @ .
        X = a- @ .
        ?- X = → .
        X = → .
        ?- X = f(
           'é', % a. comment
           0'. + 1).
        X = f(é, 46+1).
        """);
  }

  @Test
  void variablesKeepTheirNames() {
    session(
        """
        ?- X = Y.
        X = Y.
        ?- X = f(Y, _, _Hidden), _Other = 1.
        X = f(Y, _, _Hidden).
        ?- length(L, 2), M = [L], _A = 1.
        L = [_B, _C],
        M = [[_B, _C]].
        ?- X = X, _Y = 1.
        true.
        """);
  }

  @Test
  void moreIsOfferedOnlyWhileAChoiceIsLeft() {
    session(
        """
        ?- member(X, [1, 2]) & member(Y, [a]).
        X = 1,
        Y = a ;
        X = 2,
        Y = a.
        ?- member(X, [1, 2, 3]).
        X = 1 ;
        X = 2 .
        ?- true ; fail.
        true ;
        false.
        ?- member(X, [1, 2]), !.
        X = 1.
        """);
  }

  @Test
  void aPipeAsksForMoreWithASemicolonASpaceOrAStar() {
    andiamo.typing("between(1,9,X).\n \n;;\n\n").prints("X = 1 ;\nX = 2 ;\nX = 3 ;\nX = 4 .\n\n");
    andiamo.typing("between(1,3,X).\r\n*\r\n").prints("X = 1 ;\nX = 2 ;\nX = 3.\n\n");
    andiamo.typing("repeat.\n  X = 1.\nrepeat.").prints("true .\n\nX = 1.\n\ntrue .\n\n");
  }

  @Test
  void largeValuesAreCutShortUntilTheFlagSaysOtherwise() {
    session(
        """
        ?- numlist(1, 1000000, L).
        L = [1, 2, 3, 4, 5, 6, 7, 8, 9|...].
        ?- numlist(1, 9, L).
        L = [1, 2, 3, 4, 5, 6, 7, 8, 9].
        ?- X = f(f(f(f(f(f(f(f(f(f(a)))))))))).
        X = f(f(f(f(f(f(f(f(f(f(...)))))))))).
        ?- set_prolog_flag(answer_write_options, [max_depth(0)]), numlist(1, 12, L).
        L = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].
        ?- X = [a|X].
        X = [a|X].
        """);
  }

  @Test
  void cyclicAnswersAreShownByName() {
    session(
        """
        ?- X = f(X), Y = g(X), Z = X.
        X = f(X),
        Y = g(X),
        Z = X.
        ?- _L = [a|_L], X = g(_L).
        X = g(_S1),
        _S1 = [a|_S1].
        ?- X = f(X), throw(X).
        Error: ...
        ?- true.
        true.
        """);
  }

  @Test
  void errorsLeaveTheTopLevelAndTheDatabaseAlive() {
    session(
        """
        ?- assertz(kept), assertz((grow(L) :- grow([x|L]), write(L))).
        true.
        ?- foo(.
        Error: Syntax error: a term is expected before the full stop
            foo(.
                ^
        ?- write(partial) & lenght(_, _).
        partial
        Error: Unknown procedure: lenght/2
          Did you mean length/2?
        ?- X.
        Error: ...Arguments are not sufficiently instantiated
        ?- 1.
        Error: ...expected a callable term, found 1 (an integer)
        ?- p :- q.
        Error: A rule is not a query: put it in a file, or type it after [user].
        ?- grow([]).
        Error: Out of memory: the limit is 64 MiB...
        ?- member(X, [1, a]), Y is X + 1.
        X = 1,
        Y = 2 ;
        Error: ...a/0 is not an arithmetic function
        ?- ?- kept.
        true.
        """);
  }

  @Test
  void goalsReadFromTheSameInput() {
    andiamo.typing("read(X). % now\nfoo.\nget_char(C).\nz\n").prints("X = foo.\n\nC = z.\n\n");
    andiamo.typing("[user].\np(1).\nend_of_file.\np(X).\n").prints("true.\n\nX = 1.\n\n");
  }

  @Test
  void operatorsFlagsAndAgentsChangeBetweenQueries() {
    session(
        """
        ?- op(700, xfx, likes), set_prolog_flag(double_quotes, atom).
        true.
        ?- X = (a likes "b").
        X = (a likes b).
        ?- set_prolog_flag(agents, 3), set_prolog_flag(scheduler, restricted).
        true.
        ?- statistics(agents, N) & time(true).
        % ... s wall, ... s CPU, ... inferences, ... steals, 3 agents ...% busy
        N = 3.
        """);
  }

  @Test
  void filesLoadAndReload() {
    andiamo.file("a.pl", "p(1).\n");
    String edit = "source_file(_F), open(_F, write, _S), write(_S, 'p(22).'), close(_S), !.\n";
    andiamo
        .typing("p(X).\n" + edit + "make.\np(X).\nhelp(p).\n", "-q", "@/a.pl")
        .prints(
            """
            X = 1.

            true.

            true.

            X = 22.

            p/1
                Static, 1 clause, from a.pl:1
            true.

            """);
  }

  @Test
  void helpQuotesTheReference() {
    session(
        """
        ?- help(call/3).
        call/1..8...
            Call a goal with further arguments...
        true.
        ?- help(numlsit).
        There is no help on numlsit. Try numlist/3.
        true.
        ?- help(_).
        Error: help/1: Arguments are not sufficiently instantiated
        ?- help.
        Type a goal...
        ...
        true.
        """);
  }

  @Test
  void theInputEndsTheRunAndSoDoesHalt() {
    andiamo.typing("% nothing\n").prints("");
    andiamo.typing("write(a), halt(3).\nwrite(b).\n").is(3, "a", "");
    andiamo.typing("end_of_file.\nwrite(b).\n").prints("");
    andiamo
        .typing("true")
        .is(0, "\n", "Error: Syntax error: this clause has no full stop\n    true\n    ^\n");
  }

  @Test
  void aClosedPipeEndsEndlessAnswersQuietly() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    for (String input : List.of("repeat.\n*\n", "true.\nfoo.\n")) {
      ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
      assertEquals(
          141,
          assertTimeoutPreemptively(
              Duration.ofMinutes(1), () -> Main.run(List.of(), in, closed, err)));
    }
    assertEquals(0, err.size());
  }
}
