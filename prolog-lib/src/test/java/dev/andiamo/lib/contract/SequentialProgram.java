package dev.andiamo.lib.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Random procedures with two inputs and an output, each in two versions. They call only earlier
 * ones, or themselves on the tail of a list, and make no cyclic term.
 */
final class SequentialProgram {
  static final int PROCEDURES = 6;

  private static final int CASES = 4;
  private static final String[] USUAL = {"0", "1", "2", "7", "[]", "[1,2]", "f(1,2)", "a"};
  private static final String[] UNUSUAL = {
    "_",
    "_",
    "_",
    "2.5",
    "-0.0",
    "-3",
    "1152921504606846975",
    "-1152921504606846976",
    "100000000000000000000",
    "1+2",
    "[_|_]",
    "[0.5,_]",
    "f(_,_)",
    "f(a,[_])",
    "g(1)",
    "b"
  };

  private final SplittableRandom random;
  private final List<String> versions = new ArrayList<>();
  private final StringBuilder cases = new StringBuilder();

  /** The variables that the clause being written has so far, and how many it has named. */
  private List<String> known = new ArrayList<>();

  private int named;
  private int procedure;
  private int callsLeft;

  SequentialProgram(long seed) {
    random = new SplittableRandom(seed);
    for (int i = 0; i < 2 * PROCEDURES; i++) {
      procedure = i % PROCEDURES;
      StringBuilder clauses = new StringBuilder();
      for (int left = random.nextInt(4); left >= 0; left--) {
        clauses.append(clause(left == 0));
      }
      versions.add(clauses.toString());
    }
    // The usual cases are of few kinds, so that most modes and types are new when they come.
    String[] kinds = {pick(USUAL), pick(USUAL), "1", "3"};
    for (int i = 0; i < CASES; i++) {
      cases.append("case(usual, %s, %s, _).\n".formatted(pick(kinds), pick(kinds)));
    }
    for (int i = 0; i < 6 * CASES; i++) {
      cases.append(
          "case(unusual, %s, %s, %s).\n".formatted(any(), any(), chance(75) ? "_" : any()));
    }
    cases.append("case(unusual, X, X, _).\n");
    // Chains of references, and arguments that have been replaced in place.
    cases.append("case(unusual, X, Z, _) :- length([W, X, Y, Z], _), Z = Y, Y = X, X = W.\n");
    for (int i = 0; i < 2; i++) {
      cases.append(
          "case(unusual, T, f(V, W), _) :- T = f(V, W), setarg(%d, T, %s).\n"
              .formatted(i + 1, chance(50) ? "W" : any()));
    }
    for (int i = 0; i < CASES; i++) {
      String goal = "freeze(X, (X \\== " + pick(USUAL) + ", member(_, [1,2])))";
      cases.append("case(frozen, X, %s, _) :- %s.\n".formatted(any(), goal));
      cases.append("case(frozen, %s, X, _) :- %s.\n".formatted(any(), goal));
    }
  }

  /** The first version of each procedure, and {@code case(Kind, A, B, Result)}. */
  String text() {
    return String.join("", versions.subList(0, PROCEDURES)) + cases;
  }

  String secondVersion(int number) {
    return versions.get(PROCEDURES + number);
  }

  private String clause(boolean isLast) {
    known = new ArrayList<>();
    named = 0;
    callsLeft = 2;
    boolean recurs = !isLast && chance(20);
    int depth = isLast && chance(70) ? 0 : 2;
    String head = (recurs ? "[" + fresh() + "|T]" : pattern(depth)) + ", " + pattern(depth);
    StringJoiner body = new StringJoiner(", ");
    for (int i = random.nextInt(3); i > 0; i--) {
      body.add(chance(60) && !isLast ? test() : inLine());
    }
    body.add(chance(30) ? "!" : "true");
    for (int i = random.nextInt(4); i > 0; i--) {
      body.add(goal(2));
    }
    if (recurs) {
      body.add("is_list(T), p" + procedure + "(T, " + term(1) + ", R)");
    } else {
      body.add(callsLeft > 0 && procedure > 0 && chance(30) ? call("R") : "R = " + term(2));
    }
    return "p" + procedure + "(" + head + ", R) :- " + body + ".\n";
  }

