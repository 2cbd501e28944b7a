package dev.andiamo.lib.write;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.terms.Errors;
import org.jspecify.annotations.Nullable;

/** Text gathered in memory. Endless output gives a resource error, and never fills the JVM. */
public final class TextBuffer implements TextSink {
  private static final long MAX_LENGTH = 1 << 28;

  /** Two bytes a character, in an array that doubles by copying. */
  private static final int BYTES_A_CHARACTER = 4;

  /** The ledger is asked each time that the text has grown by this much. */
  private static final int UNCHECKED_LENGTH = 1 << 14;

  private final StringBuilder text = new StringBuilder(64);
  private final @Nullable Ledger ledger;
  private long allowed = UNCHECKED_LENGTH;

  /** A buffer within the memory limit of the machine. */
  public TextBuffer(Context w) {
    ledger = w.ledger();
  }

  TextBuffer() {
    ledger = null;
  }

  @Override
  public void write(String more) {
    requireRoom(more.length());
    text.append(more);
  }

  public void write(String more, int from, int to) {
    requireRoom(to - from);
    text.append(more, from, to);
  }

  public void write(int code) {
    requireRoom(1);
    text.appendCodePoint(code);
  }

  /** Inserts {@code count} times the character {@code code}. */
  public void insert(int at, int code, long count) {
    requireRoom(count);
    text.insert(at, Character.toString(code).repeat((int) count));
  }

  public void requireRoom(long characters) {
    long length = text.length() + characters;
    if (length <= allowed) {
      return;
    }
    if (length > MAX_LENGTH) {
      throw Errors.resource("text");
    }
    if (ledger != null) {
      ledger.require(Account.TEXT, length * BYTES_A_CHARACTER);
    }
    allowed = length + UNCHECKED_LENGTH;
  }

  public int length() {
    return text.length();
  }

  public char charAt(int index) {
    return text.charAt(index);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  /** The column, from 0, that follows a character written at {@code column}. */
  public static int columnAfter(int column, int code) {
    if (code >= ' ') {
      return column + 1;
    }
    return switch (code) {
      case '\n', '\r' -> 0;
      case '\t' -> (column | 7) + 1;
      case '\b' -> Math.max(0, column - 1);
      default -> column + 1;
    };
  }
}
