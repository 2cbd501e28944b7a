package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.io.Stream.Mode;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;

/** Opens files, which may wait for the other end of a named pipe, or find no descriptor free. */
final class Descriptors {
  /** From this many streams on, as many descriptors are kept back for Java to load classes with. */
  private static final int SPARES = 16;

  private record Request(Path path, Mode mode) {}

  private final Waiting waiting;
  private final List<Closeable> spares = new ArrayList<>();

  /**
   * Waits that were abandoned. Each is still an end of its pipe, so the next open takes it over.
   */
  private final Map<Request, Future<Closeable>> pending = new HashMap<>();

  /** Pipes that were being read whole when the wait was abandoned, with what had come. */
  private final Map<Path, Input> halfRead = new HashMap<>();

  private volatile boolean closed;

  Descriptors(Waiting waiting) {
    this.waiting = waiting;
  }

  /** A {@link FileInputStream} or a {@link FileOutputStream}, as the mode asks. */
  Closeable open(Path path, Mode mode, boolean regular, int streamsOpen) throws IOException {
    try {
      if (streamsOpen >= SPARES) {
        keepSpares();
      }
      return regular ? openBlocking(path, mode) : await(new Request(path, mode));
    } catch (IOException e) {
      if (!areExhausted(e)) {
        throw e;
      }
      freeSpares();
      throw Errors.resource("open_files");
    }
  }

  byte[] readAll(Context w, Path path) throws IOException {
    if (Files.isRegularFile(path)) {
      new TextBudget(w).require(Files.size(path));
      try (InputStream file = (InputStream) open(path, Mode.READ, true, 0)) {
        return file.readAllBytes();
      }
    }
    Input in = halfRead.remove(path);
    if (in == null) {
      in = Input.of((FileInputStream) open(path, Mode.READ, false, 0), false, waiting);
    }
    boolean stopped = false;
    try {
      return in.readAll();
    } catch (PrologError e) {
      stopped = !TextBudget.isExhaustion(w, e);
      throw e;
    } finally {
      if (stopped) {
        halfRead.put(path, in);
      } else {
        in.close();
      }
    }
  }

  /** Java has no exception type for it. */
  private static boolean areExhausted(IOException failure) {
    return String.valueOf(failure.getMessage()).contains("Too many open files");
  }

  private static Closeable openBlocking(Path path, Mode mode) throws IOException {
    return mode == Mode.READ
        ? new FileInputStream(path.toFile())
        : new FileOutputStream(path.toFile(), mode == Mode.APPEND);
  }

  private Closeable await(Request request) throws IOException {
    Future<Closeable> call = pending.get(request);
    if (call == null) {
      Courier courier = new Courier();
      call = courier.send(() -> openUnlessClosed(request));
      pending.put(request, call);
      Waiting.isDoneSoon(call);
      courier.dismiss();
    }
    waiting.await(call);
    pending.remove(request);
    return Courier.result(call);
  }

  private Closeable openUnlessClosed(Request request) throws IOException {
    Closeable file = openBlocking(request.path, request.mode);
    if (closed) {
      file.close();
    }
    return file;
  }

  private void keepSpares() throws IOException {
    File nothing = new File("/dev/null");
    while (spares.size() < SPARES && nothing.exists()) {
      spares.add(new FileInputStream(nothing));
    }
  }

  private void freeSpares() throws IOException {
    for (Closeable spare : spares) {
      spare.close();
    }
    spares.clear();
  }

  void close() {
    closed = true;
    try {
      freeSpares();
      for (Input in : halfRead.values()) {
        in.close();
      }
      for (Future<Closeable> call : pending.values()) {
        if (call.isDone()) {
          Courier.result(call).close();
        }
      }
    } catch (IOException e) {
      // Nothing was written to any of them.
    }
    halfRead.clear();
    pending.clear();
  }
}
