package dev.andiamo.compiler.term;

import java.math.BigInteger;

/** An integer of any size. */
public record Int(BigInteger value) implements Term {
  public static Int of(long value) {
    return new Int(BigInteger.valueOf(value));
  }
}
