package dev.andiamo.engine.backtrace;

import dev.andiamo.engine.program.Procedure;
import org.jspecify.annotations.Nullable;

/** A routine whose environment says which procedure it has called. */
public interface NamesGoal {
  @Nullable Procedure goal(long[] cells, int frame);
}
