package dev.andiamo.scheduler;

/**
 * A {@code &} in the source, and how handing it over has turned out. Guarded by the lock. Every
 * agent reads it, so it is written only when something changes.
 */
public class Site {
  private static final int TOO_MANY_CONFLICTS = 8;
  private static final int RETRY_PERIOD = 256;

  private static final int SHORT_JOINS = 3;

  public final int number;

  /** For how many more joins it counts as a loop of short steps. */
  private int shortJoinsLeft;

  private int conflicts;
  private int refusals;

  public Site(int number) {
    this.number = number;
  }

  /** A fork that keeps conflicting is offered only now and then, in case it has stopped. */
  boolean isWorthOffering() {
    return conflicts < TOO_MANY_CONFLICTS || ++refusals % RETRY_PERIOD == 0;
  }

  /** Keeps, for a report, what has just made a goal from here wait or be rolled back. */
  public void noteObstacle(String what) {}

  void conflicted() {
    conflicts = Math.min(conflicts + 2, 2 * TOO_MANY_CONFLICTS);
  }

  void joined() {
    if (conflicts > 0) {
      conflicts = conflicts >= TOO_MANY_CONFLICTS ? conflicts / 2 : conflicts - 1;
    }
  }

  boolean hasShortSteps() {
    return shortJoinsLeft > 0;
  }

  void setShortSteps(boolean isShort) {
    int joins = isShort ? SHORT_JOINS : 0;
    if (shortJoinsLeft != joins) {
      shortJoinsLeft = joins;
    }
  }

  /** Nobody came for the rest of the loop in time, which now and then is chance. */
  void tookBack() {
    shortJoinsLeft = Math.max(0, shortJoinsLeft - 1);
  }
}
