package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Link;

/**
 * A call from JVM code of a procedure that had none of its own when the caller was compiled. It
 * starts closed, and then looks its callee up each time. Once that has JVM code the gate opens to
 * it, and HotSpot makes that nearly a direct call. Any redefinition closes all gates, so a caller
 * assumes nothing of such a callee.
 */
public final class Gate implements Target {
  /**
   * Written under the program's lock. An agent that sees an old value is one that may still run old
   * code.
   */
  public Target target = this;

  private final Jit jit;
  private final Link link;

  /** That of the call. */
  private final int label;

  Gate(Jit jit, Link link, int label) {
    this.jit = jit;
    this.link = link;
    this.label = label;
  }

  @Override
  public int call(Cpu w, int depth, long a, long b, long c, long d, long e, long f) {
    long[] x = w.x;
    x[0] = a;
    x[1] = b;
    x[2] = c;
    x[3] = d;
    x[4] = e;
    x[5] = f;
    int generation = jit.program.generation();
    int callee;
    try {
      callee = link.enter(w);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError thrown) {
      return w.interruptedAt(label, thrown);
    }
    if (w.code(callee) instanceof CompiledCode code && link.leadsTo(callee)) {
      jit.open(this, link, code);
    }
    return generation != jit.program.generation()
        ? w.resumeAt(callee)
        : CompiledCode.nest(w, callee, depth, jit.program);
  }
}
