package dev.andiamo.engine.program;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;

/**
 * The debugger, as calls see it. While a program has one, no call that it watches is linked for
 * good.
 */
public interface Stepper {
  /** Whether the program calls by this link, and not the library or the compiler's own code. */
  static boolean watches(Link link) {
    return !link.module.isHome() && !link.module.isGenerated();
  }

  /**
   * Whether the call that is about to be made by a watched link is to have ports. It may suspend.
   */
  boolean wants(Cpu w, Link link);

  /**
   * Returns the label of code that runs the goal between its ports.
   *
   * @param site the label of the call, or STOP for a meta-call
   */
  int enter(Cpu w, Link link, long goal, int site);

  /** Whether it shows every goal, and not only those with spy points. */
  boolean isTracing();

  /** Makes a call whose arguments are in the registers, and returns the label to go to. */
  default int call(Cpu w, Link link, int site) {
    if (!wants(w, link)) {
      return link.enter(w);
    }
    return enter(
        w, link, w.struct(link.functor, Arrays.copyOf(w.x, Cell.arity(link.functor))), site);
  }
}
