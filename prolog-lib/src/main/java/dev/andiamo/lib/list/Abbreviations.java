package dev.andiamo.lib.list;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.Cell;

/**
 * Gives each key of a sort a number, such that a smaller number means an earlier term. Equal
 * numbers say nothing. Most comparisons then touch neither the heap nor the names of atoms.
 */
final class Abbreviations {
  private static final int VALUE_BITS = 60;
  private static final long MAX_VALUE = (1L << VALUE_BITS) - 1;
  private static final long ZERO = 1L << (VALUE_BITS - 1);

  private static final int CHARACTER_BITS = 7;
  private static final int CHARACTERS = VALUE_BITS / CHARACTER_BITS;
  private static final int LAST_CHARACTER = (1 << CHARACTER_BITS) - 1;

  /** How far to go down first arguments, which may go on for ever. */
  private static final int MAX_DESCENT = 4;

  private Abbreviations() {}

  static long[] of(Context w, long[] keys) {
    long[] leading = keys.clone();
    // Terms with the same functor are ordered by their first arguments first.
    for (int depth = 0; depth < MAX_DESCENT && haveOneFunctor(w, leading); depth++) {
      for (int i = 0; i < leading.length; i++) {
        leading[i] = w.deref(w.arg(leading[i], 0));
      }
    }
    for (int i = 0; i < leading.length; i++) {
      w.checkpoint();
      leading[i] = abbreviate(w, leading[i]);
    }
    return leading;
  }

  private static boolean haveOneFunctor(Context w, long[] terms) {
    for (long term : terms) {
      if (!Cell.isCompound(term) || w.functor(term) != w.functor(terms[0])) {
        return false;
      }
    }
    return true;
  }

  private static long abbreviate(Context w, long term) {
    if (Cell.isNumber(term) && w.dialect() == Dialect.SWI) {
      return (long) TermKind.FLOAT.ordinal() << VALUE_BITS | abbreviateByValue(w, term);
    }
    TermKind kind = TermKind.of(term);
    long value =
        switch (kind) {
          case INTEGER ->
              Cell.isSmallInt(term)
                  ? Math.max(0, Math.min(MAX_VALUE, ZERO + Cell.intValue(term)))
                  : w.big(term).sign < 0 ? 0 : MAX_VALUE;
          case FLOAT -> abbreviate(w.floatValue(term));
          case ATOM -> abbreviate(w.name(term));
          case STRING -> abbreviate(w.text(term, 0, Math.min(w.length(term), CHARACTERS)));
          case VARIABLE, COMPOUND -> 0;
        };
    return (long) kind.ordinal() << VALUE_BITS | value;
  }

  /**
   * Where numbers of both kinds are ordered together. Rounding keeps their order, or makes them
   * equal.
   */
  private static long abbreviateByValue(Context w, long number) {
    if (Cell.isFloat(number)) {
      return Double.isNaN(w.floatValue(number)) ? 0 : abbreviate(w.floatValue(number));
    } else if (Cell.isSmallInt(number)) {
      return abbreviate((double) Cell.intValue(number));
    }
    Big big = w.big(number);
    return abbreviate(
        big.bitLength() > Double.MAX_EXPONENT + 1
            ? big.sign * Double.POSITIVE_INFINITY
            : w.bigValue(number).doubleValue());
  }

  /** The bits of a float are its sign and its magnitude, and magnitudes order as integers do. */
  private static long abbreviate(double value) {
    long magnitude = Double.doubleToRawLongBits(Math.abs(value)) >>> (Long.SIZE - VALUE_BITS);
    return value < 0 ? ZERO - magnitude : ZERO + magnitude;
  }

  private static long abbreviate(String name) {
    long value = 0;
    int shift = VALUE_BITS - CHARACTER_BITS;
    for (int i = 0; i < name.length() && shift >= 0; i++, shift -= CHARACTER_BITS) {
      long character = Math.min(name.charAt(i), LAST_CHARACTER);
      value |= character << shift;
      if (character == LAST_CHARACTER) {
        break;
      }
    }
    return value;
  }
}
