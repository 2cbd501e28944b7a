package dev.andiamo.lib.atom;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.read.Numbers;
import dev.andiamo.compiler.read.Syntax;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.io.TextBudget;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** Conversions between text and terms that the atom built-ins share. */
final class Texts {
  /** Text shorter than this is not worth checking against the memory limit. */
  private static final int NEGLIGIBLE_LENGTH = 1 << 16;

  private static final int MAX_LENGTH = 1 << 29;

  /** A longer part is searched for in linear time. */
  private static final int SHORT_PART = 16;

  /** A longer row of digits is converted where that can be interrupted. */
  private static final int SHORT_NUMBER = 2000;

  /** So many digits fit a cell. */
  private static final int PLAIN_LENGTH = 18;

  private static final long EXACT_IN_A_FLOAT = 1L << 53;

  /** The two ways in which a list can spell text. */
  enum Spelling {
    CHARS,
    CODES;

    long list(Context w, String text) {
      return this == CHARS ? Args.chars(w, text) : Args.codes(w, text);
    }

    /** The text of a list or a string; null if the list is partial or has an unbound element. */
    @Nullable String read(Context w, long list) {
      return w.dialect() == Dialect.SWI ? readLeniently(w, list) : readExactly(w, list);
    }

    /** The same, but the first element says whether the list is of codes or of characters. */
    @Nullable String readLeniently(Context w, long cell) {
      long list = w.deref(cell);
      long first = Cell.isList(list) ? w.deref(w.arg(list, 0)) : list;
      Spelling used = Cell.isInteger(first) ? CODES : Cell.isAtom(first) ? CHARS : this;
      return used.readExactly(w, list);
    }

    private @Nullable String readExactly(Context w, long list) {
      if (Cell.isVar(w.deref(list))) {
        return null;
      } else if (Cell.isString(w.deref(list))) {
        return Args.atomicText(w, list);
      }
      String simple = Args.simpleText(w, list, this == CHARS);
      return simple != null ? simple : readAny(w, list);
    }

    private @Nullable String readAny(Context w, long list) {
      Args.Spine spine = Args.partialList(w, list);
      boolean isComplete = spine.isProper();
      StringBuilder text = new StringBuilder(spine.length());
      long rest = w.deref(list);
      while (Cell.isList(rest)) {
        w.checkpoint();
        long item = w.deref(w.arg(rest, 0));
        if (Cell.isVar(item)) {
          isComplete = false;
        } else {
          text.appendCodePoint(this == CHARS ? Args.character(w, item) : Args.code(w, item));
        }
        rest = w.deref(w.arg(rest, 1));
      }
      return isComplete ? text.toString() : null;
    }
  }

  private Texts() {}

  /** Maps character by character, so the length stays and the locale plays no part. */
  static String inCase(Context w, String text, boolean toUpper) {
    StringBuilder changed = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      w.checkpoint();
      int code = text.codePointAt(at);
      at += Character.charCount(code);
      changed.appendCodePoint(toUpper ? Character.toUpperCase(code) : Character.toLowerCase(code));
    }
    return changed.toString();
  }

  static void requireRoom(Context w, long length) {
    if (length > NEGLIGIBLE_LENGTH) {
      Machine.of(w)
          .ledger()
          .require(
              Account.TEXT, length > MAX_LENGTH ? Long.MAX_VALUE / 2 : length * Character.BYTES);
      w.requireRoom(length / Character.BYTES);
    }
  }

  /** As {@link String#indexOf}, but by the method of Knuth, Morris and Pratt where that is slow. */
  static int indexOf(Context w, String whole, String part, int from) {
    if (part.length() <= SHORT_PART || whole.length() - from < NEGLIGIBLE_LENGTH / SHORT_PART) {
      return whole.indexOf(part, from);
    }
    int[] borders = new int[part.length() + 1];
    for (int i = 1; i < part.length(); i++) {
      borders[i + 1] = extend(w, part, borders, borders[i], part.charAt(i));
    }
    for (int i = from, matched = 0; i < whole.length(); i++) {
      matched = extend(w, part, borders, matched, whole.charAt(i));
      if (matched == part.length()) {
        return i + 1 - matched;
      }
    }
    return -1;
  }

  /** How much of the part is matched after one more character. */
  private static int extend(Context w, String part, int[] borders, int matched, char next) {
    w.checkpoint();
    int kept = matched;
    while (kept > 0 && part.charAt(kept) != next) {
      kept = borders[kept];
    }
    return part.charAt(kept) == next ? kept + 1 : 0;
  }

  /** Whether the text is a great many decimal digits, perhaps after a minus sign. */
  private static boolean isLongInteger(String text) {
    boolean digits = text.length() > SHORT_NUMBER;
    for (int i = digits && text.charAt(0) == '-' ? 1 : 0; digits && i < text.length(); i++) {
      digits = Chars.isDigit(text.charAt(i));
    }
    return digits;
  }

  /** The number that {@code text} is to number_codes/2. */
  static long number(Context w, String text) {
    long plain = plainNumber(w, text);
    if (plain != Atoms.NIL) {
      return plain;
    } else if (isLongInteger(text)) {
      return Arithmetic.parse(w, text);
    }
    try {
      boolean hasPlus =
          w.dialect() == Dialect.SWI
              && text.length() > 1
              && text.charAt(0) == '+'
              && Chars.isDigit(text.charAt(1));
      return cell(w, Numbers.parse(text.substring(hasPlus ? 1 : 0), new TextBudget(w), syntax(w)));
    } catch (SyntaxError e) {
      throw Errors.syntax("illegal_number");
    }
  }

  static Syntax syntax(Context w) {
    return w.dialect() == Dialect.SWI ? Syntax.SWI : Syntax.STRICT;
  }

  /** The number that {@code text} is to atom_number/2, or else {@code []}. */
  static long numberOrNil(Context w, String text, Syntax syntax) {
    long plain = plainNumber(w, text);
    if (plain != Atoms.NIL) {
      return plain;
    } else if (isLongInteger(text)) {
      return Arithmetic.parse(w, text);
    }
    Term number = Numbers.parseOrNull(text, new TextBudget(w), syntax);
    return number == null ? Atoms.NIL : cell(w, number);
  }

  private static long cell(Context w, Term number) {
    return number instanceof Int integer
        ? w.integer(integer.value())
        : w.real(((Real) number).value());
  }

  /** The usual numbers, such as 12 and -0.25, without the reader. Otherwise {@code []}. */
  private static long plainNumber(Context w, String text) {
    int start = text.startsWith("-") ? 1 : 0;
    if (text.length() == start || text.length() > PLAIN_LENGTH) {
      return Atoms.NIL;
    }
    long digits = 0;
    long scale = 0;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + c - '0';
        scale *= 10;
      } else if (c == '.' && scale == 0 && i > start && i + 1 < text.length()) {
        scale = 1;
      } else {
        return Atoms.NIL;
      }
    }
    if (scale == 0) {
      return Cell.smallInt(start == 0 ? digits : -digits);
    } else if (digits >= EXACT_IN_A_FLOAT) {
      return Atoms.NIL;
    }
    // Both are exact as floats, so the quotient is rounded once.
    double size = (double) digits / (double) scale;
    return w.real(start == 0 ? size : -size);
  }
}
