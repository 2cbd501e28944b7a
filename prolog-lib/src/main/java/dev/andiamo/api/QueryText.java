package dev.andiamo.api;

import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.PreparedGoal;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.program.Program;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.lib.runtime.Predicates;
import dev.andiamo.lib.text.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The text of a query, read once, and what has been learnt of it since. Any threads may share it.
 */
final class QueryText {
  private static final int SHAPES_KEPT = 8;

  /** About what it takes for the agents to win back the cost of a move to them. */
  private static final long WORTH_AGENTS_NANOS = 200_000;

  /** The goal for one choice of placeholders, and the names of the variables in its answers. */
  private record Shape(List<String> placeholders, List<String> names, PreparedGoal goal) {}

  private final String text;
  private final ReadTerm read;
  private final Atom system;

  // Threads race on these, and any one's value will do.
  private volatile List<Shape> shapes = List.of();
  private volatile @Nullable Reach reach;
  private volatile boolean wasBrief;

  /** The caller is reading, or has the turn. */
  QueryText(Machine machine, String text) {
    this.text = text;
    this.system = new Atom(machine.program().system().name());
    try {
      this.read = Notation.goalReader(machine, new StringSource(text)).readOnly();
    } catch (SyntaxError e) {
      throw new Uncaught(Reading.ball(e, text));
    }
  }

  Run run(String[] placeholders, Term[] values) {
    List<String> wanted = Arrays.asList(placeholders);
    List<Shape> known = shapes;
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).placeholders.equals(wanted)) {
        return new Run(known.get(i), values);
      }
    }
    List<Shape> more = new ArrayList<>(known.size() < SHAPES_KEPT ? known : List.of());
    Shape shape = shape(List.of(placeholders));
    more.add(shape);
    shapes = more;
    return new Run(shape, values);
  }

  private Shape shape(List<String> placeholders) {
    List<Var> parameters = new ArrayList<>();
    for (String name : placeholders) {
      Var variable = read.variableNames().get(name);
      if (variable == null) {
        throw new IllegalArgumentException("the query has no variable " + name + ": " + text);
      }
      parameters.add(variable);
    }
    List<String> names = new ArrayList<>();
    List<Var> results = new ArrayList<>();
    for (Map.Entry<String, Var> variable : read.variableNames().entrySet()) {
      if (!variable.getKey().startsWith("_") && !placeholders.contains(variable.getKey())) {
        names.add(variable.getKey());
        results.add(variable.getValue());
      }
    }
    Var constraints = new Var("Constraints");
    Term call =
        new Struct(Predicates.QUERY, read.term(), Struct.list(results, Atom.NIL), constraints);
    results.add(constraints);
    return new Shape(
        placeholders, names, new PreparedGoal(new Struct(":", system, call), parameters, results));
  }

  /** The caller is reading. */
  Reach reach(Machine machine) {
    Reach known = reach;
    Program program = machine.program();
    if (known == null || known.ruleChanges != program.ruleChanges()) {
      known = machine.withoutCollection(() -> new Reach(program, read.term()));
      reach = known;
    }
    return known;
  }

  /** Whether a run that forked so long ago should move to the agents. */
  boolean isWorthAgents(long nanos) {
    return !wasBrief || nanos > WORTH_AGENTS_NANOS;
  }

  /** A run that forked has ended after so long. */
  void noteForked(long nanos) {
    if (wasBrief != nanos < WORTH_AGENTS_NANOS) {
      wasBrief = !wasBrief;
    }
  }

  /** One query's use of it. */
  final class Run {
    final QueryText text = QueryText.this;
    final PreparedGoal.Use goal;
    private final List<String> names;

    private Run(Shape shape, Term[] values) {
      this.goal = shape.goal.with(values);
      this.names = shape.names;
    }

    Answer answer() {
      Term[] found = goal.results();
      Map<String, dev.andiamo.api.Term> byName = new LinkedHashMap<>(2 * names.size());
      for (int i = 0; i < names.size(); i++) {
        byName.put(names.get(i), Conversions.outer(found[i]));
      }
      Term constraints = found[names.size()];
      return new Answer(
          byName,
          constraints instanceof Struct
              ? Terms.list(constraints).stream().map(Conversions::outer).toList()
              : List.of());
    }
  }
}
