package dev.andiamo.api;

import java.time.Duration;
import java.util.concurrent.CancellationException;

/** A query was cancelled because it reached its {@linkplain Query#timeLimit time limit}. */
public final class TimeLimitException extends CancellationException {
  private static final long serialVersionUID = 1L;

  TimeLimitException(Duration limit) {
    super("The query exceeded its time limit of " + limit.toMillis() + " ms");
  }
}
