package dev.andiamo.lib.base;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.stacksets.Cell;

/** The separators or the padding of a text. Places are in UTF-16 units, and ends are excluded. */
public final class CharacterSet {
  private static final int ASCII = 2 * Long.SIZE;
  private static final int STEPS = 1024;

  private long low;
  private long high;

  /** Holds at least the members beyond ASCII. */
  private String others = "";

  public CharacterSet(String members) {
    for (int i = 0; i < members.length(); i++) {
      if (!addAscii(members.charAt(i))) {
        others = members;
      }
    }
  }

  /** The characters of any text. A short string in ASCII is read where it lies. */
  public static CharacterSet of(Context w, long cell) {
    long term = w.deref(cell);
    CharacterSet set = new CharacterSet("");
    boolean isSimple = Cell.isString(term) && w.length(term) <= ASCII;
    for (int i = 0; isSimple && i < w.length(term); i++) {
      isSimple = set.addAscii(w.codeAt(term, i));
    }
    return isSimple ? set : new CharacterSet(Args.text(w, term));
  }

  private boolean addAscii(int code) {
    if (code < Long.SIZE) {
      low |= 1L << code;
    } else if (code < ASCII) {
      high |= 1L << (code - Long.SIZE);
    }
    return code < ASCII;
  }

  public boolean has(int code) {
    return code < ASCII
        ? ((code < Long.SIZE ? low : high) >>> code & 1) != 0
        : others.indexOf(code) >= 0;
  }

  public boolean isEmpty() {
    return (low | high) == 0 && others.isEmpty();
  }

  /** The place of the first member, or the end. */
  public int find(Context w, String text, int from, int end) {
    if (isEmpty()) {
      return end;
    } else if (high == 0 && Long.bitCount(low) == 1 && others.isEmpty()) {
      int found = text.indexOf(Long.numberOfTrailingZeros(low), from);
      return found < 0 ? end : Math.min(found, end);
    }
    return passWhile(w, text, from, end, false);
  }

  /** The place of the first character that is no member, or the end. */
  public int skip(Context w, String text, int from, int end) {
    return isEmpty() ? from : passWhile(w, text, from, end, true);
  }

  /** The place after the last character that is no member, or the start. */
  public int skipBack(Context w, String text, int start, int from) {
    int at = from;
    while (at > start && !isEmpty() && has(text.codePointBefore(at))) {
      w.checkpoint();
      at -= Character.charCount(text.codePointBefore(at));
    }
    return at;
  }

  private int passWhile(Context w, String text, int from, int end, boolean isMember) {
    int at = from;
    for (int steps = 1; at < end; steps++) {
      int code = text.codePointAt(at);
      if (has(code) != isMember) {
        break;
      } else if (steps % STEPS == 0) {
        w.spend(STEPS);
      }
      at += Character.charCount(code);
    }
    return at;
  }
}
