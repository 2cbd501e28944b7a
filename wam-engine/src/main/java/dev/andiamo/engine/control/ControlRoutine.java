package dev.andiamo.engine.control;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.JavaRoutine;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.stacksets.Frame;

/**
 * A control predicate: Java code with choice points or environments of its own. A subclass declares
 * each of its labels once, with all that the machine needs to know of it.
 */
public abstract class ControlRoutine extends JavaRoutine {
  private enum Role {
    /** The predicate's entry, where it polls. */
    CALL,
    /** An entry that does not poll, or the return point of an environment. */
    PLAIN,
    /** The alternative of a choice point, which starts again where it is. */
    ALTERNATIVE,
    /** One that may bind before it pops the choice point, and so starts again by failing. */
    RETRY
  }

  private record Step(Role role, int registers, int slots, long culprit) {}

  private final int first;
  private final Step[] steps;
  private int declared;

  protected ControlRoutine(Labels labels, int count) {
    first = labels.allocate(count);
    steps = new Step[count];
    labels.install(first, count, this);
  }

  /** Runs from one of its labels, and returns the label of what runs next. */
  protected abstract int step(Cpu w, int label);

  /**
   * The entry of a predicate.
   *
   * @param culprit the functor to name in its errors, or 0
   */
  protected final int call(int arity, long culprit) {
    return declare(new Step(Role.CALL, arity, 0, culprit));
  }

  protected final int entry(int arity) {
    return declare(new Step(Role.PLAIN, arity, 0, 0));
  }

  /** Each slot of its environment holds a term. */
  protected final int returnPoint(int slots) {
    return declare(new Step(Role.PLAIN, 0, slots, 0));
  }

  protected final int alternative() {
    return declare(new Step(Role.ALTERNATIVE, 0, 0, 0));
  }

  protected final int retry() {
    return declare(new Step(Role.RETRY, 0, 0, 0));
  }

  private int declare(Step step) {
    steps[declared] = step;
    return first + declared++;
  }

  /** Pushes the environment of a return point, and makes that the continuation. */
  protected final void enter(Cpu w, int returnPoint) {
    Frames.allocate(w, frameCells(returnPoint));
    w.cp = returnPoint;
  }

  @Override
  public final int run(Cpu w, int label) {
    if (countsCall(label) && w.due()) {
      return w.pollAt(label);
    }
    w.ticks += Costs.BUILTIN;
    try {
      return step(w, label);
    } catch (RuntimeException | OutOfMemoryError e) {
      return w.interruptedAt(label, e);
    }
  }

  @Override
  public final int[] liveRegisters(int label) {
    return Routine.first(steps[label - first].registers());
  }

  @Override
  public final long culprit(int label) {
    return steps[label - first].culprit();
  }

  @Override
  public final int frameCells(int label) {
    int slots = steps[label - first].slots();
    return slots == 0 ? 0 : Frame.FIRST_SLOT + slots;
  }

  @Override
  public final int[] liveSlots(int label) {
    return Routine.first(steps[label - first].slots());
  }

  @Override
  public final int abandon(Cpu w, int label) {
    return steps[label - first].role() == Role.RETRY ? Label.FAIL : label;
  }

  @Override
  public final boolean countsCall(int label) {
    return steps[label - first].role() == Role.CALL;
  }

  @Override
  public final boolean attaches(int label) {
    return true;
  }
}
