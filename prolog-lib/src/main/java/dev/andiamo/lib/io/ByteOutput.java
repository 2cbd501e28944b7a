package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.terms.Errors;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Buffered output to a file or a standard stream. */
final class ByteOutput extends Output {
  static final int BUFFER_SIZE = 8192;

  /** The status by which a shell reports a process that a closed pipe ended. */
  private static final int CLOSED_PIPE_STATUS = 141;

  private static final String STUCK = "its reader takes no more";

  enum Buffering {
    FULL,
    LINE,
    FALSE
  }

  final Outlet outlet;
  private final byte[] buffer = new byte[BUFFER_SIZE];
  private int count;
  private long bufferOffset;
  private int lineAtLastFlush = 1;

  Buffering buffering = Buffering.FULL;

  /** Flushed before this one, so that errors appear after the output that led to them. */
  @Nullable ByteOutput predecessor;

  /** Whether {@link Unflushed} holds it, and its neighbours there. */
  boolean listed;

  @Nullable ByteOutput previous;
  @Nullable ByteOutput next;

  /** The process is ending, and another thread has written the buffer. Guarded by this. */
  private boolean rescued;

  ByteOutput(Outlet outlet, Mode mode) {
    super(mode);
    this.outlet = outlet;
  }

  @Override
  int putPlain(String text, int from) {
    int room = encoding.isUtf16() ? 0 : Math.min(text.length() - from, buffer.length - count);
    byte[] bytes = buffer;
    int start = count;
    int done = 0;
    for (; done < room; done++) {
      char c = text.charAt(from + done);
      if (c < ' ' || c >= 0x80) {
        break;
      }
      bytes[start + done] = (byte) c;
    }
    count = start + done;
    return done;
  }

  @Override
  void put(int code) {
    if (isNearlyFull()) {
      flush(); // Now, since a wait may be abandoned, and must not leave half a character.
    }
    if (encoding == Encoding.UTF8) {
      putUtf8(code);
    } else if (encoding.isUtf16()) {
      int firstShift = encoding == Encoding.UTF16BE ? 8 : 0;
      for (char unit : Character.toChars(code)) {
        putByte(unit >> firstShift);
        putByte(unit >> (8 - firstShift));
      }
    } else if (code <= encoding.highestCode()) {
      putByte(code);
    } else {
      throw Errors.representation("encoding");
    }
  }

  private void putUtf8(int code) {
    if (code < 0x80) {
      putByte(code);
      return;
    }
    int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    putByte(0xFF80 >> following | code >> (6 * following));
    for (int i = following - 1; i >= 0; i--) {
      putByte(0x80 | (code >> (6 * i) & 0x3F));
    }
  }

  @Override
  void putByte(int value) {
    if (count == buffer.length) {
      flush();
    }
    buffer[count++] = (byte) value;
  }

  /** Whether writing one more character might flush. */
  boolean isNearlyFull() {
    return count > buffer.length - Integer.BYTES;
  }

  @Override
  public boolean done() {
    if (buffering == Buffering.FALSE
        || (buffering == Buffering.LINE && lineCount != lineAtLastFlush)) {
      flush();
    }
    return true;
  }

  @Override
  public void flush() {
    if (predecessor != null && !predecessor.outlet.isStuck()) {
      predecessor.flush();
    }
    try {
      drainFully();
    } catch (IOException e) {
      throw isClosedPipe(e) ? new Halt(CLOSED_PIPE_STATUS) : error(e);
    }
  }

  /** Java has no exception type for it, but its message names the pipe. */
  static boolean isClosedPipe(IOException failure) {
    return String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
  }

  /**
   * Writes the buffer, and tells whether that has ended. What cannot be written is dropped, so that
   * one failure is reported once.
   */
  synchronized boolean drain() throws IOException {
    if (!outlet.settle()) {
      return false;
    }
    int length = count;
    count = 0;
    if (length == 0 || rescued) {
      return true;
    }
    bufferOffset += length;
    lineAtLastFlush = lineCount;
    outlet.send(buffer, length);
    return outlet.settle();
  }

  void drainFully() throws IOException {
    if (!drain()) {
      throw new IOException(STUCK);
    }
  }

  /** Writes the buffer for the last time. Any thread. */
  synchronized void rescue() {
    try {
      if (!rescued) {
        rescued = true;
        outlet.rescue(buffer, count);
      }
    } catch (IOException e) {
      // The process is being ended, and says so by its status.
    }
  }

  @Override
  long byteCount() {
    return bufferOffset + count;
  }

  @Override
  void seek(FileChannel file, long offset) throws IOException {
    drainFully();
    file.position(offset);
    bufferOffset = offset;
  }

  @Override
  void close() throws IOException {
    try {
      // The time limit that gave up on a write is spent, and could not end this wait.
      if (outlet.isStuck()) {
        throw new IOException(STUCK);
      }
      drainFully();
    } finally {
      outlet.close();
    }
  }
}
