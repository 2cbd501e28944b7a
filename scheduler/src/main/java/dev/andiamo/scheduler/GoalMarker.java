package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Marker;

/** The basic marker that starts a handed-over goal, linked to its parcall marker. */
final class GoalMarker extends Marker {
  final Parcall parcall;

  GoalMarker(Parcall parcall) {
    super(Kind.BASIC);
    this.parcall = parcall;
  }
}
