package dev.andiamo.lib.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.stacksets.Cell;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random sequential programs run on a few kinds of term until they have been promoted, as they are
 * by default. Then come other modes and types, a redefinition under running code, and attributes.
 * Answers, errors, choice points and counts of calls must be those of the interpreter alone. {@code
 * -Dandiamo.long=true} runs many more programs, and {@code -Dandiamo.seed=N} starts at another
 * seed.
 */
class TiersAgreeTest {
  private static final long FIRST_SEED = Long.getLong("andiamo.seed", 0);
  private static final int PROGRAMS = Boolean.getBoolean("andiamo.long") ? 2000 : 20;

  /** Promotion takes a second or so, and so only one program in this many waits for it. */
  private static final int PROMOTED_EVERY = 10;

  /** A procedure that is not compiled after so many calls of the program is left as it is. */
  private static final long PATIENCE = 3_000_000;

  private static final String DRIVER =
      """
      start :- nb_setval(victim, none).
      finish.
      run :- heat, show(usual), show(unusual),
             nb_setval(victim, %d), show(unusual), hook, show(usual),
             heat, show(unusual), show(frozen), show(usual).

      hook :- nb_getval(victim, N), ( N == none -> true ; nb_setval(victim, none), redefine(N) ).

      procedure(N, Name) :- nth0(N, [p0, p1, p2, p3, p4, p5], Name).

      heat :- forall(procedure(N, Name), (round(Name, First), heat(N, Name, First))).
      heat(N, Name, First) :-
          statistics(inferences, Start), repeat, round(Name, Again),
          ( Again =@= First -> true ; print(changed(Name, First, Again)), nl ),
          statistics(inferences, Now), Spent is Now - Start,
          ( Again \\=@= First ; is_hot(N, Spent) ), !.
      round(Name, All) :- findall(A-B-R-E, (case(usual, A, B, R), answer(Name, A, B, R, E)), All).
      answer(Name, A, B, R, E) :- limit(5, catch(call(Name, A, B, R), E, true)).

      show(Kind) :-
          forall((procedure(_, Name), case(Kind, A, B, R)), (write(Name), show(Name, A, B, R), nl)).
      show(Name, A, B, R) :-
          statistics(inferences, Start),
          forall(limit(5, catch(call_cleanup(call(Name, A, B, R), Last = last), E, true)),
                 ( term_variables(A-B-R, Vars), msort(Vars, Ordered),
                   copy_term(t(A, B, R, E, Last, Ordered), Copy, _),
                   numbervars(Copy, 0, _), write(' '), print(Copy) )),
          statistics(inferences, End), Calls is End - Start, write(' '), write(Calls).
      """;

  @TempDir Path folder;

  private int promoted;

  @Test
  void allTiersAgreeWhenModesTypesAndDefinitionsChangeLate() {
    for (long next = FIRST_SEED; next < FIRST_SEED + PROGRAMS; next++) {
      long seed = next;
      assertTimeoutPreemptively(Duration.ofMinutes(5), () -> check(seed), "seed " + seed);
    }
    int wanted = PROGRAMS / PROMOTED_EVERY * SequentialProgram.PROCEDURES;
    assertTrue(promoted > wanted, "only " + promoted + " procedures were found compiled");
  }

  private void check(long seed) throws IOException {
    SequentialProgram program = new SequentialProgram(seed);
    int victim = (int) (seed / PROMOTED_EVERY + seed) % 3;
    String where =
        "seed %d\n%sand then\n%s".formatted(seed, program.text(), program.secondVersion(victim));
    List<String> expected = outcome(settings().interpret(true), program, victim, false);
    assertFalse(expected.get(expected.size() - 1).contains("uncaught"), expected + where);
    compare(expected, outcome(settings().compileThreshold(0), program, victim, false), where);
    compare(expected, outcome(settings().compileThreshold(9), program, victim, false), where);
    if (seed % PROMOTED_EVERY == 0) {
      compare(expected, outcome(settings(), program, victim, true), "promoted, " + where);
    }
  }

  private static void compare(List<String> expected, List<String> actual, String where) {
    for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
      String line = "line " + i + " is\n" + actual.get(i) + "\nnot\n" + expected.get(i) + "\n";
      assertTrue(expected.get(i).equals(actual.get(i)), line + where);
    }
    assertEquals(expected.size(), actual.size(), where);
  }

  private static Settings settings() {
    return new Settings().agents(1).memoryBytes(8 << 20).checkInvariants(true);
  }

  private List<String> outcome(
      Settings settings, SequentialProgram program, int victim, boolean waits) throws IOException {
    String text = ":- style_check(-singleton).\n" + DRIVER.formatted(victim) + program.text();
    try (Subject subject =
        new Subject(settings, "iso", folder.resolve("program.pl"), text, (w, args) -> true)) {
      Program code = subject.machine.program();
      Builtin isHot =
          (w, args) -> !waits || isCompiled(w, args[0]) || integer(w, args[1]) > PATIENCE;
      code.system().define("is_hot", 2).setBuiltin(isHot, Effect.ORDERED);
      Builtin redefine =
          (w, args) -> redefine(procedure(w, args[0]), program.secondVersion(victim));
      code.system().define("redefine", 1).setBuiltin(redefine, Effect.REWRITES);
      return subject.outcome().lines().toList();
    }
  }

  private boolean isCompiled(Context w, long number) {
    boolean isCompiled = procedure(w, number).units().get(0).isCompiled();
    promoted += isCompiled ? 1 : 0;
    return isCompiled;
  }

  private static boolean redefine(Procedure procedure, String clauses) {
    procedure.removeClauses(source -> true);
    for (ReadTerm clause : TermReader.parseAll(clauses, Operators.standard())) {
      procedure.addClause(clause.term(), null);
    }
    return true;
  }

  private static Procedure procedure(Context w, long number) {
    return Program.of(w).user().own("p" + integer(w, number), 3);
  }

  private static long integer(Context w, long cell) {
    return Cell.intValue(w.deref(cell));
  }
}
