package dev.andiamo.engine.debug;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.program.Link;
import java.util.OptionalLong;

/** Whoever watches a run in the debugger. */
public interface Viewer {
  /** A goal as it is to be shown. */
  String text(Context w, Link link, long goal);

  /**
   * Shows a port, and says how to go on. It may throw, as a built-in may.
   *
   * @param ball the exception, at the first port that it passes
   */
  Action show(Context w, Port port, Box box, OptionalLong ball);
}
