package dev.andiamo.lib.io;

import dev.andiamo.lib.write.TextBuffer;
import dev.andiamo.lib.write.TextSink;

/** An output stream. It keeps count of its column, for format/2. */
public abstract class Output extends Stream implements TextSink {
  Output(Mode mode) {
    super(mode);
  }

  @Override
  public final void write(String text) {
    for (int at = 0; at < text.length(); ) {
      int plain = putPlain(text, at);
      characterCount += plain;
      linePosition += plain;
      at += plain;
      if (at < text.length()) {
        int code = text.codePointAt(at);
        at += Character.charCount(code);
        write(code);
      }
    }
  }

  public final void write(int code) {
    put(code);
    characterCount++;
    linePosition = TextBuffer.columnAfter(linePosition, code);
    if (code == '\n') {
      lineCount++;
    }
  }

  /** The column of the next character, from 0. */
  public final int column() {
    return linePosition;
  }

  /** Ends a built-in's output, flushing if the stream's buffering asks for it. Always true. */
  public boolean done() {
    return true;
  }

  public abstract void flush();

  /** Puts some of the visible ASCII that a text has from an index on, and says how much. */
  int putPlain(String text, int from) {
    return 0;
  }

  abstract void put(int code);

  abstract void putByte(int value);
}
