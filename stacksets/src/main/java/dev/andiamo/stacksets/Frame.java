package dev.andiamo.stacksets;

/**
 * The layout of an environment: a link to the caller's, then the Y slots. Its size and live slots
 * follow from the label in any link that points to it.
 */
public final class Frame {
  public static final int FIRST_SLOT = 1;

  private Frame() {}

  /** An environment and the label where its code goes on, as a cell that relocates like a term. */
  public static long link(int environment, int label) {
    return Cell.withField(Cell.STRUCT, environment, label);
  }

  /** The environment of a link; 0 if there is none. */
  public static int environment(long link) {
    return Cell.address(link);
  }

  public static int label(long link) {
    return Cell.field(link);
  }
}
