package dev.andiamo.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * A random program in two spellings: with forks, and with commas. Predicates call only earlier
 * ones, so the sequential run ends; goals that never end stand only where it does not reach.
 */
final class ProgramGenerator {
  static final String GOAL = "r(A,B,C) - main(A,B,C)";

  // Stand-ins for what differs between the spellings.
  private static final String FORK = "\u0001";
  private static final String TESTS_START = "\u0002";
  private static final String TESTS_END = "\u0003";
  private static final String FUTURE = "\u0004";

  private static final String LIBRARY =
      """
      :- dynamic(d/1).
      :- dynamic(e/2).
      reset :- retractall(d(_)), retractall(e(_,_)), assertz(d(0)), assertz(e(1,a)),
          '$store_global'(g, 0).
      database(D-E-G) :- findall(X, d(X), D), findall(X-Y-B, clause(e(X,Y), B), E),
          '$stored_global'(g, G).
      work(N) :- grain(G), M is N * G, step, idle(M).
      idle(0) :- !.
      idle(N) :- M is N - 1, idle(M).
      litter(0, []) :- !.
      litter(N, [f(N,_)|T]) :- M is N - 1, litter(M, T).
      pick(X, [X|_]).
      pick(X, [_|T]) :- step, pick(X, T).
      same(X, X).
      await(H) :- step, \u0004(H).
      future(Goal, '$future') :- call(Goal).
      future(H) :- H == '$future'.
      unbound(X) :- var(X).
      raise(X) :- throw(X).
      spin :- spin.
      grow(X) :- grow(f(X)).
      spawn :- spawn \u0001 spawn.
      churn :- repeat, fail.
      produce(0, S) :- !, S = [].
      produce(N, [N|S]) :- work(2), M is N - 1, produce(M, S).
      guess(0, []) :- !.
      guess(N, [X|S]) :- pick(X, [0,1]), work(1), M is N - 1, guess(M, S).
      late(0, []) :- !.
      late(N, [f(X)|S]) :- M is N - 1, late(M, S), pick(X, [N,0]).
      shy(N, [N|S]) :- step, N > 0, work(2), N mod 2 =:= 1, !, M is N - 1, shy(M, S).
      shy(N, [z|S]) :- N > 0, !, M is N - 1, shy(M, S).
      shy(_, []).
      partial(N, [N,N|_]) :- work(3).
      split(0, []) :- !.
      split(N, [X|S]) :- M is N - 1, (work(2), X = N) \u0001 split(M, S).
      busy(0, []) :- !.
      busy(N, [f(V,W)|S]) :- ( (work(9), fail) \u0001 (work(1), V = a) ; true ), !,
          pick(V, [0,N]), work(40), (work(30) \u0001 same(W, N)), M is N - 1, busy(M, S).
      copy([], []).
      copy([X|S], [g(X)|T]) :- step, copy(S, T).
      keep([], []) :- !.
      keep([X|S], T) :- step, ( X == 0 -> T = U ; T = [X|U] ), keep(S, U).
      count(S, N) :- count(S, 0, N).
      count([], N, N) :- !.
      count([_|S], K, N) :- step, L is K + 1, count(S, L, N).
      ones([]) :- !.
      ones([X|S]) :- step, X \\== 0, ones(S).
      first([X|_], X) :- !.
      show([]) :- !.
      show([X|S]) :- write(X), show(S).
      """;

  private final SplittableRandom random;
  private final List<Integer> arities = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final int effectOdds;
  private final int variableCount;
  private final int grain;
  private final boolean hasFutures;
  private int streams;

  ProgramGenerator(long seed) {
    random = new SplittableRandom(seed);
    hasFutures = seed % 2 != 0;
    effectOdds = new int[] {0, 4, 12, 25}[random.nextInt(4)];
    grain = chance(25) ? 12 : 1;
    variableCount = 3 + random.nextInt(8);
    for (int i = 2 + random.nextInt(5); i > 0; i--) {
      predicate();
    }
    text.append("grain(").append(grain).append(").\n");
    text.append("main(A,B,C) :- ").append(fork(3)).append(".\n");
    text.append("main(A,B,C) :- ").append(body(3)).append(".\n");
  }

  String withForks() {
    return (LIBRARY + text)
        .replaceAll(FUTURE + "(?=\\(H\\w*\\))", "'<&'")
        .replace(FUTURE, "'&>'")
        .replace(FORK, "&")
        .replace(TESTS_START, "")
        .replace(TESTS_END, " => ");
  }

  String withCommas() {
    return (LIBRARY + text)
        .replace(FUTURE, "future")
        .replace(FORK, ",")
        .replaceAll(TESTS_START + "[^" + TESTS_END + "]*" + TESTS_END, "");
  }

