package dev.andiamo.lib.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check for undefined predicates. */
class CheckTest {
  @TempDir Path folder;
  private Command andiamo;

  @BeforeEach
  void start() throws IOException {
    andiamo = new Command(folder);
  }

  /** Each as its line and its indicator. */
  private void finds(String program, String... expected) {
    Command.Result result = andiamo.file("main.pl", program).run("--check", "@/main.pl");
    List<String> found =
        result
            .err()
            .lines()
            .filter(line -> !line.startsWith("  "))
            .map(
                line ->
                    line.replaceAll(
                        "Warning: (?:main.pl:)?(.*): Unknown procedure: ([^,]*).*", "$1 $2"))
            .toList();
    assertEquals(List.of(expected), found);
    assertEquals(expected.length == 0 ? 0 : 1, result.status());
    assertEquals("", result.out());
  }

  @Test
  void namesEachPlaceAndWhatMayBeMeant() {
    andiamo
        .file(
            "main.pl",
            "first(X) :-\n  colour(X),\n  color(X).\ncolour(red).\nsecond :- color(_), colour.\n")
        .run("@/main.pl", "--check")
        .is(
            1,
            "",
            """
            Warning: main.pl:3: Unknown procedure: color/1, called by first/1
              Did you mean colour/1?
            Warning: main.pl:5: Unknown procedure: color/1, called by second/0
            Warning: main.pl:5: Unknown procedure: colour/0, called by second/0
              There is colour/1.
            """);
  }

  @Test
  void looksInsideConstructsClosuresAndLambdas() {
    finds(
        """
        p :- ( a -> b ; \\+ c *-> d & e ), ( ground(x) => f & once(g) ).
        p :- catch(a(1), data, b(1)), findall(data, c(1), _), setof(X, Y^d(X, Y), _).
        p :- maplist(e(1), [], []), call(f, 1), foldl(foldl(g), [], 0, _), apply(h, [1, 2]).
        p :- maplist([X]>>i(X), []), maplist(Y/[X]>>j(X, Y), [], []).
        p :- assertz((new :- k)), forall(new, lists:append([], [], _)).
        q(X), l(X) => m.
        """,
        "1 a/0",
        "1 b/0",
        "1 c/0",
        "1 d/0",
        "1 e/0",
        "1 f/0",
        "1 g/0",
        "2 a/1",
        "2 b/1",
        "2 c/1",
        "2 d/2",
        "3 e/3",
        "3 f/1",
        "3 g/3",
        "3 h/2",
        "4 i/1",
        "4 j/3",
        "5 k/0",
        "6 l/1",
        "6 m/0");
  }

  @Test
  void looksInsideGrammars() {
    finds(
        """
        s --> [a], "b", !,
              noun, { check(1) },
              call(verb, x).
        p(L) :- phrase((s, [x], \\+ end | {done}), L).
        """,
        "2 noun/2",
        "2 check/1",
        "3 verb/3",
        "4 end/2",
        "4 done/0");
  }

  @Test
  void followsModules() {
    andiamo.file(
        "m.pl",
        """
        :- module(m, [declared/1, plain/1]).
        :- meta_predicate declared(1).
        declared(G) :- call(G, 1), hidden, mine.
        plain(G) :- call(G).
        hidden :- absent.
        """);
    finds(
        """
        :- use_module(m).
        mine :- declared(atom), declared(own), m:hidden, plain(hidden).
        own(_) :- hidden, m:other, plain(none).
        """,
        "m.pl:5 m:absent/0",
        "3 hidden/0",
        "3 m:other/0",
        "3 m:none/0");
  }

  @Test
  void infersWhoCallsAnArgumentButNotOfAnInterpreter() {
    finds(
        """
        each([], _).
        each([X|Xs], G) :- call(G, X), each(Xs, G).
        twice(G) :- each([1, 2], G), print(G).
        solve(done).
        solve(G) :- call(G).
        maybe(G) :- ( G == none -> true ; G ).
        p :- twice(typo), solve(done), maybe(none).
        """,
        "7 typo/1");
  }

  @Test
  void acceptsWhatWillExist() {
    finds(
        """
        :- dynamic a/0.
        :- discontiguous b/0.
        :- multifile c/0.
        note(Fact) :- assertz(Fact).
        p :- a, b, c, d(_), e, f, g(_, _), h(_), sum_list([], _), list_to_heap([], _).
        q :- asserta(d(1)), retractall(e), note(f), dynamic([g//0]).
        r :- ( current_predicate(h/1) -> h(1) ; true ).
        v(M, G) :- M:anything, call(G, 1), G.
        """);
    finds(":- set_prolog_flag(unknown, fail).\np :- absent.\n");
  }

  @Test
  void doesNotStartTheProgram() {
    finds(":- initialization(go).\n:- initialization(go, main).\ngo :- write(running), halt.\n");
    finds("go.\n:- initialization(og).\n", "2 og/0");
    andiamo.run("--check", "-g", "write(no), zz").is(1, "", "Warning: Unknown procedure: zz/0\n");
    assertEquals(1, andiamo.file("h.pl", "p :- q.\n:- halt.\n").run("--check", "@/h.pl").status());
    assertEquals(1, andiamo.file("s.pl", "p :- .\n").run("--check", "@/s.pl").status());
  }

  @Test
  void predicatesReportAndSucceed() {
    String warning = "Warning: main.pl:1: Unknown procedure: zz/0, called by p/0\n";
    andiamo.load("p :- zz.\n", "check, list_undefined, make").is(0, "", warning.repeat(3));
    andiamo
        .load("p.\n", "list_undefined, check")
        .is(0, "", "% Every predicate that is called is defined\n");
    andiamo.load("check :- write(own).\nlist_undefined :- fail.\n", "check, make").prints("own");
  }
}
