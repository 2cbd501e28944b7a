package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Named loads and bulk facts: all or nothing, and one version for each query. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RuleSetsTest {
  private final Prolog prolog =
      Prolog.builder().agents(2).error(new ByteArrayOutputStream()).build();

  @AfterEach
  void close() {
    prolog.close();
  }

  private String all(String goal) {
    return prolog.query(goal).toList().toString();
  }

  private static String version(int n) {
    StringBuilder text =
        new StringBuilder(
            """
        :- dynamic(rate/1).
        :- table cached/1.
        rate(#).
        rule(X) :- rate(X).
        plain(#).
        cached(X) :- plain(X).
        only_#(#).
        """);
    IntStream.range(0, 100).forEach(i -> text.append("row(" + i + ", #).\n"));
    return text.toString().replace("#", Integer.toString(n));
  }

  @Test
  void aSetIsReplacedAndUnloadedByItsName() {
    prolog.load("a", "p(1). q(1).");
    prolog.load("user", "r(X) :- p(X).");
    prolog.load("a", "p(2).");
    assertEquals("[{X=2}]", all("r(X), \\+ current_predicate(q/1)"));
    assertTrue(prolog.unload("a"));
    assertFalse(prolog.unload("a"));
    assertEquals("[{P=p/1}]", all("catch(r(_), error(existence_error(procedure, P), _), true)"));
  }

  @Test
  void aLoadThatGoesWrongLeavesNoTrace() {
    prolog.load("other", "foreign(1).");
    prolog.load("a", version(1));
    all(
        "assertz(data(1)), assertz(data(2)), assertz(data(3)), nb_setval(g, f(old)), flag(n, _, 7)");
    String picture =
        "findall(_X, data(_X), D), findall(_X, rule(_X), R), cached(C), row(5, W), foreign(F), nb_getval(g, G), flag(n, N, N),"
            + " setof(_P, current_predicate(_P), Ps), findall(_O, current_op(_, _, _O), _Os), msort(_Os, Os),"
            + " current_prolog_flag(unknown, U), S = \"s\", \\+ predicate_property(plain(_), dynamic), \\+ nb_current(h, _)";
    String before = all(picture);
    String changes =
        version(2)
            + """
        :- retract(data(2)), asserta(data(0)), assertz(fresh(1)), nb_setval(g, new), nb_setval(h, 1), flag(n, _, 8).
        :- op(700, xfx, ===>), op(0, xfx, =..), set_prolog_flag(unknown, fail), set_prolog_flag(double_quotes, atom).
        :- cached(2), garbage_collect.
        :- dynamic(plain/1), use_module(library(clpfd)), expects_dialect(swi).
        """;
    for (String end :
        List.of(
            "typo(.",
            ":- throw(no).",
            ":- fail.",
            ":- initialization(fail).",
            "foreign(2).",
            "atom_length(_, _).",
            ":- halt.",
            ":- repeat, fail.")) {
      Duration limit = Duration.ofMillis(end.contains("repeat") ? 300 : 100_000);
      RuntimeException e =
          assertThrows(RuntimeException.class, () -> prolog.load("a", changes + end, limit), end);
      assertEquals(
          end.contains("repeat")
              ? TimeLimitException.class
              : end.contains("halt") ? HaltException.class : PrologException.class,
          e.getClass(),
          end);
      assertEquals(before, all(picture), end);
    }
    assertTrue(before.startsWith("[{D=[1,2,3], R=[1], C=1, W=1, F=1, G=f(old), N=7"), before);
    prolog.load("a", changes);
    assertEquals("[{X=2}]", all("rule(X), cached(X), \\+ current_predicate(only_1/1)"));
  }

  @Test
  void aModulesImportsAreTakenBackToo() {
    prolog.load("m", ":- module(m, [p/1]). p(1).");
    assertThrows(
        PrologException.class,
        () -> prolog.load("m", ":- module(m, [q/1]). q(2). :- initialization(throw(no))."));
    assertEquals(
        "[{X=1}]", all("p(X), \\+ catch(q(_), _, fail), module_property(m, exports([p/1]))"));
    prolog.load("m", ":- module(m, [q/1]). q(2).");
    assertEquals("[{X=2}]", all("q(X), \\+ catch(p(_), _, fail)"));
  }

  @Test
  void anErrorNamesTheSetAndTheLine() {
    PrologException e =
        assertThrows(PrologException.class, () -> prolog.load("pricing", "p(1).\np(.\nq(."));
    assertTrue(e.getMessage().startsWith("rules:pricing:2"), e.getMessage());
    assertEquals(1, e.getSuppressed().length);
  }

  @Test
  void anOpenQueryKeepsItsVersionAndSeesNewData() {
    all("assertz(data(0))");
    List<Iterator<Answer>> open = new ArrayList<>();
    for (int n = 0; n < 6; n++) {
      prolog.load("a", version(n));
      if (n % 2 == 0) {
        open.add(
            prolog
                .query(
                    "repeat, rule(A), plain(B), cached(C), row(7, D), only_"
                        + n
                        + "(E), \\+ current_predicate(only_5/1), data(F)")
                .iterator());
        open.get(n / 2).next();
      }
    }
    for (int round = 1; round <= 3; round++) {
      all("retractall(data(_)), assertz(data(" + round + ")), garbage_collect");
      for (int i = 0; i < open.size(); i++) {
        assertEquals(
            "{A=#, B=#, C=#, D=#, E=#, F=%}".replace("#", "" + 2 * i).replace("%", "" + round),
            open.get(i).next().toString());
        assertEquals(
            round < 3 ? "[{X=5}]" : "[]", all("catch((rule(X), cached(X), row(7, X)), _, fail)"));
      }
      if (round == 2) {
        prolog.unload("a");
      }
    }
  }

  /** The open query would wait for the slow one if it needed a turn. */
  @Test
  void anOpenQueryThatAReloadDoesNotTouchStaysAReader() throws Exception {
    Semaphore started = new Semaphore(0);
    try (Prolog machine =
        Prolog.builder()
            .purePredicate(
                "started",
                0,
                a -> {
                  started.release();
                  return true;
                })
            .build()) {
      machine.load("a", "p(X) :- between(1, 3, X), q.");
      machine.load("b", "q.");
      Iterator<Answer> untouched = machine.query("p(X)").iterator();
      Iterator<Answer> touched =
          machine.query("p(_), ( catch(r(X), _, fail) -> true ; X = none )").iterator();
      Iterator<Answer> reflecting =
          machine.query("p(_), ( current_predicate(r/1) -> X = 1 ; X = none )").iterator();
      List.of(untouched, touched, reflecting).forEach(Iterator::next);
      machine.load("c", "r(1).");
      assertEquals("{X=none}", touched.next().toString());
      assertEquals("{X=none}", reflecting.next().toString());
      Query slow = machine.query("started, repeat, fail");
      Callers.Call<?> call = Callers.start(slow::first);
      started.acquire();
      assertEquals("{X=2}", untouched.next().toString());
      slow.cancel();
      call.failure(CancellationException.class);
      machine.unload("b");
      assertEquals("{X=3}", untouched.next().toString());
    }
  }

  @Test
  void factsAreAddedInBulkOrNotAtAll() {
    assertEquals(
        20_000,
        prolog.addFacts(
            "n", IntStream.range(0, 20_000).mapToObj(i -> List.of(i, "v" + i)).toList()));
    assertEquals("[{V=v19999}]", all("n(19999, V)"));
    prolog.load("a", "fixed(1).");
    List<Term> mixed =
        List.of(Term.compound("n", -1, "x"), Term.compound("fresh", 1), Term.compound("fixed", 2));
    assertThrows(PrologException.class, () -> prolog.addFacts(mixed));
    assertEquals("[]", all("n(-1, _) ; current_predicate(fresh/1)"));
    for (Object notAFact :
        List.of(
            1,
            Term.variable(),
            Term.compound(":-", "p", "halt"),
            Term.compound(":", "m", Term.compound(":-", "p", "halt")))) {
      assertThrows(IllegalArgumentException.class, () -> prolog.addFacts(List.of("p", notAFact)));
    }
    assertEquals(2, prolog.addFacts(List.of("p", Term.compound("n", -1, "x"))));
    assertEquals("[{V=x}]", all("p, n(-1, V)"));
  }

  @Test
  void incrementalTablesFollowBulkFactsAndRollBacks() {
    prolog.load("a", ":- dynamic(e/1 as incremental). :- table t/1 as incremental. t(X) :- e(X).");
    assertEquals("[]", all("t(X)"));
    prolog.addFacts("e", List.of(List.of(1)));
    assertEquals("[{X=1}]", all("t(X)"));
    assertThrows(
        PrologException.class,
        () -> prolog.load("b", ":- retract(e(1)), assertz(e(2)), t(_), fail."));
    assertEquals("[{X=1}]", all("t(X)"));
  }

  @Test
  void aSandboxTakesThemToo() {
    try (Prolog sandbox = Prolog.builder().sandbox(Duration.ofMinutes(1), 1_000_000).build()) {
      sandbox.addFacts("n", List.of(List.of(1)));
      sandbox.load("a", "p(X) :- n(X).");
      assertThrows(PrologException.class, () -> sandbox.load("a", "p(2). :- open(x, write, _)."));
      assertEquals("[{X=1}]", sandbox.prepare("p(X)").query().toList().toString());
      assertTrue(sandbox.unload("a"));
    }
  }
}
