package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.*;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.*;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RelationTest {
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final CyclicBarrier barrier = new CyclicBarrier(2);
  private final Prolog prolog =
      Prolog.builder()
          .agents(2)
          .relation("upto", 2, this::upTo)
          .relation("rows", 2, a -> a.get(0).asList().stream().map(row -> List.of(a.get(0), row)))
          .relation(
              "setting",
              1,
              a -> {
                a.set(0, 1);
                return Stream.empty();
              })
          .relation("short", 2, a -> Stream.of(List.of(1)))
          .relation(
              "unreadable",
              0,
              a -> {
                throw new IOException("no");
              })
          .relation(
              "meet",
              1,
              a -> {
                barrier.await(30, TimeUnit.SECONDS);
                return Stream.of(List.of(a.context(String.class)));
              })
          .purePredicate(
              "mine",
              1,
              a -> {
                a.set(0, a.context(String.class));
                return true;
              })
          .effectfulPredicate("note", 1, a -> log.add(a.get(0).toString()))
          .program(
              "fib(N, N) :- N < 2, !. fib(N, F) :- A is N-1, B is N-2, fib(A, X) & fib(B, Y), F is X+Y.")
          .build();

  /** The number after 13 is an error. */
  private Stream<List<?>> upTo(Arguments arguments) {
    int last = arguments.get(0).asInt();
    log.add("open");
    return IntStream.rangeClosed(1, last)
        .<List<?>>mapToObj(
            i -> {
              log.add("" + (i + 0 / (14 - i)));
              return List.of(last, i);
            })
        .onClose(() -> log.add("close"));
  }

  @AfterEach
  void close() {
    prolog.close();
  }

  private void logs(String goal, String events) {
    log.clear();
    prolog.query(goal).toList();
    assertEquals(events, String.join(" ", log), goal);
  }

  @Test
  void answersAreMadeWhenAskedForAndTheStreamIsClosedAtOnce() {
    logs("upto(2, _), note(x), fail ; note(end)", "open 1 x 2 x close end");
    logs("upto(9, X), X > 1, !, note(end)", "open 1 2 close end");
    logs("once(upto(9, 3)), note(end)", "open 1 2 3 close end");
    logs("\\+ upto(0, _), note(end)", "open close end");
    logs("catch((upto(9, _), throw(e)), e, note(end))", "open 1 close end");
    logs(
        "catch(upto(20, 15), error(java_exception(_, _), context(C, _)), note(C))",
        "open 1 2 3 4 5 6 7 8 9 10 11 12 13 close upto/2");
    logs("(fib(18, _), fail) & upto(9, _)", "");
    logs("(fib(18, _), upto(9, X)) & (fib(18, _), upto(1, X)), !", "open 1 open 1 close close");
  }

  @Test
  void forksChangeNeitherTheAnswersNorWhatTheHostSees() {
    List<String> goals =
        List.of(
            "upto(2, X)",
            "upto(3, Y)",
            "upto(2, _)",
            "once(upto(3, _))",
            "\\+ upto(1, 2)",
            "fib(13, _)",
            "fib(16, _)",
            "note(n)",
            "X = 2",
            "Y \\== 1",
            "upto(20, 15)");
    Random random = new Random(1);
    for (int round = Boolean.getBoolean("andiamo.long") ? 5000 : 150; round > 0; round--) {
      List<String> parts =
          random.ints(4, 0, goals.size()).mapToObj(i -> "(" + goals.get(i) + ")").toList();
      List<String> seen = new ArrayList<>();
      for (String and : List.of(" , ", " & ")) {
        log.clear();
        seen.add(
            prolog
                    .query("catch((" + String.join(and, parts) + "), error(_, _), note(caught))")
                    .toList()
                + " "
                + log);
      }
      assertEquals(seen.get(0), seen.get(1), parts.toString());
    }
  }

  @Test
  void theEndOfAQueryClosesItsStreams() {
    prolog.query("upto(9, _)").first();
    assertThrows(
        TimeLimitException.class,
        () -> prolog.query("upto(9, _), repeat, fail").timeLimit(Duration.ofMillis(500)).first());
    try (Query query = prolog.query("upto(9, _)")) {
      query.iterator().next();
    }
    assertThrows(HaltException.class, () -> prolog.query("upto(9, _), halt").first());
    prolog.query("upto(9, _)").iterator().next();
    prolog.close();
    assertEquals("open 1 close ".repeat(5).strip(), String.join(" ", log));
  }

  @Test
  void soDoesALimitThatStopsTheCleanupHandlers() {
    prolog.consultText("bad :- setup_call_cleanup(true, (repeat, fail), bad).");
    assertThrows(
        TimeLimitException.class,
        () -> prolog.query("upto(9, _), bad").timeLimit(Duration.ofMillis(500)).first());
    assertEquals(List.of("open", "1", "close"), log);
  }

  @Test
  void aRowMayHoldVariablesOfTheArguments() {
    assertEquals(
        "[{A=1, B=2, R=f(1)}, {A=1, B=2, R=g(2,1)}]",
        prolog
            .query("rows([f(A), g(B, A)], R), garbage_collect, A = 1, B = 2")
            .toList()
            .toString());
  }

  @Test
  void mistakesAreErrors() {
    assertInstanceOf(
        IOException.class,
        assertThrows(PrologException.class, () -> prolog.query("unreadable").first()).getCause());
    for (Map.Entry<String, String> wrong :
        Map.of(
                "short(_, _)",
                "has 1 values",
                "upto(a, _)",
                "upto/2",
                "mine(_)",
                "no context",
                "setting(_)",
                "in its rows",
                "assertz(upto(1, 1))",
                "No permission",
                "dynamic(upto/2)",
                "No permission")
            .entrySet()) {
      String message =
          assertThrows(PrologException.class, () -> prolog.query(wrong.getKey()).first())
              .getMessage();
      assertTrue(message.contains(wrong.getValue()), message);
    }
    assertThrows(PrologException.class, () -> prolog.consultText("upto(1, 1)."));
  }

  @Test
  void queriesThatRunTogetherHaveEachItsContext() throws Exception {
    String goal = "meet(A), (fib(20, _), mine(B)) & (fib(20, _), mine(C))";
    FutureTask<String> other =
        new FutureTask<>(() -> prolog.query(goal).context("b").toList().toString());
    new Thread(other).start();
    assertEquals("[{A=a, B=a, C=a}]", prolog.query(goal).context("a").toList().toString());
    assertEquals("[{A=b, B=b, C=b}]", other.get());
  }
}
