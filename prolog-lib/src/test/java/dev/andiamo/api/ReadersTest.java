package dev.andiamo.api;

import static dev.andiamo.api.Callers.start;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.api.Callers.Call;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Queries side by side. Each test forces its interleaving, so a reader that is held up is a hang.
 */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReadersTest {
  private static final Duration MOMENT = Duration.ofMillis(100);
  private static final String PROGRAM =
      """
      :- dynamic(count/1).
      count(0).
      add_to(N) :- M is N + 1, retract(count(_)), assertz(count(M)).
      bump :- count(N), add_to(N).
      spin :- spin.
      wait_for_one :- repeat, count(1), !.
      churn(0) :- !.
      churn(N) :- numlist(1, 1000, L), atomic_list_concat([a, N], _), sum_list(L, _), M is N - 1, churn(M).
      hog(L) :- hog([x|L]).
      depth(0, 0) :- !.
      depth(N, D) :- M is N - 1, depth(M, E), D is E + 1.
      bad :- setup_call_cleanup(true, (repeat, fail), bad).
      :- table path/2.
      path(X, Y) :- edge(X, Y).
      path(X, Y) :- path(X, Z), edge(Z, Y).
      edge(X, Y) :- between(0, 39, X), Y is (X + 1) mod 40.
      """;

  private final Map<String, Semaphore> signals = new ConcurrentHashMap<>();
  private final CyclicBarrier barrier = new CyclicBarrier(2);
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Prolog prolog =
      Prolog.builder()
          .agents(2)
          .memoryLimit(32 << 20)
          .output(out)
          .purePredicate(
              "signal",
              1,
              a -> {
                signal(a.get(0).asString()).release();
                return true;
              })
          .purePredicate(
              "await",
              1,
              a -> {
                await(a.get(0).asString());
                return true;
              })
          .purePredicate("meet", 0, a -> barrier.await() >= 0)
          .purePredicate("where", 0, a -> threads.add(Thread.currentThread()))
          .purePredicate(
              "slow_swap",
              2,
              a -> {
                signal("in").release();
                await("out");
                Term.Compound pair = (Term.Compound) a.get(0);
                a.set(1, Term.compound("-", pair.argument(1), pair.argument(0)));
                return true;
              })
          .purePredicate(
              "nap",
              0,
              a -> {
                Thread.sleep(3 * MOMENT.toMillis());
                return true;
              })
          .effectfulPredicate(
              "long_nap",
              0,
              a -> {
                Thread.sleep(3 * MOMENT.toMillis());
                return false;
              })
          .purePredicate(
              "throws",
              0,
              a -> {
                throw a.context(RuntimeException.class);
              })
          .purePredicate("nested", 0, a -> ask("true").equals("{}"))
          .build();

  private Semaphore signal(String name) {
    return signals.computeIfAbsent(name, key -> new Semaphore(0));
  }

  private void await(String name) {
    signal(name).acquireUninterruptibly();
  }

  private String ask(String goal) {
    return prolog.query(goal).first().map(Answer::toString).orElse("no");
  }

  private Call<Optional<Answer>> running(Query query) {
    Call<Optional<Answer>> call = start(query::first);
    await("started");
    return call;
  }

  @BeforeEach
  void load() {
    prolog.consultText(PROGRAM);
  }

  @AfterEach
  void close() {
    prolog.close();
  }

  @Test
  void readersOverlapOnTheirCallersThreads() throws Exception {
    for (String goal :
        List.of(
            "count(_)",
            "current_predicate(count/1)",
            "catch(nothing, _, true)",
            "_ is random(9)",
            "path(0, 9)",
            "call_with_time_limit(100, true)",
            "format(atom(_), '~w', [a])",
            "aggregate_all(count, edge(_, _), _)",
            "call_cleanup(true, true)")) {
      Call<String> other = start(() -> ask(goal + ", meet"));
      assertEquals("{}", ask(goal + ", meet"), goal);
      assertEquals("{}", other.get());
    }
    ask("where");
    assertEquals(Set.of(Thread.currentThread()), threads);
  }

  @Test
  void laterAnswersOverlapToo() throws Exception {
    ask("use_module(library(clpfd)), dif(_, a)");
    for (String goal :
        List.of(
            "findall(X, edge(X, _), _)",
            "forall(count(C), C >= 0)",
            "setof(X, Y^edge(X, Y), _)",
            "path(0, 9)",
            "maplist([X, Y]>>(Y is X + 1), [1], _)",
            "aggregate_all(max(X), edge(X, _), _)",
            "catch(nth1(1, [a], _), _, true)",
            "format(atom(_), \"~w and ~2f\", [a, 1])",
            "'#>'(X, 1), '#<'(X, 3), label([X])",
            "current_predicate(count/1)")) {
      String text = "member(_I, [1, 2]), " + goal + ", meet";
      Call<Long> other = start(() -> prolog.query(text).stream().limit(9).mapToLong(a -> 1).sum());
      assertEquals(2, prolog.query(text).stream().mapToLong(a -> 1).sum(), goal);
      assertEquals(2, other.get());
    }
  }

  @Test
  void aLongReaderDelaysNoReaderWhileAWriterWaits() throws Exception {
    Iterator<Answer> open = prolog.query("between(1, 3, _), count(N)").iterator();
    open.next();
    Query slow = prolog.query("signal(started), spin");
    Call<?> reader = running(slow);
    Call<String> writer = start(() -> ask("bump")).blocked();
    assertEquals("{N=0}", ask("count(N), churn(2000)"));
    assertEquals("{N=0}", open.next().toString());
    assertFalse(writer.isDone());
    slow.cancel();
    reader.failure(CancellationException.class);
    assertEquals("{}", writer.get());
    assertEquals("{N=1}", open.next().toString());
  }

  /** The second reader ends only once the writer has run. */
  @Test
  void aWriterDoesNotWaitForAReaderThatCameAfterIt() throws Exception {
    Query slow = prolog.query("signal(started), spin");
    Call<?> reader = running(slow);
    Call<String> writer = start(() -> ask("bump")).blocked();
    Call<Optional<Answer>> later =
        running(prolog.query("count(Seen), signal(started), wait_for_one"));
    slow.cancel();
    reader.failure(CancellationException.class);
    assertEquals("{}", writer.get());
    assertEquals("{Seen=1}", later.get().orElseThrow().toString());
  }

  @Test
  void whatAWriterHasReadStillHolds() throws Exception {
    // Both have read the count before either writes. One starts again, and sees 1.
    String goal = "count(N), ( N == 0 -> meet ; true ), add_to(N)";
    Call<String> other = start(() -> ask(goal));
    assertEquals(Set.of("{N=0}", "{N=1}"), Set.of(ask(goal), other.get()));
    assertEquals("{N=2}", ask("count(N)"));
  }

  @Test
  void aLaterSearchThatWritesIsAtomicToo() throws Exception {
    List<Call<Long>> calls = new ArrayList<>();
    for (String write :
        List.of(
            "add_to(N)",
            "G = add_to, call(G, N)",
            "forall(true, add_to(N))",
            "format(atom(_), '~@', [add_to(N)])",
            "maplist(add_to, [N])")) {
      calls.add(
          start(
              () -> {
                long answers = 0;
                for (int i = 0; i < 100; i++) {
                  answers +=
                      prolog.query("( true ; count(N), churn(1), " + write + " )").stream()
                          .mapToLong(a -> 1)
                          .sum();
                }
                return answers;
              }));
    }
    for (Call<Long> call : calls) {
      assertEquals(200, call.get());
    }
    assertEquals("{N=500}", ask("count(N)"));
  }

  @Test
  void aCollectionDoesNotWaitForAPredicateOrASleep() throws Exception {
    Query sleeper = prolog.query("signal(started), sleep(1000)");
    Call<?> sleeping = running(sleeper);
    Call<String> slow = start(() -> ask("churn(3), slow_swap(f(_A)-g(_B, _A), g(1, 2)-F), X = _B"));
    await("in");
    assertEquals("{}", ask("churn(3000), numlist(1, 300000, _L), garbage_collect, last(_L, _)"));
    signal("out").release();
    assertEquals("{F=f(2), X=1}", slow.get());
    sleeper.cancel();
    sleeping.failure(CancellationException.class);
  }

  @Test
  void theQueryThatFillsTheMemoryGetsTheError() throws Exception {
    Call<String> hog =
        start(
            () -> {
              for (int i = 0; i < 3; i++) {
                assertEquals(
                    "{R=memory}", ask("catch(hog([]), error(resource_error(R), _), true)"));
              }
              return "";
            });
    while (!hog.isDone()) {
      assertEquals("{}", ask("churn(20)"));
    }
    hog.get();
  }

  @Test
  void aReaderThatForksGetsTheAgentsUnlessAnotherHasThem() throws Exception {
    assertEquals("{}", ask("meet & meet"));
    Query parallel = prolog.query("(meet, spin) & (meet, signal(started), spin)");
    Call<?> call = running(parallel);
    assertEquals("{D=9000}", ask("churn(2000) & depth(9000, D)"));
    parallel.cancel();
    call.failure(CancellationException.class);
    assertEquals("{N=1}", ask("(churn(50), bump) & count(N)"));
  }

  @Test
  void aChangeToAGlobalVariableIsNotSeenByOthers() throws Exception {
    ask("nb_setval(ground, f(a)), nb_setval(open, f(_))");
    Call<String> other = start(() -> ask("nb_getval(ground, X), meet"));
    assertEquals("{X=f(a)}", ask("nb_getval(ground, X), meet"));
    other.get();
    Iterator<Answer> changing =
        prolog
            .query("nb_getval(ground, G), setarg(1, G, b), nb_getval(open, O), O = f(c), repeat")
            .iterator();
    changing.next();
    assertEquals("{G=f(a)}", ask("nb_getval(ground, G), nb_getval(open, f(_V)), var(_V)"));
    assertEquals("{G=f(b), O=f(c)}", changing.next().toString());
  }

  @Test
  void moreQueriesThanLanesMayBeOpen() {
    List<Iterator<Answer>> open = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      open.add(prolog.query("between(1, 2, _J), X = f(I, _J)").bind("I", i).iterator());
      open.get(i).next();
    }
    ask("churn(10), garbage_collect");
    for (int i = 0; i < 600; i++) {
      assertEquals("{X=f(" + i + ",2)}", open.get(i).next().toString());
    }
  }

  @Test
  void aCallerWithASmallStackGetsItsAnswer() throws Exception {
    ask("depth(100000, _)");
    String nested =
        "length(_L, 3000), foldl([_, _G, (fail ; \\+ \\+ _G)]>>true, _L, true, _Goal), _Goal, depth(100000, D)";
    assertEquals("{D=100000}", start(() -> ask(nested), 200 << 10).get());
  }

  @Test
  void aPredicateCannotUseItsMachineOnTheCallersThreadEither() {
    assertTrue(ask("catch(nested, error(E, _), true)").contains("IllegalStateException"));
    assertEquals("{}", ask("true"));
  }

  @Test
  void eachQueryGetsTheCauseThatItsOwnPredicateThrew() throws Exception {
    Callable<Boolean> ask =
        () -> {
          RuntimeException own = new IllegalStateException("alike");
          Query query = prolog.query("catch(throws, E, (meet, throw(E)))").context(own);
          assertSame(own, assertThrows(PrologException.class, query::first).getCause());
          return true;
        };
    Call<Boolean> other = start(ask);
    assertTrue(ask.call() && other.get());
  }

  @Test
  void aTextIsReadAgainWhenOperatorsChange() {
    assertEquals("{X=[97]}", ask("X = \"a\""));
    PreparedQuery prepared = prolog.prepare("X = \"a\"");
    ask("set_prolog_flag(double_quotes, atom)");
    assertEquals("{X=a}", ask("X = \"a\""));
    assertEquals("[{X=[97]}]", prepared.query().toList().toString());
  }

  @Test
  void aPreparedQueryOutlivesItsAtoms() {
    PreparedQuery prepared =
        prolog.prepare("atom_concat(only_here, End, X), Y is 1180591620717411303424 >> 70");
    assertEquals("[{X=only_here1, Y=1}]", prepared.bind("End", "1").toList().toString());
    ask("garbage_collect, churn(100)");
    assertEquals("[{X=only_herex, Y=1}]", prepared.bind("End", "x").toList().toString());
    assertThrows(PrologException.class, () -> prolog.prepare("f(,)"));
    assertThrows(IllegalArgumentException.class, prepared.bind("Nothing", 1)::first);
  }

  @Test
  void handlersThatSetUpMoreHandlersAreStopped() {
    assertThrows(
        TimeLimitException.class,
        prolog.query("call_cleanup(with_output_to(atom(_), bad), write(x))").timeLimit(MOMENT)
            ::first);
    assertEquals("{}", ask("write(after)"));
    assertEquals("after", out.toString(UTF_8));

    Query twice = prolog.query("call_cleanup((signal(started), spin), (signal(cleaning), bad))");
    Call<?> call = running(twice);
    twice.cancel();
    await("cleaning");
    twice.cancel();
    call.failure(CancellationException.class);

    call = running(prolog.query("call_with_time_limit(1000, (signal(started), bad))"));
    prolog.close();
    call.failure(CancellationException.class);
  }

  @Test
  void aLimitThatPassesInTheLastGoalIsNoticed() {
    for (String goal : List.of("nap", "long_nap", "nap, throw(late)", "true & nap")) {
      assertThrows(TimeLimitException.class, prolog.query(goal).timeLimit(MOMENT)::first, goal);
    }
    assertEquals(
        "{}", ask("catch((call_with_time_limit(0.1, nap), fail), time_limit_exceeded, true)"));
  }

  @Test
  void aStoppedReadersHandlerRunsOnceItCan() throws Exception {
    Query slow = prolog.query("signal(started), spin");
    Call<?> reader = running(slow);
    assertThrows(
        TimeLimitException.class,
        prolog.query("call_cleanup(spin, bump)").timeLimit(MOMENT)::first);
    assertThrows(
        TimeLimitException.class,
        prolog.query("call_cleanup(assertz(count(9)), write(x))").timeLimit(MOMENT)::first);
    assertEquals("{N=0}", ask("count(N)"));
    slow.cancel();
    reader.failure(CancellationException.class);
    assertEquals("{L=[1]}", ask("findall(_N, count(_N), L)"));
    assertEquals("x", out.toString(UTF_8));
  }

  /** Both are left for a later turn, with a writer between their reading and their writing. */
  @Test
  void theHandlersOfStoppedReadersAreAtomic() throws Exception {
    Query slow = prolog.query("signal(started), spin");
    Call<?> reader = running(slow);
    Call<String> writer = start(() -> ask("bump")).blocked();
    for (int i = 0; i < 2; i++) {
      assertThrows(
          TimeLimitException.class,
          prolog.query("call_cleanup(spin, bump)").timeLimit(MOMENT)::first);
    }
    slow.cancel();
    reader.failure(CancellationException.class);
    writer.get();
    assertEquals("{N=3}", ask("count(N)"));
  }

  @Test
  void aProgramCannotTakeOverWhatRunsQueries() {
    for (String clause :
        List.of(
            "'$query'(_, _, _, W, W).",
            "'$query'(_, _, []).",
            "'$query_load'(_).",
            "'$answer'(_, _).")) {
      PrologException e =
          assertThrows(PrologException.class, () -> prolog.consultText(clause), clause);
      assertTrue(e.term().toString().startsWith("error(permission_error(modify"), clause);
    }
    assertThrows(PrologException.class, () -> ask("assertz('$query'(_, _, []))"));
    assertEquals("no", ask("fail"));
  }
}
