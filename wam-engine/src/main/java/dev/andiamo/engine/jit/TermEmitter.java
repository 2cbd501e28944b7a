package dev.andiamo.engine.jit;

import dev.andiamo.engine.code.Arg;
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
    e.dereference(term, false);
    e.ifEquals(term, constant, true, done);
    e.ifVar(term, false, fail);
    e.worker();
    e.load(term);
    e.pushLong(constant);
    e.invoke("bind", "(JJ)V");
    e.place(done);
  }

  private void matchStructure(int term, Arg compound, Label fail) {
    Label write = new Label();
    Label done = new Label();
    e.dereference(term, false);
    e.ifTag(term, compound.tag(), false, write);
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
    e.jump(GOTO, done);

    e.place(write);
    e.ifVar(term, false, fail);
    e.worker();
    e.load(term);
    put(compound);
    e.invoke("bind", "(JJ)V");
    e.place(done);
  }
}
