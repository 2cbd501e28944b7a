package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.LALOAD;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.cpu.Plain;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.stacksets.Cell;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** The tests and term built-ins that are instructions. */
final class BuiltinEmitter {
  private static final String OF_CPU = "(" + Emitter.CPU_TYPE;

  private final Emitter e;

  BuiltinEmitter(Emitter emitter) {
    this.e = emitter;
  }

  void test(Op op, Label fail) {
    Condition condition = op.condition();
    switch (condition) {
      case SHARING -> e.call("isSharing", "Z");
      case IDENTICAL, NOT_IDENTICAL -> {
        ifIdentical(op.args[0], op.args[1], condition != Condition.IDENTICAL, fail);
        return;
      }
      case NOT_UNIFIABLE -> {
        operands(op, 0);
        e.invokeStatic(Operations.class, "unifiable", OF_CPU + "JJ)Z");
        e.jump(IFNE, fail);
        return;
      }
      case BEFORE, AFTER, NOT_AFTER, NOT_BEFORE -> {
        operands(op, 0);
        e.primitive(Matching.class, "compare", "(JJ)I");
        e.jump(ArithmeticEmitter.unless(condition), fail);
        return;
      }
      case GROUND, INDEPENDENT, ALL_INDEPENDENT -> {
        e.cpu();
        e.enumConstant(condition);
        e.value(op.args[0]);
        e.value(op.args[op.args.length - 1]);
        String descriptor = OF_CPU + Type.getDescriptor(Condition.class) + "JJ)Z";
        e.invokeStatic(Operations.class, "test", descriptor);
      }
      case INTEGER -> {
        // The same test as arithmetic makes comes first, so that HotSpot can drop that one.
        Label passed = new Label();
        int term = e.inLocal(op.args[0]);
        e.dereference(term, true);
        e.ifTag(term, Cell.INT, true, passed);
        e.ifTag(term, Cell.BIG, false, fail);
        e.place(passed);
        return;
      }
      default -> {
        int term = e.inLocal(op.args[0]);
        e.dereference(term, true);
        e.push(Operations.tagsOf(condition));
        e.lowBits(term, 7);
        e.op(ISHR);
        e.push(1);
        e.op(IAND);
      }
    }
    e.jump(IFEQ, fail);
  }

  private void ifIdentical(Arg first, Arg second, boolean wanted, Label target) {
    if (second.kind != Arg.Kind.ATOMIC) {
      Label other = new Label();
      if (e.owner.runsAlone() && second.kind != Arg.Kind.STORED && first.kind != Arg.Kind.STORED) {
        e.cpu();
        e.value(first);
        e.value(second);
        e.primitive(Plain.class, "identical", "(JJ)I");
        e.decide(wanted ? target : other, wanted ? other : target);
      }
      e.cpu();
      e.value(first);
      e.value(second);
      e.primitive(Matching.class, "identical", "(JJ)Z");
      e.jump(wanted ? IFNE : IFEQ, target);
      e.place(other);
      return;
    }
    int term = e.inLocal(first);
    e.dereference(term, true);
    e.ifEquals(term, second.cell, wanted, target);
  }

  void arg(Op op, Label fail) {
    operands(op, 1);
    e.invokeStatic(Operations.class, "argAddress", OF_CPU + "JJ)I");
    int address = e.keepInt();
    e.loadInt(address);
    e.jump(IFEQ, fail);
    e.element(address, 0);
    e.op(LALOAD);
    e.assign(op.args[0]);
  }

  void functor(Op op) {
    operands(op, 2);
    e.invokeStatic(Operations.class, "functor", OF_CPU + "JJJ)J");
    int term = e.keep();
    for (int i = 0; i < 2; i++) {
      e.cpu();
      e.load(term);
      e.invokeStatic(Operations.class, i == 0 ? "nameOf" : "arityOf", OF_CPU + "J)J");
      e.assign(op.args[i]);
    }
  }

  void order(Op op) {
    operands(op, 1);
    e.invokeStatic(Operations.class, "order", OF_CPU + "JJJ)J");
    e.assign(op.args[0]);
  }

  /** Pushes the cpu, and the operands from this one on. */
  private void operands(Op op, int first) {
    e.cpu();
    for (int i = first; i < op.args.length; i++) {
      e.value(op.args[i]);
    }
  }
}
