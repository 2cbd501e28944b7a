package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Unit;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Calls. A call of compiled code is a Java call, with the arguments as parameters, but the Java
 * stack only predicts returns: the continuation is in the registers as ever, and a caller goes on
 * only if its callee returns that very label. Any other label unwinds to the trampoline.
 */
final class CallEmitter {
  private final Emitter e;
  private final Link link;
  private final int arity;
  private final @Nullable Procedure procedure;
  private final @Nullable Unit callee;

  CallEmitter(Emitter emitter, Link link, int arity) {
    this.e = emitter;
    this.link = link;
    this.arity = arity;
    procedure = link.assume();
    Unit unit = procedure == null ? null : procedure.assumeUnit();
    callee = unit != null && Jit.isCompilable(unit) ? unit : null;
  }

  boolean isOf(Unit unit) {
    return unit.equals(callee);
  }

  /** Whether {@link #prepare} writes code, which may throw. */
  boolean needsPreparing() {
    return procedure == null || procedure.qualifiedFrom(link.module) != 0;
  }

  /** Readies the arguments. For a procedure that is not known yet, this leaves its label. */
  void prepare() {
    if (procedure == null) {
      e.spill(0, arity);
      e.constant(link, Link.class);
      e.cpu();
      e.invokeVirtual(Link.class, "enter", "(" + Emitter.CPU_TYPE + ")I");
      return;
    }
    for (int rest = procedure.qualifiedFrom(link.module); rest != 0; rest &= rest - 1) {
      int argument = Emitter.local(Integer.numberOfTrailingZeros(rest));
      e.cpu();
      e.load(argument);
      e.pushLong(link.module.atom());
      e.invoke("qualify", "(JJ)J");
      e.store(argument);
    }
  }

  /** Leaves the label of what runs next on the stack. */
  void invoke(boolean last) {
    if (callee != null) {
      int passed = UnitClass.parameters(arity);
      e.spill(passed, arity);
      e.cpu();
      e.index(Emitter.DEPTH, last ? CompiledCode.LAST_CALL_DEPTH : 1);
      for (int i = 0; i < passed; i++) {
        e.load(Emitter.local(i));
      }
      e.out.visitMethodInsn(
          INVOKESTATIC,
          e.owner.classOf(callee),
          UnitClass.entryOf(callee),
          UnitClass.descriptor(passed),
          false);
    } else if (procedure != null) {
      // Code that is not compiled from a unit never calls further, so this cannot nest.
      int label = procedure.entry();
      e.spill(0, arity);
      if (procedure.assumeUnit() == null) {
        run(label);
        if (Label.isMetaCall(label)) {
          e.cpu();
          e.index(Emitter.DEPTH, last ? CompiledCode.LAST_CALL_DEPTH : 1);
          e.push(link.module.program().generation());
          e.invokeStatic(CompiledCode.class, "nest", "(I" + Emitter.CPU_TYPE + "II)I");
        }
      } else {
        e.push(label);
      }
    }
  }

  private void run(int label) {
    e.cpu();
    e.push(label);
    e.invoke("code", "(I)" + Type.getDescriptor(Code.class));
    e.cpu();
    e.push(label);
    e.invokeVirtual(Code.class, "run", "(" + Emitter.CPU_TYPE + "I)I");
  }

  /** The alternative of the choice points that the callee itself leaves; FAIL if none is known. */
  int alternative() {
    if (callee != null) {
      return Retries.leavesChoices(callee) ? Retries.labelOf(callee) : Label.FAIL;
    }
    return procedure == null ? Label.FAIL : procedure.tableAlternative();
  }

  /** Runs that alternative, after backtracking to it, and leaves the next label on the stack. */
  void retry() {
    if (callee == null) {
      run(alternative());
      return;
    }
    e.cpu();
    e.index(Emitter.DEPTH, CompiledCode.RETRYING + 1);
    Retries.enter(e, e.owner.classOf(callee), callee);
  }
}
