package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Term;
import org.jspecify.annotations.Nullable;

/** Text to numbers, for the built-ins that convert it. */
public final class Numbers {
  private Numbers() {}

  /**
   * The {@link Int} or {@link Real} that {@code text} is to number_codes/2: layout may come before
   * it, and nothing after.
   *
   * @throws SyntaxError if it is not a number
   */
  public static Term parse(String text) {
    return parse(text, null);
  }

  /** The same, within a budget. */
  public static Term parse(String text, @Nullable Budget budget) {
    return parse(text, budget, Syntax.STRICT);
  }

  /** The same, in any syntax. */
  public static Term parse(String text, @Nullable Budget budget, Syntax syntax) {
    StringSource source = new StringSource(text);
    Lexer lexer = new Lexer(source);
    lexer.meter.budget = budget;
    lexer.syntax = syntax;
    lexer.advance();
    boolean negative = lexer.token == Token.NAME && lexer.name.is("-", 0);
    if (negative) {
      lexer.advance();
    }
    if (lexer.token != Token.NUMBER || !lexer.isExhausted()) {
      throw lexer.error("illegal_number");
    }
    return negative ? negate(lexer.number) : lexer.number;
  }

  /** The number that {@code text} is to atom_number/2: no layout, and either sign. Else null. */
  public static @Nullable Term parseOrNull(String text) {
    return parseOrNull(text, null);
  }

  /** The same, within a budget. */
  public static @Nullable Term parseOrNull(String text, @Nullable Budget budget) {
    return parseOrNull(text, budget, Syntax.STRICT);
  }

  /** The same, in any syntax. */
  public static @Nullable Term parseOrNull(String text, @Nullable Budget budget, Syntax syntax) {
    int digits = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    if (digits == text.length() || !Chars.isDigit(text.charAt(digits))) {
      return null;
    }
    try {
      return parse(text.startsWith("+") ? text.substring(1) : text, budget, syntax);
    } catch (SyntaxError notANumber) {
      return null;
    }
  }

  static Term negate(Term number) {
    return number instanceof Int integer
        ? new Int(integer.value().negate())
        : new Real(-((Real) number).value());
  }
}
