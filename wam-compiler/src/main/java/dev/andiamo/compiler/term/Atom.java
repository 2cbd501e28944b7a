package dev.andiamo.compiler.term;

import org.jspecify.annotations.Nullable;

/** An atom. */
public record Atom(String name, @Nullable Origin origin) implements Term {
  public static final Atom NIL = new Atom("[]");
  public static final Atom TRUE = new Atom("true");
  public static final Atom FAIL = new Atom("fail");

  public Atom(String name) {
    this(name, null);
  }

  @Override
  public boolean is(String name, int arity) {
    return arity == 0 && this.name.equals(name);
  }

  // The origin is no part of its value.

  @Override
  public boolean equals(Object other) {
    return other instanceof Atom atom && name.equals(atom.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return "Atom[name=" + name + "]";
  }
}
