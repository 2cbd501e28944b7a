package dev.andiamo.lib.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.api.Prolog;
import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What programs written for SWI-Prolog ask of the reader and the loader. */
class SwiProgramsTest {
  private static final String HERE =
      ":- prolog_load_context(directory, D), working_directory(_, D).";

  private Command andiamo;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    andiamo = new Command(folder);
  }

  private Command.Result swi(String program, String goal) {
    return andiamo.file("main.pl", program).run("--dialect", "swi", "@/main.pl", "-g", goal);
  }

  private static void saysOnce(Command.Result result, String kind, String text) {
    assertEquals(1, result.err().lines().filter(l -> l.startsWith(kind)).count(), result.err());
    assertTrue(result.err().contains(text), result.err());
  }

  @Test
  void sourcesGoalsAndQueriesAreLenientAndReadingIsNot() {
    andiamo
        .load("p(a ; b, 1_000).", "p(X, Y), Z = 1e1, write([X, Y, Z])")
        .prints("[(a;b),1000,10.0]");
    andiamo
        .load("", "catch(term_to_atom(_, '1_0'), error(syntax_error(_), _), write(no))")
        .prints("no");
    assertTrue(andiamo.typing("X = 16'FF.\n", "-q").out().contains("X = 255."));
    swi("", "term_to_atom(X, '1_0'), write(X)").prints("10");
  }

  @Test
  void anIsoProgramKeepsFlagsOfItsOwnWithSwiPrologsNames() {
    String program =
        """
        :- create_prolog_flag(encoding, morse, []), set_prolog_flag(encoding, braille).
        :- create_prolog_flag(stack_limit, deep, [keep(true)]).
        :- consult(other).
        """;
    andiamo
        .file("other.pl", "p(read).")
        .load(
            program,
            "current_prolog_flag(encoding, E), current_prolog_flag(stack_limit, L), p(P), write(E/L/P)")
        .prints("braille/deep/read");
  }

  @Test
  void anUnevenRowOfCsvIsNamed() {
    andiamo.file("a.csv", "a,b\n\"c\nd\",e\nf\n");
    saysOnce(swi(HERE, "csv_read_file('a.csv', _)"), "Error", "in row 3");
    saysOnce(swi(HERE, "csv_read_file_row('a.csv', _, [arity(2)]), fail"), "Error", "in line 4");
  }

  @Test
  @Timeout(60)
  void aQuoteThatNeverClosesIsFoundInOnePass() {
    andiamo.file("a.csv", "\"" + "some,fields\n".repeat(100_000));
    saysOnce(swi(HERE, "csv_read_file_row('a.csv', _, [])"), "Error", "illegal_csv_row(1)");
  }

  @Test
  void rulesMatchWithoutBindingAndCommit() {
    String program =
        """
        k([], R) => R = nil.
        k([X, X|_], R) => R = twin.
        k([f(X)|_], R), X > 0 => R = positive.
        k(L, R), L = [_|_] => R = list.
        k(_, R) => R = other.
        """;
    andiamo
        .load(
            program,
            "findall(R, (member(L, [[], [A,A], [_,_], [f(1)], [f(0)], [_], _]), k(L, R)), Rs), write(Rs)")
        .prints("[nil,twin,list,positive,list,list,other]");
  }

  @Test
  void noMatchingRuleIsAnError() {
    andiamo
        .load("m:p(a) => true. q(a) => fail.", "\\+ q(a), catch(m:p(b), error(E, _), print(E))")
        .prints("existence_error(matching_rule,m:p(b))");
    saysOnce(andiamo.load("p(a) => true. p(b).", "true"), "Error", "both => rules and ordinary");
  }

  @Test
  void rulesCanBeAssertedAndListed() {
    andiamo
        .load(
            "",
            "assertz((p(f(X), X) => true)), assertz((p(b, _) => fail)), asserta((p(c, _) => true)),"
                + " p(f(1), 1), \\+ p(b, 1), catch(p(_, _), error(existence_error(_, _), _), true),"
                + " listing(p/2)")
        .prints(
            ":- dynamic p/2.\n\np(c, _) =>\n    true.\np(f(A), A) =>\n    true.\np(b, _) =>\n    fail.\n\n");
  }

  @Test
  void rulesAreIndexedAndRunInParallelGoals() {
    String program =
        """
        t(leaf, N) => N = 1.
        t(node(L, R), N) => t(L, A) & t(R, B), N is A + B.
        """;
    assertTrue(andiamo.load(program, "wam_listing(t/2)").out().contains("switch_on_term"));
    andiamo
        .file("main.pl", program)
        .run(
            "--simulate",
            "3",
            "--stress",
            "@/main.pl",
            "-g",
            "catch((X = node(leaf, leaf)) & t(X, N), _, true), t(node(X, X), M), write(N-M)")
        .prints("2-4");
  }

  @Test
  void operatorsAreLocalToTheirModuleInTheSwiDialect() {
    andiamo.file(
        "m.pl",
        """
        :- module(m, [op(700, xfx, public_op), f/1]).
        :- op(700, xfx, private_op), op(700, xfx, user:shared_op), op(0, yfx, mod).
        f(a private_op b).
        """);
    andiamo.file("n.pl", ":- module(n, []). :- use_module(m, [f/1]).");
    String goal =
        "forall((member(M, [user, m, n]), member(N, [public_op, private_op, shared_op, mod])),"
            + " (current_op(_, _, M:N) -> write(y) ; write(n)))";
    swi(":- use_module(n).", goal).prints("nnyy" + "yyyn" + "nnyy");
    swi(":- use_module(m).", goal).prints("ynyy" + "yyyn" + "ynyy");
    andiamo.load(":- use_module(n).", goal).prints("yyyn".repeat(3));
  }

  @Test
  void theDialectIsChosenInThreeWays() {
    String goal =
        "current_prolog_flag(dialect_mode, D), current_prolog_flag(double_quotes, Q), write(D-Q)";
    andiamo.load("", goal).prints("iso-codes");
    swi("", goal).prints("swi-string");
    andiamo.load(":- module(m, []). :- expects_dialect(swi).", goal).prints("swi-string");
    assertEquals(2, andiamo.run("--dialect", "yap").status());
    try (Prolog prolog = Prolog.builder().dialect("swi").build();
        var query = prolog.query("current_prolog_flag(dialect_mode, swi)")) {
      assertTrue(query.iterator().hasNext());
    }
    assertThrows(IllegalArgumentException.class, () -> Prolog.builder().dialect("yap"));
  }

  @Test
  void aModuleKeepsItsFlagUnknownAndLetsListsImportAnything() {
    andiamo.file("m.pl", ":- module(m, []). :- set_prolog_flag(unknown, fail). p :- none.");
    swi(":- use_module(m, [p/0 as q]).", "\\+ q, catch(none, error(E, _), print(E))")
        .prints("existence_error(procedure,none/0)");
  }

  @Test
  void goalExpansionKeepsAClauseThatCallsIntoAnUnknownModule() {
    andiamo
        .load("goal_expansion(a, b). p(M) :- M:dynamic(q/0).", "p(m), \\+ m:q, write(ok)")
        .prints("ok");
  }

  @Test
  void aFileInheritsStyleChecksAndCanBeUnloaded() {
    andiamo
        .file("m.pl", ":- module(m, [p/1]). p(X).")
        .load(
            ":- style_check(-singleton), use_module(m).",
            "source_file(p(_), F), module_property(m, file(F)), module_property(m, exports(E)),"
                + " unload_file(F), \\+ current_predicate(p/1), write(E)")
        .prints("[p/1]");
  }

  @Test
  void aliasesFindFiles() {
    andiamo.file("own.pl", ":- module(own, [p/0]). p :- write(p).").file("q.pl", "q :- write(q).");
    andiamo
        .load(
            """
            :- prolog_load_context(directory, D), asserta(user:file_search_path(here, D)).
            file_search_path(library, here(.)).
            :- use_module(library(own)), ensure_loaded(here(q)).
            """,
            "p, q, absolute_file_name(here(q), F, [extensions([pl]), access(read)]), exists_file(F),"
                + " \\+ exists_source(here(none))")
        .prints("pq");
  }

  @Test
  void declarationsAndFlagsAreAccepted() {
    andiamo
        .load(
            """
            :- thread_local a/1, b/1.
            :- dynamic c/1 as incremental, (d/1, e/1) as volatile.
            :- module_transparent f/0.
            :- set_prolog_flag(stack_limit, 2_000_000_000), set_prolog_flag(verbose_load, full).
            :- autoload(library(lists), [append/3 as join]).
            det(_) :- write(mine).
            :- det(x).
            """,
            "\\+ (a(_) ; b(_) ; c(_) ; e(_)), join([], [], []), current_prolog_flag(stack_limit, S), write(S)")
        .prints("mine2000000000");
  }

  @Test
  void theFlagStackLimitLowersTheLimitAndRaisesItAgain() {
    String program =
        """
        fits(Answer) :- catch((length(L, 1500000), L = [_|_], Answer = yes), error(resource_error(memory), _), Answer = no).
        under(Bytes) :- set_prolog_flag(stack_limit, Bytes), \\+ \\+ (fits(Answer), write(Answer)).
        """;
    andiamo
        .load(program, "under(10_000_000), under(1_000_000_000_000), under(1)")
        .prints("noyesno");
    String error =
        andiamo.load(program, "set_prolog_flag(stack_limit, 10485760), length(_, 1500000)").err();
    assertTrue(error.contains("stack_limit has lowered the limit to 10 MiB"), error);
  }

  @Test
  void recordsGetOnlyTheirShareOfALoweredLimit() {
    String program =
        """
        fill :- set_prolog_flag(stack_limit, 16777216), between(1, inf, N), recordz(k, f(N)), fail.
        room :- \\+ \\+ length(_, 100000).
        more :- set_prolog_flag(stack_limit, 1_000_000_000_000), forall(between(1, 1000, N), recordz(k, N)).
        """;
    andiamo
        .load(program, "catch(fill, error(resource_error(R), _), write(R)), room, more")
        .prints("records");
    String error = andiamo.load(program, "fill").err();
    assertTrue(error.contains("16 MiB. Erase records, or raise the flag stack_limit"), error);
  }

  @Test
  void aFileMayDeclareItsEncoding() {
    andiamo
        .file("l.pl", ":- encoding(iso_latin_1).\np('\u00c3\u00a9').".getBytes(ISO_8859_1))
        .load(":- [l].", "p(X), atom_length(X, N), write(N)")
        .prints("2");
  }

  @Test
  void theNamesOfUnusedLibrariesAreFree() {
    andiamo.load("", "\\+ clause(edges(_, _), _), abolish(edges/2), write(ok)").prints("ok");
  }

  @Test
  void inTheIsoDialectAHookDoesNotHideTheLoadersMessages() {
    String hook = "message_hook(_, _, _) :- write(hooked).\n";
    for (String mistake : List.of("q(.", ":- throw(oops).")) {
      Command.Result result = andiamo.load(hook + mistake, "true");
      saysOnce(result, "Error", "main.pl:2:");
      assertEquals(1, result.status());
      assertEquals("", result.out());
    }
    andiamo.load(hook, "throw(oops)").is(2, "", "Error: Unhandled exception: oops\n");
    swi(hook, "throw(oops)").is(2, "hooked", "");
  }

  @Test
  void theLoadersMessagesPassThroughTheHooks() {
    swi(
            """
            message_hook(_, Kind, _) :- write(Kind), nl.
            p(X).
            q(.
            :- fail.
            :- throw(oops).
            """,
            "true")
        .prints("warning\nerror\nwarning\nerror\n");
    saysOnce(
        andiamo.load("prolog:message(oops) --> ['Own ~w'-[words]].\n:- throw(oops).", "true"),
        "Error",
        "main.pl:2:1: Own words");
  }

  @Test
  void aProgramWordsItsUncaughtExceptions() {
    andiamo
        .load("prolog:message(oops) --> ['Own words'].", "throw(oops)")
        .is(2, "", "Error: Own words\n");
  }

  @Test
  void whatIsMissingIsSaidOnce() {
    String uses = "a(X) :- X = ~ 1.\nb(X) :- X = 1 # 2.\n";
    saysOnce(andiamo.load(":- use_module(library(clpb)).\n" + uses, "true"), "Error", "CLP(B)");
    saysOnce(
        andiamo.load(":- use_module(library(chr)).\n:- chr_constraint a/0.\na <=> b.", "true"),
        "Error",
        "CHR");
    saysOnce(andiamo.load("a(_{}).\nb(X, X.k).", "true"), "Error", "dicts");

    String err =
        andiamo.load(":- use_module(library(no)).\n" + "a <~ b.\n".repeat(9), "true").err();
    assertEquals(2, err.lines().filter(line -> line.startsWith("Error")).count(), err);
  }

  @Test
  void stringsInTheIsoDialectGetOneWarning() {
    String program = "a(X) :- string_concat(\"a\", \"b\", X).\nb(X) :- string_length(\"a\", X).\n";
    saysOnce(andiamo.load(program, "true"), "Warning", "--dialect swi");
    swi(program, "true").prints("");
    andiamo.load(program + "string_concat(_, _, _). string_length(_, _).", "true").prints("");
  }

  @Test
  void sharedInputIsWalkedOnce() {
    andiamo
        .load(
            "d(0, X, X) :- !. d(N, X, Y) :- M is N - 1, d(M, (X, X), Y).",
            "d(60, -singleton, S), style_check(S), d(60, p/1, P), dynamic(P), \\+ p(_), write(ok)")
        .prints("ok");
    Object shared = 1;
    for (int i = 0; i < 60; i++) {
      shared = List.of(shared, shared);
    }
    assertTrue(dev.andiamo.api.Term.of(shared) instanceof dev.andiamo.api.Term.Compound);
  }
}