  private void predicate() {
    int arity = random.nextInt(4);
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      text.append(callOf(arities.size(), arity));
      if (!chance(15)) {
        text.append(" :- ").append(chance(30) ? test() + (chance(50) ? ", !, " : ", ") : "");
        text.append("step, ").append(body(1 + random.nextInt(3)));
      }
      text.append(".\n");
    }
    arities.add(arity);
  }

  private String callOf(int predicate, int arity) {
    StringJoiner args = new StringJoiner(",", "(", ")").setEmptyValue("");
    for (int i = 0; i < arity; i++) {
      args.add(chance(75) ? variable() : term(1));
    }
    return "p" + predicate + args;
  }

  private String body(int depth) {
    if (depth == 0) {
      return goal();
    }
    int d = depth - 1;
    return switch (random.nextInt(hasFutures ? 27 : 24)) {
      case 0, 1, 2, 3, 4, 5, 6 -> fork(depth);
      case 7, 8, 9, 10 -> "(" + body(d) + ", " + body(d) + ")";
      case 11, 12 -> "(" + body(d) + " ; " + body(d) + ")";
      case 13, 14 ->
          "(" + (chance(50) ? test() : body(d)) + " -> " + body(d) + " ; " + body(d) + ")";
      case 15 -> "(" + body(d) + " *-> " + body(d) + " ; " + body(d) + ")";
      case 16 -> (chance(50) ? "\\+ \\+ " : "\\+ ") + "(" + body(d) + ")";
      case 17, 18 -> "catch((" + body(d) + "), " + catcher() + ", (" + body(d) + "))";
      case 19 -> "findall(" + term(1) + ", (" + body(d) + "), " + variable() + ")";
      case 20 -> (chance(70) ? "call((" : "once((") + body(depth) + "))";
      case 21 -> stream(d);
      case 22 -> chance(effectOdds * 3) ? cleanup(d) : doomed();
      case 24, 25, 26 -> future(d);
      default -> goal();
    };
  }

  private String fork(int depth) {
    StringJoiner goals = new StringJoiner(" " + FORK + " ");
    for (int i = 2 + random.nextInt(2); i > 0; i--) {
      String before = chance(50) ? "work(" + random.nextInt(12) + "), " : "";
      String after = chance(20) ? ", work(" + random.nextInt(12) + ")" : "";
      goals.add("(" + before + body(depth - 1) + after + ")");
    }
    return "(" + (chance(25) ? tests(cgeTest()) : "") + goals + ")";
  }

  /** Its handle is waited for in the same conjunction, in a branch, in another clause, or never. */
  private String future(int depth) {
    String handle = "H" + streams++;
    String goal = "(work(" + random.nextInt(12) + "), " + body(depth) + ")";
    String wait = FUTURE + "(" + handle + ")";
    String rest =
        switch (random.nextInt(6)) {
          case 0 -> "(" + wait + ", " + body(depth) + " ; " + wait + ")";
          case 1 -> "await(" + handle + "), " + body(depth);
          case 2 -> "true";
          case 3 ->
              FUTURE
                  + "(work(9), "
                  + handle
                  + "b), "
                  + wait
                  + ", "
                  + body(depth)
                  + ", "
                  + FUTURE
                  + "("
                  + handle
                  + "b)";
          default -> wait;
        };
    return "(" + FUTURE + "(" + goal + ", " + handle + "), " + body(depth) + ", " + rest + ")";
  }

  private String cgeTest() {
    return switch (random.nextInt(6)) {
      case 0 -> "ground(" + variable() + ")";
      case 1 -> "indep(" + variable() + "," + variable() + ")";
      case 2 -> "indep([[" + variable() + "," + variable() + "]]), true";
      case 3 -> variable() + " < 2";
      case 4 -> "dep(" + variable() + ")";
      default -> "dep([" + variable() + "," + variable() + "]), nonvar(a)";
    };
  }

  private static String tests(String tests) {
    return TESTS_START + tests + TESTS_END;
  }

  private String stream(int depth) {
    String s = "S" + streams++;
    String t = "S" + streams++;
    String producer = pick("produce", "guess", "late", "shy", "partial", "split", "busy");
    StringJoiner goals = new StringJoiner(" " + FORK + " ");
    int length = producer.equals("produce") && chance(30) ? 60 : 1 + random.nextInt(4);
    goals.add(beside(producer + "(" + length + ", " + s + ")", depth));
    boolean staged = chance(50);
    if (staged) {
      goals.add(beside(pick("copy", "keep") + "(" + s + ", " + t + ")", depth));
    }
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      String source = staged && chance(70) ? t : s;
      String consumer =
          switch (random.nextInt(6)) {
            case 0 -> "count(" + source + ", " + variable() + ")";
            case 1 -> "ones(" + source + ")";
            case 2 -> "first(" + source + ", " + variable() + ")";
            case 3 -> "show(" + source + ")";
            case 4 -> "(keep(" + source + ", " + variable() + "), !)";
            default -> "keep(" + source + ", " + variable() + ")";
          };
      goals.add(beside(consumer, depth));
    }
    return "(" + tests("dep([" + s + "," + t + "])") + goals + ")";
  }

  private String beside(String goal, int depth) {
    return switch (random.nextInt(8)) {
      case 0 -> "(" + goal + ", " + body(depth) + ")";
      case 1 -> "(" + body(depth) + ", " + goal + ")";
      case 2 -> "(" + body(depth) + " " + FORK + " " + goal + ")";
      default -> goal;
    };
  }

  boolean isCoarse() {
    return grain > 1;
  }

  /** A right goal that sequential Prolog never reaches. */
  private String doomed() {
    String left = "(work(" + random.nextInt(30) + "), " + pick("fail", "fail", "raise(x)") + ")";
    String right = pick("spin", "grow(a)", "spawn", "churn", "missing", "(write(no), spin)");
    return "catch((" + left + " " + FORK + " " + right + " ; true), x, true)";
  }

  private String cleanup(int depth) {
    return "'$with_cleanup'((" + body(depth) + "), write(c(" + variable() + ")))";
  }

  private String goal() {
    if (chance(effectOdds)) {
      return effect();
    }
    return switch (random.nextInt(20)) {
      case 0, 1, 2, 3, 4, 5 -> {
        int callee = random.nextInt(arities.size() + 1) - 1;
        yield callee < 0 ? "work(3)" : callOf(callee, arities.get(callee));
      }
      case 6, 7, 8 -> "pick(" + variable() + ", [" + term(1) + "," + term(1) + "])";
      case 9, 10 -> "same(" + variable() + ", " + term(2) + ")";
      case 11 -> variable() + " = " + term(2);
      case 12, 13 -> "!";
      case 14 -> chance(50) ? test() : "(unbound(" + variable() + ") -> true ; work(2))";
      case 15 -> chance(50) ? "d(" + variable() + ")" : "(e(" + term(0) + ",_) ; true)";
      case 16 -> "litter(" + random.nextInt(300) + ", _)";
      case 17 -> chance(30) ? "raise(" + term(1) + ")" : "'$stored_global'(g, " + variable() + ")";
      case 18 -> inline();
      default -> "work(" + random.nextInt(20) + ")";
    };
  }

  private String inline() {
    String v = variable();
    return switch (random.nextInt(5)) {
      case 0 -> "(integer(" + v + ") -> " + variable() + " is " + v + " + 1 ; true)";
      case 1 -> "functor(" + v + ", f, 2)";
      case 2 -> "(compound(" + v + ") -> arg(1, " + v + ", " + variable() + ") ; true)";
      case 3 -> variable() + " is " + v + " * 2";
      default -> chance(30) ? "fail" : "true";
    };
  }

  private String effect() {
    return switch (random.nextInt(12)) {
      case 0 -> "assertz(d(" + term(1) + "))";
      case 1 -> "asserta(e(" + term(0) + "," + term(1) + "))";
      case 2 -> "(retract(d(" + variable() + ")) ; true)";
      case 3 -> "assertz((e(" + term(0) + ",Z) :- pick(Z, [1,2]), !))";
      case 4 -> "'$store_global'(g, " + term(1) + ")";
      case 5 -> {
        String box = "S" + streams++;
        String read = "same(" + box + ", b(" + variable() + "))";
        yield "(%s = b(0), (pick(_,[1,2]), work(3), setarg(1, %s, 1), work(3) ; true) %s %s)"
            .formatted(box, box, FORK, read);
      }
      case 6 -> "retractall(e(" + term(0) + ",_))";
      default -> "write(" + term(1) + ")";
    };
  }

  private String test() {
    return switch (random.nextInt(8)) {
      case 0, 1 -> "var(" + variable() + ")";
      case 2 -> "nonvar(" + variable() + ")";
      case 3 -> variable() + " \\== " + term(1);
      case 4 -> variable() + " \\= " + term(1);
      case 5 -> variable() + " = " + term(1);
      case 6 -> "(atomic(" + variable() + ") ; " + variable() + " == " + variable() + ")";
      default -> "\\+ ground(" + variable() + ")";
    };
  }

  private String catcher() {
    return pick("_", "_", "error(_,_)", variable(), "f(_,_)");
  }

  private String term(int depth) {
    return switch (random.nextInt(depth == 0 ? 6 : 9)) {
      case 0, 1, 2 -> variable();
      case 3, 4 -> Integer.toString(random.nextInt(2));
      case 5 -> pick("a", "[]", "1.5", "100000000000000000000");
      case 6, 7 -> "f(" + term(depth - 1) + "," + term(depth - 1) + ")";
      default -> "[" + term(depth - 1) + "|" + term(depth - 1) + "]";
    };
  }

  private String variable() {
    return String.valueOf((char) ('A' + random.nextInt(variableCount)));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
