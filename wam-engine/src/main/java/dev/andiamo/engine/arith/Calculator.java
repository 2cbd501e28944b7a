package dev.andiamo.engine.arith;

import dev.andiamo.engine.bignum.Workbench;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Heap;

/** What evaluation needs beyond the heap. */
public interface Calculator extends Heap {
  Workbench workbench();

  Dialect dialect();

  /** Suspends the running instruction until no task is to the left. */
  void requireLeftmost();

  /** The same for what changes nothing that another query could see, and so needs no turn. */
  void requireOrder();

  /** May suspend it, so that work which is shared automatically reads clocks in order. */
  void willReadClock();

  /** Whether the expression is in a CGE's test, which must leave no trace. */
  boolean isSteering();

  /** The machine's one object of this type. */
  <T> T service(Class<T> type);
}
