package dev.andiamo.api;

import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.lib.text.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The text of a query with its placeholders, read and handed to a machine. */
final class QueryText {
  final Query query;
  private final List<String> names = new ArrayList<>();
  private final Var values = new Var("Values");
  private final Var constraints = new Var("Constraints");

  /** The caller has the turn. */
  QueryText(Machine machine, String text, Map<String, Term> placeholders) {
    ReadTerm read = read(machine, text);
    for (String name : placeholders.keySet()) {
      if (!read.variableNames().containsKey(name)) {
        throw new IllegalArgumentException("the query has no variable " + name + ": " + text);
      }
    }
    List<Term> wanted = new ArrayList<>();
    List<Term> bound = new ArrayList<>();
    List<Term> given = new ArrayList<>();
    for (Map.Entry<String, Var> variable : read.variableNames().entrySet()) {
      Term value = placeholders.get(variable.getKey());
      if (value != null) {
        bound.add(variable.getValue());
        given.add(value);
      } else if (!variable.getKey().startsWith("_")) {
        names.add(variable.getKey());
        wanted.add(variable.getValue());
      }
    }
    query =
        machine.query(
            new Struct(
                "$query",
                read.term(),
                list(bound),
                list(given),
                list(wanted),
                values,
                constraints));
  }

  private static Term list(List<Term> items) {
    return Struct.list(items, Atom.NIL);
  }

  private static ReadTerm read(Machine machine, String text) {
    TermReader reader = Notation.goalReader(machine, new StringSource(text));
    try {
      return reader.readOnly();
    } catch (SyntaxError e) {
      throw new Uncaught(Reading.ball(e, text));
    }
  }

  Answer answer() {
    List<Term> found = Terms.list(query.value(values));
    Map<String, dev.andiamo.api.Term> byName = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      byName.put(names.get(i), Conversions.outer(found.get(i)));
    }
    List<dev.andiamo.api.Term> goals = new ArrayList<>();
    for (Term goal : Terms.list(query.value(constraints))) {
      goals.add(Conversions.outer(goal));
    }
    return new Answer(byName, goals);
  }
}
