package dev.andiamo.lib.base;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.lib.write.FloatText;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The argument checks that built-ins share. Each method dereferences the cell it is given, and
 * throws the error that ISO prescribes when the argument is not what it asks for.
 */
public final class Args {
  private static final int CHECKPOINT_STEPS = 16;

  /** The cells of a list or partial list, and the dereferenced term that follows them. */
  public record Spine(int length, long tail) {
    public boolean isProper() {
      return tail == Atoms.NIL;
    }

    public boolean isPartial() {
      return Cell.isVar(tail);
    }

    public boolean isCyclic() {
      return Cell.isList(tail);
    }
  }

  private static final int SHORT_TEXT = 2048;

  private static final int MOST_STEPS = 4096;

  private Args() {}

  public static long nonvar(Context w, long cell) {
    long term = w.deref(cell);
    if (Cell.isVar(term)) {
      throw Errors.instantiation();
    }
    return term;
  }

  public static long callable(Context w, long cell) {
    long term = nonvar(w, cell);
    if (!Cell.isCallable(term)) {
      throw Errors.type(w, "callable", term);
    }
    return term;
  }

  public static String atom(Context w, long cell) {
    long term = nonvar(w, cell);
    if (!Cell.isAtom(term)) {
      throw Errors.type(w, "atom", term);
    }
    return w.name(term);
  }

  public static boolean bool(Context w, long cell) {
    long term = nonvar(w, cell);
    if (term != Atoms.TRUE && term != Atoms.FALSE) {
      throw Errors.type(w, "bool", term);
    }
    return term == Atoms.TRUE;
  }

