package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.NOP;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Choice;
import org.objectweb.asm.Label;

/**
 * Backtracking into a unit's clauses. Code that fails restores the top choice point and returns its
 * alternative, and each Java frame on the way may recognise that label and run it. All that it
 * needs is in the choice point, so it does not matter which activation left it.
 */
final class Retries {
  private Retries() {}

  static boolean leavesChoices(Unit unit) {
    for (Op op : unit.ops) {
      if (op.opcode == Opcode.NECK) {
        return true;
      }
    }
    return false;
  }

  static int labelOf(Unit unit) {
    return unit.entry + unit.dispatch + 1;
  }

  /** Calls the unit's entry with no arguments. The registers and the depth are on the stack. */
  static void enter(Emitter e, String className, Unit unit) {
    int passed = UnitClass.parameters(unit.wam.arity());
    for (int i = 0; i < passed; i++) {
      e.pushLong(0);
    }
    e.out.visitMethodInsn(
        INVOKESTATIC, className, UnitClass.ENTRY, UnitClass.descriptor(passed), false);
  }

  /** Loads the arguments and candidates from the top choice point, and pops it if need be. */
  static void loadRegisters(Emitter e, Unit unit) {
    int arity = unit.wam.arity();
    e.freeScratch();
    e.field("b", "I");
    int top = e.keepInt();
    e.field("control", "[J");
    for (int i = 0; i <= arity; i++) {
      e.op(i < arity ? DUP : NOP);
      e.index(top, i - arity - 1 - Choice.WORDS);
      e.op(LALOAD);
      e.store(Emitter.local(i));
    }
    e.spill(UnitClass.parameters(arity), arity);
    e.cpu();
    e.push(arity + 1);
    long uncut = unit.clausesWithoutCut();
    if (uncut == 0) {
      e.primitive(ChoicePoints.class, "popChoice", "(I)V");
    } else {
      e.load(Emitter.local(arity));
      e.pushLong(uncut);
      e.primitive(ChoicePoints.class, "retry", "(IJJ)J");
      e.store(Emitter.local(arity));
    }
  }

  /** Starts the method of a return point, so that generate and test is a loop around the call. */
  static void loopOverCallee(MethodEmitter method, int pc) {
    Emitter e = method.e;
    Unit unit = e.owner.unit;
    CallEmitter call = new CallEmitter(e, pc - 1);
    if (call.alternative() == dev.andiamo.engine.cpu.Label.FAIL) {
      return;
    }
    Label start = new Label();
    e.place(start);
    method.catcher =
        next -> {
          Label other = new Label();
          e.ifLabel(next, call.alternative(), false, other);
          call.retry();
          e.storeInt(next);
          e.place(other);
          // A later goal may have retried the same callee for this one.
          e.ifLabel(next, unit.entry + pc, true, start);
        };
  }
}
