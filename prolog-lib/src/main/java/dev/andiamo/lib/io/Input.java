package dev.andiamo.lib.io;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.tabling.Mode;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.CharacterSet;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An input stream. Peeking decodes in the byte buffer without consuming, so that the byte position
 * is always exact, and no more is asked of the source than is needed.
 */
public final class Input extends Stream implements CharSource {
  static final int BUFFER_SIZE = Inlet.CHUNK;
  private static final int MAX_BUFFER_SIZE = 1 << 30;
  private static final int NO_MARK = -1;
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int REPLACEMENT = 0xFFFD;

  private final Waiting waiting;
  private Inlet inlet;
  private byte[] buffer;
  private int next;
  private int limit;
  private long bufferOffset;

  /** Where the term or line being read began. The buffer keeps it, in case the read is stopped. */
  private int mark = NO_MARK;

  private long charactersAtMark;
  private int lineAtMark;
  private int positionAtMark;

  /** The buffer has grown to hold a long term or line. */
  private boolean grown;

  /** The byte at which a term was last given up for its size. */
  private long droppedAt = -1;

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

  Input(Inlet inlet, Waiting waiting) {
    this(inlet, waiting, new byte[BUFFER_SIZE]);
  }

  private Input(Inlet inlet, Waiting waiting, byte[] buffer) {
    super(Mode.READ);
    this.inlet = inlet;
    this.waiting = waiting;
    this.buffer = buffer;
  }

  /** A stream of a file that has been opened. */
  static Input of(FileInputStream file, boolean regular, Waiting waiting) {
    Inlet inlet = new Inlet(file, waiting, !regular);
    inlet.channel = regular ? null : file.getChannel();
    return new Input(inlet, waiting);
  }

  /** A stream of just these bytes. */
  static Input of(byte[] bytes, Waiting waiting) {
    Input in = new Input(new Inlet(InputStream.nullInputStream(), waiting, false), waiting, bytes);
    in.limit = bytes.length;
    in.exhausted = true;
    return in;
  }

  /**
   * Takes the rest of the stream from elsewhere, as when a line editor has the keyboard. While that
   * source waits, it should call {@link Streams#checkpoint}.
   */
  public void replaceSource(InputStream other) {
    inlet.dismiss();
    inlet = new Inlet(other, waiting, false);
    exhausted = false;
  }

  /**
   * The next term, by a reader of this stream, or null at the end. A read that is stopped consumes
   * nothing. After a term that is too large, the next read starts with the next clause.
   */
  public @Nullable ReadTerm readTerm(Context w, TermReader reader) {
    waiting.context = w;
    reader.setBudget(new TextBudget(w));
    reader.setDropping(droppedAt == byteCount());
    try {
      reader.finishDropping();
    } catch (PrologError stopped) {
      droppedAt = byteCount();
      throw stopped;
    }
    droppedAt = -1;
    mark();
    try {
      return reader.read();
    } catch (PrologError e) {
      droppedAt = abandon(w, e) ? -1 : byteCount();
      throw e;
    } finally {
      unmark();
    }
  }

  /** The rest of the line, without its end. A read that is stopped consumes nothing. */
  String readLine(Context w) {
    StringBuilder line = new StringBuilder();
    mark();
    try {
      for (int c = read(); c != END && c != '\n'; c = read()) {
        w.checkpoint();
        if (c != '\r' || peek(0) != '\n') {
          line.appendCodePoint(c);
        }
      }
      return line.toString();
    } catch (PrologError e) {
      abandon(w, e);
      throw e;
    } finally {
      unmark();
    }
  }

  /**
   * Passes over padding, then takes at most so many characters, up to a separator, which it leaves.
   * A read that is stopped consumes nothing.
   */
  public String readUntil(Context w, CharacterSet padding, CharacterSet separators, long most) {
    mark();
    try {
      while (most > 0 && peek(0) != END && padding.has(peek(0))) {
        w.checkpoint();
        read();
      }
      return gather(w, separators, most);
    } catch (PrologError e) {
      abandon(w, e);
      throw e;
    } finally {
      unmark();
    }
  }

