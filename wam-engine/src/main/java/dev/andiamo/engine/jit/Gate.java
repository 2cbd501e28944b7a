package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Program;

/**
 * A call from JVM code of a procedure that had none of its own when the caller was compiled. It
 * starts closed, and then goes to its callee's label. Once that has JVM code the gate opens to it,
 * and HotSpot makes that nearly a direct call. Any redefinition closes all gates, so a caller
 * assumes nothing of such a callee.
 */
public final class Gate implements Target {
  /**
   * Written under the program's lock. An agent that sees an old value is one that may still run old
   * code.
   */
  public Target target = this;

  /** While it is closed: the label that the call goes to, or FAIL. Written as the target is. */
  int callee = Label.FAIL;

  private final Jit jit;
  private final Program program;
  private final Link link;

  /** That of the call. */
  private final int label;

  Gate(Jit jit, Link link, int label) {
    this.jit = jit;
    this.program = jit.program;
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
    return Passage.through(this, w, depth);
  }

  @SuppressWarnings("serial")
  private static final class Passage extends OutOfLine {
    static int through(Gate gate, Cpu w, int depth) {
      int known = gate.callee;
      return known == Label.FAIL || w.code(known) instanceof CompiledCode
          ? gate.lookUp(w, depth)
          : CompiledCode.nest(w, known, depth, gate.program);
    }
  }

  private int lookUp(Cpu w, int depth) {
    int generation = program.generation();
    int found;
    try {
      found = link.enter(w);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError thrown) {
      return w.interruptedAt(label, thrown);
    }
    if (found != Label.FAIL && link.leadsTo(found)) {
      jit.open(this, link, found);
    }
    return generation != program.generation()
        ? w.resumeAt(found)
        : CompiledCode.nest(w, found, depth, program);
  }

  void close() {
    target = this;
    callee = Label.FAIL;
  }
}
