package dev.andiamo.engine.program;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** A name as one module's code calls it, and the procedure that it stands for now. */
public final class Link {
  public final PrologModule module;
  public final long functor;
  private volatile @Nullable Procedure target;
  private boolean assumed;

  /** Whether the library's definition has been compiled into some caller. */
  private boolean isInlined;

  private int redefinedAt;
  private boolean isPaidFor;

  Link(PrologModule module, long functor) {
    this.module = module;
    this.functor = functor;
  }

  /** Once for a name, however often the host loads and unloads its rules. */
  void payForProcedure() {
    if (!isPaidFor) {
      isPaidFor = true;
      module.program().space().addName(ClauseSpace.PROCEDURE_BYTES);
    }
  }

  public @Nullable Procedure find() {
    Procedure known = target;
    return known != null ? known : resolve();
  }

  /** The procedure, if a call has found it. */
  public @Nullable Procedure known() {
    return target;
  }

  private @Nullable Procedure resolve() {
    synchronized (module.program()) {
      Procedure known =
          module.resolve(module.program().constants().name(functor), Cell.arity(functor));
      target = known;
      return known;
    }
  }

  /**
   * The procedure, if a call has found and prepared it. It is for JVM code that will be dropped if
   * the answer changes. Called under the program's lock.
   */
  public @Nullable Procedure assume() {
    Procedure known = target;
    assumed |= known != null;
    return known != null && known.preparedEntry() != Label.FAIL ? known : null;
  }

  /**
   * Whether it still stands for this procedure, and that for this label. Called under the program's
   * lock.
   */
  public boolean standsFor(Procedure procedure, int label) {
    return procedure.equals(target) && procedure.preparedEntry() == label;
  }

  /**
   * Whether a call goes to this label with its arguments as they are. Called under the program's
   * lock.
   */
  public boolean leadsTo(int label) {
    Procedure known = target;
    return known != null && known.preparedEntry() == label && known.qualifiedFrom(module) == 0;
  }

  /**
   * Whether it stands for a procedure of the library. If so, all code is made again should it come
   * not to.
   */
  boolean assumeLibrarys() {
    Procedure known = find();
    boolean isLibrarys = known != null && known.module().isLibrary();
    isInlined |= isLibrarys;
    return isLibrarys;
  }

  /** The count of redefinitions just after the name last came to mean something else. */
  int redefinedAt() {
    return redefinedAt;
  }

  void reset() {
    Procedure old = target;
    if (old != null) {
      redefinedAt = module.program().noteRedefinition(!old.isDynamic());
    }
    target = null;
    if (isInlined && module.hidesLibrary(functor)) {
      isInlined = false;
      module.program().recompile();
    }
    if (assumed) {
      assumed = false;
      module.program().drop(this);
    }
  }

  /** Readies the arguments in the registers for a call, and returns the label to go to. */
  public int enter(Cpu w) {
    Procedure procedure = require(w);
    return procedure == null ? Label.FAIL : enter(w, procedure);
  }

  /** The same for the procedure that {@link #require} has given. */
  public int enter(Cpu w, Procedure procedure) {
    qualify(w, procedure.qualifiedFrom(module), module.atom());
    return procedure.entry();
  }

  /** Gives a module to the arguments whose bits are set. */
  public static void qualify(Cpu w, int arguments, long module) {
    for (int rest = arguments; rest != 0; rest &= rest - 1) {
      int i = Integer.numberOfTrailingZeros(rest);
      w.x[i] = w.qualify(w.x[i], module);
    }
  }

  /** The procedure, or null if the call is to fail. Raises the error for an unknown one. */
  public @Nullable Procedure require(Cpu w) {
    Procedure procedure = find();
    if (procedure != null) {
      return procedure;
    }
    // A goal to the left may yet define it.
    if (module.program().mayWarnOfUnknown(module)) {
      w.requireLeftmost();
    } else {
      w.requireOrder();
    }
    procedure = find();
    if (procedure != null
        || module.program().forgives(module, w.name(functor) + "/" + Cell.arity(functor))) {
      return procedure;
    }
    long name = Errors.indicator(w, functor);
    if (module.atom() != Atoms.USER && !module.isLibrary()) {
      name = w.struct(Atoms.COLON, module.atom(), name);
    }
    long formal = w.struct("existence_error", w.atom("procedure"), name);
    throw PrologError.ball(w.struct(Atoms.ERROR, formal, name));
  }
}
