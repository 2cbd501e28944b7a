package dev.andiamo.lib.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The files that may have been written to since all were last flushed. Unlike the other tables of
 * streams it is locked, because the thread of a signal reads it.
 */
final class Unflushed {
  private static final long RESCUE_MILLIS = 1000;

  // Linked through the streams, so that flushing takes no memory: the Java heap may be full.
  private @Nullable ByteOutput first;
  private @Nullable ByteOutput last;

  synchronized @Nullable ByteOutput first() {
    return first;
  }

  synchronized void add(ByteOutput out) {
    out.listed = true;
    out.previous = last;
    if (last == null) {
      first = out;
    } else {
      last.next = out;
    }
    last = out;
  }

  synchronized void remove(ByteOutput out) {
    if (!out.listed) {
      return;
    }
    if (out.previous == null) {
      first = out.next;
    } else {
      out.previous.next = out.next;
    }
    if (out.next == null) {
      last = out.previous;
    } else {
      out.next.previous = out.previous;
    }
    out.listed = false;
    out.previous = null;
    out.next = null;
  }

  private synchronized List<ByteOutput> list() {
    List<ByteOutput> outputs = new ArrayList<>();
    for (ByteOutput out = first; out != null; out = out.next) {
      outputs.add(out);
    }
    return outputs;
  }

  /** Writes what these and the standard streams hold, and gives up on any that block. */
  void rescue(List<ByteOutput> standard) throws InterruptedException {
    List<ByteOutput> all = list();
    all.addAll(standard);
    List<Thread> writers = new ArrayList<>();
    for (ByteOutput out : all) {
      if (out.outlet.mayBlock) {
        Thread writer = new Thread(out::rescue, "andiamo-rescue");
        writer.setDaemon(true);
        writer.start();
        writers.add(writer);
      } else {
        out.rescue();
      }
    }
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(RESCUE_MILLIS);
    for (Thread writer : writers) {
      TimeUnit.NANOSECONDS.timedJoin(writer, deadline - System.nanoTime());
    }
  }
}
