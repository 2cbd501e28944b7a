package dev.andiamo.scheduler;

import dev.andiamo.stacksets.StackSet;
import org.jspecify.annotations.Nullable;

/**
 * The untried alternatives of a choice point, which another agent runs on a copy of their state.
 * The choice point stays where it is, just under a branch marker, so to kill them is to give them
 * back. Its methods are called under the lock.
 */
public interface Branch {
  /**
   * The words and the attachment of a choice point that is about to be pushed.
   *
   * @param rest what the shared choice point is to own from now on
   */
  record Share(long[] words, @Nullable Object attachment, @Nullable Object rest) {}

  /** Whether a cut may well come first, or nothing ever backtrack so far. */
  boolean isDoubtful();

  /** In nanoseconds: what making the copy has taken. */
  double cost();

  /**
   * How many alternatives of a range or a list the owner keeps; negative for any other choice
   * point.
   */
  int kept();

  /** Gives the owner that part, once, and leaves the rest in the choice point with this top. */
  @Nullable Share takeShare(StackSet stackSet, int top, long[] roots);

  /** What collects their answers for a findall/3 that began before them. */
  @Nullable Object answers();

  /** They have been rolled back, and may be run again. */
  void restart();

  /** All that comes before them has failed, so their answers count. */
  void confirm();
}
