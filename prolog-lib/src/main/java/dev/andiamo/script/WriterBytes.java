package dev.andiamo.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes UTF-8, and writes its characters to whichever writer is current. */
final class WriterBytes extends OutputStream {
  private final Supplier<@Nullable Writer> target;
  private final CharsetDecoder decoder =
      UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

  /** The first bytes of a character. */
  private ByteBuffer left = ByteBuffer.allocate(0);

  WriterBytes(Supplier<@Nullable Writer> target) {
    this.target = target;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    left = ByteBuffer.allocate(left.remaining() + count).put(left).put(bytes, from, count).flip();
    CharBuffer text = CharBuffer.allocate(left.remaining());
    decoder.decode(left, text, false);
    Writer writer = target.get();
    if (writer != null) {
      writer.append(text.flip()).flush();
    }
  }
}
