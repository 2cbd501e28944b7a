package dev.andiamo.benchmarks;

import java.util.List;
import java.util.stream.Stream;

/**
 * A goal of a program in {@code benchmarks/programs}, and what it binds {@code Answer} to. The
 * answers are SWI-Prolog's, with {@code &} read as a comma.
 */
record Workload(String name, String goal, String answer) implements Trial {
  static final Workload FIB = bench("fib", "3524578");
  static final Workload TAK = bench("tak", "18");
  static final Workload MAP = bench("map", "163848008");
  static final Workload QUICKSORT = bench("quicksort", "905718271");
  static final Workload REWRITE = bench("rewrite", "1048575");
  static final Workload QUEENS = bench("queens", "2680");
  static final Workload LOOKUP = bench("lookup", "1266048");
  static final Workload BOYER = bench("boyer", "proved(28)");
  static final Workload ORSIM = bench("orsim", "451165");
  static final Workload CRUMBS = bench("crumbs", "47878");
  static final Workload PIPELINE = bench("pipeline", "163848008");
  static final Workload TRAM = bench("tram", "46368-514105");
  static final Workload MATRIX = bench("matrix", "276599805");
  static final Workload HANOI = bench("hanoi", "145884832");
  static final Workload STAGES = bench("stages", "163603487");
  static final Workload SIEVE = bench("sieve", "3245-29989");
  static final Workload GENERATE_TEST = bench("generate_test", "352");
  static final Workload QUICKSORT_PIPELINED = bench("quicksort_pipelined", "341793602");
  static final Workload QUICKSORT_HALVES = bench("quicksort_halves", "341793602");
  static final Workload METACALLS = bench("metacalls", "283369014");
  static final Workload GARBAGE = bench("garbage", "875003");
  static final Workload LIVE_DATA = bench("live_data", "32768729514");

  /** The programs whose speed-ups on two agents have a target. */
  static final List<Workload> SCALING =
      List.of(FIB, TAK, MAP, QUICKSORT, REWRITE, QUEENS, LOOKUP, BOYER, ORSIM);

  static final List<Workload> TWO_AGENTS =
      List.of(FIB, TAK, MAP, QUICKSORT, REWRITE, QUEENS, LOOKUP, PIPELINE, BOYER, ORSIM);

  /** Every program that is a benchmark of {@code &}. */
  static final List<Workload> PARALLEL =
      Stream.concat(
              TWO_AGENTS.stream(),
              Stream.of(
                  CRUMBS,
                  STAGES,
                  SIEVE,
                  GENERATE_TEST,
                  QUICKSORT_PIPELINED,
                  QUICKSORT_HALVES,
                  TRAM,
                  MATRIX,
                  HANOI))
          .toList();

  static final List<Workload> BOUND_BY_BUILT_INS =
      List.of(
          bench("database", "896956"),
          bench("findall", "479997"),
          bench("setof", "35680"),
          METACALLS,
          bench("atoms", "40759485"),
          bench("bigints", "537030238"));

  static final List<Workload> LONG_RUNS =
      List.of(
          CRUMBS,
          GARBAGE,
          bench("forks", "44842"),
          bench("atom_churn", "28888896"),
          bench("clause_churn", "5565"));

  static Workload bench(String name, String answer) {
    return new Workload(name, "bench(Answer)", answer);
  }

  Workload sized(int size, String sizedAnswer) {
    return new Workload(name, "bench(" + size + ", Answer)", sizedAnswer);
  }

  @Override
  public String command(int times) {
    return "harness_repeat(" + times + ", " + goal + ", Answer)";
  }

  @Override
  public void check(int times, String output) {
    Failure.unlessEqual((answer + "\n").repeat(times), output);
  }
}
