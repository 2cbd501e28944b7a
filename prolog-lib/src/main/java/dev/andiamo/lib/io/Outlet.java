package dev.andiamo.lib.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Where an output stream's bytes go. A write whose wait is abandoned goes on by itself. */
final class Outlet {
  /** A write that has waited this long for its reader is stuck. */
  private static final long PATIENCE_NANOS = 500_000_000;

  private final OutputStream target;
  private final Waiting waiting;
  private @Nullable Courier courier;
  private @Nullable Future<Boolean> pending;
  private long pendingSince;

  final boolean mayBlock;

  /** For a named pipe or device. Closing it ends a blocked write. */
  @Nullable FileChannel channel;

  Outlet(OutputStream target, Waiting waiting, boolean mayBlock) {
    this.target = target;
    this.waiting = waiting;
    this.mayBlock = mayBlock && target.getClass() != ByteArrayOutputStream.class;
  }

  /** Writes bytes, or starts to. The last write has been settled. */
  void send(byte[] bytes, int length) throws IOException {
    if (!mayBlock || (channel == null && !waiting.mayStopWrites())) {
      writeBlocking(bytes, length);
      return;
    }
    byte[] copy = Arrays.copyOf(bytes, length);
    courier = courier == null ? new Courier() : courier;
    pendingSince = System.nanoTime();
    pending =
        courier.send(
            () -> {
              writeBlocking(copy, length);
              return true;
            });
  }

  /** Waits for the last write. False if it is stuck, and the caller is in a hurry. */
  boolean settle() throws IOException {
    Future<Boolean> call = pending;
    if (call == null) {
      return true;
    }
    while (!Waiting.isDoneSoon(call)) {
      waiting.checkpoint();
      if (waiting.isHurried() && isStuck()) {
        return false;
      }
    }
    pending = null;
    return Courier.result(call);
  }

  /** Whether the last write has had its time and is not done. It may wait that time to tell. */
  boolean isStuck() {
    Future<Boolean> call = pending;
    while (call != null && !call.isDone()) {
      if (System.nanoTime() - pendingSince > PATIENCE_NANOS) {
        return true;
      } else if (Waiting.isDoneSoon(call)) {
        break;
      }
    }
    return false;
  }

  /** Writes after the last write, on this thread, whichever that is. */
  void rescue(byte[] bytes, int length) throws IOException {
    if (!isStuck()) {
      writeBlocking(bytes, length);
    }
  }

  private void writeBlocking(byte[] bytes, int length) throws IOException {
    if (channel != null) {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
        channel.write(rest);
      }
      return;
    }
    target.write(bytes, 0, length);
    target.flush();
    if (target instanceof PrintStream printer && printer.checkError()) {
      throw new IOException("the pipe is closed");
    }
  }

  /** Ends its thread, and leaves the target open. */
  void dismiss() {
    if (courier != null) {
      courier.dismiss();
      courier = null;
    }
  }

  void close() throws IOException {
    try {
      target.close();
    } finally {
      dismiss();
    }
  }
}
