package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Calls. A call of compiled code is a Java call, with the arguments as parameters, but the Java
 * stack only predicts returns: the continuation is in the registers as ever, and a caller goes on
 * only if its callee returns that very label. Any other label unwinds to the trampoline.
 */
final class CallEmitter {
  private final Emitter e;
  private final int pc;
  private final Link link;
  private final int arity;
  private final Compilation.@Nullable Callee callee;
  private final @Nullable Compilation direct;

  CallEmitter(Emitter emitter, int pc) {
    this.e = emitter;
    this.pc = pc;
    this.link = e.owner.unit.ops[pc].link();
    this.arity = e.owner.unit.ops[pc].args.length;
    callee = e.owner.compilation.callees[pc];
    direct = callee == null ? null : callee.direct();
  }

  boolean isRecursive() {
    return e.owner.compilation.equals(direct);
  }

  /** Whether {@link #prepare} writes code, which may throw. */
  boolean needsPreparing() {
    return callee != null && callee.qualified() != 0;
  }

  /** Readies the arguments. */
  void prepare() {
    for (int rest = Objects.requireNonNull(callee).qualified(); rest != 0; rest &= rest - 1) {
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
    int step = last ? CompiledCode.LAST_CALL_DEPTH : 1;
    if (last && e.owner.unit.isProgramsOwn && mayLeadToLibrary()) {
      e.cpu();
      e.push(e.owner.unit.entry + pc);
      e.out.visitFieldInsn(org.objectweb.asm.Opcodes.PUTFIELD, Emitter.CPU, "lastCall", "I");
    }
    if (callee == null) {
      throughGate(step);
    } else if (direct != null) {
      int passed = UnitClass.parameters(arity);
      e.spill(passed, arity);
      e.cpu();
      e.index(Emitter.DEPTH, step);
      for (int i = 0; i < passed; i++) {
        e.load(Emitter.local(i));
      }
      e.out.visitMethodInsn(
          INVOKESTATIC,
          direct.internalName(),
          UnitClass.ENTRY,
          UnitClass.descriptor(passed),
          false);
    } else if (Label.isMetaCall(callee.entry())) {
      e.spill(0, arity);
      e.cpu();
      e.push(callee.entry());
      e.index(Emitter.DEPTH, step);
      e.constant(link.module.program(), Program.class);
      e.primitive(CompiledCode.class, "nest", "(II" + Type.getDescriptor(Program.class) + ")I");
    } else {
      // A routine never calls further, so this cannot nest.
      e.spill(0, arity);
      run(callee.entry());
    }
  }

  /** A backtrace has no other way to find the line of such a last call. */
  private boolean mayLeadToLibrary() {
    Procedure known = link.known();
    return direct != null
        ? !direct.unit.isProgramsOwn
        : known == null || known.module().isLibrary();
  }

  private void throughGate(int step) {
    e.spill(Target.PARAMETERS, arity);
    e.constant(new Gate(e.owner.compilation.jit, link, e.owner.unit.entry + pc), Gate.class);
    e.out.visitFieldInsn(
        GETFIELD, Type.getInternalName(Gate.class), "target", Type.getDescriptor(Target.class));
    e.cpu();
    e.index(Emitter.DEPTH, step);
    for (int i = 0; i < Target.PARAMETERS; i++) {
      if (i < arity) {
        e.load(Emitter.local(i));
      } else {
        e.pushLong(0);
      }
    }
    e.out.visitMethodInsn(
        INVOKEINTERFACE,
        Type.getInternalName(Target.class),
        "call",
        UnitClass.descriptor(Target.PARAMETERS),
        true);
  }

  private void run(int label) {
    e.noteRunning(label);
    e.constant(Objects.requireNonNull(Objects.requireNonNull(callee).routine()), Code.class);
    e.cpu();
    e.push(label);
    e.invokeVirtual(Code.class, "run", "(" + Emitter.CPU_TYPE + "I)I");
  }

  /** The alternative of the choice points that the callee itself leaves; FAIL if none is known. */
  int alternative() {
    if (direct != null) {
      return Retries.leavesChoices(direct.unit) ? Retries.labelOf(direct.unit) : Label.FAIL;
    }
    return callee == null ? Label.FAIL : callee.alternative();
  }

  /** Runs that alternative, after backtracking to it, and leaves the next label on the stack. */
  void retry() {
    if (direct == null) {
      run(alternative());
      return;
    }
    e.cpu();
    e.index(Emitter.DEPTH, CompiledCode.RETRYING + 1);
    Retries.enter(e, direct.internalName(), direct.unit);
  }
}
