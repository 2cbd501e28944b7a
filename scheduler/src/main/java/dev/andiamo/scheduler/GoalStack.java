package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/**
 * The forks of a task whose right goals wait. It is filled and read while its agent offers goals.
 */
public interface GoalStack {
  boolean isEmpty();

  /**
   * Lists the forks that are newer than a parcall, but not many more than there is room for.
   *
   * @param open the task's innermost open parcall, if it has one
   */
  void fill(@Nullable Parcall open, int room);

  /** When it was last filled. */
  long filledAt();

  /**
   * The fork that is next in turn, or null if its tests are false or its goal has been restarted.
   */
  @Nullable Site nextSite();

  /** That fork's right goal, ready to start. */
  Offer nextOffer();

  /** That fork has been handed over, or else passed over. */
  void remove(boolean handedOver);
}
