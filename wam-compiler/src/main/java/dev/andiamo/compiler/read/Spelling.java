package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Int;

/** Tokens as a message shows them: as they could be typed, and cut short if they are long. */
final class Spelling {
  private static final int LONGEST = 40;
  private static final int BITS_A_DIGIT = 3;

  private Spelling() {}

  /** The lexer's current token. */
  static String token(Lexer lexer) {
    return switch (lexer.token) {
      case NAME -> name(lexer.name.name());
      case VARIABLE -> shortened(lexer.name.name());
      case NUMBER -> number(lexer);
      case DOUBLE_QUOTED -> quoted(lexer.name.name(), '"');
      case BACK_QUOTED -> quoted(lexer.name.name(), '`');
      default -> lexer.token.description;
    };
  }

  static String name(String name) {
    return isBare(name) ? shortened(name) : quoted(name, '\'');
  }

  private static boolean isBare(String name) {
    if (name.isEmpty() || name.equals(".") || name.startsWith("/*")) {
      return false;
    } else if (Chars.startsName(name.codePointAt(0))) {
      return name.codePoints().allMatch(Chars::isAlphanumeric);
    }
    return name.equals("!") || name.equals(";") || name.codePoints().allMatch(Chars::isSymbol);
  }

  private static String number(Lexer lexer) {
    if (lexer.number instanceof Int integer) {
      boolean isLong = integer.value().bitLength() > LONGEST * BITS_A_DIGIT;
      return isLong ? shortened(lexer.text()) : integer.value().toString();
    }
    return shortened(lexer.text());
  }

  private static String quoted(String text, char quote) {
    StringBuilder shown = new StringBuilder().append(quote);
    for (char c : shortened(text).toCharArray()) {
      int escape = ("\n\t\\" + quote).indexOf(c);
      if (escape >= 0) {
        shown.append('\\').append(("nt\\" + quote).charAt(escape));
      } else if (Character.isISOControl(c)) {
        shown.append("\\x").append(Integer.toHexString(c)).append('\\');
      } else {
        shown.append(c);
      }
    }
    return shown.append(quote).toString();
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "...";
  }
}