  /** The next characters, at most so many, which stay unread. */
  public String peekText(Context w, long most) {
    mark();
    try {
      return gather(w, new CharacterSet(""), most);
    } finally {
      rewind();
      unmark();
    }
  }

  private String gather(Context w, CharacterSet separators, long most) {
    if (separators.isEmpty() && most == Long.MAX_VALUE) {
      bufferAll();
    }
    String first = readAscii(separators, most);
    StringBuilder text = null;
    long left = most - first.length();
    while (left > 0 && peek(0) != END && !separators.has(peek(0))) {
      text = text == null ? new StringBuilder(first) : text;
      text.appendCodePoint(read());
      String run = readAscii(separators, --left);
      text.append(run);
      left -= run.length();
      w.checkpoint();
      w.spend(run.length());
    }
    return text == null ? first : text.toString();
  }

  /** The usual case at once: what the buffer holds in ASCII. */
  private String readAscii(CharacterSet separators, long most) {
    int start = next;
    int end = encoding.isUtf16() ? start : start + (int) Math.min(limit - start, most);
    int at = start;
    while (at < end && buffer[at] >= 0 && !separators.has(buffer[at])) {
      if (buffer[at++] == '\n') {
        lineCount++;
        linePosition = start - at;
      }
    }
    next = at;
    characterCount += at - start;
    linePosition += at - start;
    return new String(buffer, start, at - start, StandardCharsets.ISO_8859_1);
  }

  /** All that is left. A read that is stopped consumes nothing. */
  byte[] readAll() {
    mark();
    try {
      bufferAll();
      return Arrays.copyOfRange(buffer, next, limit);
    } finally {
      unmark();
    }
  }

  private void bufferAll() {
    while (!exhausted) {
      waiting.checkpoint();
      fill();
    }
  }

  private void mark() {
    mark = next;
    charactersAtMark = characterCount;
    lineAtMark = lineCount;
    positionAtMark = linePosition;
  }

  /** Goes back to the mark, unless there is no room for what follows it. Tells whether it did. */
  private boolean abandon(Context w, PrologError cause) {
    if (TextBudget.isExhaustion(w, cause)) {
      return false;
    }
    rewind();
    return true;
  }

  private void rewind() {
    next = mark;
    characterCount = charactersAtMark;
    lineCount = lineAtMark;
    linePosition = positionAtMark;
  }

  private void unmark() {
    mark = NO_MARK;
    if (grown && limit - next <= BUFFER_SIZE) {
      compact();
    }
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

  /** Drops the bytes that will not be needed again, and the room that a long term took. */
  private void compact() {
    int from = mark == NO_MARK ? next : mark;
    byte[] old = buffer;
    if (grown && mark == NO_MARK) {
      buffer = new byte[BUFFER_SIZE];
      grown = false;
      releaseText();
    } else if (from == 0) {
      return;
    }
    System.arraycopy(old, from, buffer, 0, limit - from);
    bufferOffset += from;
    limit -= from;
    next -= from;
    mark = Math.min(mark, 0);
  }

  private void grow() {
    if (buffer.length > MAX_BUFFER_SIZE / 2) {
      throw Errors.resource("text");
    }
    int size = Math.max(BUFFER_SIZE, 2 * buffer.length);
    Context w = waiting.context;
    if (w != null && size > TextBudget.SMALL_BYTES) {
      // As much again is for the copy that is being made of it.
      holdText(w.ledger(), 2L * size);
    }
    buffer = Arrays.copyOf(buffer, size);
    grown = true;
  }

  private void fill() {
    compact();
    if (limit == buffer.length) {
      grow();
    }
    if (owner != null) {
      owner.awaitsInput = true;
      owner.beforeUserInput();
    }
    try {
      int count = inlet.read(buffer, limit, buffer.length - limit);
      exhausted = count < 0;
      limit += Math.max(count, 0);
    } catch (IOException e) {
      throw error(e);
    } finally {
      if (owner != null) {
        owner.awaitsInput = false;
      }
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
    droppedAt = -1;
  }

  /** Ends any thread that reads for it, and leaves its source open. */
  void dismiss() {
    inlet.dismiss();
  }

  @Override
  void close() throws IOException {
    releaseText();
    inlet.close();
  }
}
