package dev.andiamo.scheduler;

/** Abandons the running instruction, which runs again when the task's {@link Wait} is over. */
public final class Suspension extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Suspension() {
    super(null, null, false, false);
  }
}
