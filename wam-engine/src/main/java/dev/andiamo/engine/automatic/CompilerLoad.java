package dev.andiamo.engine.automatic;

import dev.andiamo.engine.arith.ProcessorClock;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Program;

/**
 * Whether HotSpot's compilers have left a core to share work with. A large program keeps them busy
 * for seconds, and an agent that takes their core keeps all of it in slow code for longer.
 */
final class CompilerLoad {
  /**
   * The compilers are soon done with so many instructions, and with so many cores they have their
   * own.
   */
  private static final long SMALL_PROGRAM = 700;

  private static final int MANY_CORES = 4;

  /** In nanoseconds. The process's clock is too coarse for less. */
  private static final long WINDOW = 120_000_000;

  /** The part of a core that may be in use by others. */
  private static final double TOLERATED = 0.35;

  private final Program program;
  private final int cores = Runtime.getRuntime().availableProcessors();
  private volatile long windowStart;
  private long used;
  private long markers = -1;
  private volatile boolean isLight;

  CompilerLoad(Program program) {
    this.program = program;
  }

  boolean leavesCore(Cpu w) {
    if (cores >= MANY_CORES
        || w.scheduler.options.simulate()
        || w.scheduler.options.stress()
        || program.compiledSize() < SMALL_PROGRAM) {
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
