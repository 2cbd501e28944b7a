package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.engine.terms.PrologError;

/** The loader's errors that ISO has no term for. */
final class Problems {
  private Problems() {}

  static PrologError loadError(String sentence) {
    return PrologError.formal(new Struct("load_error", new Atom(sentence)));
  }

  static PrologError unsupported(String feature) {
    return PrologError.formal(new Struct("unsupported", new Atom(feature)));
  }
}
