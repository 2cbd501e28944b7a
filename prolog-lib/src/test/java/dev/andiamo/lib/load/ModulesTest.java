package dev.andiamo.lib.load;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulesTest {
  private Command andiamo;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    andiamo = new Command(folder);
  }

  @Test
  void onlyExportsAreSeen() {
    andiamo
        .file("m.pl", ":- module(m, [p/1, g//0, op(200, xfy, ++)]). p(X) :- q(X). q(m). g --> [].")
        .load(
            ":- use_module(m). q(user). r(a++b).",
            "p(A), q(B), m:q(C), r(D), phrase(g, []), write([A, B, C, D])")
        .prints("[m,user,m,a++b]");
  }

  @Test
  void anUnexportedPredicateIsPointedTo() {
    andiamo
        .load(":- module(m, []). hidden.", "hidden")
        .is(2, "", "Error: Unknown procedure: hidden/0\n  There is m:hidden/0.\n");
  }

  @Test
  void importsCanBeChosenAndRenamed() {
    andiamo
        .file("m.pl", ":- module(m, [a/0, b/0, c/1]). a. b. c(1).")
        .file("n.pl", ":- module(n, [d/0, e/0]). d. e.")
        .load(
            """
            :- use_module(m, [a/0, c/1 as see]), use_module(n, except([d/0])).
            :- use_module(library(lists), [append/3 as join]).
            """,
            "findall(P, current_predicate(P), L), see(X), join([X], [2], Y), write(L-Y)")
        .prints("[a/0,e/0,join/3,see/1]-[1,2]");
  }

  @Test
  void metaPredicatesCallBackIntoTheirCaller() {
    andiamo
        .file(
            "twice.pl",
            ":- module(twice, [twice/1]). :- meta_predicate twice(0). twice(G) :- G, G.")
        .load(
            """
            :- module(client, [go/0]). :- use_module(twice). :- dynamic n/1.
            go :- twice(own), maplist(n, [1]), findall(X, n(X), L), write(L), !.
            own :- assertz(n(1)).
            """,
            "go, \\+ current_predicate(n/1)")
        .prints("[1,1]");
  }

  @Test
  void modulesMayUseEachOther() {
    andiamo
        .file("odd.pl", ":- module(odd, [odd/1]). :- use_module(main). odd(s(N)) :- even(N).")
        .load(
            ":- module(even, [even/1]). :- use_module(odd). even(0). even(s(N)) :- odd(N).",
            "even(s(s(0))), write(yes)")
        .prints("yes");
  }

  @Test
  void exportsCanBeHandedOn() {
    andiamo
        .file("a.pl", ":- module(a, [a/0]). a.")
        .file("b.pl", ":- module(b, [b/0]). b.")
        .load(
            ":- module(all, [b/0]). :- reexport(a). :- use_module(b).",
            "a, b, predicate_property(a, imported_from(M)), write(M)")
        .prints("a");
  }

  @Test
  void aProgramMayNameAModuleAsTheLibraryDoes() {
    andiamo
        .load(
            ":- module(lists, [mine/1]). mine(X) :- append([], [], X). append(_, _, mine).",
            "mine(X), append([[a], [b]], Y), write(X/Y)")
        .prints("mine/[a,b]");
  }

  @Test
  void aClauseForAnotherModuleKeepsItsBodyHere() {
    andiamo
        .load(":- module(m, []). user:p(X) :- q(X). user:(r(X) :- p(X)). q(m).", "r(X), write(X)")
        .prints("m");
  }

  @Test
  void swiImportsWhatIsNotExportedFromAModuleThatIsStillLoading() {
    String swi = ":- expects_dialect(swi). :- use_module(m).";
    andiamo
        .file("m.pl", ":- module(m, []). :- use_module(n). p(1). q(2).")
        .file("n.pl", ":- module(n, []). :- use_module(m, [p/1, q/1 as r]). s(X/Y) :- p(X), r(Y).")
        .load(swi, "n:s(X), write(X)")
        .prints("1/2");
    String err =
        andiamo.file("m.pl", ":- module(m, []). :- use_module(n). p(1).").load(swi, "true").err();
    assertTrue(err.contains("The module m does not export q/1"), err);
  }

  @Test
  void isoNamesTheDialectThatWouldImportWhatIsNotExported() {
    andiamo.file("m.pl", ":- module(m, []). p.");
    String hidden = andiamo.load(":- use_module(m, [p/0]).", "true").err();
    assertTrue(hidden.contains("does not export p/0. With --dialect swi"), hidden);
    String absent = andiamo.load(":- use_module(m, [q/0]).", "true").err();
    assertTrue(absent.contains("does not export q/0\n"), absent);
  }

  @Test
  void doubleQuotesAreAModulesOwnAffair() {
    andiamo
        .file("m.pl", ":- module(m, [m/1]). m(\"a\"). :- set_prolog_flag(double_quotes, atom).")
        .load(
            ":- set_prolog_flag(double_quotes, chars). :- use_module(m). u(\"a\").",
            "m(X), u(Y), writeq(X/Y)")
        .prints("[97]/[a]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :- module(x, [lost/0]).   | The module x exports lost/0, but lacks it
          a. :- module(x, []).      | module/2 must come before the first clause
          :- use_module(m, [no/0]). | The module m does not export no/0
          :- use_module([m, n]).    | p/0 is not imported from module n: it already is from module m
          :- [m]. :- module(m, []). | The module m is already defined by m.pl
          :- use_module(m). p.      | This p/0 takes the place of the one from module m
          """)
  void mistakesAreNamed(String program, String message) {
    andiamo.file("m.pl", ":- module(m, [p/0]). p.").file("n.pl", ":- module(n, [p/0]). p.");
    String err = andiamo.load(program, "true").err();
    assertTrue(err.contains(" main.pl:1:") && err.contains(message), err);
  }
}
