package dev.andiamo.lib.io;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The source of an input stream's bytes. What an abandoned wait brings goes to the next read. */
final class Inlet {
  /** The most that one read asks for. */
  static final int CHUNK = 8192;

  private final InputStream source;
  private final Waiting waiting;
  private final boolean mayBlock;
  private @Nullable Courier courier;
  private @Nullable Future<ByteBuffer> pending;
  private @Nullable ByteBuffer arrived;

  /** For a named pipe or device. Closing it ends a blocked read, which would steal later input. */
  @Nullable FileChannel channel;

  Inlet(InputStream source, Waiting waiting, boolean mayBlock) {
    this.source = source;
    this.waiting = waiting;
    this.mayBlock = mayBlock && source.getClass() != ByteArrayInputStream.class;
  }

  /** As {@link InputStream#read(byte[], int, int)}. */
  int read(byte[] into, int offset, int room) throws IOException {
    int length = Math.min(room, CHUNK);
    ByteBuffer bytes = arrived;
    if (bytes == null || !bytes.hasRemaining()) {
      if (pending == null && (!mayBlock || waiting.context == null || isReady())) {
        return source.read(into, offset, length);
      }
      bytes = fetch();
      arrived = bytes;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(into, offset, count);
    return count == 0 ? -1 : count;
  }

  /** Other kinds of stream may block although they say that bytes are available. */
  private boolean isReady() {
    try {
      return source instanceof FileInputStream && source.available() > 0;
    } catch (IOException cannotTell) {
      return false;
    }
  }

  /** No bytes means the end. */
  private ByteBuffer fetch() throws IOException {
    courier = courier == null ? new Courier() : courier;
    Future<ByteBuffer> call = pending == null ? courier.send(this::readBlocking) : pending;
    pending = call;
    waiting.await(call);
    pending = null;
    return Courier.result(call);
  }

  private ByteBuffer readBlocking() throws IOException {
    byte[] bytes = new byte[CHUNK];
    int count = 0;
    while (count == 0) {
      count = channel != null ? channel.read(ByteBuffer.wrap(bytes)) : source.read(bytes, 0, CHUNK);
    }
    return ByteBuffer.wrap(bytes, 0, Math.max(count, 0));
  }

  /** Ends its thread, and leaves the source open. */
  void dismiss() {
    if (courier != null) {
      courier.dismiss();
      courier = null;
    }
  }

  void close() throws IOException {
    try {
      source.close();
    } finally {
      dismiss();
    }
  }
}
