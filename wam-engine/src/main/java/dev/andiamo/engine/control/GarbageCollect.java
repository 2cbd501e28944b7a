package dev.andiamo.engine.control;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.memory.Housekeeping;

/** garbage_collect/0, which needs its task's registers known, as they are between two calls. */
final class GarbageCollect extends ControlRoutine {
  final int entry = entry(0);
  private final Housekeeping housekeeping;

  GarbageCollect(Labels labels, Housekeeping housekeeping) {
    super(labels, 1);
    this.housekeeping = housekeeping;
  }

  @Override
  protected int step(Cpu w, int label) {
    w.requireOrder();
    w.resume = Label.PROCEED;
    housekeeping.collectFully(w);
    return Label.PROCEED;
  }
}
