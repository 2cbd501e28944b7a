package dev.andiamo.engine.program;

import dev.andiamo.engine.builtin.Cursor;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.builtin.Enumerator;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.JavaRoutine;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;

/**
 * Calls an {@link Enumerator}. It has two labels, the call and the alternative. Its choice point
 * moves on only once a candidate has been tried, so an attempt that suspends starts again by
 * failing.
 */
final class EnumeratorCode extends JavaRoutine {
  private final long functor;
  private final Enumerator enumerator;
  private final Effect effect;
  private final int entry;

  private EnumeratorCode(long functor, Enumerator enumerator, Effect effect, int entry) {
    this.functor = functor;
    this.enumerator = enumerator;
    this.effect = effect;
    this.entry = entry;
  }

  static int install(Labels labels, long functor, Enumerator enumerator, Effect effect) {
    int entry = labels.allocate(2);
    labels.install(entry, 2, new EnumeratorCode(functor, enumerator, effect, entry));
    return entry;
  }

  @Override
  public int run(Cpu w, int label) {
    if (label == entry && w.due()) {
      return w.pollAt(entry);
    }
    w.ticks += Costs.BUILTIN;
    try {
      w.effects.begin(effect);
      return label == entry ? start(w) : tryNext(w);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return w.interruptedAt(label, e);
    }
  }

  private int start(Cpu w) {
    Cursor first = enumerator.start(w, w.x);
    if (first == null) {
      return Label.FAIL;
    }
    ChoicePoints.saveChoice(w, Cell.arity(functor), entry + 1);
    ChoicePoints.attach(w, first);
    return entry + 1;
  }

  private int tryNext(Cpu w) {
    w.checkpoint();
    ChoicePoints.restoreChoice(w, Cell.arity(functor));
    Cursor cursor = (Cursor) Objects.requireNonNull(ChoicePoints.attachment(w));
    Cursor next = cursor.next(w, w.x);
    boolean succeeded = cursor.answer(w, w.x);
    ChoicePoints.attach(w, next);
    if (next == null) {
      ChoicePoints.popChoice(w, Cell.arity(functor));
    }
    return succeeded ? w.proceed() : Label.FAIL;
  }

  @Override
  public int abandon(Cpu w, int label) {
    return label == entry ? label : Label.FAIL;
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
    return effect != Effect.ORDERED;
  }

  @Override
  public boolean isShareable(int label) {
    return effect == Effect.PURE;
  }

  @Override
  public boolean attaches(int label) {
    return true;
  }

  @Override
  public boolean countsCall(int label) {
    return label == entry;
  }
}
