package dev.andiamo.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.code.CompileError;
import dev.andiamo.compiler.code.Listing;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Term;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The code of a few procedures. Spacing and the numbers of the lines are not compared. */
class ListingTest {
  private static List<String> code(int arity, String program) {
    List<Term> clauses =
        TermReader.parseAll(program, Operators.standard()).stream().map(ReadTerm::term).toList();
    return Listing.of(Compiler.procedure(arity, clauses))
        .lines()
        .map(line -> line.replaceFirst("^ *[0-9]* *", ""))
        .toList();
  }

  /** The instructions with these names, in order. */
  private static List<String> only(String names, List<String> code) {
    return code.stream().filter(line -> line.matches("(" + names + ")( .*)?")).toList();
  }

  @Test
  void appendSwitchesOnItsListsAndNeedsNoEnvironment() {
    assertEquals(
        """
        enter x3
        switch_on_term x3, x0, [[], ./2]
        switch_on_term x3, x2, [_, ./2]
        try x3, [5, 10]
        retry
        guard x3
        get_constant x0, [], else next clause
        get_value x2, x1, else next clause
        neck
        proceed
        get_structure x0, ./2
        unify_variable x4
        unify_variable x5
        get_structure x2, ./2
        unify_value x4
        unify_variable x6
        put_value x0, x5
        put_value x2, x6
        execute app/3
        """
            .lines()
            .toList(),
        code(3, "app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R)."));
  }

  @Test
  void indexingIsNotLimitedToTheFirstArgument() {
    assertEquals(
        List.of("switch_on_term x2, x1, [a, f/1, 3]"),
        only("switch_on_term", code(2, "p(_, a). p(_, f(_)). p(_, 3).")));
  }

  @Test
  void theEnvironmentGoesBeforeTheLastCall() {
    assertEquals(
        List.of("allocate 0", "call q/0, live []", "deallocate", "execute p/0"),
        only("allocate|call|deallocate|execute|proceed", code(0, "p :- q, p.")));
  }

  @Test
  void aCutAfterTestsNeverMakesAChoicePoint() {
    List<String> code = code(3, "max(X, Y, X) :- X >= Y, !. max(_, Y, Y).");
    assertEquals(
        List.of("compare x0, x1, >=, else next clause", "commit x3"),
        only("compare|commit|neck|get_level|cut|call|allocate", code));
  }

  @Test
  void aCutAfterACallKeepsItsLevelInTheEnvironment() {
    assertEquals(
        List.of("get_level x2", "call p/1, live [y0, y1]", "cut y0", "execute q/1"),
        only("get_level|call|cut|execute", code(1, "first(X) :- p(X), !, q(X).")));
  }

  @Test
  void anIfThenElseOnATestIsAJump() {
    List<String> code = code(2, "sign(X, S) :- ( X < 0 -> S = minus ; S = plus ).");
    assertEquals(
        List.of(
            "compare x0, 0, <, else 6",
            "get_constant x1, minus",
            "proceed",
            "get_constant x1, plus",
            "proceed"),
        code.subList(code.indexOf("retry") + 1, code.size()));
  }

  @Test
  void anIfThenElseOnACallHasAChoicePointAndALastCallInEachBranch() {
    assertEquals(
        List.of(
            "try_else else 11",
            "call q/1, live [y0]",
            "cut y0",
            "execute r/0",
            "trust_else",
            "execute s/0"),
        only("try_else|trust_else|call|cut|execute", code(1, "p(X) :- ( q(X) -> r ; s ).")));
  }

  @Test
  void aSlotIsLiveOnlyUntilItsLastUse() {
    assertEquals(
        List.of("call p/1, live [y0, y1]", "call q/1, live [y1]", "call r/1, live []"),
        only("call", code(3, "all(A, B, C) :- p(A), q(B), r(C), s.")));
  }

  @Test
  void aForkIsOneSlotAndItsRightGoalAPlainCall() {
    assertEquals(
        List.of(
            "allocate 3",
            "fork y2",
            "call p/1, live [y0, y1, y2]",
            "join y2, y1, p/1 & q/1, else 11",
            "call q/1, live [y0]",
            "execute r/1"),
        only("allocate|fork|call|join|execute", code(2, "both(X, Y) :- (p(X) & q(Y)), r(X).")));
  }

  @Test
  void theTestsOfACgeAreSkippedWithNobodyToShareWith() {
    List<String> code = code(2, "both(X, Y) :- ( X > 1 => p(X) & q(Y) ).");
    assertEquals(
        List.of("test $sharing, else 6", "steer x3, x0, 1, >, else 6", "fork y2", "execute q/1"),
        only("test|steer|fork|execute", code));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p :- q, 1            | type_error
          p :- (q => r & s)    | domain_error
          """)
  void aBadClauseIsRefused(String clause, String error) {
    Term term = TermReader.parse(clause);
    assertTrue(assertThrows(CompileError.class, () -> Compiler.check(term)).formal().is(error, 2));
  }
}
