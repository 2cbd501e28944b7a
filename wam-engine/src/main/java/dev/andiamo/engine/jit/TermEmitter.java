package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.cpu.Plain;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.stacksets.Cell;
import org.objectweb.asm.Label;

/**
 * The get and put instructions, with read mode and write mode as separate code. A mode that the
 * interpreter has not seen gets code that is short rather than fast.
 */
final class TermEmitter {
  /** Both modes are written out for a structure this small in a unit this short. */
  private static final int SMALL_STRUCTURE = 4;

  private static final int SHORT_UNIT = 32;

  /** A structure of more cells is always copied from a template. */
  private static final int LARGE_STRUCTURE = 24;

  private final Emitter e;

  TermEmitter(Emitter emitter) {
    this.e = emitter;
  }

  /** Pushes an operand, building it if it is a structure. */
  void put(Arg arg) {
    if (arg.kind == Arg.Kind.COMPOUND) {
      build(arg, false);
    } else {
      e.value(arg);
    }
  }

  private void build(Arg compound, boolean isRare) {
    boolean fromTemplate = isRare || compound.size > LARGE_STRUCTURE;
    if (fromTemplate) {
      e.constant(new Template(compound), Template.class);
      e.cpu();
      e.invokeVirtual(Template.class, "load", "(" + Emitter.CPU_TYPE + ")I");
    } else {
      e.cpu();
      e.push(compound.size);
      e.invoke("alloc", "(I)I");
    }
    int base = e.keepInt();
    fill(compound, base, 0, fromTemplate);
    e.pointer(compound.tag(), base, 0);
  }

  private void fill(Arg compound, int base, int offset, boolean fromTemplate) {
    if (compound.tag() == Cell.STRUCT && !fromTemplate) {
      e.element(base, offset);
      e.pushLong(compound.cell);
      e.op(LASTORE);
    }
    int place = offset + compound.firstArgument();
    int next = place + compound.args.length;
    for (Arg arg : compound.args) {
      if (arg.kind == Arg.Kind.FRESH) {
        e.pointer(Cell.REF, base, place);
        e.store(Emitter.local(arg.index));
      }
      if (!fromTemplate || !Template.holds(arg)) {
        store(arg, base, place, next);
      }
      if (arg.kind == Arg.Kind.COMPOUND) {
        fill(arg, base, next, fromTemplate);
      }
      place++;
      next += arg.size;
    }
  }

  /** Stores one argument. If it is a structure, its own cells start at {@code inner}. */
  private void store(Arg arg, int base, int place, int inner) {
    // Loading a stored term may replace the array, so it comes before the array is pushed.
    int loaded = arg.kind == Arg.Kind.STORED ? e.inLocal(arg) : -1;
    e.element(base, place);
    switch (arg.kind) {
      case FRESH -> e.load(Emitter.local(arg.index));
      case UNUSED -> e.pointer(Cell.REF, base, place);
      case COMPOUND -> e.pointer(arg.tag(), base, inner);
      case STORED -> e.load(loaded);
      case X, Y, ATOMIC -> e.value(arg);
    }
    e.op(LASTORE);
  }

  /** Unifies a register with an operand. */
  void get(Arg register, Arg pattern, Label fail) {
    match(e.inLocal(register), pattern, isSmall(pattern), fail);
  }

  /** The GET_VALUE at this index, which is simpler if it passes on the value of an expression. */
  void getValue(int pc, Label fail) {
    Op before = e.owner.unit.ops[pc - 1];
    Arg[] args = e.owner.unit.ops[pc].args;
    boolean isResult =
        before.opcode == Opcode.EVALUATE
            && args[0].kind == Arg.Kind.X
            && args[0].index == before.args[0].index;
    int first = e.held(args[isResult ? 1 : 0]);
    int second = e.held(args[isResult ? 0 : 1]);
    unify(first, second, isResult ? "unifyResult" : generalUnifier(), isResult, fail);
  }

  /**
   * @param method of {@link Matching}, for where {@link Plain} will not do
   * @param isValue whether the second is known to be no variable
   */
  private void unify(int first, int second, String method, boolean isValue, Label fail) {
    Label done = new Label();
    operands(first, second);
    if (!e.owner.runsAlone() || e.owner.checksOccurs()) {
      e.primitive(Matching.class, method, "(JJ)Z");
    } else if (!isValue && e.owner.unit.size() > SHORT_UNIT) {
      // In line, these would be a quarter of all that HotSpot has to optimise.
      e.primitive(Plain.class, "unifyByCall", "(JJ)Z");
    } else {
      e.primitive(Plain.class, isValue ? "unifyValue" : "unify", "(JJ)I");
      e.decide(done, fail);
      operands(first, second);
      e.primitive(Plain.class, "unifyFully", "(JJ)Z");
    }
    e.jump(IFEQ, fail);
    e.place(done);
  }

  private void operands(int first, int second) {
    e.cpu();
    e.load(first);
    e.load(second);
  }

  private boolean isSmall(Arg pattern) {
    return pattern.size <= SMALL_STRUCTURE && e.owner.unit.size() <= SHORT_UNIT;
  }

  private void match(int term, Arg pattern, boolean bothModes, Label fail) {
    boolean reads = bothModes || pattern.hasMetValue;
    if (pattern.kind == Arg.Kind.ATOMIC && reads) {
      matchAtomic(term, pattern.cell, fail);
    } else if (pattern.kind == Arg.Kind.COMPOUND && (reads || !pattern.hasMetVariable)) {
      matchStructure(term, pattern, bothModes || pattern.hasMetVariable, fail);
    } else {
      boolean isRegister = pattern.kind == Arg.Kind.X || pattern.kind == Arg.Kind.Y;
      if (!isRegister) {
        put(pattern);
      }
      unify(term, isRegister ? e.held(pattern) : e.keep(), unifierOf(pattern), !isRegister, fail);
    }
  }

  private String unifierOf(Arg pattern) {
    if (pattern.kind == Arg.Kind.ATOMIC) {
      return "unifyAtomic";
    }
    return pattern.kind == Arg.Kind.COMPOUND && !e.owner.checksOccurs()
        ? "unifyBuilt"
        : generalUnifier();
  }

  private String generalUnifier() {
    return e.owner.checksOccurs() ? "unifyChecked" : "unify";
  }

  private void matchAtomic(int term, long constant, Label fail) {
    Label done = new Label();
    Label bound = new Label();
    e.followOrJump(term, bound);
    e.cpu();
    e.load(term);
    e.pushLong(constant);
    e.bind();
    e.jump(GOTO, done);
    e.place(bound);
    e.ifEquals(term, constant, false, fail);
    e.place(done);
  }

  private void matchStructure(int term, Arg compound, boolean writes, Label fail) {
    Label read = new Label();
    Label done = new Label();
    e.followOrJump(term, read);
    e.cpu();
    e.load(term);
    build(compound, !writes);
    if (e.owner.checksOccurs()) {
      e.primitive(Matching.class, generalUnifier(), "(JJ)Z");
      e.jump(IFEQ, fail);
    } else {
      e.bind();
    }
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
          match(e.keep(), arg, false, fail);
        }
      }
      place++;
    }
    e.place(done);
  }
}
