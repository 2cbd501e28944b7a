package dev.andiamo.lib.io;

import dev.andiamo.lib.text.TextBuffer;
import java.nio.channels.FileChannel;

/** The stream that with_output_to/2 puts in place of the current output. */
final class Capture extends Output {
  final TextBuffer text;
  final Output replaced;

  Capture(TextBuffer text, Output replaced) {
    super(Mode.WRITE);
    this.text = text;
    this.replaced = replaced;
  }

  @Override
  void put(int code) {
    text.write(code);
  }

  @Override
  void putByte(int value) {
    text.write(value);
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
