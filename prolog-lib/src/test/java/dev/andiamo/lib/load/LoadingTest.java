package dev.andiamo.lib.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadingTest {
  private Command andiamo;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    andiamo = new Command(folder);
  }

  @Test
  void theRestLoadsAfterASyntaxError() {
    Command.Result result = andiamo.load("p(1).\np(a b).\np(3).", "forall(p(X), write(X))");
    assertEquals("13", result.out());
    assertTrue(result.err().startsWith("Error: main.pl:2:5: Syntax error: "), result.err());
    assertTrue(result.err().endsWith("\n    p(a b).\n        ^\n"), result.err());
  }

  @Test
  void anErrorInADirectiveShowsItsLine() {
    andiamo
        .load("a.\n  :- atom_length(f(x), _).\nb.", "a, b, write(ok)")
        .is(
            1,
            "ok",
            """
            Error: main.pl:2:3: atom_length/2: Type error: expected an atom, found f(x)
                  :- atom_length(f(x), _).
                  ^
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          atom_length(_, 0).              | No permission to modify the static procedure atom_length/2
          X = X.                          | No permission to modify the static procedure (=)/2
          system:append(_, _, _).         | No permission to modify the static procedure append/3
          :- dynamic write/1.             | No permission to modify the static procedure write/1
          :- dynamic foo.                 | expected a predicate indicator, found foo
          3.                              | expected a callable term, found 3
          _.                              | Arguments are not sufficiently instantiated
          a :- 3.                         | expected a callable term, found 3
          a, b.                           | A clause cannot be a conjunction
          [a].                            | A list is not a clause
          a --> 3.                        | expected a callable term, found 3
          3 => b.                         | expected a callable term, found 3
          a :- (b => c & d).              | a comparison before the => of a CGE, found b
          :- use_module(library(clpb)).   | CLP(B), constraints on Booleans, is not supported
          :- table a(least).              | expected a tabled mode, found least
          :- use_module(library(nosuch)). | There is no library(nosuch)
          :- include(nosuch).             | The file nosuch does not exist
          :- include(main).               | main.pl would include itself
          :- consult(main).               | main.pl is already being loaded
          :- endif.                       | This directive has no :- if before it
          :- X = f(X), throw(X).          | cyclic
          """)
  void aBadTermIsOneErrorAndTheRestLoads(String term, String message) {
    Command.Result result = andiamo.load(term + "\nrest.", "rest, write(ok)");
    assertEquals(1, result.status());
    assertEquals("ok", result.out());
    assertEquals(3, result.err().lines().count(), result.err());
    assertTrue(result.err().startsWith("Error: main.pl:1:1: "), result.err());
    assertTrue(result.err().contains(message), result.err());
  }

  @Test
  void warningsDoNotChangeTheStatus() {
    andiamo
        .load(
            """
            a(X, _Y, Z).
            b.
            a(1, 2, 3).
            :- fail.
            :- initialization(a(0)).
            a(1).
            :- style_check(-singleton), discontiguous(c/1).
            c(X). d. c(2).
            """,
            "findall(x, a(_, _, _), L), write(L)")
        .is(
            0,
            "[x,x]",
            """
            Warning: main.pl:1:1: Singleton variables X, Z
            Warning: main.pl:3:1: The clauses of a/3 are not together; the first is on line 1.\
             Declare it discontiguous if that is meant
            Warning: main.pl:4:1: The directive failed: fail
            Warning: main.pl:5:1: The initialization goal failed: a(0)
            """);
  }

  @Test
  void filesAreFoundBesideTheOneThatNamesThem() {
    andiamo
        .file("lib/one.pl", "p(2). :- include(two). :- [three], ensure_loaded(\"three.pl\").")
        .file("lib/two.pl", "p(3). :- initialization(write(last)).")
        .file("lib/three.pl", ":- write(once).")
        .load("p(1). :- include(lib/one). p(4). :- write(-).", "forall(p(X), write(X))")
        .prints("once-last1234");
  }

  @Test
  void reloadingReplacesClausesAndForgetsProcedures() {
    andiamo.file("data.pl", ":- dynamic d/1. d(old). p(old). gone. q(X) :- p(X).");
    andiamo
        .load(
            """
            rewrite(File, Text) :- open(File, write, S), write(S, Text), close(S).
            show :- forall((q(X) ; d(X)), (write(X), write(' '))).
            """,
            """
            set_prolog_flag(verbose, silent), ['@/data'], assertz(d(mine)), show, make,
            rewrite('@/data.pl', ':- dynamic d/1. d(new). p(new). q(X) :- p(X).'), make, show,
            catch(gone, error(existence_error(_, P), _), write(P))
            """)
        .prints("old old mine new mine new gone/0");
  }

  @Test
  void makePassesOverAFileThatIsGone() {
    andiamo
        .file("gone.pl", "g(kept).")
        .file("data.pl", "d(old).")
        .run(
            "-q",
            "@/gone.pl",
            "@/data.pl",
            "-g",
            """
            delete_file('@/gone.pl'), tell('@/data.pl'), write('d(newer).'), told,
            make, g(G), d(D), write(G/D)
            """)
        .prints("kept/newer");
  }

  @Test
  void aSecondFileReplacesAProcedureUnlessItIsMultifile() {
    andiamo
        .file("other.pl", ":- multifile m/1.\nm(2).\np(2).")
        .load(
            ":- multifile m/1.\nm(1).\np(1).\n:- [other, other].",
            "findall(X, (m(X) ; p(X)), L), write(L)")
        .is(0, "[1,2,2]", "Warning: other.pl:3:1: This replaces the p/1 of main.pl:3\n");
  }

  @Test
  void declaredProceduresExistWithoutClauses() {
    andiamo
        .load(
            ":- dynamic a/0, [b/0, c//0]. :- discontiguous d/0. :- mode e(+). e(1). :- dynamic e/1.",
            "\\+ a, \\+ b, \\+ c(_, _), \\+ d, retract(e(X)), write(X)")
        .prints("1");
  }

  @Test
  void conditionalCompilation() {
    andiamo
        .load(
            """
            :- if(fail).
              p(1). not Prolog at all.
              :- if(true). p(2). :- else. p(3). :- endif.
            :- elif(true).
              :- if(current_prolog_flag(dialect, swi)). p(4). :- else. p(5). :- endif.
            :- elif(throw(not_run)).
              p(6).
            :- else.
              p(7).
            :- endif.
            p(8).
            """,
            "forall(p(X), write(X))")
        .prints("58");
    assertTrue(andiamo.load("a.\n:- if(true).", "a").err().contains("2:1: This :- if has no"));
  }

  @Test
  void termsAndGoalsAreExpanded() {
    andiamo
        .load(
            """
            term_expansion(twice(F), [F, F]).
            term_expansion(rule, (g --> [x])).
            term_expansion(end_of_file, [last, end_of_file]).
            twice(p(1)).
            rule.
            goal_expansion(old(X), new(X)).
            goal_expansion(new(X), (write(<), new(X))).
            new(X) :- write(X).
            q :- forall(p(X), (old(X) & true)).
            """,
            "q, last, phrase(g, [x])")
        .prints("<1<1");
  }

  @Test
  void aProgramMayDefineALibraryPredicateForItself() {
    andiamo
        .load(
            """
            :- append([], [], _).
            append(_, _, mine).
            member(_, _) :- throw(mine).
            last(L, last(X)) :- lists:last(L, X).
            g --> [a], h. h --> [].
            """,
            "append([a], [b], X), append([[a], [b]], Y), last(Y, Z), phrase(g, [a]), write(X/Y/Z)")
        .prints("mine/[a,b]/last(b)");
  }

  @Test
  void textsAndStreamsLoadLikeFiles() {
    andiamo
        .typing(
            "u(1).\nend_of_file.\nrest.\n",
            "-g",
            """
            '$load_text'(t, 'p(1).'), '$load_text'(t, 'p(2).'), [user], read(R),
            open_string('s(3).', S), load_files(name, [stream(S)]),
            findall(X, (u(X) ; p(X) ; s(X)), L), write(R/L)
            """)
        .prints("rest/[1,2,3]");
  }

  @Test
  void typedClausesReplaceOnlyTheirOwnProcedures() {
    andiamo
        .typing(
            "p(1). q(1). :- dynamic d/1. d(1). end_of_file.\nq(2). q(3). d(4). end_of_file.\n",
            "-g",
            "[user], assertz(d(mine)), [user], findall(X, (p(X) ; q(X) ; d(X)), L), write(L)")
        .prints("[1,2,3,mine,4]");
  }

  @Test
  void filesAsPeopleSaveThem() {
    String text = "#!/bin/andiamo\r\np('\u00e9').\rq.";
    String goal = "q, p(X), char_code(X, C), write(C)";
    andiamo.load("\ufeff" + text, goal).prints("233");
    andiamo.file("a.pl", text.getBytes(StandardCharsets.UTF_16));
    andiamo.run("@/a.pl", "-g", goal).prints("233");
    andiamo.file("b.pl", text.getBytes(Charset.forName("windows-1252")));
    andiamo
        .run("@/b.pl", "-g", goal)
        .is(
            0,
            "233",
            "Warning: b.pl: line 2 is not valid UTF-8, so the file was read as Windows-1252\n");
  }

  @Test
  void aTimeLimitEndsTheWholeLoad() {
    andiamo
        .file("slow.pl", ":- repeat, fail.\n:- write(not_reached).")
        .run(
            "-g",
            """
            catch(call_with_time_limit(0.2, ['@/slow']), time_limit_exceeded, write(stopped)),
            \\+ prolog_load_context(file, _)
            """)
        .prints("stopped");
  }

  @Test
  void hugeClausesLoad() {
    String list = "list([" + "0,".repeat(999_999) + "0]).\n";
    String goals = "long :- " + "step(_), ".repeat(4_999) + "step(_).\nstep(1).\n";
    andiamo.load(list + goals, "long, list(L), length(L, N), write(N)").prints("1000000");
  }
}
