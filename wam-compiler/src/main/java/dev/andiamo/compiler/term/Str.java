package dev.andiamo.compiler.term;

/** A string: text that is neither an atom nor a list. */
public record Str(String value) implements Term {

  // Spelled out, as in Atom.
  @Override
  public boolean equals(Object other) {
    return other instanceof Str string && value.equals(string.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }
}
