package dev.andiamo.lib.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A random program that mixes a few features, in two spellings: with forks, and with commas.
 * Predicates call only earlier ones, so the sequential run ends. A template is a Prolog goal with
 * these holes:
 *
 * <pre>
 * &#64;G  any goal                     &#64;V  a variable of the clause
 * &#64;F  a fork of any goals          &#64;T  a term, which may hold those variables
 * &#64;C  a fork that leaves choices   &#64;K  a ground term
 * &#64;W  some work                    &#64;N  an integer from 0 to 3
 * &#64;E  a cut, failure, throw,       &#64;O  a new variable that is part of the answer
 *     choice point or true         &#64;S  the list of every &#64;O inside this template
 *
 * X#           a variable of this use of the template alone
 * &#64;{a || b}    one of the alternatives
 * #[text]#     text that the spelling with commas leaves out
 * </pre>
 *
 * Every clause also has {@code Box}, a term of arity 3 that the whole program shares. Goals look at
 * terms with {@code snap/2}, which is pure, or print them with {@code show/1}.
 */
final class LibraryProgram {
  private static final Pattern CHOICE = Pattern.compile("@\\{([^{}]*)}");
  private static final Pattern HOLE = Pattern.compile("@([GFCWEVTKNO])");

  private static final String COMMON =
      """
      :- style_check(-singleton).
      :- style_check(-discontiguous).
      reset.
      state(-).
      start :- forall(reset, true).
      run :- catch((main(R), show(answer(R)), finish), E, show(uncaught(E))).
      finish :- forall(state(S), show(S)), nl.
      show(T) :- acyclic_term(T), !, \\+ \\+ (copy_term_nat(T, C), numbervars(C, 0, _), writeq(C)), tab(1).
      show(_) :- write(cyclic).
      snap(T, Copy) :- ( acyclic_term(T) -> copy_term(T, Copy) ; Copy = cyclic ).
      attempt(G, R) :- catch((G -> R = yes ; R = no), error(E, _), functor(E, R, _)).
      work(N) :- grain(G), M is N * G, idle(M).
      idle(0) :- !.
      idle(N) :- M is N - 1, idle(M).
      litter(0, []) :- !.
      litter(N, [f(N,_)|T]) :- M is N - 1, litter(M, T).
      pick(X, [X|_]).
      pick(X, [_|T]) :- reached(control), pick(X, T).
      same(X, X).
      spin :- spin.
      """;

  private static final Feature CONTROL =
      new Feature(
          "control",
          "",
          """
          @G, @G
          @G, @G, @G
          @G ; @G
          @G -> @G ; @G
          \\+ \\+ @G
          @G, fail ; @G
          catch((@G, @E), @{_ || ball(_) || error(_,_)}, @G)
          @{once || call || ignore}(@G)
          (@W, @{fail || fail || throw(ball(0))}) & (@G, spin) ; true
          """);

  private final Random random;
  private final List<Feature> features;
  private final List<String> observed = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(COMMON);
  private final boolean coarse;
  private int predicates;
  private int names;

