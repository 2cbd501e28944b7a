package dev.andiamo.lib.io;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.TermReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * An input stream. Peeking decodes in the byte buffer without consuming, so that the byte position
 * is always exact, and no more is asked of the source than is needed.
 */
public final class Input extends Stream implements CharSource {
  private static final int BUFFER_SIZE = 8192;
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int REPLACEMENT = 0xFFFD;

  private InputStream source;
  private final byte[] buffer = new byte[BUFFER_SIZE];
  private int next;
  private int limit;
  private long bufferOffset;

  /** The size in bytes of the character decoded last. */
  private int width;

  /** The source has reported its end, which a terminal does only once. */
  private boolean exhausted;

  private @Nullable TermReader termReader;

  /** The end has been read as well as reached. */
  boolean past;

  /** Whether looking ahead might wait for someone. */
  boolean mayBlock;

  /** Told before the source is asked for more; set for user_input. */
  @Nullable Streams owner;

  Input(InputStream source) {
    super(Mode.READ);
    this.source = source;
  }

  /** Takes the rest of the stream from elsewhere, as when a line editor has the keyboard. */
  public void replaceSource(InputStream other) {
    source = other;
    exhausted = false;
  }

  /** The reader of this stream's terms. */
  public TermReader termReader(Operators operators) {
    if (termReader == null) {
      termReader = new TermReader(this, operators);
    }
    return termReader;
  }

  /** Notes that a read has met the end of the stream. */
  public void passEnd() {
    past = true;
    exhausted = eofAction != EofAction.RESET;
  }

  @Override
  public int peek(int ahead) {
    return ahead == 0 && isAtAscii() ? buffer[next] : peekAny(ahead);
  }

  private boolean isAtAscii() {
    return next < limit && buffer[next] >= 0 && encoding == Encoding.UTF8;
  }

  private int peekAny(int ahead) {
    int offset = 0;
    int c = decode(0);
    for (int i = 0; i < ahead && c != END; i++) {
      offset += width;
      c = decode(offset);
    }
    return c;
  }

  @Override
  public int read() {
    if (!isAtAscii() || buffer[next] == '\n') {
      return readAny();
    }
    characterCount++;
    linePosition++;
    return buffer[next++];
  }

  private int readAny() {
    int c = decode(0);
    if (c != END) {
      next += width;
      characterCount++;
      linePosition++;
      if (c == '\n') {
        lineCount++;
        linePosition = 0;
      }
    }
    return c;
  }

  @Override
  public int readWord(char[] into, int from) {
    int room = encoding.isUtf16() ? 0 : Math.min(into.length - from, limit - next);
    int count = 0;
    for (; count < room && Chars.isAsciiAlphanumeric(buffer[next + count]); count++) {
      into[from + count] = (char) buffer[next + count];
    }
    next += count;
    characterCount += count;
    linePosition += count;
    return from + count;
  }

  @Override
  public int line() {
    return lineCount;
  }

  @Override
  public int column() {
    return linePosition + 1;
  }

  int peekByte() {
    return byteAt(0);
  }

  int readByte() {
    int value = byteAt(0);
    if (value != END) {
      next++;
      characterCount++;
    }
    return value;
  }

  /** Whether the stream is at its end, as far as can be told without waiting. */
  boolean isKnownAtEnd() {
    return mayBlock ? exhausted && next == limit : peekByte() == END;
  }

  /** Skips a byte order mark, and takes the encoding that it shows. */
  void detectByteOrderMark() {
    Encoding given = encoding;
    for (Encoding marked : new Encoding[] {Encoding.UTF8, Encoding.UTF16BE, Encoding.UTF16LE}) {
      encoding = marked;
      if (decode(0) == BYTE_ORDER_MARK) {
        next += width;
        return;
      }
    }
    encoding = given;
  }

  private int decode(int offset) {
    int first = byteAt(offset);
    width = 1;
    if (encoding == Encoding.UTF8) {
      return first < 0x80 ? first : decodeUtf8(offset, first);
    }
    return first != END && encoding.isUtf16() ? decodeUtf16(offset) : first;
  }

  /** A byte that starts no valid sequence is taken as Windows-1252, as in source files. */
  private int decodeUtf8(int offset, int first) {
    int length = first < 0xC2 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : first < 0xF5 ? 4 : 0;
    int code = first & (0x7F >> length);
    int count = 1;
    while (count < length && (byteAt(offset + count) & 0xC0) == 0x80) {
      code = code << 6 | (byteAt(offset + count++) & 0x3F);
    }
    int lowest = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    if (count == length && code >= lowest && Chars.isCode(code)) {
      width = length;
      return code;
    }
    return new String(new byte[] {(byte) first}, Charset.forName("windows-1252")).charAt(0);
  }

  private int decodeUtf16(int offset) {
    int unit = unitAt(offset);
    if (unit == END) {
      return REPLACEMENT;
    }
    width = 2;
    if (Character.isHighSurrogate((char) unit)) {
      char low = (char) unitAt(offset + 2);
      if (Character.isLowSurrogate(low)) {
        width = 4;
        return Character.toCodePoint((char) unit, low);
      }
    }
    return Chars.isCode(unit) ? unit : REPLACEMENT;
  }

  private int unitAt(int offset) {
    int first = byteAt(offset);
    int second = byteAt(offset + 1);
    if (second == END) {
      return END;
    }
    return encoding == Encoding.UTF16BE ? first << 8 | second : second << 8 | first;
  }

  private int byteAt(int offset) {
    while (next + offset >= limit) {
      if (exhausted) {
        return END;
      }
      fill();
    }
    return buffer[next + offset] & 0xFF;
  }

  private void fill() {
    System.arraycopy(buffer, next, buffer, 0, limit - next);
    bufferOffset += next;
    limit -= next;
    next = 0;
    if (owner != null) {
      owner.beforeUserInput();
    }
    try {
      int count = source.read(buffer, limit, buffer.length - limit);
      exhausted = count < 0;
      limit += Math.max(count, 0);
    } catch (IOException e) {
      throw error(e);
    }
  }

  @Override
  long byteCount() {
    return bufferOffset + next;
  }

  @Override
  void seek(FileChannel file, long offset) throws IOException {
    file.position(offset);
    bufferOffset = offset;
    next = 0;
    limit = 0;
    exhausted = false;
    past = false;
  }

  @Override
  void close() throws IOException {
    source.close();
  }
}
