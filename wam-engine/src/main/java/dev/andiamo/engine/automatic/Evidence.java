package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Loop;
import dev.andiamo.engine.program.Twinned;
import org.jspecify.annotations.Nullable;

/**
 * Whether a conjunction is worth making the code ready for claims, which drops all that has been
 * compiled. Its left side must be seen to last; and the agent must have been in it, with no change
 * of state, for a good part of the run and for longer than compiling again will take.
 */
final class Evidence {
  /** The calls for which a left side must last, or else its loop; and how often. */
  private static final int LASTING = 500;

  private static final int LONG_LOOP = 100_000;
  private static final int TIMES = 3;

  /** In nanoseconds: what compiling again takes at least, and for each instruction. */
  private static final double RECOMPILING = 8e7;

  private static final double INSTRUCTION = 2e5;

  /**
   * Two goals that are no part of a recursion share only once, so they must have taken so many
   * times as long.
   */
  private static final int ONE_OFF = 5;

  /** It must have taken one part in so many of the time since it was first seen. */
  private static final int PART = 3;

  /** What a left side that has not lasted counts for, and how far it can set its site back. */
  private static final int MISS = 4;

  private static final int MOST_MISSED = 16;

  private final Cpu w;
  private final Sighting caller = new Sighting();

  /**
   * What the next look is made to see again. Chance alone shows the same test of a search twice now
   * and then.
   */
  private @Nullable Twinned expected;

  private long lastLook;
  private long lastSighted;
  private int barriers;

  Evidence(Cpu w) {
    this.w = w;
  }

  /**
   * Returns in how many calls to look whether the left side that returns to this label has lasted.
   */
  int expect(Twinned site, int label) {
    int calls = callsToLast(site, label);
    expected = calls == LASTING ? site : null;
    return calls;
  }

  private int callsToLast(Twinned site, int label) {
    boolean isLongLoop =
        site.unit.rests().at(label).loop() != null && caller.hasLasted(w, LONG_LOOP);
    return isLongLoop
        ? 2 * LoopSteps.LIGHT_STEP
        : site instanceof Loop ? Integer.MAX_VALUE : LASTING;
  }

  /**
   * Notes what a look has found, and says whether that is enough.
   *
   * @param link that of its environment
   */
  boolean suffices(Twinned site, int label, long link, Sighting sighting) {
    caller.note(w, link + site.unit.entry);
    long now = w.agent.now();
    if (sighting.hasLasted(w, callsToLast(site, label))) {
      expected = site.equals(expected) ? null : expected;
      site.sightings++;
      site.activations += sighting.since == lastSighted ? 0 : 1;
      lastSighted = sighting.since;
    }
    site.firstSeen = site.firstSeen == 0 ? now : site.firstSeen;
    site.timeSeen += w.effects.barriers == barriers ? now - lastLook : 0;
    if (w.scheduler.options.simulate()) {
      // The simulated machine compiles for nothing.
      return site.sightings >= TIMES;
    }
    double cost = RECOMPILING + INSTRUCTION * site.unit.module.program().compiledSize();
    return site.sightings >= TIMES
        && site.timeSeen > (site.isRecursive() ? cost : ONE_OFF * cost)
        && site.timeSeen * PART > now - site.firstSeen;
  }

  /** After each look. */
  void endLook() {
    if (expected != null) {
      expected.sightings = Math.max(-MOST_MISSED, expected.sightings - MISS);
      expected = null;
    }
    lastLook = w.agent.now();
    barriers = w.effects.barriers;
  }
}
