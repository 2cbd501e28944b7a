package dev.andiamo.benchmarks;

import dev.andiamo.api.Answer;
import dev.andiamo.api.PreparedQuery;
import dev.andiamo.api.Prolog;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * A host that decides on orders, by rules over 100,000 facts, and checks every decision in Java.
 * Each line of its input is a way to ask, a number of callers and a number of seconds. It replies
 * with the decisions made in a second.
 */
final class Service {
  static final String GOAL = "decide(Customer, Amount, Points)";

  private static final int CUSTOMERS = 20_000;
  private static final int ORDERS_EACH = 4;
  private static final int RULES = 40;
  private static final int AMOUNT = 700;

  /** It has no factor in common with the number of customers, so a caller comes to them all. */
  private static final int STRIDE = 7919;

  /** The decisions of one query that loops in Prolog. */
  private static final int LOOP = 2000;

  private static final String PROGRAM =
      """
      decide(Customer, Amount, Points) :-
          customer(Customer, Tier, Limit),
          findall(Value, order(Customer, _, Value), Values),
          sum_list(Values, Owed),
          Exposure is (Owed + Amount) * 100 // Limit,
          findall(P, points(Tier, Exposure, P), All),
          sum_list(All, Points).
      points(Tier, Exposure, P) :-
          threshold(Rule, Least, P), Exposure >= Least, (Rule + Tier) mod 3 =\\= 0.
      loop(0, _, _, Sum, Sum) :- !.
      loop(N, Customer, Amount, Before, Sum) :-
          decide(Customer, Amount, Points),
          M is N - 1, Next is (Customer + %d) mod %d, After is Before + Points,
          loop(M, Next, Amount, After, Sum).
      """
          .formatted(STRIDE, CUSTOMERS);

  private final Prolog prolog;
  private final PreparedQuery prepared;
  private final int[] expected = IntStream.range(0, CUSTOMERS).map(Service::points).toArray();
  private volatile boolean stops;

  private Service(Prolog prolog) {
    this.prolog = prolog;
    List<List<Integer>> customers = new ArrayList<>();
    List<List<Integer>> orders = new ArrayList<>();
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      customers.add(List.of(customer, customer % 5, limit(customer)));
      for (int order = 0; order < ORDERS_EACH; order++) {
        orders.add(List.of(customer, order, value(customer, order)));
      }
    }
    prolog.addFacts("customer", customers);
    prolog.addFacts("order", orders);
    StringBuilder rules = new StringBuilder(PROGRAM);
    for (int rule = 0; rule < RULES; rule++) {
      rules.append("threshold(%d, %d, %d).\n".formatted(rule, 2 * rule, 1 + rule % 7));
    }
    prolog.load("decisions", rules.toString());
    prepared = prolog.prepare(GOAL);
  }

  private static int limit(int customer) {
    return 3000 + customer % 17 * 200;
  }

  private static int value(int customer, int order) {
    return (customer * 31 + order * 177) % 900;
  }

  private static int points(int customer) {
    int owed = IntStream.range(0, ORDERS_EACH).map(order -> value(customer, order)).sum();
    int exposure = (owed + AMOUNT) * 100 / limit(customer);
    return IntStream.range(0, RULES)
        .filter(rule -> exposure >= 2 * rule && (rule + customer % 5) % 3 != 0)
        .map(rule -> 1 + rule % 7)
        .sum();
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    try (Prolog prolog = Prolog.create()) {
      Service service = new Service(prolog);
      BufferedReader input =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      System.out.println(Subprocess.READY);
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        String[] words = line.substring(0, line.length() - 1).split(" ", -1);
        System.out.println(
            service.rate(words[0], Integer.parseInt(words[1]), Double.parseDouble(words[2]))
                + Subprocess.READY);
      }
    }
  }

  private double rate(String way, int callers, double seconds) throws InterruptedException {
    AtomicLong total = new AtomicLong();
    CountDownLatch begun = new CountDownLatch(1);
    List<Thread> threads = new ArrayList<>();
    stops = false;
    for (int i = 0; i < callers; i++) {
      int first = i * CUSTOMERS / callers;
      Thread thread = new Thread(() -> total.addAndGet(call(way, first, begun)));
      thread.setUncaughtExceptionHandler(
          (failed, e) -> {
            System.err.println(e);
            Runtime.getRuntime().halt(1);
          });
      thread.start();
      threads.add(thread);
    }
    long start = System.nanoTime();
    begun.countDown();
    Thread.sleep((long) (1000 * seconds));
    stops = true;
    for (Thread thread : threads) {
      thread.join();
    }
    return total.get() / Subprocess.secondsSince(start);
  }

  private long call(String way, int first, CountDownLatch begun) {
    try {
      begun.await();
    } catch (InterruptedException e) {
      throw new Failure("a caller was interrupted", e);
    }
    long count = 0;
    for (int customer = first; !stops; customer = (customer + STRIDE) % CUSTOMERS) {
      count +=
          switch (way) {
            case "prepared" -> decide(prepared.query(), customer);
            case "text" -> decide(prolog.query(GOAL), customer);
            default -> loop(customer);
          };
    }
    return count;
  }

  private int decide(dev.andiamo.api.Query query, int customer) {
    Answer answer = query.bind("Customer", customer).bind("Amount", AMOUNT).first().orElseThrow();
    check(expected[customer], answer.get("Points").asInt());
    return 1;
  }

  private int loop(int first) {
    int sum = 0;
    for (int i = 0, customer = first; i < LOOP; i++, customer = (customer + STRIDE) % CUSTOMERS) {
      sum += expected[customer];
    }
    Answer answer =
        prolog
            .query("loop(N, First, Amount, 0, Sum)")
            .bind("N", LOOP)
            .bind("First", first)
            .bind("Amount", AMOUNT)
            .first()
            .orElseThrow();
    check(sum, answer.get("Sum").asInt());
    return LOOP;
  }

  private static void check(int wanted, int found) {
    if (found != wanted) {
      throw new Failure("expected " + wanted + " points, found " + found);
    }
  }
}
