package dev.andiamo.engine.store;

import org.jspecify.annotations.Nullable;

/** The clauses of a procedure by the key of one argument. */
final class Index {
  private final int argument;

  /** A {@link Chain}, or the only {@link Clause} that the key has had. */
  private final CellMap<Object> byKey = new CellMap<>();

  /** The clauses with a variable there. They are in every other chain too. */
  private final Chain variables = new Chain();

  Index(int argument) {
    this.argument = argument;
  }

  /** A chain or a clause. */
  Object find(long key) {
    Object found = byKey.get(key);
    return found != null ? found : variables;
  }

  /** The places that clauses with a variable take up. */
  long copies() {
    return (long) variables.size * byKey.size();
  }

  void add(Clause clause, boolean atEnd) {
    long key = clause.key(argument);
    if (key != Clause.ANY) {
      Object found = byKey.get(key);
      boolean vacant = found == null || (found instanceof Clause only && only.isErased());
      if (vacant && variables.size == 0) {
        byKey.put(key, clause);
      } else {
        chain(key, found).add(clause, atEnd);
      }
      return;
    }
    for (long each : byKey.keys()) {
      chain(each, byKey.get(each)).add(clause, atEnd);
    }
    variables.add(clause, atEnd);
  }

  private Chain chain(long key, @Nullable Object found) {
    if (found instanceof Chain chain) {
      return chain;
    }
    // While any key has a lone clause, no clause has a variable.
    Chain chain = variables.copy();
    if (found instanceof Clause only && !only.isErased()) {
      chain.add(only, true);
    }
    byKey.put(key, chain);
    return chain;
  }

  void noteErased(Clause clause) {
    long key = clause.key(argument);
    if (key == Clause.ANY) {
      variables.noteErased();
      for (Object found : byKey.values()) {
        ((Chain) found).noteErased();
      }
    } else if (byKey.get(key) instanceof Chain chain) {
      chain.noteErased();
    }
  }
}
