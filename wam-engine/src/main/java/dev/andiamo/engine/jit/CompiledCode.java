package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.interpreter.Interpreter;
import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Choice;

/** What a generated class extends. All that the machine asks about its labels, its unit answers. */
public abstract class CompiledCode extends Code {
  /** Direct calls nest on the Java stack only this deep; then they return to the trampoline. */
  static final int MAX_DEPTH = 1024;

  /**
   * What a last call adds to the depth: its frame is of no use, so chains of them are kept short.
   */
  static final int LAST_CALL_DEPTH = 16;

  /** Added to the depth of a retry, whose arguments are in the top choice point. */
  static final int RETRYING = 1 << 14;

  /** What the method of one clause returns when its guard has failed. */
  static final int NEXT_CLAUSE = -1;

  /** The most registers that one of the {@code save} methods takes. */
  static final int MAX_SAVED = 6;

  private final Unit unit;
  private final int entry;

  protected CompiledCode(Unit unit) {
    this.unit = unit;
    this.entry = unit.entry;
  }

  @Override
  public final Routine routine() {
    return unit;
  }

  /** Runs from a label that has no method, such as the middle of a clause after a suspension. */
  public static int interpret(Cpu w, int label) {
    Unit unit = (Unit) w.routine(label);
    return ((Interpreter) unit.interpreted).runFrom(w, label);
  }

  /**
   * Makes a Java call of the compiled code that call/N has picked, so that the caller stays on the
   * stack. Any other label is passed on, as all are once the caller's code is dropped.
   */
  public static int nest(int label, Cpu w, int depth, int generation) {
    if (w.code(label) instanceof CompiledCode code
        && label == code.entry
        && generation == code.unit.module.program().generation()) {
      w.depth = depth;
      return code.run(w, label);
    }
    return label;
  }

  /**
   * Gives the candidates to retry with. If the next is one of these clauses, which have no cut, the
   * choice point keeps the others and stays; otherwise it is popped.
   */
  public static long retry(Cpu w, int saved, long candidates, long uncut) {
    long next = Long.lowestOneBit(candidates - Candidates.EMPTY);
    if ((next & uncut) == 0 || candidates - next == Candidates.EMPTY) {
      ChoicePoints.popChoice(w, saved);
      return candidates;
    }
    w.control[w.b - Choice.WORDS - 1] = candidates - next;
    return next + Candidates.EMPTY;
  }

  // An instruction has thrown. These put its live registers, given in order, where they belong.

  public static int save(Throwable cause, Cpu w, int label) {
    return w.interruptedAt(label, cause);
  }

  public static int save(Throwable cause, Cpu w, int label, long a) {
    return saveAll(cause, w, label, a);
  }

  public static int save(Throwable cause, Cpu w, int label, long a, long b) {
    return saveAll(cause, w, label, a, b);
  }

  public static int save(Throwable cause, Cpu w, int label, long a, long b, long c) {
    return saveAll(cause, w, label, a, b, c);
  }

  public static int save(Throwable cause, Cpu w, int label, long a, long b, long c, long d) {
    return saveAll(cause, w, label, a, b, c, d);
  }

  public static int save(
      Throwable cause, Cpu w, int label, long a, long b, long c, long d, long e) {
    return saveAll(cause, w, label, a, b, c, d, e);
  }

  public static int save(
      Throwable cause, Cpu w, int label, long a, long b, long c, long d, long e, long f) {
    return saveAll(cause, w, label, a, b, c, d, e, f);
  }

  /** Any registers after these are in place already. */
  private static int saveAll(Throwable cause, Cpu w, int label, long... values) {
    int[] live = w.routine(label).liveRegisters(label);
    for (int i = 0; i < values.length; i++) {
      w.x[live[i]] = values[i];
    }
    return w.interruptedAt(label, cause);
  }
}
