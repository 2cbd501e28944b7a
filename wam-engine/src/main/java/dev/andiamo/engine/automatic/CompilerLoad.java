package dev.andiamo.engine.automatic;

import dev.andiamo.engine.arith.ProcessorClock;
import dev.andiamo.engine.cpu.Cpu;

/**
 * Whether HotSpot's compilers have left a core to share work with. A program keeps them busy for
 * half a second or for many, and an agent that takes their core keeps all of it in slow code for
 * longer.
 */
final class CompilerLoad {
  /** With so many cores they have their own. */
  private static final int MANY_CORES = 4;

  /**
   * In nanoseconds. The first hand-over sets them to work again, which a guess is worth only in a
   * longer run.
   */
  private static final long BEFORE_GUESSING = 2_000_000_000;

  /** In nanoseconds. The process's clock is too coarse for less. */
  private static final long WINDOW = 120_000_000;

  /** The part of a core that may be in use by others. */
  private static final double TOLERATED = 0.3;

  private final int cores = Runtime.getRuntime().availableProcessors();
  private volatile long windowStart;
  private long used;
  private long markers = -1;
  private volatile boolean isLight;

  private boolean hasNoRivals(Cpu w) {
    return cores >= MANY_CORES
        || w.scheduler.options.simulate()
        || w.scheduler.options.stress()
        || w.scheduler.options.miniature();
  }

  /** Whether a search may be shared that perhaps nothing comes back to. */
  boolean allowsGuessing(Cpu w) {
    return hasNoRivals(w) || w.agent.now() > BEFORE_GUESSING;
  }

  boolean leavesCore(Cpu w) {
    if (hasNoRivals(w)) {
      return true;
    } else if (w.agent.now() - windowStart > WINDOW) {
      measure(w);
    }
    return isLight;
  }

  /** Only a time in which one agent has worked shows what the others have taken. */
  private synchronized void measure(Cpu w) {
    long now = w.agent.now();
    long reading = w.service(ProcessorClock.class).nanos();
    if (w.scheduler.markers() == markers && now > windowStart) {
      isLight = (double) (reading - used) / (now - windowStart) < cores - 1 + TOLERATED;
    }
    windowStart = now;
    used = reading;
    markers = w.scheduler.markers();
  }

  /** All code is about to be compiled again. */
  void expectMore() {
    isLight = false;
  }
}
