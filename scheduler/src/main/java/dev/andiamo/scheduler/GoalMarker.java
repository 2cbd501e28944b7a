package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Marker;
import org.jspecify.annotations.Nullable;

/** The basic marker that starts a handed-over goal, linked to its parcall marker. */
final class GoalMarker extends Marker {
  final Parcall parcall;

  GoalMarker(Parcall parcall) {
    super(Kind.BASIC);
    this.parcall = parcall;
  }

  @Override
  public @Nullable Object holding() {
    return parcall.open && parcall.branch != null ? parcall.branch.answers() : null;
  }
}
