package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Plain;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.engine.terms.Cells;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * The bytecode idioms of one generated method. Its locals are the cpu, the depth of direct calls,
 * one for each X register, and then scratch for the instruction being written.
 */
final class Emitter {
  static final String CPU = Type.getInternalName(Cpu.class);
  static final String CPU_TYPE = "L" + CPU + ";";
  static final int DEPTH = 1;
  private static final int FIRST_REGISTER = 2;

  final MethodVisitor out;
  final UnitClass owner;
  private final int firstScratch;
  private int nextScratch;

  /**
   * Whether a register may be replaced by its dereferenced value: not while a guard may undo it.
   */
  boolean keepsDereferenced;

  Emitter(MethodVisitor out, UnitClass owner) {
    this.out = out;
    this.owner = owner;
    this.firstScratch = local(owner.unit.wam.registers());
    this.nextScratch = firstScratch;
  }

  static int local(int register) {
    return FIRST_REGISTER + 2 * register;
  }

  void freeScratch() {
    nextScratch = firstScratch;
  }

  /** Pops a long into a new local. */
  int keep() {
    out.visitVarInsn(LSTORE, nextScratch);
    nextScratch += 2;
    return nextScratch - 2;
  }

  /** Pops a double into a new local. */
  int keepDouble() {
    out.visitVarInsn(DSTORE, nextScratch);
    nextScratch += 2;
    return nextScratch - 2;
  }

  /** Pops an int into a new local. */
  int keepInt() {
    out.visitVarInsn(ISTORE, nextScratch);
    return nextScratch++;
  }

  void op(int opcode) {
    out.visitInsn(opcode);
  }

  void load(int local) {
    out.visitVarInsn(LLOAD, local);
  }

  void store(int local) {
    out.visitVarInsn(LSTORE, local);
  }

  void loadInt(int local) {
    out.visitVarInsn(ILOAD, local);
  }

  void storeInt(int local) {
    out.visitVarInsn(ISTORE, local);
  }

