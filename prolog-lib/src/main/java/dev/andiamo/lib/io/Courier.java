package dev.andiamo.lib.io;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * A thread for calls that may block, since Java cannot interrupt them without closing their file.
 * Whoever waits for such a call may give up, and come back for its result later.
 */
final class Courier implements ThreadFactory {
  private final ExecutorService executor = Executors.newSingleThreadExecutor(this);
  private volatile @Nullable Thread thread;
  private @Nullable Future<?> last;

  @Override
  public Thread newThread(Runnable body) {
    Thread created = new Thread(body, "andiamo-io");
    created.setDaemon(true);
    thread = created;
    return created;
  }

  <T> Future<T> send(Callable<T> call) {
    Future<T> result = executor.submit(call);
    last = result;
    return result;
  }

  /** Ends the thread, and waits for that unless it is blocked: then it ends with its call. */
  void dismiss() {
    executor.shutdown();
    Thread running = thread;
    if (running != null && last != null && last.isDone()) {
      try {
        running.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The result of a call that is done, or what it threw. */
  static <T> T result(Future<T> call) throws IOException {
    try {
      return call.get();
    } catch (InterruptedException e) {
      throw new IllegalStateException("the call is not done", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException bug ? bug : new IllegalStateException(e);
    }
  }
}