  LibraryProgram(long seed, List<Feature> table) {
    random = new Random(new SplittableRandom(seed).nextLong());
    // Each feature leads in turn, so that a short run has them all.
    List<Feature> others = new ArrayList<>(table);
    features = new ArrayList<>(List.of(others.remove(Math.floorMod(seed, table.size()))));
    Collections.shuffle(others, random);
    features.addAll(others.subList(0, Math.min(others.size(), random.nextInt(4))));
    features.forEach(feature -> text.append(feature.clauses()));
    coarse = chance(15);
    text.append("grain(").append(coarse ? 40 : 1).append(").\n");
    for (int count = random.nextInt(3); predicates < count; predicates++) {
      for (int i = 1 + random.nextInt(2); i > 0; i--) {
        clause("p" + predicates + "(A, B, Box, %s)", goal(1 + random.nextInt(2)));
      }
    }
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      String box = expand("Box = box(@K, @{0 || A || _}, @T)", 0);
      String before = chance(30) ? goal(1) + ", " : "";
      String fork = fork(1 + random.nextInt(3));
      String after = chance(40) ? ", " + goal(1) : "";
      clause("main(r(A, B, C, D, Box, %s))", box + ", " + before + fork + after);
    }
  }

  String withForks() {
    return text.toString().replace("#[", "").replace("]#", "");
  }

  String withCommas() {
    return text.toString().replaceAll("#\\[.*?]#", "").replace(" & ", ", ");
  }

  /** Whether its goals are large enough to be handed over without stress. */
  boolean isCoarse() {
    return coarse;
  }

  private void clause(String head, String body) {
    text.append(head.formatted(observed)).append(" :-\n    ").append(body).append(".\n");
    observed.clear();
  }

  private String goal(int depth) {
    if (depth < 0 || chance(12)) {
      return plainGoal();
    }
    if (depth > 0 && chance(55)) {
      return chance(45) ? fork(depth) : use(CONTROL, depth);
    }
    return use(features.get(random.nextInt(features.size())), depth);
  }

  private String use(Feature feature, int depth) {
    String template = feature.goals().get(random.nextInt(feature.goals().size()));
    return "(reached(" + feature.name() + "), (" + expand(template, depth - 1) + "))";
  }

  private String fork(int depth) {
    List<String> goals = new ArrayList<>();
    for (int i = chance(30) ? 3 : 2; i > 0; i--) {
      goals.add(expand("(@{@W, || @W, || }@G@{, @W || || })", depth - 1));
    }
    return "(" + String.join(" & ", goals) + ")";
  }

  private String plainGoal() {
    if (predicates > 0 && chance(25)) {
      return expand("p" + random.nextInt(predicates) + "(@V, @T, Box, @O)", 0);
    }
    return expand(
        "@{@W || pick(@O, [1,2]) || pick(@V, [@T,@T]) || ignore(same(@V, @T)) || snap(@V, @O)"
            + " || (var(@V) -> @O = free ; @W) || show(@T) || litter(200, _) || @E}",
        0);
  }

  private String expand(String template, int depth) {
    int firstObserved = observed.size();
    String chosen = template.replaceAll("(?<=\\w)#", "_" + names++);
    for (Matcher m = CHOICE.matcher(chosen); m.find(); m = CHOICE.matcher(chosen)) {
      String choice = pick(m.group(1).split("\\|\\|", -1)).strip();
      chosen = chosen.substring(0, m.start()) + choice + chosen.substring(m.end());
    }
    String filled =
        HOLE.matcher(chosen).replaceAll(m -> Matcher.quoteReplacement(fill(m.group(1), depth)));
    return filled.replace("@S", observed.subList(firstObserved, observed.size()).toString());
  }

  private String fill(String hole, int depth) {
    return switch (hole) {
      case "G" -> goal(depth);
      case "F" -> fork(depth);
      case "C" -> expand("((@W, pick(@O, [1,2]), @W) & (@G, pick(@O, [a,b])))", depth - 1);
      case "W" -> "work(" + random.nextInt(25) + ")";
      case "E" -> pick("true", "true", "!", "!", "fail", "throw(ball(1))", "pick(_, [1,2])");
      case "V" -> pick("A", "B", "C", "D");
      case "T" -> expand("@{@V || @V || @K || @K || f(@V,@K) || [@K|@V] || g(_,@V)}", 0);
      case "K" -> pick("0", "1", "2", "a", "[]", "1.5", "f(a,1)", "100000000000000000000");
      case "N" -> Integer.toString(random.nextInt(4));
      case "O" -> observe();
      default -> throw new IllegalArgumentException(hole);
    };
  }

  private String observe() {
    String variable = "O" + names++;
    observed.add(variable);
    return variable;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
