package dev.andiamo.scheduler;

/**
 * What the simulator charges. An instruction is one tick. All else is in nanoseconds, as the
 * benchmark {@code calibrate} measures it on threads.
 */
public final class Costs {
  /** In ticks: a call of a built-in. Each step of its loops adds one. */
  public static final int BUILTIN = 10;

  /** The speed of compiled code. */
  public static final double TICKS_PER_NANO = 1;

  /** See {@link SchedulerOptions#miniature}. */
  public static final double MINIATURE_TICKS_PER_NANO = 0.1;

  /** Getting a cache line from another core. A write and the read that sees it take one each. */
  public static final double LINE = 100;

  /** Taking and releasing a free lock that this core had last. */
  public static final double LOCK = 12;

  /** More if another core had it: the lock's line, and one of what it guards. */
  public static final double LOCK_PASSES = 2 * LINE;

  /** The work under the lock of the segment pool, the atom table or the program. */
  public static final double SHORT_HOLD = 30;

  // The fixed work of transitions, most of it lines that the other side has written.
  public static final double SEARCH = 80;
  public static final double HAND_OVER = 500;
  public static final double REST = 150;
  public static final double TAKE = 350;
  public static final double LEFT_ANSWER = 1000;
  public static final double RIGHT_ANSWER = 450;
  public static final double MARKER = 40;

  /** Sending a signal, or rolling back an empty section. */
  public static final double SIGNAL = 150;

  // Work by its length.
  public static final double FRAME = 7;
  public static final double TRAIL_ENTRY = 1;
  public static final double CLAIM = 19;
  public static final double UNBINDING = 2.5;
  public static final double PUBLISHED_CELL = 2;

  /**
   * For a shared search: a cell or trail entry that its owner reads, and a cell that its taker
   * writes.
   */
  public static final double COPIED_CELL = 10;

  public static final double PLACED_CELL = 3;

  /** A step through a list or tree of tasks, scopes, sections or agents. */
  public static final double NODE = 4;

  /** Waking a parked thread: to its waker, and until it runs. */
  public static final double UNPARK = 6000;

  public static final double WAKE = 25_000;

  /** For each agent that passes the meeting place where the world stops, or shares a job. */
  public static final double MEETING = 4 * LINE;

  // The collector.
  public static final double COLLECTION = 25_000;
  public static final double COLLECTED_SEGMENT = 100;
  public static final double ROOT = 6;
  public static final double MARK = 6;
  public static final double SCANNED_CELL = 0.12;
  public static final double MOVED_CELL = 3;

  /** A whole hand-over and join, which is the scale of the scheduler's thresholds. */
  public static final double ROUND_TRIP = 3000;

  private Costs() {}
}
