package dev.andiamo.lib.tabling;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A random Datalog program over small integers, and its meaning by plain fixpoints. The relations
 * p0, p1 ... have rules, and may be negated; e0 and e1 have facts. All are binary. The relations c0
 * and c1 have a third argument, the least cost.
 */
final class Datalog {
  record Fact(String name, int first, int second) {
    @Override
    public String toString() {
      return name + "(" + first + "," + second + ")";
    }
  }

  /** An argument is a constant, or the complement of a variable's number. */
  private record Literal(String name, int first, int second, boolean isNegative) {
    Fact under(int[] values) {
      return new Fact(
          name, first < 0 ? values[~first] : first, second < 0 ? values[~second] : second);
    }

    String text(String more) {
      String goal = name + "(" + argument(first) + "," + argument(second) + more + ")";
      return isNegative ? "tnot(" + goal + ")" : goal;
    }

    private static String argument(int value) {
      return value < 0 ? "V" + ~value : Integer.toString(value);
    }
  }

  /** A head with a cost has the sum of those in its body, and the step. */
  private record Rule(Literal head, List<Literal> body, int step) {}

  private static final int VARIABLES = 3;

  final int size;
  final int relations;
  final Set<Fact> facts = new HashSet<>();
  private final boolean hasCosts;
  private final List<Rule> rules = new ArrayList<>();
  private final List<Rule> costRules = new ArrayList<>();
  private final Random random;

  Datalog(Random random, boolean negates, boolean hasCosts) {
    this.random = random;
    this.hasCosts = hasCosts;
    size = 2 + random.nextInt(4);
    relations = 1 + random.nextInt(4);
    for (int i = size + random.nextInt(3 * size); i > 0; i--) {
      facts.add(randomFact());
    }
    for (int p = 0; p < relations; p++) {
      for (int i = 1 + random.nextInt(3); i > 0; i--) {
        rules.add(rule("p" + p, negates));
      }
    }
    for (int i = 0; hasCosts && i < 6; i++) {
      costRules.add(rule("c" + i / 3, false));
    }
  }

  Fact randomFact() {
    return new Fact("e" + random.nextInt(2), random.nextInt(size), random.nextInt(size));
  }

  private Rule rule(String name, boolean negates) {
    List<Literal> body = new ArrayList<>();
    List<Integer> bound = new ArrayList<>();
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      int choice = random.nextInt(5);
      String callee =
          choice < 2
              ? "e" + choice
              : name.startsWith("c") && choice < 4
                  ? "c" + random.nextInt(2)
                  : "p" + random.nextInt(relations);
      body.add(new Literal(callee, anyArgument(bound), anyArgument(bound), false));
      if (negates && random.nextInt(5) < 2) {
        body.add(
            new Literal(
                "p" + random.nextInt(relations), boundArgument(bound), boundArgument(bound), true));
      }
    }
    return new Rule(
        new Literal(name, boundArgument(bound), boundArgument(bound), false),
        body,
        random.nextInt(5));
  }

  private int anyArgument(List<Integer> bound) {
    int argument = random.nextInt(10) == 0 ? random.nextInt(size) : ~random.nextInt(VARIABLES);
    bound.add(argument);
    return argument;
  }

  private int boundArgument(List<Integer> bound) {
    return bound.get(random.nextInt(bound.size()));
  }

  List<String> names() {
    List<String> names = new ArrayList<>(hasCosts ? List.of("c0", "c1") : List.of());
    for (int p = 0; p < relations; p++) {
      names.add("p" + p);
    }
    return names;
  }

  String text(String options) {
    StringBuilder text =
        new StringBuilder(":- style_check(-singleton).\n:- style_check(-discontiguous).\n");
    text.append(":- dynamic (e0/2, e1/2)").append(options).append(".\n");
    for (String name : names()) {
      text.append(":- table ")
          .append(name)
          .append(name.startsWith("c") ? "(_,_,min)" : "/2")
          .append(options)
          .append(".\n");
    }
    facts.stream().map(Fact::toString).sorted().forEach(fact -> text.append(fact).append(".\n"));
    for (Rule rule : rules) {
      String body = rule.body.stream().map(goal -> goal.text("")).collect(Collectors.joining(", "));
      text.append(rule.head.text("")).append(" :- ").append(body).append(".\n");
    }
    for (Rule rule : costRules) {
      text.append(rule.head.text(",C")).append(" :- ");
      StringBuilder sum = new StringBuilder("C is " + rule.step);
      for (int i = 0; i < rule.body.size(); i++) {
        boolean costs = rule.body.get(i).name.startsWith("c");
        text.append(rule.body.get(i).text(costs ? ",C" + i : "")).append(", ");
        sum.append(costs ? " + C" + i : "");
      }
      text.append(sum).append(".\n");
    }
    return text.toString();
  }

  /** For each fact that is not false: true, undefined, or its cost. By the alternating fixpoint. */
  Map<String, String> model() {
    Set<Fact> certain = Set.of();
    Set<Fact> possible = leastModel(certain);
    for (Set<Fact> next = leastModel(possible);
        !next.equals(certain);
        next = leastModel(possible)) {
      certain = next;
      possible = leastModel(certain);
    }
    Map<String, String> model = new TreeMap<>();
    for (Fact fact : possible) {
      model.put(fact.toString(), certain.contains(fact) ? "true" : "undefined");
    }
    addCosts(model);
    return model;
  }

  /** A negation holds unless its fact is among those that are assumed. */
  private Set<Fact> leastModel(Set<Fact> assumed) {
    Set<Fact> model = new HashSet<>(facts);
    for (int known = -1; known != model.size(); ) {
      known = model.size();
      for (Rule rule : rules) {
        forEachAssignment(
            values -> {
              if (rule.body.stream()
                  .allMatch(
                      goal ->
                          goal.isNegative
                              ? !assumed.contains(goal.under(values))
                              : model.contains(goal.under(values)))) {
                model.add(rule.head.under(values));
              }
            });
      }
    }
    return model;
  }

  private void addCosts(Map<String, String> model) {
    for (Map<String, String> known = Map.of(); !known.equals(model); ) {
      known = new TreeMap<>(model);
      for (Rule rule : costRules) {
        forEachAssignment(
            values -> {
              long cost = rule.step;
              for (Literal goal : rule.body) {
                String value = model.get(goal.under(values).toString());
                if (value == null) {
                  return;
                }
                cost += goal.name.startsWith("c") ? Long.parseLong(value) : 0;
              }
              model.merge(
                  rule.head.under(values).toString(),
                  Long.toString(cost),
                  (old, found) -> Long.parseLong(found) < Long.parseLong(old) ? found : old);
            });
      }
    }
  }

  private void forEachAssignment(Consumer<int[]> action) {
    for (int n = 0; n < size * size * size; n++) {
      action.accept(new int[] {n % size, n / size % size, n / size / size});
    }
  }
}
