package dev.andiamo.engine.builtin;

/** Ends the query, from halt/1 out to the caller of {@link Query#next}. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public Halt(int status) {
    super(null, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
