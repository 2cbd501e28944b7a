package dev.andiamo.lib.runtime;

import static dev.andiamo.lib.base.Terms.arg;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Term;
import java.util.Set;

/** Tells a user of the iso dialect of an error that the swi dialect would not raise. */
final class DialectHints {
  private static final Set<String> TAKE_NUMBERS =
      Set.of("atom_length", "atom_chars", "atom_codes", "atom_concat", "sub_atom");
  private static final Set<String> TAKE_EITHER_LIST =
      Set.of("atom_chars", "atom_codes", "number_chars", "number_codes", "name");

  private DialectHints() {}

  /** A line to follow the message of {@code error(formal, context)}, or nothing. */
  static String of(Term formal, Term context) {
    String difference = difference(formal, predicate(context));
    return difference.isEmpty() ? "" : "\nWith --dialect swi, " + difference;
  }

  private static String difference(Term formal, String predicate) {
    if (formal.is("type_error", 2)) {
      return typeError(arg(formal, 0), arg(formal, 1), predicate);
    } else if (formal.is("instantiation_error", 0) && predicate.equals("arg")) {
      return "arg/3 enumerates the arguments of a compound term";
    } else if (formal.is("permission_error", 3)
        && arg(formal, 1).is("private_procedure", 0)
        && predicate.equals("clause")) {
      return "clause/2 reads a program's static procedures";
    }
    return "";
  }

  private static String typeError(Term type, Term culprit, String predicate) {
    boolean isNumber = culprit instanceof Int || culprit instanceof Real;
    boolean isCharacter = culprit instanceof Atom atom && atom.name().length() == 1;
    if (type.is("atom", 0) && isNumber && TAKE_NUMBERS.contains(predicate)) {
      return "a number is taken as text";
    } else if (TAKE_EITHER_LIST.contains(predicate)) {
      return (type.is("character", 0) && culprit instanceof Int)
              || (type.is("integer", 0) && isCharacter)
          ? "a list of codes and one of characters are both taken"
          : "";
    } else if (type.is("integer", 0) && culprit instanceof Real real && real.value() % 1 == 0) {
      return "/ and ** on integers give an integer where that is exact";
    } else if (type.is("evaluable", 0) && culprit.is("/", 2) && arg(culprit, 1).equals(Int.of(0))) {
      return arg(culprit, 0).is("inf", 0) || arg(culprit, 0).is("nan", 0)
          ? "inf and nan are numbers"
          : "";
    }
    return "";
  }

  private static String predicate(Term context) {
    Term culprit = context.is("context", 2) ? arg(context, 0) : context;
    Term plain = culprit.is(":", 2) ? arg(culprit, 1) : culprit;
    return plain.is("/", 2) && arg(plain, 0) instanceof Atom name ? name.name() : "";
  }
}
