package dev.andiamo.compiler.term;

/** A variable. Two occurrences are the same variable when they are the same object. */
public final class Var implements Term {
  private final String name;

  public Var(String name) {
    this.name = name;
  }

  /** The name in the source, or {@code _}. */
  public String name() {
    return name;
  }
}
