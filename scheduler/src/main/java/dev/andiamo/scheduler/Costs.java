package dev.andiamo.scheduler;

/** What the simulator charges, in ticks. An instruction is one tick. */
public final class Costs {
  /** A call of a built-in; each step of its loops adds one. */
  public static final int BUILTIN = 10;

  /** Handing a goal over, to its owner; and again, to the agent that starts it. */
  public static final int HAND_OVER = 100;

  /** Laying a marker of any kind. */
  public static final int MARKER = 30;

  /** Sending a signal, and rolling back one section. */
  public static final int SIGNAL = 50;

  /** A whole hand-over and join, which is the scale of the scheduler's thresholds. */
  static final int ROUND_TRIP_TICKS = 2 * HAND_OVER + 4 * MARKER;

  /** The same on real threads. */
  static final int ROUND_TRIP_NANOS = 3000;

  private Costs() {}
}
