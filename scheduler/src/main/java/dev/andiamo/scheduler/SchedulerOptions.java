package dev.andiamo.scheduler;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * How a scheduler runs, for its whole life.
 *
 * @param timesLocks whether threads read the clock around each hold of the lock
 * @param miniature whether the simulator makes the protocol cheap, parks no agent and polls every
 *     few calls, so that tiny programs do what large ones would
 */
public record SchedulerOptions(
    boolean simulate,
    long seed,
    boolean stress,
    @Nullable Tracer tracer,
    boolean timesLocks,
    boolean miniature,
    @Nullable Chooser chooser) {
  SchedulerOptions(boolean simulate, long seed, boolean stress, @Nullable Tracer tracer) {
    this(simulate, seed, stress, tracer, false, true, null);
  }

  /** Under stress: whether to do what is otherwise rare. */
  public boolean takesDetour(SplittableRandom random, int odds) {
    return chooser != null ? chooser.takesDetour() : random.nextInt(odds) == 0;
  }
}
