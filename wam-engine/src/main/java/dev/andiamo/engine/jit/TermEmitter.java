package dev.andiamo.engine.jit;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.code.Arg;
import dev.andiamo.engine.code.Op;
import dev.andiamo.stacksets.Cell;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** The get and put instructions, with read mode and write mode as separate code. */
final class TermEmitter implements Opcodes {
  private final Emitter e;

  TermEmitter(Emitter emitter) {
    this.e = emitter;
  }

  /** Pushes an operand, building it if it is a structure. */
  void put(Arg arg) {
    if (arg.kind != Arg.Kind.COMPOUND) {
      e.value(arg);
      return;
    }
    e.worker();
    e.push(arg.size);
    e.invoke("alloc", "(I)I");
    int base = e.keepInt();
    fill(arg, base, 0);
    e.pointer(arg.tag(), base, 0);
  }

  private void fill(Arg compound, int base, int offset) {
    if (compound.tag() == Cell.STRUCT) {
      e.element(base, offset);
      e.pushLong(compound.cell);
      e.op(LASTORE);
    }
    int place = offset + compound.firstArgument();
    int next = place + compound.args.length;
    for (Arg arg : compound.args) {
      // Loading a stored term may replace the array, so it comes before the array is pushed.
      int loaded = arg.kind == Arg.Kind.STORED ? e.inLocal(arg) : -1;
      e.element(base, place);
      switch (arg.kind) {
        case FRESH -> {
          e.pointer(Cell.REF, base, place);
          e.op(DUP2);
          e.store(Emitter.local(arg.index));
        }
        case UNUSED -> e.pointer(Cell.REF, base, place);
        case COMPOUND -> e.pointer(arg.tag(), base, next);
        case STORED -> e.load(loaded);
        default -> e.value(arg);
      }
      e.op(LASTORE);
      if (arg.kind == Arg.Kind.COMPOUND) {
        fill(arg, base, next);
      }
      place++;
      next += arg.size;
    }
  }

  /** Unifies a register with an operand. */
  void get(Arg register, Arg pattern, Label fail) {
    match(e.inLocal(register), pattern, fail);
  }

  /** The GET_VALUE at this index, which is simpler if it passes on the value of an expression. */
  void getValue(int pc, Label fail) {
    Op before = e.owner.unit.ops[pc - 1];
    Arg[] args = e.owner.unit.ops[pc].args;
    boolean isResult =
        before.opcode == Opcode.EVALUATE
            && args[0].kind == Arg.Kind.X
            && args[0].index == before.args[0].index;
    e.worker();
    e.value(args[isResult ? 1 : 0]);
    e.value(args[isResult ? 0 : 1]);
    e.invoke(isResult ? "unifyResult" : "unify", "(JJ)Z");
    e.jump(IFEQ, fail);
  }

  private void match(int term, Arg pattern, Label fail) {
    switch (pattern.kind) {
      case ATOMIC -> matchAtomic(term, pattern.cell, fail);
      case COMPOUND -> matchStructure(term, pattern, fail);
      default -> {
        e.worker();
        e.load(term);
        e.value(pattern);
        e.invoke("unify", "(JJ)Z");
        e.jump(IFEQ, fail);
      }
    }
  }

  private void matchAtomic(int term, long constant, Label fail) {
    Label done = new Label();
    Label bound = new Label();
    e.followOrJump(term, bound);
    e.worker();
    e.load(term);
    e.pushLong(constant);
    e.invoke("bind", "(JJ)V");
    e.jump(GOTO, done);
    e.place(bound);
    e.ifEquals(term, constant, false, fail);
    e.place(done);
  }

  private void matchStructure(int term, Arg compound, Label fail) {
    Label read = new Label();
    Label done = new Label();
    e.followOrJump(term, read);
    e.worker();
    e.load(term);
    put(compound);
    e.invoke("bind", "(JJ)V");
    e.jump(GOTO, done);

    e.place(read);
    e.ifTag(term, compound.tag(), false, fail);
    if (compound.tag() == Cell.STRUCT) {
      e.ifFunctor(term, compound.cell, false, fail);
    }
    e.address(term);
    int address = e.keepInt();
    int place = compound.firstArgument();
    for (Arg arg : compound.args) {
      if (arg.kind != Arg.Kind.UNUSED) {
        e.element(address, place);
        e.op(LALOAD);
        if (arg.kind == Arg.Kind.FRESH) {
          e.store(Emitter.local(arg.index));
        } else {
          match(e.keep(), arg, fail);
        }
      }
      place++;
    }
    e.place(done);
  }
}
