package dev.andiamo.stacksets;

/** A request that does not fit the memory limit. The stacks are as they were before it. */
public final class OutOfCells extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OutOfCells() {
    super(null, null, false, false);
  }
}
