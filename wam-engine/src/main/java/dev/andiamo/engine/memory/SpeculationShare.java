package dev.andiamo.engine.memory;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.OutOfCells;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.StackSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps speculation, which may be doomed, in proportion to the certain work to its left. A
 * collection measures both, and holds the speculative tasks if they have too much. In between, only
 * what one call or one findall/3 takes is watched.
 */
final class SpeculationShare {
  /** Each speculative task may hold this many times the certain cells, and so many more. */
  private static final int RATION = 2;

  private static final long FREE_RATION = 1 << 20;

  /** One call may take more, since nothing says yet how much of that is garbage. */
  private static final long FREE_AT_ONCE = 1 << 22;

  /** Written by one agent, and read in a collection. */
  private static final class Taking extends Padded {
    /** What it has taken in one call, and which call that is. */
    long cells;

    long call;

    /** The big integers that it has entered since they were last freed. */
    long certainBigs;

    long speculativeBigs;
  }

  private final Platform platform;
  private final Scheduler scheduler;
  private final @Nullable Taking[] takings = new Taking[StackSet.MAX_NUMBERS];

  /** What was certain at the last collection, and all that the leftmost task has taken since. */
  private volatile long certain;

  /**
   * An estimate of the big integers that only speculation holds, and all constants when it was
   * made.
   */
  private long speculativeConstants;

  private long constants;

  SpeculationShare(Platform platform) {
    this.platform = platform;
    this.scheduler = platform.scheduler;
  }

  private Taking takingOf(Cpu w) {
    Taking taking = takings[w.agent.number];
    if (taking == null) {
      taking = new Taking();
      takings[w.agent.number] = taking;
    }
    return taking;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One task is leftmost at a time.
  void take(Cpu w, long cells) {
    if (!w.isSpeculative()) {
      certain += cells;
      return;
    }
    Taking taking = takingOf(w);
    long before = taking.call == w.calls ? taking.cells : 0;
    require(w, before + cells);
    taking.cells = before + cells;
    taking.call = w.calls;
  }

  /** Throws if the task is speculative and may not hold so much in one piece. */
  void require(Cpu w, long cells) {
    if (w.isSpeculative()
        && cells > FREE_AT_ONCE + RATION * certain
        && !scheduler.isLeftmost(w.agent.task())) {
      throw new OutOfCells(true);
    }
  }

  void entered(Cpu w, long cells) {
    Taking taking = takingOf(w);
    if (w.isSpeculative()) {
      taking.speculativeBigs += cells;
    } else {
      taking.certainBigs += cells;
    }
  }

  /**
   * After a collection: holds speculation or lets it go on. Returns how much of it is out of
   * proportion.
   *
   * @param thorough whether big integers have been freed too
   */
  long measure(Cpu w, long usage, boolean thorough) {
    if (thorough) {
      divideConstants();
    }
    speculativeConstants = scheduler.isSequential() ? 0 : speculativeConstants;
    long speculative = speculativeConstants;
    for (StackSet stackSet : scheduler.isSequential() ? List.<StackSet>of() : platform.stackSets) {
      speculative += stackSet.speculativeCells();
    }
    long held = Math.max(0, usage - speculative - (platform.constants.cells() - constants));
    certain = held;
    int tasks = scheduler.speculators();
    scheduler.holdSpeculation(w.agent, speculative > tasks * (FREE_RATION + RATION * held));
    return Math.max(0, speculative - (long) tasks * RATION * held);
  }

  /** What has survived is taken to be divided as what was entered is. */
  private void divideConstants() {
    long all = 1;
    long speculative = 0;
    for (Taking taking : takings) {
      if (taking != null) {
        all += taking.certainBigs + taking.speculativeBigs;
        speculative += taking.speculativeBigs;
        taking.certainBigs = 0;
        taking.speculativeBigs = 0;
      }
    }
    long now = platform.constants.cells();
    speculativeConstants =
        Math.max(
            0, speculativeConstants + (long) ((now - constants) * ((double) speculative / all)));
    constants = now;
  }
}
