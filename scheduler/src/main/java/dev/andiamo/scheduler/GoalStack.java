package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/**
 * The forks of a task whose right goals wait. It is filled and read while its agent offers goals.
 */
public interface GoalStack {
  boolean isEmpty();

  /**
   * Finds the forks that are newer than a parcall, but not many more than there is room for. It
   * writes nothing, since a join may meanwhile connect the chain to environments whose forks are
   * not this task's to offer.
   *
   * @param open the task's innermost open parcall, if it has one
   */
  void search(@Nullable Parcall open, int room);

  /** Lists the forks that it has found, if no join has come between; else forgets them. */
  void endSearch(boolean isValid);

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
