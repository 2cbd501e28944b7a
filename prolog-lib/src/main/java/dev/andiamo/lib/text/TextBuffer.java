package dev.andiamo.lib.text;

import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Worker;

/** Text gathered in memory. Endless output gives a resource error, and never fills the JVM. */
public final class TextBuffer implements TextSink {
  private static final long MAX_LENGTH = 1 << 28;

  /** Two bytes a character, in an array that doubles by copying, and then the string. */
  private static final int BYTES_A_CHARACTER = 8;

  private final StringBuilder text = new StringBuilder(64);
  private final long limit;

  /** A buffer within the memory limit of the machine. */
  public TextBuffer(Worker w) {
    limit = Math.min(MAX_LENGTH, w.machine().settings().memoryBytes() / BYTES_A_CHARACTER);
  }

  TextBuffer() {
    limit = MAX_LENGTH;
  }

  @Override
  public void write(String more) {
    requireRoom(more.length());
    text.append(more);
  }

  void write(String more, int from, int to) {
    requireRoom(to - from);
    text.append(more, from, to);
  }

  public void write(int code) {
    requireRoom(1);
    text.appendCodePoint(code);
  }

  /** Inserts {@code count} times the character {@code code}. */
  void insert(int at, int code, long count) {
    requireRoom(count);
    text.insert(at, Character.toString(code).repeat((int) count));
  }

  void requireRoom(long characters) {
    if (characters > limit - text.length()) {
      throw Errors.resource("memory");
    }
  }

  int length() {
    return text.length();
  }

  char charAt(int index) {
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
