package dev.andiamo.api;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.control.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Facts from Java. All are converted before the turn, so the host's iterators do not run in it. */
final class Facts {
  /** A term with one of these names would not be a fact, or not one of the module user. */
  private static final Set<String> OF_RULES = Set.of(":-", "-->", "=>", "?-", ":");

  private final List<Term> facts = new ArrayList<>();

  void add(Term fact) {
    boolean isFact =
        fact instanceof Struct struct
            ? struct.arity() > 2 || !OF_RULES.contains(struct.name())
            : fact instanceof dev.andiamo.compiler.term.Atom;
    if (!isFact) {
      throw new IllegalArgumentException(
          "item " + facts.size() + " is not a fact: " + Conversions.brief(Conversions.outer(fact)));
    }
    facts.add(fact);
  }

  void addRow(String name, List<?> row) {
    add(row.isEmpty() ? Conversions.inner(name) : Conversions.struct(name, row.toArray()));
  }

  /** Returns how many there were. */
  int assertIn(Host host) {
    new Transaction(host, null).run(w -> Database.of(w).addAll(w, facts));
    return facts.size();
  }
}
