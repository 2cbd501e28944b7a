package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.program.UnitCode;
import org.jspecify.annotations.Nullable;

/** What a generated class extends. All that the machine asks about its labels, its unit answers. */
public abstract class CompiledCode extends Code implements Target {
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

  /** What {@link #nest} adds to the depth, for its own frames. */
  private static final int NEST_DEPTH = 4;

  private final Unit unit;
  final int entry;

  /** Keeps the record of what it has assumed alive for as long as the code is. */
  @Nullable Compilation compilation;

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
    Program program = unit.module.program();
    int generation = program.generation();
    int next = unit.interpreted.runFrom(w, label);
    // The interpreter goes on through built-ins, which may drop the callers on the Java stack.
    return generation == program.generation() ? next : w.resumeAt(next);
  }

  /**
   * Makes a Java call of code that the caller does not know, so that the caller stays on the stack.
   * It goes on as the trampoline would, until the call returns or the label is one for a Java frame
   * further out.
   */
  public static int nest(Cpu w, int start, int depth, Program program) {
    int generation = program.generation();
    int continuation = w.cp;
    boolean interprets = false;
    int label = start;
    while (label > Label.PROCEED && depth + NEST_DEPTH <= MAX_DEPTH) {
      Code code = w.code(label);
      w.at = label;
      if (code instanceof CompiledCode compiled) {
        if (label != compiled.entry) {
          break;
        }
        w.depth = depth + NEST_DEPTH;
        if (!interprets) {
          return compiled.run(w, label);
        }
      } else if (code instanceof UnitCode) {
        interprets = true;
      } else if (label != start && !interprets && !code.routine().countsCall(label)) {
        break;
      }
      try {
        label = code.run(w, label);
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
        return w.interruptedAt(label, e);
      }
      if (generation != program.generation()) {
        return w.resumeAt(label);
      } else if (label == continuation) {
        break;
      }
    }
    return label;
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
