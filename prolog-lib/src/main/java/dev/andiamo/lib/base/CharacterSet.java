package dev.andiamo.lib.base;

import dev.andiamo.engine.builtin.Context;

/** The separators or the padding of a text. Places are in UTF-16 units, and ends are excluded. */
public final class CharacterSet {
  private static final int ASCII = 2 * Long.SIZE;
  private static final int STEPS = 1024;

  private final String members;
  private long low;
  private long high;

  public CharacterSet(String members) {
    this.members = members;
    for (int i = 0; i < members.length(); i++) {
      char c = members.charAt(i);
      if (c < Long.SIZE) {
        low |= 1L << c;
      } else if (c < ASCII) {
        high |= 1L << (c - Long.SIZE);
      }
    }
  }

  public boolean has(int code) {
    return code < ASCII
        ? ((code < Long.SIZE ? low : high) >>> code & 1) != 0
        : members.indexOf(code) >= 0;
  }

  /** The place of the first member, or the end. */
  public int find(Context w, String text, int from, int end) {
    return members.isEmpty() ? end : passWhile(w, text, from, end, false);
  }

  /** The place of the first character that is no member, or the end. */
  public int skip(Context w, String text, int from, int end) {
    return passWhile(w, text, from, end, true);
  }

  /** The place after the last character that is no member, or the start. */
  public int skipBack(Context w, String text, int start, int from) {
    int at = from;
    while (at > start && has(text.codePointBefore(at))) {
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
