package dev.andiamo.scheduler;

/** A {@code &} in the source, and how handing it over has turned out. Guarded by the lock. */
public class Site {
  private static final int TOO_MANY_CONFLICTS = 8;
  private static final int RETRY_PERIOD = 256;

  public final int number;

  /** Whether its last join was a short step of a loop. */
  boolean brisk;

  private int conflicts;
  private int refusals;

  public Site(int number) {
    this.number = number;
  }

  /** A fork that keeps conflicting is offered only now and then, in case it has stopped. */
  boolean isWorthOffering() {
    return conflicts < TOO_MANY_CONFLICTS || ++refusals % RETRY_PERIOD == 0;
  }

  void conflicted() {
    conflicts = Math.min(conflicts + 2, 2 * TOO_MANY_CONFLICTS);
  }

  void joined() {
    conflicts = conflicts >= TOO_MANY_CONFLICTS ? conflicts / 2 : Math.max(0, conflicts - 1);
  }
}