  void push(int value) {
    if (value >= -1 && value <= 5) {
      op(ICONST_0 + value);
    } else if (value == (short) value) {
      out.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  void pushLong(long value) {
    if (value == 0 || value == 1) {
      op(LCONST_0 + (int) value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  void jump(int opcode, Label target) {
    out.visitJumpInsn(opcode, target);
  }

  void place(Label label) {
    out.visitLabel(label);
  }

  void returnLabel(int label) {
    push(label);
    op(IRETURN);
  }

  void ifLabel(int intLocal, int label, boolean wanted, Label target) {
    loadInt(intLocal);
    push(label);
    jump(wanted ? IF_ICMPEQ : IF_ICMPNE, target);
  }

  // The cpu.

  void cpu() {
    out.visitVarInsn(ALOAD, 0);
  }

  void field(String name, String type) {
    cpu();
    out.visitFieldInsn(GETFIELD, CPU, name, type);
  }

  /** Calls a method of the registers. They and the arguments are on the stack. */
  void invoke(String name, String descriptor) {
    out.visitMethodInsn(INVOKEVIRTUAL, CPU, name, descriptor, false);
  }

  /** The same for a primitive: a static method that takes the registers before these arguments. */
  void primitive(Class<?> type, String name, String descriptor) {
    invokeStatic(type, name, "(" + CPU_TYPE + descriptor.substring(1));
  }

  /** Calls a method of the registers that takes nothing. */
  void call(String name, String result) {
    cpu();
    invoke(name, "()" + result);
  }

  /** The same for a primitive. */
  void call(Class<?> type, String name, String result) {
    cpu();
    primitive(type, name, "()" + result);
  }

  void invokeStatic(Class<?> type, String name, String descriptor) {
    out.visitMethodInsn(INVOKESTATIC, Type.getInternalName(type), name, descriptor, false);
  }

  void invokeVirtual(Class<?> type, String name, String descriptor) {
    out.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(type), name, descriptor, false);
  }

  void constant(Object value, Class<?> type) {
    out.visitFieldInsn(
        GETSTATIC, owner.name, owner.constant(value, type), Type.getDescriptor(type));
  }

  void enumConstant(Enum<?> value) {
    Class<?> type = value.getDeclaringClass();
    out.visitFieldInsn(
        GETSTATIC, Type.getInternalName(type), value.name(), Type.getDescriptor(type));
  }

  /** Copies X registers from their locals to the cpu. */
  void spill(int from, int to) {
    for (int register = from; register < to; register++) {
      field("x", "[J");
      push(register);
      load(local(register));
      op(LASTORE);
    }
  }

  /** Pushes an X register as the registers has it. */
  void spilled(int register) {
    field("x", "[J");
    push(register);
    op(LALOAD);
  }

  // Cells.

  /** Pushes the array and an index in it. */
  void element(int addressLocal, int offset) {
    field("m", "[J");
    index(addressLocal, offset);
  }

  void index(int intLocal, int offset) {
    loadInt(intLocal);
    if (offset != 0) {
      push(offset);
      op(IADD);
    }
  }

  /** Pushes the address in a cell. */
  void address(int local) {
    load(local);
    push(Cell.ADDRESS_SHIFT);
    op(LUSHR);
    op(L2I);
  }

  /** Pushes a cell that points into the array. */
  void pointer(int tag, int addressLocal, int offset) {
    index(addressLocal, offset);
    op(I2L);
    push(Cell.ADDRESS_SHIFT);
    op(LSHL);
    if (tag != Cell.REF) {
      pushLong(tag);
      op(LADD);
    }
  }

  void lowBits(int local, int mask) {
    load(local);
    op(L2I);
    push(mask);
    op(IAND);
  }

  void ifVar(int local, boolean wanted, Label target) {
    lowBits(local, Cell.TAG_MASK);
    jump(wanted ? IFEQ : IFNE, target);
  }

  void ifTag(int local, int tag, boolean wanted, Label target) {
    lowBits(local, 7);
    push(tag);
    jump(wanted ? IF_ICMPEQ : IF_ICMPNE, target);
  }

  void ifEquals(int local, long cell, boolean wanted, Label target) {
    load(local);
    pushLong(cell);
    op(LCMP);
    jump(wanted ? IFEQ : IFNE, target);
  }

  /** For a cell that is known to be a STRUCT. */
  void ifFunctor(int local, long functor, boolean wanted, Label target) {
    field("m", "[J");
    address(local);
    op(LALOAD);
    pushLong(functor);
    op(LCMP);
    jump(wanted ? IFEQ : IFNE, target);
  }

  /**
   * Dereferences a local in place. The first test is written out, so that each site has a profile
   * of its own.
   *
   * @param observing whether the code acts on the variable's being unbound, other than by binding
   */
  void dereference(int local, boolean observing) {
    Label done = new Label();
    ifVar(local, false, done);
    follow(local, observing);
    place(done);
  }

  /** Dereferences a local in place, and jumps if it is unbound. */
  void observeOrJump(int local, Label unbound) {
    Label bound = new Label();
    ifVar(local, false, bound);
    follow(local, true);
    ifVar(local, true, unbound);
    place(bound);
  }

  /** Dereferences a local in place, and jumps unless it is unbound. */
  void followOrJump(int local, Label bound) {
    ifVar(local, false, bound);
    follow(local, false);
    ifVar(local, false, bound);
  }

  private void follow(int variable, boolean observing) {
    cpu();
    load(variable);
    primitive(
        Binder.class,
        observing && !owner.runsAlone() ? "derefVarAndClaim" : "derefVarWithoutClaim",
        "(J)J");
    store(variable);
  }

  /** The cpu, an unbound variable and its value are on the stack. */
  void bind() {
    primitive(owner.runsAlone() ? Plain.class : Binder.class, "bind", "(JJ)V");
  }

  // Operands.

  /** Pushes an operand that is not a structure. */
  void value(Arg arg) {
    switch (arg.kind) {
      case X -> load(local(arg.index));
      case Y -> {
        slot(arg.index);
        op(LALOAD);
      }
      case STORED -> {
        constant(arg.stored(), arg.stored().getClass());
        cpu();
        invokeVirtual(
            arg.stored().getClass(), "load", "(" + Type.getDescriptor(Cells.class) + ")J");
      }
      case ATOMIC -> pushLong(arg.cell);
      case FRESH, UNUSED -> pushLong(Operations.ABSENT);
      case COMPOUND -> throw new IllegalArgumentException("a structure has to be built");
    }
  }

  /** A local that holds the operand and may be dereferenced in place. */
  int inLocal(Arg arg) {
    if (arg.kind == Arg.Kind.X && keepsDereferenced) {
      return local(arg.index);
    }
    value(arg);
    return keep();
  }

  /** A local that holds the operand, and is only read. */
  int held(Arg arg) {
    if (arg.kind == Arg.Kind.X) {
      return local(arg.index);
    }
    value(arg);
    return keep();
  }

  /** Takes an answer of {@link Plain} from the stack, and goes on if it is undecided. */
  void decide(Label yes, Label no) {
    int answer = keepInt();
    loadInt(answer);
    jump(IFGT, yes);
    loadInt(answer);
    jump(IFEQ, no);
  }

  /** Copies an operand that is in a register to another. */
  void move(Arg target, Arg source) {
    if (target.kind == Arg.Kind.Y) {
      slot(target.index);
      value(source);
      op(LASTORE);
    } else {
      value(source);
      assign(target);
    }
  }

  /** Pops a long into a register. */
  void assign(Arg target) {
    if (target.kind == Arg.Kind.X) {
      store(local(target.index));
    } else {
      int value = keep();
      slot(target.index);
      load(value);
      op(LASTORE);
    }
  }

  /** Pushes the array and a slot's index. Until HotSpot has optimised it, a call costs more. */
  private void slot(int index) {
    field("m", "[J");
    field("e", "I");
    push(Frame.FIRST_SLOT + index);
    op(IADD);
  }

  /** Tells the profiler whose code this is, if there has been one. */
  void noteRunning(int label) {
    if (owner.unit.module.program().isProfiled()) {
      cpu();
      push(label);
      out.visitFieldInsn(org.objectweb.asm.Opcodes.PUTFIELD, CPU, "at", "I");
    }
  }
}
