package dev.andiamo.lib.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A random sequential program whose variables have goals, in two spellings. In the reference every
 * head, unification and test is a call, so goals wake only where a built-in returns, and nothing is
 * indexed or guarded. The goals log in a way that backtracking undoes, since clause selection may
 * pass over a head that would have woken one and failed.
 */
final class CoroutineProgram {
  private static final String COMMON =
      """
      :- style_check(-singleton).
      start.
      finish.
      run :- b_setval(log, []), between(0, 5, N), limit(8, main(N, R)), b_getval(log, Log),
          show(N-R-Log), fail.
      show(T) :- acyclic_term(T), !, copy_term_nat(T, C), numbervars(C, 0, _), writeq(C), nl.
      show(_) :- write(cyclic), nl.
      note(X) :- b_getval(log, Log), b_setval(log, [X|Log]).
      pick(X, [X|_]).
      pick(X, [_|T]) :- pick(X, T).
      opaque(G) :- call(G).
      unify(X, Y) :- '$skip_list'(_, t(X), t(Y)).
      differ(X, Y) :- \\+ unify(X, Y).
      """;

  private record Goal(String plain, String reference) {}

  private final Random random;
  private final StringBuilder plain = new StringBuilder(COMMON);
  private final StringBuilder reference = new StringBuilder(COMMON);
  private int predicates;
  private int notes;
  private boolean isDynamic;

  CoroutineProgram(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    for (int count = 2 + random.nextInt(3); predicates < count; predicates++) {
      isDynamic = chance(25);
      if (isDynamic) {
        plain.append(":- dynamic(p").append(predicates).append("/3).\n");
      }
      for (int i = 1 + random.nextInt(3); i > 0; i--) {
        clause(List.of(argument(), argument(), argument()), chance(15) ? null : body(2));
      }
      if (chance(70)) {
        clause(List.of("_", "_", "_"), same(note()));
      }
    }
    for (int i = 0; i < 6; i++) {
      List<String> goals = new ArrayList<>();
      for (int delays = 1 + random.nextInt(4); delays > 0; delays--) {
        goals.add(delay());
      }
      goals.add(call(predicates - 1 - random.nextInt(2)));
      String main = "main(" + i + ", [A, B, C, D]) :- " + String.join(", ", goals) + ".\n";
      plain.append(main);
      reference.append(main);
    }
  }

  String plain() {
    return plain.toString();
  }

  String reference() {
    return reference.toString();
  }

  /** A head's first variables stand for its arguments at once. A stored fact has no such step. */
  private void clause(List<String> arguments, Goal body) {
    String all = String.join(", ", arguments);
    plain.append(
        "p%d(%s)%s.\n".formatted(predicates, all, body == null ? "" : " :- " + body.plain));
    reference.append("p%d(H0, H1, H2) :- reached(x), ".formatted(predicates));
    boolean isStored = isDynamic && (body == null || body.plain.equals("true"));
    for (int i = 0; i < arguments.size() && !isStored; i++) {
      if (arguments.get(i).matches("[A-D]") && arguments.indexOf(arguments.get(i)) == i) {
        reference.append("unify(H%d, %s), ".formatted(i, arguments.get(i)));
      }
    }
    reference.append(
        "unify(h(H0, H1, H2), h(%s)), %s.\n"
            .formatted(all, body == null ? "true" : body.reference));
  }

  private Goal body(int depth) {
    Goal body = goal(depth);
    for (int i = random.nextInt(depth + 2); i > 0; i--) {
      body = joined("%s, %s", body, goal(depth));
    }
    return body;
  }

  private Goal goal(int depth) {
    int kind = random.nextInt(depth > 0 ? 22 : 17);
    return switch (kind) {
      case 0, 1, 2, 3 -> relation("%s = %s", "unify(%s, %s)", variable(), term());
      case 4, 5 -> relation("%s \\= %s", "differ(%s, %s)", variable(), term());
      case 6, 7 ->
          called(pick("var", "nonvar", "nonvar", "integer", "atomic") + "(" + variable() + ")");
      case 8 -> called(variable() + pick(" == ", " \\== ") + term());
      case 9, 10 -> {
        String x = variable();
        Goal use =
            chance(50)
                ? called(x + pick(" > 1", " =< 1", " =:= 2"))
                : relation("%s is %s", "N%3$d is %2$s, unify(%1$s, N%3$d)", variable(), "3 - " + x);
        yield joined("%s, %s", called("integer(" + x + ")"), use);
      }
      case 11 ->
          switch (random.nextInt(3)) {
            case 0 -> relation("functor(%s, %s, 1)", "unify(%s, %s(_))", variable(), "f");
            case 1 -> relation("arg(1, g(%s, 0), %s)", "unify(%s, %s)", variable(), term());
            default ->
                relation(
                    "var(%1$s), compare(%1$s, 1, %2$s)",
                    "opaque(var(%1$s)), unify(%1$s, <)", variable(), "2");
          };
      case 12, 13 -> same("!");
      case 14 -> same(chance(50) ? note() : delay());
      case 15, 16 -> same(predicates > 0 ? call(random.nextInt(predicates)) : "true");
      case 17, 18 -> joined("(%s -> %s ; %s)", body(depth - 1), body(depth - 1), body(0));
      case 19 -> joined("\\+ (%s)", body(depth - 1));
      case 20 -> joined("(%s ; %s)", body(depth - 1), body(0));
      default -> joined("(%s *-> %s ; %s)", body(depth - 1), body(0), body(0));
    };
  }

  private String delay() {
    String x = variable();
    String goal =
        pick(
            "true",
            "true",
            "pick(_, [1, 2])",
            "pick(%s, [1, 2, f(1)])".formatted(variable()),
            "pick(%s, [1, 2, 3])".formatted(variable()),
            "ignore(unify(%s, %s))".formatted(variable(), term()),
            "differ(%s, %s)".formatted(x, pick("1", "2", "f(_)")),
            "(var(%s) -> note(free) ; note(bound))".formatted(variable()),
            "(garbage_collect, pick(_, [1, 2]))");
    return chance(15)
        ? "dif(%s, %s)".formatted(x, pick("1", "2", "f(1)"))
        : "freeze(%s, (reached(x), %s, %s))".formatted(x, note(), goal);
  }

  private String call(int predicate) {
    return "p%d(%s, %s, %s)".formatted(predicate, variable(), variable(), argument());
  }

  private String note() {
    return "note(" + ++notes + ")";
  }

  private Goal relation(String inLine, String asCall, String left, String right) {
    return new Goal(inLine.formatted(left, right), asCall.formatted(left, right, ++notes));
  }

  private static Goal called(String goal) {
    return new Goal(goal, "opaque(" + goal + ")");
  }

  private static Goal same(String goal) {
    return new Goal(goal, goal);
  }

  private static Goal joined(String form, Goal... parts) {
    return new Goal(
        form.formatted(List.of(parts).stream().map(Goal::plain).toArray()),
        form.formatted(List.of(parts).stream().map(Goal::reference).toArray()));
  }

  private String argument() {
    return chance(50) ? variable() : term();
  }

  private String term() {
    return pick(
        "1",
        "1",
        "2",
        "1.5",
        variable(),
        "f(" + variable() + ")",
        "f(1)",
        "[1|" + variable() + "]");
  }

  private String variable() {
    return pick("A", "B", "C", "D");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
