package dev.andiamo.lib.atom;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/** The classes of characters behind char_type/2 and code_type/2, by Unicode's properties. */
public final class CharacterBuiltins implements Topic {
  private static final int NONE = -1;
  private static final int END_OF_FILE = -1;

  @Override
  public void register(Registry r) {
    r.add("$char_class", 2, Effect.PURE, new PartOf("char_type", 2, CharacterBuiltins::charClass));
    r.add("$char_attribute", 3, Effect.PURE, CharacterBuiltins::charAttribute);
  }

  /** '$char_class'(+Class, +Code). */
  private static boolean charClass(Context w, long[] args) {
    int code = (int) Args.integer(w, args[1]);
    return switch (Args.atom(w, args[0])) {
      case "alpha" -> Character.isAlphabetic(code);
      case "alnum" -> isAlphanumeric(code);
      case "csym" -> isAlphanumeric(code) || code == '_';
      case "csymf" -> Character.isAlphabetic(code) || code == '_';
      case "prolog_var_start" -> Chars.startsVariable(code);
      case "prolog_atom_start" -> Chars.startsName(code);
      case "prolog_identifier_continue" -> Chars.isAlphanumeric(code);
      case "prolog_symbol" -> Chars.isSymbol(code);
      case "ascii" -> code >= 0 && code < 128;
      case "digit" -> code >= '0' && code <= '9';
      case "upper" -> Character.isUpperCase(code);
      case "lower" -> Character.isLowerCase(code);
      case "space" -> isSpace(code);
      case "white" -> isOneOf(" \t", code);
      case "cntrl" -> Character.isISOControl(code);
      case "graph" -> isVisible(code);
      case "print" -> isVisible(code) || Character.isSpaceChar(code);
      case "punct" -> isVisible(code) && !isAlphanumeric(code);
      case "newline" -> code == '\n';
      case "end_of_line" -> code >= '\n' && code <= '\r';
      case "end_of_file" -> code == END_OF_FILE;
      case "period" -> isOneOf(".!?", code);
      case "quote" -> isOneOf("'\"`", code);
      case "paren" -> isOneOf("()[]{}", code);
      default -> throw Errors.domain(w, "char_type", w.deref(args[0]));
    };
  }

  /** '$char_attribute'(+Name, +Code, -Value): a weight, or the code in another case. */
  private static boolean charAttribute(Context w, long[] args) {
    int code = (int) Args.integer(w, args[1]);
    int value =
        switch (Args.atom(w, args[0])) {
          case "digit" -> code < 128 ? Character.digit(code, 10) : NONE;
          case "xdigit" -> code < 128 ? Character.digit(code, 16) : NONE;
          case "to_lower" -> Character.toLowerCase(code);
          case "to_upper" -> Character.toUpperCase(code);
          default -> throw Errors.domain(w, "char_type", w.deref(args[0]));
        };
    return value != NONE && w.unify(args[2], Cell.smallInt(value));
  }

  private static boolean isAlphanumeric(int code) {
    return Character.isAlphabetic(code) || Character.isDigit(code);
  }

  private static boolean isSpace(int code) {
    return (code >= '\t' && code <= '\r') || Character.isSpaceChar(code);
  }

  private static boolean isVisible(int code) {
    return Character.isDefined(code) && !Character.isISOControl(code) && !isSpace(code);
  }

  private static boolean isOneOf(String characters, int code) {
    return characters.indexOf(code) >= 0;
  }
}
