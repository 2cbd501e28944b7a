package dev.andiamo.lib.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlunitTest {
  private Command command;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    command = new Command(folder);
  }

  private static String unit(String tests) {
    return ":- begin_tests(u).\n" + tests + ":- end_tests(u).\n";
  }

  @Test
  void inTheSwiDialectAUnitHasItsOwnDoubleQuotes() {
    String chars = ":- set_prolog_flag(double_quotes, chars).\n";
    String after = "after(\"a\").\n";
    String swi = ":- expects_dialect(swi).\n" + chars + unit("test(t) :- string(\"a\").\n") + after;
    command.load(swi, "run_tests, after([a])").is(0, "", "% Tests: 1 passed\n");
    String iso = chars + unit("test(t) :- \"a\" == [a].\n") + after;
    command.load(iso, "run_tests, after([a])").is(0, "", "% Tests: 1 passed\n");
  }

  @Test
  void everyKindOfExpectationCanBeMet() {
    String tests =
        """
        test(plain) :- true.
        test(fact).
        helper(1).
        test(value, X == 1) :- helper(X).
        test(two, [true(X > 0), true(X < 2)]) :- helper(X).
        test(fails, fail) :- helper(2).
        test(throws, throws(ball(_))) :- throw(ball(1)).
        test(error, error(type_error(_, _))) :- atom_length(f(x), _).
        test(all, all(X == [b, a])) :- member(X, [b, a]).
        test(set, set(X == [b, a])) :- member(X, [a, b, a]).
        test(nondet, nondet) :- member(_, [a, b]).
        test(each, [forall(member(X-Y, [1-2, 2-3])), Z == Y]) :- succ(X, Z).
        test(parallel, X-Y == 1-1) :- helper(X) & helper(Y).
        test(skipped, condition(fail)) :- fail.
        test(known, fixme(later)) :- fail.
        """;
    command.load(unit(tests), "run_tests").is(0, "", "% Tests: 13 passed, 1 fixme\n");
  }

  @Test
  void failuresAreReportedWithTheirPlaces() {
    String tests =
        """
        test(a) :- fail.
        test(b, X == 1) :- X = 2.
        test(c, fail) :- true.
        test(d, throws(x)) :- throw(y).
        test(e, all(X == [1])) :- member(X, [1, 2]).
        test(f, forall(member(X, [1, 2]))) :- X < 2.
        test(g) :- assertion(1 > 2), assertion(true), assertion(a == b).
        test(h, setup(fail)) :- true.
        test(i) :- member(_, [1, 2]).
        test(j, blocked(slow)) :- fail.
        test(k) :- throw(up).
        """;
    command
        .load(unit(tests), "run_tests")
        .is(
            1,
            "",
            """
            Error: main.pl:2: test u:a failed
            Error: main.pl:3: test u:b gave a wrong answer, by ==:
              expected: 1
              found:    2
            Error: main.pl:4: test u:c succeeded, but should have failed
            Error: main.pl:5: test u:d threw the wrong term:
              expected: x
              found:    y
            Error: main.pl:6: test u:e gave a wrong answer, by ==:
              expected: [1]
              found:    [1,2]
            Error: main.pl:7: test u:f for [2] failed
            Error: main.pl:8: test u:g has assertions that failed:
              1>2
              a==b
            Error: main.pl:9: test u:h has a setup goal that failed
            Warning: main.pl:10: test u:i succeeded, but left a choice point
            Error: main.pl:12: test u:k threw up
            % main.pl:11: test u:j is blocked: slow
            Error: Tests: 9 failed, 2 passed, 1 blocked
            Warning: The goal failed: run_tests
            """);
  }

  @Test
  void fixturesSurroundTheirTests() {
    String program =
        """
        :- begin_tests(u, [setup(write('(')), cleanup(write(')'))]).
        test(a, [setup(X = 1), cleanup(write(X))]) :- write(a).
        test(b, [cleanup(write(2)), throws(x)]) :- write(b), throw(x).
        :- end_tests(u).
        :- begin_tests(v, [condition(fail), setup(write(no))]).
        test(c) :- write(no).
        :- end_tests(v).
        """;
    command
        .load(program, "set_test_options([silent(true)]), run_tests, run_tests(u:b)")
        .prints("(a1b2)(b2)");
  }

  @Test
  void testsInAFileBesideAModuleSeeAllOfIt() {
    command
        .file("m.pl", ":- module(m, []).\n:- use_module(library(dcg/basics)).\nhidden(1).\n")
        .file("m.plt", unit("test(a, X == 1) :- hidden(X), eos([], _).\n"))
        .run("@/m.pl", "-g", "load_test_files([]), consult(m:'@/m.plt'), run_tests")
        .is(0, "", "% Tests: 1 passed\n");
  }

  @Test
  void aUnitKeepsItsHelpersToItself() {
    command
        .load(unit("p(unit).\ntest(a) :- p(unit).\n") + "p(user).\ntest(x).", "p(user), test(x)")
        .prints("");
  }

  @Test
  void outputCanBeKeptForFailures() {
    String tests = unit("test(a) :- write(a).\ntest(b) :- write(b), fail.\n");
    assertEquals(
        "b", command.load(tests, "set_test_options([output(on_failure)]), run_tests").out());
  }

  @Test
  void testsNeedNotBeLoaded() {
    command
        .load(":- set_test_options([load(never)]).\n" + unit("test(a) :- fail.\n"), "run_tests")
        .is(0, "", "% There are no tests to run\n");
  }

  @Test
  void aFailureSetsTheStatusHoweverTheTestsAreRun() {
    for (String start : new String[] {"run_tests", "initialization(run_tests)"}) {
      assertEquals(
          1,
          command
              .load(unit("test(a) :- fail.\n:- true.\n") + ":- " + start + ".", "halt")
              .status());
      assertEquals(0, command.load(unit("test(a).\n") + ":- " + start + ".", "halt").status());
    }
  }

  @Test
  void mistakesInTheTestsAreErrors() {
    assertReports(unit("test(a, wrong(1)).\n"), "main.pl:2", "wrong(1)");
    assertReports(unit("test(a, [fail, throws(x)]).\n"), "main.pl:2", "exclude each other");
    assertReports(":- end_tests(u).", "main.pl:1", "has no begin_tests");
    assertReports(unit("test(a, timeout(0.05)) :- repeat, fail.\n"), "main.pl:2", "ime limit");
  }

  private void assertReports(String program, String place, String cause) {
    Command.Result result = command.load(program, "run_tests");
    assertEquals(1, result.status());
    assertTrue(result.err().contains(place) && result.err().contains(cause), result.err());
  }
}
