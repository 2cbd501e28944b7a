package dev.andiamo.compiler.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compound term. A list cell is {@code '.'/2}. */
public final class Struct implements Term {
  private final String name;
  private final Term[] args;
  private final @Nullable Origin origin;

  /** Keeps {@code args}, which only the builder of the term may still fill in. */
  public Struct(String name, Term... args) {
    this(null, name, args);
  }

  public Struct(@Nullable Origin origin, String name, Term... args) {
    this.origin = origin;
    this.name = name;
    this.args = args;
  }

  public static Term list(List<? extends Term> items, Term tail) {
    Term list = tail;
    for (int i = items.size() - 1; i >= 0; i--) {
      list = new Struct(".", items.get(i), list);
    }
    return list;
  }

  public String name() {
    return name;
  }

  @Override
  public @Nullable Origin origin() {
    return origin;
  }

  public int arity() {
    return args.length;
  }

  /** The argument at {@code index}, counted from 0. */
  public Term arg(int index) {
    return args[index];
  }

  @Override
  public boolean is(String name, int arity) {
    return args.length == arity && this.name.equals(name);
  }
}
