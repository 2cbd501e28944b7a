package dev.andiamo.compiler.term;

import java.math.BigInteger;

/** An integer of any size. */
public record Int(BigInteger value) implements Term {
  public static Int of(long value) {
    return new Int(BigInteger.valueOf(value));
  }

  // Spelled out, as in Atom.
  @Override
  public boolean equals(Object other) {
    return other instanceof Int integer && value.equals(integer.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }
}
