package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.api.Callers.Call;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Queries, updates, reloads, time limits and cancellations from many threads, against a bank that
 * is kept in Java. The seed fixes what each thread does; the system chooses how they interleave.
 * {@code -Dandiamo.long=true} does forty times as much.
 */
@Timeout(value = 1800, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SoakTest {
  private static final int THREADS = 8;
  private static final int STEPS = Boolean.getBoolean("andiamo.long") ? 6000 : 150;
  private static final long SEED = Long.getLong("andiamo.seed", 1);
  private static final int ACCOUNTS = 6;
  private static final int BATCH = 25;

  private static final String BANK =
      """
      :- dynamic(balance/2 as incremental), dynamic(serial/1), dynamic(note/1).
      :- table richest/1 as incremental.
      serial(0).
      :- forall(between(0, 5, A), assertz(balance(A, 100))).
      richest(Most) :- aggregate_all(max(B), balance(_, B), Most).
      transfer(From, To, Amount) :-
          serial(S), balance(From, F), work(2), Next is S + 1, Less is F - Amount,
          retract(balance(From, _)), assertz(balance(From, Less)), work(2),
          retract(balance(To, T)), More is T + Amount, assertz(balance(To, More)),
          retract(serial(_)), assertz(serial(Next)), booked(Next, From, To, Amount).
      balances(Bs) :- findall(B, ( between(0, 5, A), balance(A, B) ), Bs).
      look(Work, seen(S, Bs, Most, Notes, [V1, V2, V3, V4])) :-
          serial(S), version(V1), work(Work), balances(Bs), richest(Most), fee(V2), row(41, V3),
          aggregate_all(count, note(_), Notes), cached(V4).
      work(0) :- !.
      work(N) :-
          numlist(1, 500, L), foldl([X, P, Q]>>(Q is P + X), L, 0, 125250), R is random(1 << 80),
          atomic_list_concat([w, R], _), M is N - 1, work(M).
      spin :- work(1), spin.
      fib(N, N) :- N < 2, !.
      fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA) & fib(B, FB), F is FA + FB.
      """;

  /** The oracle: the balances after each transfer. */
  private final Map<Integer, List<Integer>> history =
      new ConcurrentHashMap<>(Map.of(0, List.of(100, 100, 100, 100, 100, 100)));

  private volatile int booked;
  private final AtomicInteger transfersBegun = new AtomicInteger();

  /** The newest version whose load has returned, and the newest whose load has begun. */
  private volatile int loaded;

  private volatile int loading;
  private final Object reloading = new Object();
  private final Queue<WeakReference<Object>> contexts = new ConcurrentLinkedQueue<>();
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();

  private final Prolog prolog =
      Prolog.builder()
          .agents(3)
          .memoryLimit(12 << 20)
          .effectfulPredicate("booked", 4, this::book)
          .purePredicate("give_up", 0, this::giveUp)
          .purePredicate(
              "dawdle",
              1,
              a -> {
                LockSupport.parkNanos(300_000);
                a.set(0, 1);
                return true;
              })
          .build();

  private final PreparedQuery look = prolog.prepare("look(Work, Seen)");

  private boolean book(Arguments a) {
    if (a.get(0).asInt() != booked + 1) {
      faults.add("transfer " + a.get(0) + " follows " + booked);
    }
    List<Integer> balances = new ArrayList<>(history.get(booked));
    balances.set(a.get(1).asInt(), balances.get(a.get(1).asInt()) - a.get(3).asInt());
    balances.set(a.get(2).asInt(), balances.get(a.get(2).asInt()) + a.get(3).asInt());
    history.put(booked + 1, balances);
    booked = a.get(0).asInt();
    return true;
  }

  private boolean giveUp(Arguments a) {
    a.context(Query.class).cancel();
    return true;
  }

  /** Each version has 60 kB of atoms of its own, so those that are never freed fill the memory. */
  private static String rules(int version) {
    StringBuilder text =
        new StringBuilder(
            """
        :- dynamic(rate/1).
        :- table cached/1.
        version(#). rate(#). fee(X) :- rate(X), only_#.
        only_#. cached(X) :- version(X).
        """);
    IntStream.range(0, 70).forEach(i -> text.append("row(" + i + ", #).\n"));
    return text.toString().replace("#", Integer.toString(version))
        + "ballast(v"
        + version
        + "x".repeat(60_000)
        + ").\n";
  }

  @AfterEach
  void close() {
    prolog.close();
  }

  @Test
  void manyThreadsAgreeWithTheOracle() throws Exception {
    prolog.consultText(BANK);
    prolog.load("rules", rules(0));
    soak(0);
    prolog.query("set_prolog_flag(auto_parallel, true)").first();
    long heap = heapInUse();
    soak(1);
    long growth = heapInUse() - heap;

    assertEquals(List.of(), List.copyOf(faults));
    assertEquals(transfersBegun.get(), booked);
    assertTrue(loaded > STEPS / 10 && booked > STEPS, "too little has happened");
    // An idle stack set may still name its last query.
    assertTrue(contexts.stream().filter(each -> each.get() != null).count() <= 2 * THREADS);
    assertTrue(growth < (12 << 20) + 200L * booked, "the Java heap grew by " + growth);
    assertTrue(
        prolog.query("numlist(1, 400000, _L), garbage_collect, last(_L, _)").first().isPresent());
  }

  private void soak(int phase) throws Exception {
    List<Call<Boolean>> calls = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      Client client = new Client(new SplittableRandom(SEED * 1000 + phase * 100L + i));
      calls.add(Callers.start(client::run));
    }
    for (Call<Boolean> call : calls) {
      call.get();
    }
    // It takes a turn, in which the handlers of abandoned queries run.
    prolog.query("retractall(note(_)), garbage_collect").first();
    Seen last = check(look.bind("Work", 0).first().orElseThrow(), booked, loaded);
    assertEquals(new Seen(booked, loaded), last);
  }

  private static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private record Seen(int serial, int version) {}

  /** The answer shows the state between two turns, no older than when it was asked for. */
  private Seen check(Answer answer, int leastSerial, int leastVersion) {
    List<Term> seen = ((Term.Compound) answer.get("Seen")).arguments();
    int serial = seen.get(0).asInt();
    List<Integer> balances = seen.get(1).asList().stream().map(Term::asInt).toList();
    assertTrue(serial >= leastSerial, answer + " is older than " + leastSerial);
    assertEquals(history.get(serial), balances, "the balances of " + answer);
    assertEquals(balances.stream().max(Integer::compare).orElseThrow(), seen.get(2).asInt());
    assertEquals(0, seen.get(3).asInt() % BATCH, "a part of a batch");
    List<Integer> versions = seen.get(4).asList().stream().map(Term::asInt).distinct().toList();
    assertEquals(1, versions.size(), "mixed versions in " + answer);
    assertTrue(
        versions.get(0) >= leastVersion && versions.get(0) <= loading, "the version of " + answer);
    return new Seen(serial, versions.get(0));
  }

  private final class Client {
    private final SplittableRandom random;
    private Query open;
    private Iterator<Answer> answers;
    private int openVersion;

    Client(SplittableRandom random) {
      this.random = random;
    }

    boolean run() {
      for (int step = 0; step < STEPS; step++) {
        switch (random.nextInt(20)) {
          case 0, 1, 2, 3 -> read(look.query());
          case 4 -> read(prolog.query("dawdle(1), fib(13, 233) & look(Work, Seen)"));
          case 5 ->
              read(
                  prolog.query(
                      "dif(_X, 2), call_cleanup(( dawdle(_X), look(Work, Seen) ; true ), true)"));
          case 6, 7, 8, 9 -> readOn();
          case 10, 11 -> assertTrue(transfer("transfer(From, To, Amount)").first().isPresent());
          case 12 ->
              assertEquals(
                  2,
                  transfer("( true ; fib(12, _) & transfer(From, To, Amount) )").stream()
                      .mapToInt(a -> 1)
                      .sum());
          case 13 -> cancelAndTransfer();
          case 14 -> timeOut();
          case 15 -> cancelAtSomeMoment();
          case 16 -> changeNotes();
          case 17 -> reload();
          case 18 -> failToReload();
          default ->
              assertThrows(
                  PrologException.class, watched(prolog.query("look(1, _), _ is 1 / 0"))::first);
        }
      }
      if (open != null) {
        open.close();
      }
      return true;
    }

    private Query watched(Query query) {
      contexts.add(new WeakReference<>(query));
      return query.context(query);
    }

    private void read(Query query) {
      int serial = booked;
      int version = loaded;
      check(
          watched(query)
              .bind("Work", random.nextInt(10) == 0 ? 60 : random.nextInt(3))
              .first()
              .orElseThrow(),
          serial,
          version);
    }

    /** One query stays open across this thread's other steps, and keeps its version. */
    private void readOn() {
      int serial = booked;
      if (open == null) {
        int version = loaded;
        String goal =
            List.of("look(0, Seen)", "_G = look(1, Seen), _G", "fib(12, _) & look(1, Seen)")
                .get(random.nextInt(3));
        open = watched(prolog.query("repeat, " + goal));
        answers = open.iterator();
        openVersion = check(answers.next(), serial, version).version;
      } else if (random.nextInt(5) == 0) {
        open.close();
        assertFalse(answers.hasNext());
        open = null;
      } else {
        assertEquals(openVersion, check(answers.next(), serial, 0).version);
      }
    }

    private Query transfer(String goal) {
      transfersBegun.incrementAndGet();
      return watched(prolog.query(goal))
          .bind("From", random.nextInt(ACCOUNTS))
          .bind("To", random.nextInt(ACCOUNTS))
          .bind("Amount", random.nextInt(50));
    }

    /** The handler runs once, in this query's turn or at the start of another's. */
    private void cancelAndTransfer() {
      assertThrows(
          CancellationException.class,
          transfer("call_cleanup(( give_up, spin ), transfer(From, To, Amount))")::first);
    }

    private void timeOut() {
      String goal =
          List.of(
                  "spin",
                  "spin & spin",
                  "sleep(100)",
                  "nb_setval(k, f(_)), spin",
                  "look(0, _), repeat, fail")
              .get(random.nextInt(5));
      Query query = watched(prolog.query(goal)).timeLimit(Duration.ofMillis(1 + random.nextInt(6)));
      assertThrows(TimeLimitException.class, query::first);
    }

    private void cancelAtSomeMoment() {
      Query query = watched(look.bind("Work", 20));
      long nanos = random.nextInt(2_000_000);
      boolean closes = random.nextBoolean();
      Callers.start(
              () -> {
                LockSupport.parkNanos(nanos);
                if (closes) {
                  query.close();
                } else {
                  query.cancel();
                }
                return true;
              })
          .isDone();
      int serial = booked;
      try {
        query.first().ifPresent(answer -> check(answer, serial, 0));
      } catch (CancellationException e) {
        assertEquals(CancellationException.class, e.getClass());
      }
    }

    private void changeNotes() {
      Object[] batch = IntStream.range(0, BATCH).mapToObj(i -> Term.compound("note", i)).toArray();
      switch (random.nextInt(3)) {
        case 0 -> prolog.query("retractall(note(_))").first();
        case 1 -> assertEquals(BATCH, prolog.addFacts(Arrays.asList(batch)));
        default -> {
          batch[BATCH - 1] = Term.compound("look", 1, 2);
          assertThrows(PrologException.class, () -> prolog.addFacts(Arrays.asList(batch)));
        }
      }
    }

    private void reload() {
      synchronized (reloading) {
        int version = loaded + 1;
        loading = version;
        prolog.load("rules", rules(version));
        loaded = version;
      }
    }

    /** No answer may show this version, nor the transfer that it begins. */
    private void failToReload() {
      String text =
          rules(999_999_999)
              + ":- retract(balance(0, _)), assertz(balance(0, -1)), richest(_), cached(_).\n";
      if (random.nextBoolean()) {
        assertThrows(PrologException.class, () -> prolog.load("rules", text + "typo(."));
      } else {
        Duration limit = Duration.ofMillis(1 + random.nextInt(20));
        assertThrows(
            TimeLimitException.class, () -> prolog.load("rules", text + ":- spin.", limit));
      }
    }
  }
}
