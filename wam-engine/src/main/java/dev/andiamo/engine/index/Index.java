package dev.andiamo.engine.index;

import org.jspecify.annotations.Nullable;

/** The clauses of a procedure by the key of one argument, or by their key under a stencil. */
final class Index {
  private final int argument;

  /** 0 if it is of one argument. */
  final long stencil;

  /** A {@link Chain}, or the only {@link Clause} that the key has had. */
  private final CellMap<Object> byKey = new CellMap<>();

  /** The clauses with a variable there. They are in every other chain too. */
  private final Chain variables = new Chain();

  private Index(int argument, long stencil) {
    this.argument = argument;
    this.stencil = stencil;
  }

  static Index ofArgument(int argument) {
    return new Index(argument, 0);
  }

  static Index ofStencil(long stencil) {
    return new Index(0, stencil);
  }

  /** A chain or a clause. */
  Object find(long key) {
    Object found = byKey.get(key);
    return found != null ? found : variables;
  }

  /** How many clauses have no key. */
  int variables() {
    return variables.size;
  }

  /** The places that clauses with a variable take up. */
  long copies() {
    return (long) variables.size * byKey.size();
  }

  void add(Clause clause, long key, boolean atEnd) {
    if (key != Clause.ANY) {
      Object found = byKey.get(key);
      boolean vacant = found == null || (found instanceof Clause only && only.isGone());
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
    if (found instanceof Clause only && !only.isGone()) {
      chain.add(only, true);
    }
    byKey.put(key, chain);
    return chain;
  }

  void noteErased(Clause clause) {
    long key = keyOf(clause);
    if (key == Clause.ANY) {
      variables.noteErased();
      for (Object found : byKey.values()) {
        ((Chain) found).noteErased();
      }
    } else if (byKey.get(key) instanceof Chain chain) {
      chain.noteErased();
    }
  }

  long keyOf(Clause clause) {
    return stencil == 0 ? clause.key(argument) : clause.keyUnder(stencil);
  }
}
