package dev.andiamo.stacksets.collector;

import dev.andiamo.stacksets.FrameMaps;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** What the collector needs from the machine. Every agent of the crew may call it at once. */
public interface Client extends FrameMaps {

  /** Whether a choice point with this alternative owns a Java object. */
  boolean attaches(int label);

  /** Whether the first slot of its environment, or register of its choice point, holds a label. */
  default boolean holdsLabel(int label) {
    return false;
  }

  /** Notes that code with this label may still run. */
  void markLabel(int label);

  /** Notes that a claim is still on its variable, and gives its value: an integer if unbound. */
  long markClaim(long claim);

  /** What a trail entry for this claim becomes: itself, a plain entry, or 0 to drop it. */
  long claimEntry(long claim);

  /** Notes that a later assignment hides this one for as long as either lasts. */
  void dropAssignment(long box);

  /** Replaces each term that is held outside the stack sets by its image. */
  void mapRoots(LongUnaryOperator image);

  /** Keeps the claims on old variables, and gives their values. */
  default void keepClaims(IntPredicate isOld, LongConsumer action) {}

  /** Gives the links to environments that must be kept although no task may return to them. */
  void forEachRootLink(LongConsumer action);

  /** Notes work that has been done. Inside a shared job, it is a piece that one agent did. */
  default void worked(Step step, long count) {}

  /** Runs the job on every agent that can take part, this one too, and waits for them. */
  void share(Runnable job);
}
