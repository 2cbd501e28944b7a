package dev.andiamo.scheduler;

import java.util.ArrayList;
import java.util.List;

/** One agent's use of locks, by {@link Holder}. Written by that agent, while it holds the lock. */
final class LockUses {
  private static final int COUNT = 0;
  private static final int HELD = 1;
  private static final int LONGEST = 2;
  private static final int WAITED = 3;
  private static final int FIGURES = 4;

  /** Unused entries, which keep the next agent's array off this one's cache line. */
  private static final int PADDING = 8;

  private final long[] figures = new long[FIGURES * Holder.values().length + PADDING];

  void add(int holder, long count, long held, long waited) {
    int at = FIGURES * holder;
    figures[at + COUNT] += count;
    figures[at + HELD] += held;
    figures[at + LONGEST] = Math.max(figures[at + LONGEST], held);
    figures[at + WAITED] += waited;
  }

  /** The kinds that have occurred, over all these agents. */
  static List<LockUse> of(List<Agent> agents) {
    List<LockUse> uses = new ArrayList<>();
    for (Holder holder : Holder.values()) {
      int at = FIGURES * holder.ordinal();
      long[] sum = new long[FIGURES];
      for (Agent agent : agents) {
        for (int i = 0; i < FIGURES; i++) {
          long figure = agent.lockUses.figures[at + i];
          sum[i] = i == LONGEST ? Math.max(sum[i], figure) : sum[i] + figure;
        }
      }
      if (sum[COUNT] > 0) {
        uses.add(new LockUse(holder, sum[COUNT], sum[HELD], sum[LONGEST], sum[WAITED]));
      }
    }
    return uses;
  }
}
