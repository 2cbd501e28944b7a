package dev.andiamo.engine.backtrace;

import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.LongIntMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts walks into hops, and makes each only once however often a recursion or a sample has it. */
final class Hops {
  private static final long MIX = 0x9E37_79B9_7F4A_7C15L;

  private final LongIntMap numbers = new LongIntMap();
  private final List<Hop> all = new ArrayList<>();

  /** The walk's next hop, or null at its end. */
  @Nullable Hop next(Walk walk, @Nullable Hop previous) {
    Routine library = null;
    int libraryLabel = 0;
    boolean isAtLandmark = false;
    while (!isAtLandmark && walk.next()) {
      isAtLandmark = walk.isLandmark();
      if (!isAtLandmark) {
        library = walk.routine;
        libraryLabel = walk.label;
      }
    }
    if (!isAtLandmark && library == null) {
      return null;
    }
    Routine inner = previous == null ? null : previous.caller;
    Routine caller = isAtLandmark ? walk.routine : null;
    long where = !isAtLandmark ? 0 : walk.goal != null ? -(long) walk.goal.hashCode() : walk.label;
    long key =
        ((where * MIX + libraryLabel) * MIX + (inner instanceof Unit unit ? unit.entry : 0)) * 2
            + 1;
    int number = numbers.get(key);
    Hop known = number == LongIntMap.ABSENT ? null : all.get(number);
    // Labels are used again for other code.
    if (known == null
        || !Objects.equals(known.caller, caller)
        || !Objects.equals(known.inner, inner)
        || !Objects.equals(known.library, library)) {
      known = new Hop(all.size(), inner, library, libraryLabel, isAtLandmark ? walk : null);
      numbers.put(key, known.number);
      all.add(known);
    }
    return known;
  }

  /** In the order in which they were first met. */
  List<Hop> all() {
    return all;
  }
}