  private String goal(int depth) {
    int d = depth - 1;
    return switch (random.nextInt(depth == 0 ? 7 : 15)) {
      case 0, 1, 2 ->
          callsLeft > 0 && procedure > 0 ? call(null) : "member(" + term(0) + ", [1,2])";
      case 3, 4 -> inLine();
      case 5 -> "hook";
      case 6 -> chance(50) ? "!" : test();
      case 7, 8 -> "(" + test() + " -> " + goal(d) + " ; " + goal(d) + ")";
      case 9 -> "(" + goal(d) + pick(" -> ", " *-> ") + goal(d) + " ; " + goal(d) + ")";
      case 10 -> "(" + goal(d) + " ; " + goal(d) + ")";
      case 11 -> "(" + goal(d) + ", " + goal(d) + ")";
      case 12 -> "\\+ \\+ (" + goal(d) + ")";
      case 13 -> "catch((" + goal(d) + "), error(" + unused() + ", _), true)";
      default -> "findall(" + term(1) + ", (" + goal(d) + "), " + unused() + ")";
    };
  }

  private String call(String result) {
    callsLeft--;
    String name = "p" + random.nextInt((procedure + 1) / 2);
    String args = term(1) + ", " + term(1) + ", " + (result == null ? fresh() : result) + ")";
    return chance(25) ? "call(" + name + ", " + args : name + "(" + args;
  }

  private String inLine() {
    String v = variable();
    return switch (random.nextInt(9)) {
      case 0, 1 -> expression(2).transform(value -> fresh() + " is " + value);
      case 2 ->
          expression(2)
              .transform(e -> "(number(" + v + ") -> " + fresh() + " is " + e + " ; true)");
      case 3 -> v + " = " + pattern(2);
      case 4 -> term(2).transform(value -> fresh() + " = " + value);
      case 5 -> "functor(" + v + ", " + (chance(50) ? "f, 2" : fresh() + ", " + fresh()) + ")";
      case 6 -> "(compound(" + v + ") -> arg(1, " + v + ", " + fresh() + ") ; true)";
      case 7 -> term(1).transform(other -> "compare(" + fresh() + ", " + v + ", " + other + ")");
      default -> wide().transform(value -> fresh() + " = " + value);
    };
  }

  /** Now and then too large for one instruction. */
  private String wide() {
    StringJoiner args = new StringJoiner(",", "w(", ")");
    args.add(String.join(",", Collections.nCopies(chance(90) ? 3 : 100, variable())));
    return args.add(term(1)).toString();
  }

  private String test() {
    return switch (random.nextInt(6)) {
      case 0, 1 ->
          pick("var", "nonvar", "integer", "atomic", "compound", "float") + "(" + variable() + ")";
      case 2, 3 -> expression(1) + pick(" < ", " >= ", " =:= ", " =\\= ") + expression(0);
      case 4 -> variable() + pick(" == ", " \\== ", " @< ", " @>= ") + term(1);
      default -> variable() + pick(" = ", " \\= ") + pick(USUAL);
    };
  }

  private String expression(int depth) {
    if (depth == 0 || chance(25)) {
      return chance(60) ? variable() : pick("0", "1", "2", "3", "(-5)", "1000000007");
    }
    String left = expression(depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> "(" + left + pick(" << ", " >> ") + pick("1", "31", "62", "64") + ")";
      case 1 -> pick("min(", "max(", "xor(") + left + ", " + expression(depth - 1) + ")";
      case 2 -> pick("-(", "abs(") + left + ")";
      case 3 -> "(" + left + pick(" // ", " mod ", " / ", " /\\ ") + expression(depth - 1) + ")";
      default -> "(" + left + pick(" + ", " - ", " * ") + expression(depth - 1) + ")";
    };
  }

  /** No variable is in it twice, so matching it makes no cycle. */
  private String pattern(int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 7)) {
      case 0, 1, 2, 3 -> fresh();
      case 4 -> depth == 2 && chance(15) ? record(fresh(), fresh()) : pick(USUAL);
      case 5 -> "f(" + pattern(depth - 1) + "," + pattern(depth - 1) + ")";
      default -> "[" + pattern(depth - 1) + "|" + pattern(depth - 1) + "]";
    };
  }

  /** Larger than most structures that are written out, and deeper than one instruction. */
  private static String record(String first, String second) {
    return "r(" + "_,".repeat(50) + first + ",s(t(u(" + "_,".repeat(50) + second + "))))";
  }

  private String term(int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 8)) {
      case 0, 1, 2, 3 -> variable();
      case 4 -> chance(70) ? pick(USUAL) : fresh();
      case 5, 6 -> "f(" + term(depth - 1) + "," + term(depth - 1) + ")";
      default -> "[" + term(depth - 1) + "|" + term(depth - 1) + "]";
    };
  }

  private String variable() {
    return known.isEmpty() ? fresh() : known.get(random.nextInt(known.size()));
  }

  private String fresh() {
    known.add(unused());
    return known.get(known.size() - 1);
  }

  private String unused() {
    return "V" + named++;
  }

  private String any() {
    return chance(4) ? record(any(), any()) : pick(chance(65) ? UNUSUAL : USUAL);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
