package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.StringJoiner;

/** Shows small terms in functional notation, without quotes. */
final class Canonical {
  private Canonical() {}

  static String of(Term term) {
    if (term instanceof Struct struct) {
      StringJoiner text = new StringJoiner(" ", struct.name() + "(", ")");
      for (int i = 0; i < struct.arity(); i++) {
        text.add(of(struct.arg(i)));
      }
      return text.toString();
    } else if (term instanceof Atom atom) {
      return atom.name();
    } else if (term instanceof Var variable) {
      return variable.name();
    }
    return term instanceof Int n ? n.value().toString() : String.valueOf(((Real) term).value());
  }
}
