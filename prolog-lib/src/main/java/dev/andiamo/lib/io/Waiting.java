package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Context;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Who is using a machine's streams just now, and so what can end a wait for one of them. */
final class Waiting {
  private static final long POLL_NANOS = 20_000_000;

  /** The context in whose built-in they are used. Null for the top level and the Java API. */
  @Nullable Context context;

  /** For an embedded machine: whether its caller has asked for the present turn to end. */
  @Nullable BooleanSupplier hurry;

  boolean underTimeLimit;

  /**
   * Whether something other than a signal may stop a write to a standard stream. Only then is it
   * worth a change of threads.
   */
  boolean mayStopWrites() {
    return hurry != null || (underTimeLimit && context != null);
  }

  /** Throws the ball of a time limit or a cancellation, if one has come. */
  void checkpoint() {
    if (context != null) {
      context.checkpoint(TextBudget.AT_ONCE);
    }
  }

  /** Whether a wait outside any built-in should be given up. */
  boolean isHurried() {
    return context == null && hurry != null && hurry.getAsBoolean();
  }

  /** Waits for a call to be done, unless the query is stopped first. */
  void await(Future<?> call) {
    while (!isDoneSoon(call)) {
      checkpoint();
    }
  }

  static boolean isDoneSoon(Future<?> call) {
    boolean interrupted = Thread.interrupted();
    try {
      call.get(POLL_NANOS, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (ExecutionException | TimeoutException e) {
      // Whoever takes the result gets its failure.
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return call.isDone();
  }
}
