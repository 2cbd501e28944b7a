package dev.andiamo.lib.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the conformance suite. {@code -Dandiamo.cases=TEXT} keeps to paths that contain TEXT. */
class ConformanceTest {
  private static final Path SUITE = Path.of("..", "test-programs", "conformance");
  private static final Duration HANG = Duration.ofMinutes(2);

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> interpreted() throws IOException {
    return everyFile(() -> new Settings().agents(1).interpret(true));
  }

  @TestFactory
  Stream<DynamicTest> compiled() throws IOException {
    return everyFile(() -> new Settings().agents(1).compileThreshold(0));
  }

  /** Stress is slow, so only a long run takes every file. */
  @TestFactory
  Stream<DynamicTest> sharedAutomaticallyUnderStress() throws IOException {
    return everyFile(() -> new Settings().agents(3).stress(true).automatic(true))
        .filter(
            test ->
                Boolean.getBoolean("andiamo.long")
                    || test.getDisplayName()
                        .matches("iso/.*|.*/(control|solutions|apply).pl in ISO"));
  }

  @TestFactory
  Stream<DynamicTest> parallelLibraryUnderStress() {
    Path file = SUITE.resolve("library/concurrent.pl");
    return LongStream.range(0, Boolean.getBoolean("andiamo.long") ? 200 : 2)
        .filter(seed -> isChosen(file))
        .mapToObj(
            seed -> {
              boolean simulate = seed % 2 == 0;
              Settings settings = new Settings().agents(3).stress(true).simulate(simulate);
              return dynamicTest(
                  "seed " + seed, () -> check(file, settings.seed(seed), Dialect.ISO));
            });
  }

  /** In virtual time, which is the same in every run. */
  @Test
  void parallelLoopsShareTheirWork() throws IOException {
    String program =
        """
        spin(0) :- !.
        spin(N) :- M is N - 1, spin(M).
        work(X, X) :- spin(3000).
        add(X, Y, Z) :- spin(3000), Z is X + Y.
        ticks(Goal, Ticks) :-
            statistics(simulated_ticks, Start), once(Goal), statistics(simulated_ticks, End),
            Ticks is End - Start.
        shared(L, Goal) :-
            numlist(1, 64, L), ticks(maplist(work, L, _), Alone), ticks(Goal, Together),
            2 * Together < Alone.
        case(shared(L, concurrent_maplist(work, L, _)), true).
        case(shared(L, concurrent_fold(add, L, 0, _)), true).
        case(shared(_, concurrent_forall(between(1, 64, X), work(X, _))), true).
        case(shared(L, concurrent_forall(member(X, L), work(X, _))), true).
        case(shared(L, concurrent_forall((member(X, L), X > 0), work(X, _))), true).
        """;
    try (CaseRunner runner = new CaseRunner(new Settings().agents(4).simulate(true), scratch)) {
      runner.run("loops.pl", program);
      assertEquals(List.of(), runner.failures());
    }
  }

  @Test
  void termsAMillionDeep() throws IOException {
    String program =
        """
        nest(0, Term, Term) :- !.
        nest(N, Inner, Term) :- M is N - 1, nest(M, Inner + 1, Term).
        :- nest(1000000, X, T), term_variables(T, [X]), \\+ unify_with_occurs_check(X, T),
           copy_term(T, C), T =@= C, X = 0, 1000000 is T, subsumes_term(C, T),
           numbervars(C, 0, 1), msort([C, T], [T, C]), term_hash(T, H), integer(H).
        """;
    try (CaseRunner runner = new CaseRunner(new Settings().agents(1), scratch)) {
      runner.run("deep.pl", program);
      assertEquals(List.of(), runner.failures());
    }
  }

  @Test
  void everyKindOfOutcomeCanBeMissed() throws IOException {
    String wrong =
        """
        case(fail, true).
        case(true, false).
        case(throw(a), false).
        case(X = f(_, _), X = f(A, A)).
        case((X = 1 ; X = 2), all(X, [1])).
        case(write(a), writes(b)).
        case(throw(error(_, _)), error(instantiation_error)).
        case(true, throws(_)).
        case(true, misspelt).
        case(iso, fail, true).
        """;
    try (CaseRunner runner = new CaseRunner(new Settings().agents(1), scratch)) {
      runner.run("wrong.pl", wrong);
      assertEquals(2 * wrong.lines().count(), runner.failures().size());
    }
  }

  private Stream<DynamicTest> everyFile(Supplier<Settings> settings) throws IOException {
    List<Path> files;
    try (Stream<Path> paths = Files.walk(SUITE)) {
      files = paths.filter(path -> path.toString().endsWith(".pl")).sorted().toList();
    }
    assertTrue(files.size() > 0, "no cases in " + SUITE);
    return files.stream()
        .filter(ConformanceTest::isChosen)
        .flatMap(
            file ->
                dialects(file)
                    .map(
                        dialect ->
                            dynamicTest(
                                name(file) + " in " + dialect,
                                () -> check(file, settings.get(), dialect))));
  }

  private static Stream<Dialect> dialects(Path file) {
    return switch (SUITE.relativize(file).getName(0).toString()) {
      case "iso" -> Stream.of(Dialect.ISO);
      case "swi" -> Stream.of(Dialect.SWI);
      default -> Stream.of(Dialect.values());
    };
  }

  private void check(Path file, Settings settings, Dialect dialect) {
    assertTimeoutPreemptively(
        HANG,
        () -> {
          try (CaseRunner runner =
              new CaseRunner(settings, Files.createTempDirectory(scratch, ""), dialect)) {
            runner.run(name(file), Files.readString(file));
            assertTrue(runner.cases() > 0, "no cases in " + file);
            assertTrue(runner.failures().isEmpty(), "\n" + String.join("\n", runner.failures()));
          }
        });
  }

  private static boolean isChosen(Path file) {
    return name(file).contains(System.getProperty("andiamo.cases", ""));
  }

  private static String name(Path file) {
    return SUITE.relativize(file).toString();
  }
}
