package dev.andiamo.lib.tabling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/**
 * Tables against the fixpoints of {@link Datalog}. {@code -Dandiamo.long=true} runs many more
 * programs, and {@code -Dandiamo.seed=N} starts at another seed.
 */
class RandomProgramsTest {
  private static final int PROGRAMS = Boolean.getBoolean("andiamo.long") ? 3000 : 80;
  private static final long FIRST_SEED = Long.getLong("andiamo.seed", 0);

  private static final String ASKING =
      """
      answers(Call, Answers) :- findall(Call-Value, value(Call, Value), Answers).
      value(Call, Value) :-
          Call =.. [Name, X, Y],
          (   memberchk(Name, [c0, c1])
          ->  call(Name, X, Y, Value)
          ;   call_delays(Call, Condition),
              ( Condition == true -> Value = true ; Value = undefined )
          ).
      ask(Calls) :-
          concurrent_maplist(answers, Calls, All),
          forall(member(Answers, All), ( forall(member(F-V, Answers), format('~q=~q ', [F, V])), nl )).
      """;

  /** How often each value was expected. */
  private final Map<String, Integer> seen = new HashMap<>();

  @Test
  void definitePrograms() {
    forEachSeed((random, seed) -> checkCalls(new Datalog(random, false, false), random, seed));
    assertTrue(seen.get("true") > PROGRAMS);
  }

  @Test
  void programsWithNegation() {
    forEachSeed((random, seed) -> checkCalls(new Datalog(random, true, false), random, seed));
    assertTrue(seen.get("true") > PROGRAMS && seen.get("undefined") > PROGRAMS);
  }

  @Test
  void programsWithMin() {
    forEachSeed((random, seed) -> checkCalls(new Datalog(random, false, true), random, seed));
    assertTrue(seen.get("5") > 0);
  }

  /** Also in their order, the answers are those of tables that are made from nothing. */
  @Test
  void updates() {
    forEachSeed(
        (random, seed) -> {
          boolean negates = random.nextBoolean();
          Datalog program = new Datalog(random, negates, !negates);
          String text = program.text(" as incremental") + ASKING;
          try (Session session = new Session(settings(random, seed), text);
              Session fresh = new Session(new Settings().agents(1), text)) {
            for (int step = 0; step < 12; step++) {
              Datalog.Fact fact = program.randomFact();
              String update =
                  (program.facts.remove(fact)
                          ? "retract("
                          : program.facts.add(fact) ? "assertz(" : "")
                      + fact
                      + "), ";
              List<String> calls = calls(program, random);
              String answers = session.run(update + "ask(" + calls + ")");
              check(program, calls, answers, text);
              String expected = fresh.run(update + "abolish_all_tables, ask(" + calls + ")");
              if (negates) {
                assertEquals(expected, answers, text);
              }
            }
          }
        });
    assertTrue(seen.get("true") > PROGRAMS && seen.get("undefined") > 0);
  }

  private static void forEachSeed(BiConsumer<Random, Long> check) {
    for (long next = FIRST_SEED; next < FIRST_SEED + PROGRAMS; next++) {
      long seed = next;
      try {
        assertTimeoutPreemptively(
            Duration.ofMinutes(2),
            () -> check.accept(new Random(new SplittableRandom(seed).nextLong()), seed));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
  }

  private static Settings settings(Random random, long seed) {
    return new Settings()
        .memoryBytes(16 << 20)
        .agents(1 + random.nextInt(4))
        .simulate(random.nextInt(4) > 0)
        .seed(seed)
        .stress(random.nextBoolean())
        .miniature(true)
        .interpret(random.nextBoolean())
        .compileThreshold(random.nextInt(4));
  }

  /** The same calls in several orders, so that different tables lead and are complete already. */
  private void checkCalls(Datalog program, Random random, long seed) {
    String text = program.text("") + ASKING;
    List<String> calls = calls(program, random);
    Map<String, String> firstAnswers = new HashMap<>();
    try (Session session = new Session(settings(random, seed), text)) {
      for (int round = 0; round < 4; round++) {
        Collections.shuffle(calls, random);
        String answers = session.run("abolish_all_tables, ask(" + calls + ")");
        check(program, calls, answers, text);
        List<String> lines = answers.lines().toList();
        for (int i = 0; i < calls.size(); i++) {
          firstAnswers.putIfAbsent(calls.get(i), lines.get(i));
          assertEquals(firstAnswers.get(calls.get(i)), lines.get(i), calls.get(i) + "\n" + text);
        }
      }
    }
  }

  private static List<String> calls(Datalog program, Random random) {
    List<String> calls = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      String name = program.names().get(random.nextInt(program.names().size()));
      String first = random.nextBoolean() ? "_" : "" + random.nextInt(program.size);
      String second = random.nextInt(3) > 0 ? "_" : "" + random.nextInt(program.size);
      calls.add(name + "(" + first + "," + second + ")");
    }
    return calls;
  }

  private void check(Datalog program, List<String> calls, String answers, String text) {
    Map<String, String> model = program.model();
    List<String> lines = answers.lines().toList();
    assertEquals(calls.size(), lines.size());
    for (int i = 0; i < calls.size(); i++) {
      String pattern = calls.get(i).replace("(", "\\(").replace(")", "\\)").replace("_", ".");
      Map<String, String> wanted = new TreeMap<>(model);
      wanted.keySet().removeIf(fact -> !fact.matches(pattern));
      wanted.values().forEach(value -> seen.merge(value, 1, Integer::sum));
      List<String> expected = wanted.entrySet().stream().map(Map.Entry::toString).toList();
      List<String> found = lines.get(i).isEmpty() ? List.of() : List.of(lines.get(i).split(" "));
      assertEquals(expected, found.stream().sorted().toList(), calls.get(i) + "\n" + text);
    }
  }
}
