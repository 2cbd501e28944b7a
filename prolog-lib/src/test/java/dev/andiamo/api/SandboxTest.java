package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The routes and the limits. AllowListTest goes through the predicates. */
class SandboxTest {
  private static final Duration LONG = Duration.ofMinutes(2);

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private Prolog prolog = builder(LONG, Long.MAX_VALUE).build();

  @TempDir Path folder;

  private Prolog.Builder builder(Duration time, long inferences) {
    return Prolog.builder()
        .agents(2)
        .memoryLimit(8 << 20)
        .output(output)
        .error(output)
        .sandbox(time, inferences);
  }

  private void use(Prolog.Builder builder) {
    prolog.close();
    prolog = builder.build();
  }

  @AfterEach
  void close() {
    prolog.close();
  }

  private static String formal(PrologException e) {
    return ((Term.Compound) e.term()).argument(0).toString();
  }

  private String failure(String goal) {
    return formal(assertThrows(PrologException.class, () -> prolog.query(goal).toList(), goal));
  }

  private String loadFailure(String text) {
    return formal(assertThrows(PrologException.class, () -> prolog.consultText(text), text));
  }

  private String answers(String goal) {
    return prolog.query(goal).toList().toString();
  }

  @Test
  void noRouteLeadsToAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.pl"), "secret(1).");
    String goal = "delete_file(" + Term.of(file.toString()) + ")";
    String refused = "permission_error(call,sandboxed,delete_file/1)";
    for (String route :
        """
        @
        G = @, G
        @ =.. [N, A], call(N, A)
        @ =.. [N, A], maplist([X]>>call(N, X), [A])
        system:@
        lists:@
        '$files':@
        M = system, M:(true, @)
        true & @
        findall(x, @, _)
        setof(x, a^(@), _)
        catch(throw(x), x, @)
        setup_call_cleanup(true, true, @)
        freeze(V, @), V = 1
        when(ground(V), @), V = 1
        phrase({@}, [])
        format("~@", [@])
        format(atom(_), "~@", [@])
        print_message(error, format("~@", [@]))
        assertz((portray(_) :- @)), print(x)
        assertz((p :- @)), p
        assertz(system:(q :- @)), system:q
        assertz('$lists':(r :- @)), '$lists':r
        initialization(@)
        """
            .split("\n", -1)) {
      if (!route.isEmpty()) {
        assertEquals(
            refused, failure(route.replaceAll("(?<!~)@", goal.replace("\\", "\\\\"))), route);
      }
    }
    for (String route :
        List.of(
            ":- @.",
            ":- initialization(@).",
            ":- if(@). :- endif.",
            "s :- @. :- s.",
            "t :- forall(true, @). :- t.",
            ":- table u(_, lattice(j/3)). j(_, _, _) :- @. u(a, 1). u(a, 2). :- u(a, _).",
            ":- import(system:delete_file/1). :- @.",
            "goal_expansion(g, _) :- @. v :- g.",
            "term_expansion(a, (:- @)). a.",
            "term_expansion(b, _) :- @. b.")) {
      use(builder(LONG, Long.MAX_VALUE));
      assertEquals(refused, loadFailure(route.replace("@", goal)), route);
    }
    for (String name : List.of("include", "use_module", "ensure_loaded")) {
      assertTrue(
          loadFailure(":- " + name + "(" + Term.of(file.toString()) + ").")
              .startsWith("permission_error(load,sandboxed,"));
    }
    assertEquals("permission_error(load,sandboxed,user)", failure("ensure_loaded(user)"));
    assertEquals("[]", answers("current_predicate(secret/1)"));
    prolog.consult(file);
    assertEquals("[{X=1}]", answers("secret(X)"));
  }

  @Test
  void aProgramCannotChangeWhatTheLibraryCalls() {
    prolog.consultText(
        ":- assertz(system:(ignore(_) :- throw(own))). '$printing':capture_each(_, _) :- throw(own). open_string(mine, own).");
    assertEquals(
        "[{A=x, S=own}]", answers("format(atom(A), '~@', [write(x)]), open_string(mine, S)"));
    assertEquals(
        "permission_error(modify,static_procedure,open/4)", failure("assertz(open(a, b, c, d))"));
    assertEquals(
        "permission_error(rename,sandboxed,digits/3)",
        loadFailure(":- use_module(library(dcg/basics), [digits//1 as d])."));
  }

  @Test
  void theHostsPredicatesAreAllowed() {
    use(
        builder(LONG, 1000)
            .purePredicate("getenv", 2, arguments -> true)
            .relation("pair", 1, arguments -> Stream.of(List.of(1), List.of(2))));
    assertEquals("[{X=1}, {X=2}]", answers("getenv(a, b), pair(X)"));
  }

  @Test
  void operatorsAndFlagsLastForOneLoadOrAnswer() {
    prolog.consultText(
        """
        :- set_prolog_flag(unknown, error), set_prolog_flag(double_quotes, atom), op(700, xfx, ===>), op(0, yfx, +).
        :- use_module(library(clpfd)).
        rule("a" ===> X) :- X #= 2 * 3.
        """);
    String state = "rule(R), X = \"a\", Y is 1 + 1, findall(P, current_op(P, _, ===>), Ps)";
    String untouched = "[{R====>(a,6), X=[97], Y=2, P=_, Ps=[]}]";
    assertEquals(untouched, answers(state));
    assertEquals(
        "[{T='a===>b'}]",
        answers(
            "op(700, xfx, ===>), set_prolog_flag(double_quotes, chars), term_to_atom(===>(a, b), T)"));
    assertEquals(untouched, answers(state));
    assertEquals(
        "permission_error(modify,sandboxed,flag(unknown))",
        failure("set_prolog_flag(unknown, fail)"));
    assertEquals(
        "permission_error(modify,sandboxed,flag(dialect_mode))",
        loadFailure(":- expects_dialect(swi)."));
  }

  @Test
  void aLimitThatStopsTheHandlersLeavesNothingChanged() {
    use(builder(LONG, 100_000).program("bad :- setup_call_cleanup(true, (repeat, fail), bad)."));
    assertEquals(
        "resource_error(inferences)",
        loadFailure(":- module(m, []). :- op(200, xfy, +). :- with_output_to(atom(_), bad)."));
    prolog.consultText("shown :- X is 1 + 2 * 3, write(X). :- shown.");
    assertEquals("7", output.toString(StandardCharsets.UTF_8));
  }

  @Test
  void theLimitOnInferencesIsExactAndCannotBeCaught() {
    String program = "n(0) :- !. n(N) :- M is N - 1, n(M). two(N) :- n(N) & n(N).";
    use(builder(LONG, 50_000).program(program));
    assertEquals(
        "resource_error(inferences)",
        failure("repeat, catch(call_with_inference_limit(n(1000), 999999, _), _, true), fail"));
    assertEquals("resource_error(inferences)", failure("between(1, 60, _), n(1000)"));
    for (int round = 0; round < 5; round++) {
      assertEquals("[{}]", answers("two(24900)"));
      assertEquals("resource_error(inferences)", failure("two(25000)"));
    }
    use(builder(LONG, 50));
    assertEquals("resource_error(inferences)", failure("numlist(1, 100, _)"));
  }

  @Test
  void everyLoadAndQueryHasATimeLimit() {
    use(builder(Duration.ofMillis(100), Long.MAX_VALUE));
    assertThrows(TimeLimitException.class, () -> prolog.consultText(":- repeat, fail."));
    assertThrows(
        TimeLimitException.class, () -> prolog.query("catch((repeat, fail), _, true)").first());
    assertTrue(
        prolog
            .query("get_time(T), repeat, get_time(U), U > T + 0.3")
            .timeLimit(LONG)
            .first()
            .isPresent());
  }

  @Test
  void allMemoryHasALimit() {
    String names = "between(1, inf, N), atomic_list_concat([n, N], A), ";
    String program =
        """
        :- table t/1.
        t(N) :- between(1, inf, N).
        wide(0, true) :- !.
        wide(N, (G, G)) :- M is N - 1, wide(M, G).
        hold(Big) :- assertz(h(a)), assertz(h(Big)), h(_), retractall(h(_)), hold(Big).
        """;
    for (String[] each :
        new String[][] {
          {"clauses", "repeat, assertz(a), fail"},
          {"clauses", names + "dynamic(A/1), fail"},
          {"clauses", names + "A:true, fail"},
          {"clauses", names + "catch(A, error(existence_error(_, _), _), fail)"},
          {"clauses", names + "assertz(A), retract(A), fail"},
          {"clauses", "wide(21, G), assertz((w :- G))"},
          {"clauses", "wide(16, G), G"},
          {"memory", "numlist(1, 10000, L), hold(L)"},
          {"memory", "length(_, 10000000)"},
          {
            "memory",
            "format(atom(A), '~*c', [500000, 0'a]), between(1, 500, N), sub_atom(A, N, _, 0, S), S:true, N > 40"
          },
          {"table_space", "t(_), fail"},
          {"records", "repeat, recordz(a, b), fail"},
          {"global_variables", names + "nb_setval(A, N), fail"},
          {"declarations", names + "op(1, fx, A), fail"}
        }) {
      use(builder(LONG, Long.MAX_VALUE).clauseLimit(2 << 20).program(program));
      assertEquals("resource_error(" + each[0] + ")", failure(each[1]), each[1]);
    }
    assertEquals("resource_error(clauses)", loadFailure("fact(a).\n".repeat(10_000)));
  }

  @Test
  void ruleSetsAreConfinedAndComeAndGoForEver() {
    use(builder(LONG, 100_000).clauseLimit(1 << 20));
    String rules =
        IntStream.range(0, 50)
            .mapToObj(i -> "r" + i + "(X) :- X = " + i + ".\n")
            .collect(Collectors.joining());
    for (int round = 0; round < 50; round++) {
      prolog.load("rules", ":- op(200, xfy, +).\n" + rules);
      assertTrue(prolog.unload("rules"));
    }
    prolog.load("rules", rules);
    for (Map.Entry<String, String> bad :
        Map.of(
                ":- getenv(a, _).",
                "permission_error(call,sandboxed,getenv/2)",
                ":- repeat, fail.",
                "resource_error(inferences)",
                ":- repeat, assertz(a), fail.",
                "resource_error(clauses)")
            .entrySet()) {
      assertEquals(
          bad.getValue(),
          formal(
              assertThrows(
                  PrologException.class,
                  () -> prolog.load("rules", "r1(new). :- op(200, xfy, +). " + bad.getKey()))));
    }
    assertEquals(1, prolog.addFacts("fact", List.of(List.of(2))));
    assertEquals(
        "[{X=1, Y=2, Z=5}]",
        prolog.prepare("r1(X), fact(Y), Z is X + Y * 2").query().toList().toString());
  }

  @Test
  void clausesThatComeAndGoTakeNoRoom() {
    assertFalse(
        prolog
            .query(
                "numlist(1, 1000, L), between(1, 1500, _), assertz((c :- L = _)), c, retract((c :- _)), fail")
            .first()
            .isPresent());
    assertEquals("resource_error(clauses)", failure("repeat, assertz(a), fail"));
    assertEquals("[{}]", answers("retractall(a), assertz(b)"));
  }
}
