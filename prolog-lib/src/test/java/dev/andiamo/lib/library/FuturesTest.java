package dev.andiamo.lib.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.cli.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Futures and Ciao's declarations as source text, and what runs in parallel. */
class FuturesTest {
  private static final String WORK =
      """
      work :- work(100000).
      work(N) :- ( N > 0 -> M is N - 1, work(M) ; true ).
      await(H) :- H <& .
      slow(X) :- statistics(runtime, _), get_time(_), _ is cputime, work, X > 1.
      share(Goal, Percent) :-
          statistics(simulated_ticks, T0), statistics(busy_ticks, B0),
          Goal,
          statistics(simulated_ticks, T), statistics(busy_ticks, B),
          Percent is 100 * (B - B0) // (T - T0).
      """;

  private Command command;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    command = new Command(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "work &> H, work, H <&",
        "work &> H, work, await(H)",
        "work &> _, work",
        "work &> H, ( work, H <& ; H <& )",
        "work &> H, work &> I, H <&, I <&",
        "call((work &> H, work, H <&))",
        "work '&!>' H, work, H '<&!'",
        "work '&!' work",
        "concurrent_include(slow, [1, 2], _)",
        "concurrent_exclude(slow, [1, 2], _)",
        "concurrent_partition(slow, [1, 2], _, _)"
      })
  void bothAgentsAreKeptBusy(String body) {
    String goal = "share(main, P), statistics(signals_redo, R), ( P > 180 -> print(R) ; print(P) )";
    command
        .file("p.pl", WORK + "main :- " + body + " .")
        .run("--simulate", "2", "@/p.pl", "-g", goal)
        .prints("0");
  }

  @Test
  void aProgramKeepsItsOwnOperatorsAndPredicatesOfThoseNames() {
    String program =
        """
        :- op(700, xfx, [&>, <&]).
        X &> Y :- print(X + Y).
        main :- a &> b, writeq(1 <& 2), X = data, print(X - 1), \\+ current_op(_, _, data).
        """;
    command.load(program, "main").prints("a+b1<&2data-1");
  }

  @Test
  void aProgramOfCiaoLoads() {
    String program =
        """
        :- module(m, [main/0], [andprolog]).
        :- use_package([dcg, hiord]).
        :- set_prolog_flag(multi_arity_warnings, off).
        :- use_module(library(prolog_sys), [statistics/2]).
        :- use_module(library(aggregates)).
        :- use_module(library(arithpreds), [floor/2]).
        :- data seen/1, other/2.
        main :-
            ensure_agents(2), pause(0), \\+ current_fact(other(_, _)),
            floor(2.5, X) '&!' assertz_fact(seen(1)), retract_fact(seen(Y)), print(X-Y).
        """;
    command.load(program, "main").prints("2-1");
  }

  @Test
  void whatCiaoHasAndWeLackIsNamed() {
    String program =
        """
        :- module(m, [], [fsyntax]).
        :- use_package(tracer).
        :- fun_eval twice/1.
        """;
    Command.Result result = command.load(program, "true");
    assertEquals(1, result.status());
    for (String part : List.of("the package fsyntax", "tracer", "Functional notation (fun_eval")) {
      assertTrue(result.err().contains(part), result.err());
    }
  }
}
