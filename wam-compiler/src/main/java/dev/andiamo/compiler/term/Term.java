package dev.andiamo.compiler.term;

import org.jspecify.annotations.Nullable;

/**
 * A term outside any machine: what the reader gives and the compiler takes.
 *
 * <p>Terms may be a million deep, so nothing may recurse on their depth. That is why compound terms
 * compare by identity.
 */
public sealed interface Term permits Atom, Int, Real, Str, Var, Struct {
  /** Whether this is the atom (arity 0) or a compound term with this name and arity. */
  default boolean is(String name, int arity) {
    return false;
  }

  /** Where an atom or a compound term was written, if that is known. */
  default @Nullable Origin origin() {
    return null;
  }
}
