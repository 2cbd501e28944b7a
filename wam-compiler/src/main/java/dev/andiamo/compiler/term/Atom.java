package dev.andiamo.compiler.term;

/** An atom. */
public record Atom(String name) implements Term {
  public static final Atom NIL = new Atom("[]");
  public static final Atom TRUE = new Atom("true");
  public static final Atom FAIL = new Atom("fail");

  @Override
  public boolean is(String name, int arity) {
    return arity == 0 && this.name.equals(name);
  }

  // Spelled out because a record's own versions bootstrap method handles, which slows start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Atom atom && name.equals(atom.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
