package dev.andiamo.lib.io;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The files that may have been written to since all were last flushed. Unlike the other tables of
 * streams it is locked, because the thread of a signal reads it.
 */
final class Unflushed {
  private static final long RESCUE_MILLIS = 1000;

  private final Set<ByteOutput> outputs = new LinkedHashSet<>();

  synchronized void add(ByteOutput out) {
    outputs.add(out);
    out.listed = true;
  }

  synchronized void remove(ByteOutput out) {
    outputs.remove(out);
    out.listed = false;
  }

  /** Those that cannot block come first, so that no pipe holds a file up. */
  synchronized List<ByteOutput> list() {
    List<ByteOutput> files = new ArrayList<>();
    List<ByteOutput> pipes = new ArrayList<>();
    for (ByteOutput out : outputs) {
      (out.outlet.mayBlock ? pipes : files).add(out);
    }
    files.addAll(pipes);
    return files;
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
