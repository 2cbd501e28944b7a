package dev.andiamo.engine.control;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.JavaRoutine;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.Qualified;
import dev.andiamo.engine.program.Stepper;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;

/** call/N. A plain goal is a jump to its procedure; a control construct is compiled. */
final class MetaCall extends JavaRoutine {
  private static final int CACHE_BITS = 10;

  /** A goal's name in a module, and the label that takes its arguments as they are. */
  private record Known(long module, long functor, int entry, int version) {}

  private static final Known NONE = new Known(0, 0, Label.FAIL, -1);

  /** Agents race on it; an entry is immutable, and good only until the next redefinition. */
  private final Known[] cache = new Known[1 << CACHE_BITS];

  private final Program program;
  private final PrologModule user;
  private final Skeletons skeletons;

  MetaCall(Program program) {
    this.program = program;
    Arrays.fill(cache, NONE);
    this.user = program.user();
    this.skeletons = new Skeletons(program);
  }

  @Override
  public int run(Cpu w, int label) {
    w.ticks += Costs.BUILTIN;
    try {
      int next = call(w, label - Label.CALL);
      w.lastCall = 0;
      return next;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return w.interruptedAt(label, e);
    }
  }

  private int call(Cpu w, int extra) {
    long module = Atoms.USER;
    long goal = w.deref(w.x[0]);
    long functor = w.functor(goal);
    if (functor == Atoms.COLON) {
      module = w.deref(w.m[Cell.address(goal) + 1]);
      goal = w.deref(w.m[Cell.address(goal) + 2]);
      functor = w.functor(goal);
    }
    // Only a functor or an atom can come to equal a functor by this sum.
    long whole = functor + ((long) extra << Cell.TAG_BITS);
    Known known = cache[slotOf(module, whole)];
    if (known.functor != whole
        || known.module != module
        || known.version != program.linkVersion()) {
      return lookUp(w, extra);
    }
    int own = Cell.arity(functor);
    shift(w.x, extra, own);
    loadArguments(w, goal, own);
    return known.entry;
  }

  private static int slotOf(long module, long functor) {
    return (int) ((functor + 31 * module) * 0x9E37_79B9_7F4A_7C15L >>> (Long.SIZE - CACHE_BITS));
  }

  private void remember(Link link, int entry) {
    synchronized (program) {
      if (link.leadsTo(entry)) {
        long module = link.module.atom();
        cache[slotOf(module, link.functor)] =
            new Known(module, link.functor, entry, program.linkVersion());
      }
    }
  }

  private static void loadArguments(Cpu w, long goal, int count) {
    long[] cells = w.m;
    long[] x = w.x;
    int first = Cell.argAddress(goal, 0);
    for (int i = 0; i != count; i++) {
      x[i] = cells[first + i];
    }
  }

  private int lookUp(Cpu w, int extra) {
    PrologModule module = user;
    long goal = w.deref(w.x[0]);
    if (Qualified.isQualified(w, goal)) {
      Qualified qualified = Qualified.of(w, goal, user);
      module = qualified.module();
      goal = qualified.term();
    }
    if (!Cell.isCallable(goal)) {
      throw Cell.isVar(goal) ? Errors.instantiation() : Errors.type(w, "callable", goal);
    }
    long functor = w.functor(goal);
    int own = Cell.arity(functor);
    if (own + extra > WamCode.MAX_ARITY) {
      throw Errors.representation("max_procedure_arity");
    }
    functor = Cell.functor(functor, own + extra);
    Link link = module.link(functor);
    Stepper stepper = program.stepper();
    boolean isWatched = stepper != null && Stepper.watches(link);
    if (stepper != null && isWatched && !Skeletons.isControl(functor) && stepper.wants(w, link)) {
      return stepper.enter(
          w, link, extra == 0 ? goal : extend(w, goal, functor, extra), Label.STOP);
    }
    Procedure procedure = link.require(w);
    if (procedure == null) {
      return Label.FAIL;
    } else if (procedure.isReserved() && Skeletons.isControl(functor)) {
      return skeletons.enter(w, module, extra == 0 ? goal : extend(w, goal, functor, extra));
    }
    int entry = procedure.entry();
    int qualified = procedure.qualifiedFrom(module);
    if (qualified != 0) {
      // Qualifying may suspend, so it is done while the registers still hold the call.
      goal = qualify(w, extend(w, goal, functor, extra), qualified, module);
      own += extra;
    } else {
      shift(w.x, extra, own);
      Known known = cache[slotOf(module.atom(), functor)];
      // Two names that share a place must not take the lock by turns.
      if (!Label.isMetaCall(entry) && !isWatched && known.version != program.linkVersion()) {
        remember(link, entry);
      }
    }
    loadArguments(w, goal, own);
    // Every other callee polls for itself.
    return Label.isMetaCall(entry) && w.due() ? w.pollAfterCall(entry) : entry;
  }

  /** Moves the extra arguments from after the goal to after its own arguments. */
  private static void shift(long[] x, int extra, int own) {
    if (own == 0) {
      for (int i = 0; i < extra; i++) {
        x[i] = x[i + 1];
      }
    } else {
      for (int i = extra - 1; i >= 0; i--) {
        x[own + i] = x[i + 1];
      }
    }
  }

  /** A new term: the goal with the extra arguments. */
  private static long extend(Cpu w, long goal, long functor, int extra) {
    long whole = w.reserve(functor);
    int own = Cell.arity(functor) - extra;
    for (int i = 0; i < own + extra; i++) {
      w.m[Cell.argAddress(whole, i)] = i < own ? w.arg(goal, i) : w.x[1 + i - own];
    }
    return whole;
  }

  private static long qualify(Cpu w, long fresh, int arguments, PrologModule module) {
    for (int rest = arguments; rest != 0; rest &= rest - 1) {
      int i = Integer.numberOfTrailingZeros(rest);
      long value = w.qualify(w.arg(fresh, i), module.atom());
      w.m[Cell.argAddress(fresh, i)] = value;
    }
    return fresh;
  }

  @Override
  public int[] liveRegisters(int label) {
    return Routine.first(label - Label.CALL + 1);
  }

  @Override
  public long culprit(int label) {
    return Cell.functor(Atoms.CALL, label - Label.CALL + 1);
  }
}
