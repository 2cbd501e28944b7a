package dev.andiamo.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Cancellation, time limits, sharing a machine between threads, and what is left after closing. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
  private static final Duration MOMENT = Duration.ofMillis(100);
  private static final String PROGRAM =
      """
      :- dynamic(count/1).
      count(0).
      bump :- retract(count(N)), M is N + 1, assertz(count(M)).
      spin :- spin.
      stubborn :- catch(spin, _, stubborn).
      fib(N, N) :- N < 2, !.
      fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA) & fib(B, FB), F is FA + FB.
      """;

  private final Set<Thread> threadsBefore = machineThreads();
  private final ExecutorService callers = Executors.newCachedThreadPool();
  private final Semaphore started = new Semaphore(0);
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Prolog prolog =
      Prolog.builder().agents(3).output(out).effectfulPredicate("started", 0, this::start).build();

  private boolean start(Arguments unused) {
    started.release();
    return true;
  }

  @BeforeEach
  void load() {
    prolog.consultText(PROGRAM);
  }

  @AfterEach
  void noThreadIsLeft() {
    prolog.close();
    Set<Thread> left = machineThreads();
    left.removeAll(threadsBefore);
    callers.shutdown();
    assertEquals(Set.of(), left);
  }

  private static Set<Thread> machineThreads() {
    Set<Thread> threads = new HashSet<>(Thread.getAllStackTraces().keySet());
    threads.removeIf(thread -> !thread.getName().startsWith("andiamo"));
    return threads;
  }

  private Future<?> running(Query query) {
    Future<?> result = callers.submit(query::first);
    started.acquireUninterruptibly();
    return result;
  }

  private static void assertCancelled(Future<?> result) {
    Throwable cause = assertThrows(ExecutionException.class, result::get).getCause();
    assertEquals(CancellationException.class, cause.getClass());
  }

  private int count() {
    return prolog.query("count(N)").first().orElseThrow().get("N").asInt();
  }

  @Test
  void cancellingStopsEveryAgentAndKeepsTheDatabase() {
    Query query =
        prolog.query("call_cleanup((bump, started, stubborn) & stubborn & (bump, spin), write(x))");
    Future<?> result = running(query);
    query.cancel();
    assertCancelled(result);
    assertEquals(1, count());
    assertEquals("x", out.toString(UTF_8));
  }

  @Test
  void cancellingBetweenAnswersStillRunsTheCleanup() {
    Query query = prolog.query("call_cleanup(repeat, (fib(15, F), write(F)))");
    Iterator<Answer> answers = query.iterator();
    answers.next();
    query.cancel();
    assertThrows(CancellationException.class, answers::hasNext);
    assertFalse(answers.hasNext());
    assertEquals("610", out.toString(UTF_8));
  }

  @Test
  void interruptingTheCallerCancelsItsQuery() {
    Future<?> result = running(prolog.query("call_cleanup((started, spin & spin), bump)"));
    result.cancel(true);
    assertEquals(1, count());
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, prolog.query("bump")::first);
    assertTrue(Thread.interrupted());
    assertEquals(1, count());
  }

  @Test
  void aQueryCancelledAtOnceNeverRuns() {
    Query query = prolog.query("bump");
    query.cancel();
    assertThrows(CancellationException.class, query::first);
    assertEquals(0, count());
  }

  @Test
  void closingAQueryOrTheMachineCancelsTheSearch() {
    Query query = prolog.query("started, spin & spin");
    Future<?> result = running(query);
    query.close();
    assertCancelled(result);
    result = running(prolog.query("call_with_time_limit(1000, (started, spin & spin))"));
    prolog.close();
    assertCancelled(result);
  }

  @Test
  void aTimeLimitCannotBeCaughtOrOutlastedByACleanupHandler() {
    for (String goal : List.of("stubborn & stubborn", "sleep(15)", "call_cleanup(spin, spin)")) {
      assertThrows(TimeLimitException.class, prolog.query(goal).timeLimit(MOMENT)::first, goal);
    }
    assertThrows(TimeLimitException.class, prolog.query("repeat").timeLimit(MOMENT)::toList);
    assertTrue(prolog.query("true").timeLimit(Duration.ofDays(1_000_000)).first().isPresent());
  }

  @Test
  void aQueryThatWaitsForItsTurnCanTimeOutOrBeCancelled() {
    Query begun = prolog.query("call_cleanup(repeat, write(freed))");
    Iterator<Answer> answers = begun.iterator();
    answers.next();
    Query hog = prolog.query("started, spin");
    Future<?> hogResult = running(hog);
    assertThrows(TimeLimitException.class, prolog.query("bump").timeLimit(MOMENT)::first);
    Future<?> waiting = callers.submit(answers::hasNext);
    begun.cancel();
    assertCancelled(waiting);
    assertFalse(hogResult.isDone());
    hog.cancel();
    assertCancelled(hogResult);
    assertEquals(0, count());
    assertEquals("freed", out.toString(UTF_8));
  }

  @Test
  void aSearchForAnAnswerIsAtomic() throws Exception {
    List<Future<List<Answer>>> results = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      results.add(callers.submit(prolog.query("between(1, 100, I), bump, fib(8, F)")::toList));
    }
    for (Future<List<Answer>> result : results) {
      assertEquals("{I=100, F=21}", result.get().get(99).toString());
    }
    assertEquals(600, count());
  }

  @Test
  void cancellingAtAnyMomentGivesTheAnswerOrACancellation() throws InterruptedException {
    for (int round = 0; round < 300; round++) {
      Query query = prolog.query("fib(14, F)");
      Future<List<Answer>> result = callers.submit(query::toList);
      long until = System.nanoTime() + round * 3_000L;
      while (System.nanoTime() < until) {
        Thread.onSpinWait();
      }
      query.cancel();
      try {
        assertEquals("[{F=377}]", result.get().toString());
      } catch (ExecutionException e) {
        assertInstanceOf(CancellationException.class, e.getCause());
      }
    }
  }

  /** Each machine alone holds its output stream, so a stream that survives betrays a leak. */
  @Test
  void aThousandMachinesLeaveNothingBehind() {
    List<WeakReference<Object>> streams = new ArrayList<>();
    long heapAtFirst = 0;
    for (int i = 0; i < 1000; i++) {
      streams.add(useAMachine(i % 20 == 0));
      heapAtFirst = i == 99 ? heapInUse() : heapAtFirst;
    }
    long growth = heapInUse() - heapAtFirst;
    // The JVM itself holds a thread for a moment after it has ended, so the last few are spared.
    assertEquals(0, streams.stream().limit(980).filter(stream -> stream.get() != null).count());
    assertTrue(growth < 900 * 4096, "the heap grew by " + growth + " bytes");
  }

  private static WeakReference<Object> useAMachine(boolean hard) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (Prolog machine = Prolog.builder().agents(2).output(stream).build()) {
      if (hard) {
        machine.consultText(PROGRAM);
      }
      Query query = machine.query((hard ? "fib(17, F)" : "true & F = 5") + ", write(F), repeat");
      query.timeLimit(Duration.ofHours(1)).iterator().next();
    }
    assertEquals(hard ? "1597" : "5", stream.toString(UTF_8));
    return new WeakReference<>(stream);
  }

  /** The serial collector compacts fully only every fourth time. */
  private static long heapInUse() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      ManagementFactory.getMemoryMXBean().gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least;
  }
}
