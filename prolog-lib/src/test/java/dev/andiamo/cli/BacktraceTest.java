package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktraceTest {
  @TempDir Path folder;
  private Command command;

  @BeforeEach
  void start() throws IOException {
    command = new Command(folder);
  }

  private void shows(String program, String goal, String errors, String... options) {
    List<String> words = new ArrayList<>(List.of("@/main.pl", "-g", goal));
    words.addAll(List.of(options));
    Transcript.assertShows(
        errors, command.file("main.pl", program).run(words.toArray(new String[0])).err());
  }

  @Test
  void anErrorThreeCallsDeepHasEveryLineThoughLastCallsDroppedTheFrames() {
    String program =
        """
        main :- order(tea).
        order(Item) :-
            nonvar(Item),
            cost(Item).
        cost(Item) :-
            atom(Item),
            Cost is Item + 1,
            write(Cost).
        """;
    shows(
        program,
        "main",
        """
        Error: (is)/2: Type error: tea/0 is not an arithmetic function
          in cost/1 at main.pl:7
          in order/1 at main.pl:4
          in main/0 at main.pl:1
        """);
  }

  @Test
  void aDroppedFrameThatCouldBeEitherOfTwoHasNoLine() {
    shows(
        "p(1) :- q.\np(2) :- q.\nq :- _ is a, nl.\n",
        "p(2)",
        """
        Error: ...
          in q/0 at main.pl:3
          in p/1 in main.pl
        """);
  }

  @Test
  void aLastCallOfTheLibraryKeepsItsLineAndLendsItToNoOther() {
    command.file(
        "main.pl",
        "p(1) :- throw(a).\np(2) :- throw(b).\np(3) :- must_be(atom, 3).\np(4) :- nowhere(4).\n");
    Transcript.assertShows(
        """
        Error: Unhandled exception: b
          in p/1 at main.pl:2
        Error: Unhandled exception: c
        Error: Type error: expected an atom, found 3 (an integer)
          in p/1 at main.pl:3
        Error: Unknown procedure: nowhere/1
          in p/1 at main.pl:4
        """,
        command.typing("p(2).\nthrow(c).\np(3).\np(4).\n", "@/main.pl").err());
  }

  @Test
  void grammarRulesIncludedFilesModulesAndDynamicRulesHaveTheirLines() {
    command.file("words.pl", "\nword(W) -->\n    [W],\n    { check(W) },\n    [].\n");
    String program =
        """
        :- module(talk, [go/0]).
        :- include(words).
        :- dynamic(check/1).
        check(W) :-
            nonvar(W),
            atom_length(W, _).
        go :- phrase(word(_), [f(x)]), nl.
        """;
    shows(
        program,
        "go",
        """
        Error: atom_length/2: ...
          in talk:check/1 at main.pl:6
          in talk:word/3 at words.pl:4
          in phrase/2
          in talk:go/0 at main.pl:7
        """);
  }

  @Test
  void equalGoalsThatAreInlinedKeepTheirOwnLines() {
    String program =
        """
        one(L) :- findall(Y, (member(X, L), Y is X), _), nl.
        two(L) :-
            findall(Y, (member(X, L),
                        Y is X), _), nl.
        each(Ls) :- maplist([L]>>(two(L), nl), Ls), nl.
        all(Lss) :- maplist(each, Lss), nl.
        """;
    shows(
        program,
        "one([1]), all([[[a]]])",
        """
        Error: ...
          in two/1 at main.pl:4
          in findall/3
          in two/1 at main.pl:3
          in each/1 at main.pl:5
          in maplist/2
          in each/1 at main.pl:5
          in maplist/2
          in all/1 at main.pl:6
        """);
  }

  @Test
  void aTextThatIsLoadedAgainMovesItsInlinedGoals() {
    String program =
        "p(L) :- findall(_, (member(X, L), X > 0), _), nl.\nq(L) :- maplist([X]>>(X > 0, nl), L), nl.\n";
    command.file("old.pl", program).file("new.pl", "\n\n" + program);
    String typed =
        "['@/old'], catch(p([a]), _, true), catch(q([a]), _, true), unload_file('@/old').\n['@/new'], p([a]).\nq([a]).\n";
    Transcript.assertShows(
        """
      Error: ...
        in p/1 at new.pl:3
        in findall/3
        in p/1 at new.pl:3
      Error: ...
        in q/1 at new.pl:4
        in maplist/2
        in q/1 at new.pl:4
      """,
        command.typing(typed.replace("@", folder.toString())).err());
  }

  @Test
  void handlersThatLetTheBallPassLeaveItsBacktrace() {
    String program =
        """
        go :- catch(guarded, other, true), nl.
        guarded :- setup_call_cleanup(true, tabled(1), catch(throw(x), _, true)), nl.
        :- table tabled/1.
        tabled(0) :- freeze(X, woken(X)),
            X = a, nl.
        tabled(1) :- tabled(0), nl.
        woken(X) :- X > 0, nl.
        """;
    shows(
        program,
        "go",
        """
        Error: ...
          in woken/1 at main.pl:7
          in tabled/1 at main.pl:5
          in tabled/1 at main.pl:6
          in setup_call_cleanup/3
          in guarded/0 at main.pl:2
          in catch/3
          in go/0 at main.pl:1
        """);
  }

  @Test
  void aCatcherThatMatchesOnlyOnceItsBindingsAreUndoneStillCatches() {
    command
        .load(
            "",
            "catch((X = 1, throw(2)), X, write(X)), catch(catch(throw(f(1, 2)), f(Y, Y), true), _, write(outer))")
        .prints("2outer");
  }

  @Test
  void aDeepRecursionIsCountedAndOneWithoutEndIsNamed() {
    String program =
        """
        even(0) :- throw(bottom).
        even(N) :- M is N - 1, odd(M), nl.
        odd(N) :- M is N - 1, even(M), nl.
        start :- endless(_), nl.
        endless(s(X)) :- endless(X), nl.
        """;
    shows(
        program,
        "even(100000)",
        """
        Error: Unhandled exception: bottom
          in even/1 at main.pl:1
          in odd/1 at main.pl:3 (50,000 nested calls)
          in even/1 at main.pl:2 (50,000 nested calls)
        """);
    shows(
        program,
        "start",
        """
        Error: Out of memory: ...
          in endless/1 at main.pl:5 ... nested calls)
          in start/0 at main.pl:4
        """,
        "--memory",
        "8m");
  }

  @Test
  void theMiddleOfALongChainIsLeftOut() {
    StringBuilder program = new StringBuilder("p50 :- throw(end).\n");
    for (int i = 0; i < 50; i++) {
      program.append("p" + i + " :- p" + (i + 1) + ", nl.\n");
    }
    String errors = command.load(program.toString(), "p0").err();
    assertTrue(
        errors.contains("  in p31/0 at main.pl:33\n  ... 23 more\n  in p7/0 at main.pl:9\n"),
        errors);
  }

  @Test
  void aDirectiveHasOneToo() {
    shows(
        "p :- q.\nq :- throw(up).\n:- p.\n",
        "true",
        """
        Error: main.pl:3:1: Unhandled exception: up
            :- p.
            ^
          in q/0 at main.pl:2
          in p/0 at main.pl:1
        """);
  }

  @Test
  void aProgramCanAskForOneAndTheBallStaysAsItWas() {
    String program =
        """
        bad :- atom_length(_, _), nl.
        go :- catch(bad, Plain, true),
            catch_with_backtrace(bad, Ball, print_message(error, Ball)),
            Ball =@= Plain, \\+ exception_backtrace(Plain, _),
            exception_backtrace(Ball, [frame(Predicate, _, Line, Count)|_]),
            write(Predicate-Line-Count), here.
        here :- get_prolog_backtrace(1, [frame(Predicate, _, _, _)]), write(Predicate), backtrace(9).
        """;
    command
        .load(program, "go")
        .is(
            0,
            "bad/0-1-1here/0",
            """
        Error: atom_length/2: Arguments are not sufficiently instantiated
          in bad/0 at main.pl:1
          in catch_with_backtrace/3
          in go/0 at main.pl:3
        Backtrace:
          in here/0 at main.pl:7
          in go/0 at main.pl:6
        """);
  }

  @Test
  void itIsTheSameWhenWorkIsSharedAutomatically() {
    String program =
        """
      go :- numlist(1, 9, L), all(L, _), idle.
      all([], []).
      all([X|Xs], [Y|Ys]) :- both(X, Y), all(Xs, Ys).
      both(X, Y) :- count(4, A),
          some(X, B),
          count(3, C), Y is A + B + C.
      some(X, N) :- findall(Y, ( member(Y, [1, 2, 3]), count(2, _), good(X, Y) ), Ys), length(Ys, N).
      good(_, 1).
      good(X, Y) :- Y > 1, _ is 1 // (X * Y - 21), idle.
      count(0, 0) :- !.
      count(N, C) :- M is N - 1, count(M, B), C is B + 1.
      idle.
      """;
    command.file("main.pl", program);
    Command.Result sequential = command.run("@/main.pl", "-g", "go", "--agents", "1");
    assertTrue(
        sequential.err().contains("  in both/2 at main.pl:5\n  in all/2 at main.pl:3\n"),
        sequential.err());
    assertSameUnderStress(sequential, "go");
  }

  private void assertSameUnderStress(Command.Result sequential, String goal) {
    for (int seed = 0; seed < (Boolean.getBoolean("andiamo.long") ? 500 : 40); seed++) {
      String agents = Integer.toString(2 + seed % 7);
      assertEquals(
          sequential,
          command.run(
              "@/main.pl",
              "-g",
              goal,
              "--simulate",
              agents,
              "--stress",
              "--seed",
              Integer.toString(seed)),
          "seed " + seed);
    }
  }

  /** The tree has no error until the last round, by when it has become JVM code. */
  @Test
  void itIsTheSameInBothTiersAndOnAnyNumberOfAgents() {
    String program =
        """
        go(Rounds) :- forall(between(1, Rounds, _), tree(5, 0, 1)), tree(5, 0, a), nl.
        tree(0, At, X) :- !, ( At =:= 21 -> concurrent_maplist(leaf, [1, 2, X]) ; true ).
        tree(N, At, X) :- M is N - 1, L is 2 * At, R is L + 1, halves(N, M, L, R, X).
        halves(5, M, L, R, X) :- tree(M, L, X) & tree(M, R, X).
        halves(4, M, L, R, X) :- tree(M, L, X) & tree(M, R, X),
            true.
        halves(3, M, L, R, X) :- tree(M, L, X) & idle & ( tree(M, R, X),
            idle ), idle.
        halves(N, M, L, R, X) :- N < 3, tree(M, L, X) & ( X == a -> tree(M, R, X)
            ; idle, other(M, R, X) ), idle.
        other(M, R, X) :- tree(M, R, X), idle.
        idle.
        leaf(1) :- atom_length(a, _).
        leaf(X) :- X \\== 1, succ(X, _).
        """;
    command.file("main.pl", program);
    Command.Result sequential =
        command.run("@/main.pl", "-g", "go(0)", "--agents", "1", "--interpret");
    Transcript.assertShows(
        """
        Error: succ/2: ...
          in leaf/1 at main.pl:14
          in concurrent_maplist/2
          in tree/3 at main.pl:2
          in halves/5 at main.pl:9
          in tree/3 at main.pl:3
          in halves/5 at main.pl:9
          in tree/3 at main.pl:3
          in halves/5 at main.pl:7
          in tree/3 at main.pl:3
          in halves/5 at main.pl:5
          in tree/3 at main.pl:3
          in go/1 at main.pl:1
        """,
        sequential.err());
    assertEquals(sequential, command.run("@/main.pl", "-g", "go(3000)", "--agents", "1"));
    assertEquals(sequential, command.run("@/main.pl", "-g", "go(1000)", "--agents", "4"));
    assertEquals(sequential, command.run("@/main.pl", "-g", "go(1000)", "--simulate", "3"));
    assertSameUnderStress(sequential, "go(0)");
  }
}
