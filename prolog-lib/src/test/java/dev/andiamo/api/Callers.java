package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A call on a thread of its own. */
final class Callers {
  private Callers() {}

  static final class Call<T> extends FutureTask<T> {
    private final Thread thread;

    Call(Callable<T> body, long stackBytes) {
      super(body);
      thread = new Thread(null, this, "caller", stackBytes);
      thread.setDaemon(true);
    }

    /** Returns once it waits for a turn, or has ended. */
    Call<T> blocked() {
      while (!isDone() && !waitsInTurns()) {
        Thread.yield();
      }
      return this;
    }

    private boolean waitsInTurns() {
      for (StackTraceElement frame : thread.getStackTrace()) {
        if (frame.getClassName().equals(Turns.class.getName())
            && frame.getMethodName().matches("awaitFirst|awaitEnds")) {
          return thread.getState() != Thread.State.RUNNABLE;
        }
      }
      return false;
    }

    <E extends Throwable> E failure(Class<E> type) {
      return assertInstanceOf(type, assertThrows(ExecutionException.class, this::get).getCause());
    }
  }

  static <T> Call<T> start(Callable<T> body) {
    return start(body, 0);
  }

  static <T> Call<T> start(Callable<T> body, long stackBytes) {
    Call<T> call = new Call<>(body, stackBytes);
    call.thread.start();
    return call;
  }
}
