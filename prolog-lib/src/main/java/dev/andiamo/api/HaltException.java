package dev.andiamo.api;

/** A query called {@code halt/0,1}. Only that query has ended: the machine can still be used. */
public final class HaltException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The argument of {@code halt/1}. */
  private final int status;

  HaltException(int status) {
    super("The query halted with status " + status);
    this.status = status;
  }

  /**
   * Gives the exit status that the program asked for.
   *
   * @return the argument of {@code halt/1}, or 0
   */
  public int status() {
    return status;
  }
}
