package dev.andiamo.stacksets;

/** A request that does not fit the memory limit. The stacks are as they were before it. */
public final class OutOfCells extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** It would fit, but is more than a speculative task may take at once. */
  public final boolean isOverRation;

  public OutOfCells() {
    this(false);
  }

  public OutOfCells(boolean isOverRation) {
    super(null, null, false, false);
    this.isOverRation = isOverRation;
  }
}
