package dev.andiamo.scheduler;

/**
 * A place where work is shared although the program does not ask for it. Each hand-over that
 * conflicts, or is too small, doubles the time until the next. Written under the lock, and read
 * without.
 */
public class AutomaticSite extends Site {
  private static final int FORGIVEN = 2;
  private static final int MAX_CONFLICTS = 9;
  private static final int MAX_MISSES = 14;

  private int conflicts;
  private int misses;
  private long lastOffer;

  /** One cut or one update may kill many goals, and counts once. */
  private boolean isCharged;

  /**
   * The alternatives of a range, or the further steps of a loop, that its owner keeps for itself.
   */
  private int chunk;

  boolean isCoarse;
  private boolean hasPaid;

  /** What last kept a goal from here waiting, or had it rolled back. */
  private volatile String obstacle = "the goal before it fails";

  /** A tracer is told its number at each hand-over, since that depends on the caller. */
  public AutomaticSite() {
    super(-1);
  }

  /** Whether its last hand-over has. */
  public boolean hasPaid() {
    return hasPaid;
  }

  /** Whether one step alone has taken far longer than a part should. */
  public boolean isCoarse() {
    return isCoarse;
  }

  public int chunk() {
    return chunk;
  }

  void setChunk(int alternatives) {
    chunk = alternatives;
  }

  public String obstacle() {
    return obstacle;
  }

  @Override
  public void noteObstacle(String what) {
    obstacle = what;
  }

  boolean hasConflicted(long now, long roundTrip) {
    return conflicts > FORGIVEN && now - lastOffer < roundTrip << (2 * conflicts);
  }

  boolean hasBeenSmall(long now, long roundTrip) {
    return misses > FORGIVEN && now - lastOffer < roundTrip << misses;
  }

  void offered(long now) {
    lastOffer = now;
    isCharged = false;
  }

  void missed() {
    hasPaid = false;
    misses = Math.min(misses + 1, MAX_MISSES);
  }

  @Override
  boolean isWorthOffering() {
    return true;
  }

  @Override
  void conflicted() {
    conflicts = isCharged ? conflicts : Math.min(conflicts + 1, MAX_CONFLICTS);
    isCharged = true;
    hasPaid = false;
  }

  @Override
  void joined() {
    conflicts = isCharged ? conflicts : conflicts / 2;
    misses = 0;
    hasPaid = !isCharged;
  }
}
