package dev.andiamo.engine.program;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.JavaRoutine;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.OutOfCells;

/** Calls a predicate written in Java, and enforces its {@link Effect}. */
final class BuiltinCode extends JavaRoutine {
  private final Program program;
  private final long functor;
  private final Builtin builtin;
  private final Effect effect;
  private final boolean mayBlock;

  BuiltinCode(Program program, long functor, Builtin builtin, Effect effect) {
    this.program = program;
    this.functor = functor;
    this.builtin = builtin;
    this.effect = effect;
    this.mayBlock = builtin instanceof Builtin.Blocking;
  }

  @Override
  public int run(Cpu w, int label) {
    if (w.due()) {
      return w.pollAt(label);
    }
    w.ticks += Costs.BUILTIN;
    try {
      if (mayBlock) {
        return callBlocking(w, label);
      }
      if (effect == Effect.PURE || effect == Effect.CLOCK) {
        if (effect == Effect.CLOCK) {
          w.willReadClock();
        }
        return call(w) ? w.proceed() : ChoicePoints.fail(w);
      }
      if (effect == Effect.UPDATES) {
        // Not as a trial, under which every update would be trailed.
        int generation = program.generation();
        return builtin.call(w, w.x) ? proceed(w, generation) : ChoicePoints.fail(w);
      }
      return callWithEffect(w);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return w.interruptedAt(label, e);
    }
  }

  private int callBlocking(Cpu w, int label) {
    if (w.forks != w.forksOffered) {
      // It may be long until the next chance to hand a goal over.
      w.forksOffered = w.forks;
      return w.pollAt(label);
    }
    w.effects.begin(effect);
    w.resume = label;
    // Through the trampoline, since there may have been a collection.
    return !builtin.call(w, w.x) ? Label.FAIL : w.woken > 0 ? w.proceed() : Label.PROCEED;
  }

  private int callWithEffect(Cpu w) {
    w.effects.begin(effect);
    int generation = program.generation();
    try {
      if (!(effect == Effect.READS ? call(w) : builtin.call(w, w.x))) {
        // Through the trampoline, for the same reason as below.
        return Label.FAIL;
      }
    } finally {
      w.effects.end(effect);
    }
    return proceed(w, generation);
  }

  /** Compiled callers that are still on the Java stack may be out of date now. */
  private int proceed(Cpu w, int generation) {
    return generation == program.generation() || w.woken > 0 ? w.proceed() : Label.PROCEED;
  }

  /** A call that suspends or runs out of memory starts again from its arguments as they were. */
  private boolean call(Cpu w) {

    long trial = w.trial();
    try {
      boolean succeeded = builtin.call(w, w.x);
      w.keep(trial);
      return succeeded;
    } catch (Suspension | OutOfCells e) {
      w.undo(trial);
      throw e;
    }
  }

  @Override
  public int[] liveRegisters(int label) {
    return Routine.first(Cell.arity(functor));
  }

  @Override
  public long culprit(int label) {
    return functor;
  }

  @Override
  public boolean isRepeatable(int label) {
    return effect == Effect.PURE
        || effect == Effect.UPDATES
        || effect == Effect.READS
        || effect == Effect.CLOCK;
  }

  @Override
  public boolean countsCall(int label) {
    return true;
  }
}
