package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.tabling.Mode;
import dev.andiamo.engine.terms.Errors;
import java.nio.channels.FileChannel;

/** The stream that with_output_to/2 puts in place of the current output. */
final class Capture extends Output {
  /** Two bytes a character, in an array that doubles. */
  private static final int BYTES_A_CHARACTER = 4;

  private static final int MAX_LENGTH = 1 << 29;

  final StringBuilder text = new StringBuilder();
  final Output replaced;
  private final Ledger ledger;

  /** The length up to which the text is paid for. */
  private int covered;

  /** Text is counted once it is longer than {@code free}. */
  Capture(Ledger ledger, Output replaced, int free) {
    super(Mode.WRITE);
    this.ledger = ledger;
    this.replaced = replaced;
    this.covered = free;
  }

  @Override
  void put(int code) {
    if (text.length() >= covered) {
      if (covered > MAX_LENGTH) {
        throw Errors.resource("text");
      }
      int more = covered + covered / 16 + 1;
      holdText(ledger, (long) more * BYTES_A_CHARACTER);
      covered = more;
    }
    text.appendCodePoint(code);
  }

  @Override
  int putPlain(String plain, int from) {
    int most = from + Math.max(0, Math.min(plain.length() - from, covered - text.length()));
    int end = from;
    while (end < most && plain.charAt(end) >= ' ' && plain.charAt(end) < 0x7F) {
      end++;
    }
    // A whole string is copied at once, and part of one a character at a time.
    String run = plain.substring(from, end);
    text.append(run);
    return end - from;
  }

  @Override
  void putByte(int value) {
    put(value);
  }

  @Override
  public void flush() {}

  @Override
  long byteCount() {
    return characterCount;
  }

  @Override
  void seek(FileChannel file, long offset) {
    throw new IllegalStateException("a capture has no file");
  }

  @Override
  void close() {}
}
