package dev.andiamo.compiler.term;

/** A floating-point number. */
public record Real(double value) implements Term {

  // Spelled out, as in Atom.
  @Override
  public boolean equals(Object other) {
    return other instanceof Real real && Double.compare(value, real.value) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value);
  }
}
