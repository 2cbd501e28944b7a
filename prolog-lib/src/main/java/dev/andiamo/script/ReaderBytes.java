package dev.andiamo.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the characters of whichever reader is current as UTF-8, and reads none ahead. */
final class ReaderBytes extends InputStream {
  private final Supplier<@Nullable Reader> source;
  private ByteBuffer character = ByteBuffer.allocate(0);

  ReaderBytes(Supplier<@Nullable Reader> source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return fill() ? character.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] bytes, int from, int most) throws IOException {
    if (most == 0 || !fill()) {
      return most == 0 ? 0 : -1;
    }
    int count = Math.min(most, character.remaining());
    character.get(bytes, from, count);
    return count;
  }

  private boolean fill() throws IOException {
    Reader reader = source.get();
    int first = character.hasRemaining() || reader == null ? -1 : reader.read();
    if (reader != null && first >= 0) {
      int second = Character.isHighSurrogate((char) first) ? reader.read() : -1;
      character =
          UTF_8.encode(Character.toString(first) + (second < 0 ? "" : Character.toString(second)));
    }
    return character.hasRemaining();
  }
}
