package dev.andiamo.lib.atom;

import dev.andiamo.compiler.read.Numbers;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Worker;
import dev.andiamo.lib.Args;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** Conversions between text and terms that the atom built-ins share. */
final class Texts {
  /** Text shorter than this is not worth checking against the memory limit. */
  private static final int NEGLIGIBLE_LENGTH = 1 << 16;

  private static final int MAX_LENGTH = 1 << 29;

  /** The two ways in which a list can spell text. */
  enum Spelling {
    CHARS,
    CODES;

    long list(Worker w, String text) {
      return this == CHARS ? Args.chars(w, text) : Args.codes(w, text);
    }

    /** The text of a list, or null if it is partial or has an unbound element. */
    @Nullable String read(Worker w, long list) {
      if (Cell.isVar(w.deref(list))) {
        return null;
      }
      String simple = Args.simpleText(w, list, this == CHARS);
      return simple != null ? simple : readAny(w, list);
    }

    private @Nullable String readAny(Worker w, long list) {
      Args.Spine spine = Args.partialList(w, list);
      boolean isComplete = spine.isProper();
      StringBuilder text = new StringBuilder(spine.length());
      long rest = w.deref(list);
      while (Cell.isList(rest)) {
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

  /** The name of an atom, or null for a variable. */
  static @Nullable String optionalAtom(Worker w, long cell) {
    return Cell.isVar(w.deref(cell)) ? null : Args.atom(w, cell);
  }

  static void requireRoom(Worker w, long length) {
    if (length > MAX_LENGTH) {
      throw Errors.resource("memory");
    }
    if (length > NEGLIGIBLE_LENGTH) {
      w.requireRoom(length / Character.BYTES);
    }
  }

  /** The number that {@code text} is to number_codes/2. */
  static long number(Worker w, String text) {
    long decimal = smallDecimal(text);
    if (decimal >= 0) {
      return Cell.smallInt(decimal);
    }
    try {
      return cell(w, Numbers.parse(text));
    } catch (SyntaxError e) {
      throw Errors.syntax("illegal_number");
    }
  }

  /** The number that {@code text} is to atom_number/2, or else the atom of that name. */
  static long numberOrAtom(Worker w, String text) {
    long decimal = smallDecimal(text);
    if (decimal >= 0) {
      return Cell.smallInt(decimal);
    }
    Term number = Numbers.parseOrNull(text);
    return number == null ? w.atom(text) : cell(w, number);
  }

  private static long cell(Worker w, Term number) {
    return number instanceof Int integer
        ? w.integer(integer.value())
        : w.real(((Real) number).value());
  }

  /** The value of up to 18 decimal digits, or -1 for any other text. */
  private static long smallDecimal(String text) {
    if (text.isEmpty() || text.length() > 18) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }
}
