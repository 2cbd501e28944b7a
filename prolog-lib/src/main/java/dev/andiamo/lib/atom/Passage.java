package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/**
 * A text that is looked at in parts, by code points. A string stays on the heap, so that a part of
 * a long one costs only its own length.
 *
 * @param whole null for a string
 */
record Passage(Context w, long string, @Nullable String whole, int length) {
  private static final int FIRST_WINDOW = 32;
  private static final int LARGEST_WINDOW = 1 << 16;

  /** Of an atomic term, or of a list of codes or characters that is not empty. */
  static Passage of(Context w, long cell) {
    long term = w.deref(cell);
    if (Cell.isString(term)) {
      return new Passage(w, term, null, w.length(term));
    }
    String text = Cell.isAtom(term) ? w.name(term) : Args.text(w, term);
    return new Passage(w, 0, text, Positions.length(w, text));
  }

  /** The same, but {@code []} is empty text. */
  static Passage ofText(Context w, long cell) {
    return w.deref(cell) == Atoms.NIL ? new Passage(w, 0, "", 0) : of(w, cell);
  }

  int codeAt(int index) {
    return whole == null ? w.codeAt(string, index) : whole.codePointAt(offset(whole, index));
  }

  String part(int from, int to) {
    return whole == null
        ? w.text(string, from, to)
        : whole.substring(offset(whole, from), offset(whole, to));
  }

  /** The first place of a part at or after another, or -1. */
  int find(String part, int from) {
    if (whole != null) {
      return find(whole, offset(whole, from), part, from);
    }
    if (length - from <= FIRST_WINDOW * 2 && part.length() <= FIRST_WINDOW) {
      return findInPlace(part, from);
    }
    long window = Math.max(FIRST_WINDOW, part.length());
    for (long start = from; start <= length; ) {
      int end = (int) Math.min(length, start + window + part.length());
      int found = find(part((int) start, end), 0, part, (int) start);
      if (found >= 0 || end == length) {
        return found;
      }
      start += window;
      window = window < LARGEST_WINDOW ? 2 * window : window;
    }
    return -1;
  }

  /** Whether a part is at a place, without making a copy. */
  boolean has(String part, int place) {
    if (whole != null) {
      return whole.startsWith(part, offset(whole, place));
    }
    int index = place;
    for (int at = 0; at < part.length(); index++) {
      int code = part.codePointAt(at);
      if (index == length || w.codeAt(string, index) != code) {
        return false;
      }
      at += Character.charCount(code);
    }
    return true;
  }

  private int findInPlace(String part, int from) {
    for (int place = from; place <= length; place++) {
      if (has(part, place)) {
        return place;
      }
    }
    return -1;
  }

  private int find(String text, int offset, String part, int place) {
    int found = Texts.indexOf(w, text, part, offset);
    return found < 0 ? -1 : place + text.codePointCount(offset, found);
  }

  private int offset(String text, int place) {
    return Positions.offset(w, text, length, place);
  }
}
