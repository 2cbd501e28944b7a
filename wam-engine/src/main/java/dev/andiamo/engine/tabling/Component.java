package dev.andiamo.engine.tabling;

import org.jspecify.annotations.Nullable;

/**
 * Incomplete tables that all depend on each other: those on the completion stack from its leader up
 * to the next component's. The leader's generator runs their consumers, and completes them
 * together.
 */
final class Component {
  final int leader;
  final @Nullable Component below;

  /** The ring of consumers that may have answers to take. */
  @Nullable Suspended ready;

  /** The ring of negations, which go on, delayed, only when nothing else can. */
  @Nullable Suspended negations;

  /** Whether its answers might differ if another of its tables had been called first. */
  boolean dependsOnOrder;

  /** See {@link CompleteTable}. */
  @Nullable Dependency dependency;

  @Nullable TableSet uses;

  Component(int leader, @Nullable Component below) {
    this.leader = leader;
    this.below = below;
  }

  void absorb(Component above, Sources sources) {
    ready = Suspended.join(ready, above.ready);
    negations = Suspended.join(negations, above.negations);
    dependsOnOrder |= above.dependsOnOrder;
    inherit(above, sources);
  }

  /** Takes over what another has read and used. */
  void inherit(Component above, Sources sources) {
    sources.passOn(above, this);
    uses = TableSet.union(uses, above.uses);
  }

  /** A table of this component has something new for its consumers. */
  void wake(Subgoal subgoal) {
    if (subgoal.idle != null) {
      ready = Suspended.join(ready, subgoal.idle);
      subgoal.idle = null;
    }
  }
}
