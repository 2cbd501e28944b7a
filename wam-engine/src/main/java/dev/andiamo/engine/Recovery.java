package dev.andiamo.engine;

import dev.andiamo.compiler.code.CompileError;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.control.Cleanup;
import dev.andiamo.engine.control.Throws;
import dev.andiamo.engine.control.Wakeups;
import dev.andiamo.engine.cpu.AttributedVariables;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.cpu.Sections;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.OutOfCells;
import org.jspecify.annotations.Nullable;

/**
 * Decides what follows an instruction that threw: a suspension, a Prolog exception, or another try.
 */
final class Recovery {

  private final Executor executor;
  private final Housekeeping housekeeping;
  private final Cpu w;
  private @Nullable Throws throwing;
  private @Nullable Wakeups wakeups;

  /** The call at which memory last ran out, so that it is collected and tried again only once. */
  private long exhaustedAt = -1;

  Recovery(Executor executor, Housekeeping housekeeping) {
    this.executor = executor;
    this.housekeeping = housekeeping;
    this.w = executor.w;
  }

  /** Throws an interrupt, or that the memory is exhausted, where the task would have gone on. */
  int raise(Term ball, int label) {
    if (!ball.equals(Query.ABORTED)) {
      throwing().interrupt(w, label);
    }
    return raise(StoredTerm.of(w.constants(), ball));
  }

  int raise(StoredTerm ball) {
    Query query = Query.of(w);
    w.woken = 0;
    if (w.job.isDropped && !w.isSpeculative()) {
      return end(new Uncaught(Query.ABORTED));
    } else if (!Levels.unwind(w, ball, !query.isAbort(ball))) {
      query.endWith(new Uncaught(ball.describe(w.constants()), Throws.take(w)));
    }
    return Label.FAIL;
  }

  /** Returns the label of what runs next. Deciding that may throw in turn. */
  int recover(int at, Throwable first) {
    w.interruption = null;
    w.steering = false;
    int label = at == Label.POLL ? w.resume : at == Label.RETREAT ? Label.FAIL : at;
    Routine code = w.routine(label);
    long culprit = code.culprit(label);
    int otherwise = code.whenUndecided(label);
    Throwable cause = first;
    for (int attempts = 0; ; attempts++) {
      try {
        if (!w.agent.hasTask()) {
          // It was signalled outside the world, and a collection has stopped it.
          return Label.STOP;
        } else if (w.agent.task().isDoomed()) {
          // It may have seen anything since it was signalled.
          return executor.suspend(Label.FAIL);
        } else if (otherwise >= 0 && leavesUndecided(cause)) {
          return otherwise;
        } else if (cause instanceof Suspension) {
          return executor.suspend(code.abandon(w, label));
        } else if (cause instanceof AttributedVariables.Signal signal) {
          return wakeups().interrupt(w, label, signal);
        } else if (cause instanceof Levels.Detour detour) {
          return w.service(Cleanup.class).detour(w, Frames.snapshot(w, label), detour.register);
        } else if (cause instanceof Halt halt) {
          return end(halt);
        } else if (cause instanceof StackOverflowError && w.agent.isOfLane()) {
          return end(new Query.ShallowStack());
        } else if (cause instanceof PrologError error) {
          // The ball may be made of what an open guard has built and bound, so that stays.
          w.x[0] = error.toBall(w, culprit);
          return throwing().begin(w, label);
        } else if (cause instanceof CompileError error) {
          cause = PrologError.formal(error.formal());
        } else if (cause instanceof OutOfCells request) {
          boolean repeatable =
              code.isRepeatable(label)
                  && (cause.equals(first) || first instanceof AttributedVariables.Signal);
          return repeatable && request.isOverRation
              ? executor.suspendFor(Wait.LEFTMOST, null, code.abandon(w, label))
              : exhausted(code.abandon(w, label), repeatable);
        } else if (cause instanceof VirtualMachineError) {
          return exhausted(code.abandon(w, label), false);
        } else if (label < Label.FIRST_CODE || w.platform.settings.checkInvariants()) {
          break;
        } else {
          cause = Errors.system(cause.toString());
        }
      } catch (OutOfCells | OutOfMemoryError e) {
        if (attempts > 2) {
          throw e;
        }
        cause = e;
      }
    }
    throw new IllegalStateException("the engine has failed", cause);
  }

  /** Ends the query without its cleanup handlers. */
  private int end(RuntimeException outcome) {
    Query.of(w).endWith(outcome);
    w.scheduler.choices.cutAll(w.agent);
    w.job.forgetHandlers();
    return Label.FAIL;
  }

  private Throws throwing() {
    if (throwing == null) {
      throwing = w.service(Throws.class);
    }
    return throwing;
  }

  private Wakeups wakeups() {
    if (wakeups == null) {
      wakeups = w.service(Wakeups.class);
    }
    return wakeups;
  }

  /** An error makes a CGE's test false, but an interrupt that came during the test is not one. */
  private static boolean leavesUndecided(Throwable cause) {
    return cause instanceof Suspension
        || AttributedVariables.UNDECIDED.equals(cause)
        || cause instanceof OutOfCells
        || (cause instanceof PrologError error && error.isFormal());
  }

  private int exhausted(int label, boolean repeatable) {
    if (w.scheduler.signals.shelveOwn(w.agent)) {
      housekeeping.collectSoon();
      return executor.suspend(Label.FAIL);
    }
    Sections.look(w);
    if (repeatable && exhaustedAt != w.calls) {
      exhaustedAt = w.calls;
      w.resume = label;
      housekeeping.makeRoom(w);
      w.calls -= w.routine(label).countsCall(label) ? 1 : 0;
      return label;
    }
    return raise(Housekeeping.OUT_OF_MEMORY, label);
  }
}
