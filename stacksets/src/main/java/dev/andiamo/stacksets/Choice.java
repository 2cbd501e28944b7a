package dev.andiamo.stacksets;

/**
 * The layout of a choice point: its saved registers, then four control words. It is named by its
 * top, the index just above it, and holds no link, so it can move.
 *
 * <p>A choice point may also own one Java object, kept at {@link #attachment} in a parallel array.
 */
public final class Choice {
  public static final int WORDS = 4;

  /** A {@link Frame#link} to the environment and the continuation. */
  public static final int CONTINUATION = -4;

  /** The tops of the heap and of the environment stack. */
  public static final int TOPS = -3;

  /** The top of the trail, and the label of the alternative. */
  public static final int ALTERNATIVE = -2;

  /** The number of saved registers. */
  public static final int COUNT = -1;

  /** The continuation of a fork's mark. */
  public static final long NO_CONTINUATION = 0;

  private Choice() {}

  public static long pair(int high, int low) {
    return (long) high << 32 | low;
  }

  public static int heapTop(long[] control, int top) {
    return (int) (control[top + TOPS] >>> 32);
  }

  public static int localTop(long[] control, int top) {
    return (int) control[top + TOPS];
  }

  public static int trailTop(long[] control, int top) {
    return (int) (control[top + ALTERNATIVE] >>> 32);
  }

  public static int alternative(long[] control, int top) {
    return (int) control[top + ALTERNATIVE];
  }

  /** The index of its first register, which is the top of the choice point below. */
  public static int start(long[] control, int top) {
    return top - WORDS - (int) control[top + COUNT];
  }

  /** Whether it only marks where a fork began. Backtracking passes through it. */
  public static boolean isForkMark(long[] control, int top) {
    return control[top + CONTINUATION] == NO_CONTINUATION;
  }

  public static int attachment(int top) {
    return top / WORDS;
  }

  public static void setAlternative(long[] control, int top, int label) {
    control[top + ALTERNATIVE] = pair(trailTop(control, top), label);
  }

  public static void setTops(long[] control, int top, int heap, int local, int trail) {
    control[top + TOPS] = pair(heap, local);
    control[top + ALTERNATIVE] = pair(trail, alternative(control, top));
  }
}
