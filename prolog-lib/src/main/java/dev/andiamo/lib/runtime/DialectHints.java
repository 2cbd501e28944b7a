package dev.andiamo.lib.runtime;

import static dev.andiamo.lib.base.Terms.arg;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.Syntax;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import java.util.Set;

/** Tells a user of the iso dialect of an error that the swi dialect would not raise. */
final class DialectHints {
  private static final Set<String> TAKE_NUMBERS =
      Set.of("atom_length", "atom_chars", "atom_codes", "atom_concat", "sub_atom");
  private static final Set<String> TAKE_EITHER_LIST =
      Set.of("atom_chars", "atom_codes", "number_chars", "number_codes", "name");

  private static final Set<String> TAKE_STRINGS =
      Set.of(
          "atom_length",
          "atom_chars",
          "atom_codes",
          "atom_concat",
          "sub_atom",
          "atom_number",
          "atomic_list_concat",
          "upcase_atom",
          "downcase_atom");
  private static final Set<String> OPTIONS =
      Set.of(
          "cycles",
          "double_quotes",
          "fullstop",
          "ignore_ops",
          "max_depth",
          "module",
          "nl",
          "numbervars",
          "portray",
          "priority",
          "quoted",
          "singletons",
          "spacing",
          "syntax_errors",
          "variable_names",
          "variables");
  private static final String LENIENT = "terms are read as leniently as source files";
  private static final int LONGEST_TEXT_TO_RETRY = 1 << 16;

  private DialectHints() {}

  /** A line to follow the message of {@code error(formal, context)}, or nothing. */
  static String of(Machine machine, Term formal, Term context) {
    String difference =
        formal.is("syntax_error", 1)
            ? syntaxError(machine, context)
            : difference(formal, predicate(context));
    return difference.isEmpty() ? "" : "\nWith --dialect swi, " + difference;
  }

  private static String syntaxError(Machine machine, Term place) {
    if (place.is("string", 3)
        && arg(place, 0) instanceof Atom text
        && text.name().length() <= LONGEST_TEXT_TO_RETRY) {
      TermReader reader = new TermReader(text.name(), machine.service(Operators.class));
      reader.setSyntax(Syntax.SWI);
      try {
        reader.readOnly();
        return LENIENT;
      } catch (SyntaxError alsoThere) {
        return "";
      }
    }
    // What a stream held is gone, so it cannot be tried again.
    return place.is("stream", 4) ? LENIENT : "";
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
    } else if (formal.is("domain_error", 2) && arg(formal, 0).is("prolog_flag", 0)) {
      return "asking for an unknown flag fails, and setting one creates it";
    } else if (formal.is("domain_error", 2) && isUnknownOption(arg(formal, 0), arg(formal, 1))) {
      return "an unknown option is passed over";
    }
    return "";
  }

  private static boolean isUnknownOption(Term domain, Term option) {
    return (domain.is("read_option", 0) || domain.is("write_option", 0))
        && option instanceof Struct given
        && given.arity() == 1
        && !OPTIONS.contains(given.name());
  }

  private static boolean startsAsCodes(Term term) {
    return term.is(".", 2) && arg(term, 0) instanceof Int;
  }

  private static String typeError(Term type, Term culprit, String predicate) {
    boolean isNumber = culprit instanceof Int || culprit instanceof Real;
    boolean isCharacter = culprit instanceof Atom atom && atom.name().length() == 1;
    if (type.is("atom", 0) && isNumber && TAKE_NUMBERS.contains(predicate)) {
      return "a number is taken as text";
    } else if ((type.is("atom", 0) || type.is("atomic", 0))
        && startsAsCodes(culprit)
        && TAKE_STRINGS.contains(predicate)) {
      return "\"text\" is a string, not a list of codes";
    } else if (type.is("float", 0) && culprit instanceof Int && predicate.equals("is")) {
      return "a negative power of an integer is a float";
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