  /** An integer. One beyond the range of a long gives the nearest long. */
  public static long integer(Context w, long cell) {
    long term = nonvar(w, cell);
    if (Cell.isSmallInt(term)) {
      return Cell.intValue(term);
    }
    if (!Cell.isInteger(term)) {
      throw Errors.type(w, "integer", term);
    }
    var value = w.bigValue(term);
    if (value.bitLength() < Long.SIZE) {
      return value.longValue();
    }
    return value.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /** An integer that is not less than zero. */
  public static long natural(Context w, long cell) {
    long value = integer(w, cell);
    if (value < 0) {
      throw Errors.domain(w, "not_less_than_zero", w.deref(cell));
    }
    return value;
  }

  /** As {@link #natural}, but -1 for a variable. */
  public static long optionalNatural(Context w, long cell) {
    return Cell.isVar(w.deref(cell)) ? -1 : natural(w, cell);
  }

  /** The code point of a one-character atom. */
  public static int character(Context w, long cell) {
    long term = nonvar(w, cell);
    int code = characterOrNone(w, term);
    if (code < 0) {
      throw Errors.type(w, "character", term);
    }
    return code;
  }

  /** The code point of a dereferenced one-character atom, or -1 for any other term. */
  public static int characterOrNone(Context w, long term) {
    int common = Atoms.codeOf(term);
    if (common >= 0 || !Cell.isAtom(term)) {
      return common;
    }
    String name = w.name(term);
    if (name.isEmpty()) {
      return -1;
    }
    int code = name.codePointAt(0);
    return Character.charCount(code) == name.length() ? code : -1;
  }

  /** A character code. */
  public static int code(Context w, long cell) {
    long value = integer(w, cell);
    if (!Chars.isCode(value)) {
      throw Errors.representation("character_code");
    }
    return (int) value;
  }

  /** Follows list cells as far as they go. Brent's method finds a cycle in constant space. */
  public static Spine spine(Context w, long cell) {
    long rest = w.deref(cell);
    long landmark = rest;
    int length = 0;
    while (Cell.isList(rest)) {
      rest = w.deref(w.arg(rest, 1));
      if (++length % CHECKPOINT_STEPS == 0) {
        w.checkpoint(CHECKPOINT_STEPS);
      }
      if (rest == landmark) {
        break;
      }
      if ((length & (length - 1)) == 0) {
        landmark = rest;
      }
    }
    return new Spine(length, rest);
  }

  /** Checks for a list or a partial list. */
  public static Spine partialList(Context w, long cell) {
    Spine spine = spine(w, cell);
    if (!spine.isProper() && !spine.isPartial()) {
      throw Errors.type(w, "list", w.deref(cell));
    }
    return spine;
  }

  /** The dereferenced elements of a proper list. */
  public static long[] list(Context w, long cell) {
    Spine spine = partialList(w, cell);
    if (spine.isPartial()) {
      throw Errors.instantiation();
    }
    return elements(w, cell, spine.length());
  }

  /** The first {@code count} elements, dereferenced, of a list that has that many. */
  public static long[] elements(Context w, long cell, int count) {
    long[] items = new long[count];
    long rest = cell;
    for (int i = 0; i < count; i++) {
      if ((i + 1) % MOST_STEPS == 0) {
        w.checkpoint(MOST_STEPS);
      }
      rest = w.deref(rest);
      items[i] = w.deref(w.arg(rest, 0));
      rest = w.arg(rest, 1);
    }
    return items;
  }

  /** The text of an atom, a string or a number. */
  public static String atomicText(Context w, long cell) {
    long term = w.deref(cell);
    return switch (TermKind.of(term)) {
      case ATOM -> w.name(term);
      case STRING -> w.text(term);
      case INTEGER ->
          Cell.isSmallInt(term) ? Long.toString(Cell.intValue(term)) : Arithmetic.text(w, term, 10);
      case FLOAT -> FloatText.shortest(w.floatValue(term));
      case VARIABLE -> throw Errors.instantiation();
      case COMPOUND -> throw Errors.type(w, "atomic", term);
    };
  }

  /** The text of an atomic term, or of a list of codes or characters. {@code []} is empty text. */
  public static String text(Context w, long cell) {
    long term = nonvar(w, cell);
    String text = Cell.isString(term) ? w.text(term) : textOrNull(w, term);
    if (text != null) {
      return text;
    }
    if (Cell.isList(term)) {
      for (long item : list(w, term)) {
        nonvar(w, item);
      }
    }
    throw Errors.type(w, "text", term);
  }

  /** As {@link #text}, but null where that throws. */
  public static @Nullable String textOrNull(Context w, long cell) {
    long term = w.deref(cell);
    if (Cell.isAtomic(term) && term != Atoms.NIL) {
      return atomicText(w, term);
    }
    String simple = simpleText(w, term, Cell.isList(term) && Cell.isAtom(w.deref(w.arg(term, 0))));
    if (simple != null) {
      return simple;
    }
    Spine spine = spine(w, term);
    if (!spine.isProper()) {
      return null;
    }
    StringBuilder text = new StringBuilder(spine.length());
    for (long item : elements(w, term, spine.length())) {
      w.checkpoint();
      boolean isCode = Cell.isSmallInt(item) && Chars.isCode(Cell.intValue(item));
      int code = isCode ? (int) Cell.intValue(item) : characterOrNone(w, item);
      if (code < 0) {
        return null;
      }
      text.appendCodePoint(code);
    }
    return text.toString();
  }

  /** The usual case in one pass: the text of a short, proper list in Latin-1. Otherwise null. */
  @SuppressWarnings("deprecation") // The constructor is right for Latin-1, and the simplest.
  public static @Nullable String simpleText(Context w, long list, boolean ofCharacters) {
    byte[] text = new byte[32];
    int length = 0;
    long rest = w.deref(list);
    for (; Cell.isList(rest); rest = w.deref(w.arg(rest, 1))) {
      long item = w.deref(w.arg(rest, 0));
      long code =
          ofCharacters ? Atoms.codeOf(item) : Cell.isSmallInt(item) ? Cell.intValue(item) : -1;
      if (code < 0 || code >= Atoms.CHARACTERS || length == SHORT_TEXT) {
        return null;
      }
      if (length == text.length) {
        text = Arrays.copyOf(text, 4 * length);
      }
      text[length++] = (byte) code;
    }
    return rest == Atoms.NIL ? new String(text, 0, 0, length) : null;
  }

  /** Builds the list of the codes of {@code text}. */
  public static long codes(Context w, String text) {
    return textList(w, text, false);
  }

  /** Builds the list of the characters of {@code text}. */
  public static long chars(Context w, String text) {
    return textList(w, text, true);
  }

  private static long textList(Context w, String text, boolean asCharacters) {
    long list = Atoms.NIL;
    for (int end = text.length(); end > 0; ) {
      if (end % MOST_STEPS < 2 && end > 2) {
        w.checkpoint(MOST_STEPS);
      }
      int code = text.codePointBefore(end);
      end -= Character.charCount(code);
      list = w.cons(asCharacters ? characterAtom(w, code) : Cell.smallInt(code), list);
    }
    return list;
  }

  /** The atom of one character. */
  public static long characterAtom(Context w, int code) {
    return code < Atoms.CHARACTERS ? Atoms.character(code) : w.atom(Character.toString(code));
  }
}
