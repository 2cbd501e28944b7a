package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LXOR;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.arith.Calculator;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Arithmetic. An expression is first tried on untagged small integers, tracking how many bits each
 * value can need so that most overflow checks fall away. That has no side effects, so on anything
 * else it gives up. Next come doubles, if they are likely, and last the general code, which
 * evaluates the whole expression as the interpreter does.
 */
final class ArithmeticEmitter {
  private static final int SMALL_BITS = Long.SIZE - Cell.TAG_BITS;
  private static final int SHORT_CONSTANT_BITS = 20;
  private static final String CALCULATOR = Type.getDescriptor(Calculator.class);
  private static final String APPLY = "(" + CALCULATOR + Type.getDescriptor(Evaluable.class);

  /** An untagged value, in a local or constant, that fits this many bits with its sign. */
  private record Value(int local, long constant, int bits) {
    boolean isConstant() {
      return local < 0;
    }
  }

  private final MethodEmitter method;
  private final Emitter e;
  private final TermEmitter terms;
  private final FloatEmitter floats;

  ArithmeticEmitter(MethodEmitter method, TermEmitter terms) {
    this.method = method;
    this.e = method.e;
    this.terms = terms;
    this.floats = new FloatEmitter(e);
  }

  void evaluate(int pc) {
    Op op = e.owner.unit.ops[pc];
    Arg target = op.args[0];
    Arg expression = op.args[1];
    Label done = new Label();
    if (isIntegral(expression)) {
      Label general = new Label();
      push(narrow(fast(expression, general), SMALL_BITS, general));
      e.push(Cell.TAG_BITS);
      e.op(LSHL);
      e.pushLong(Cell.INT);
      e.op(LADD);
      e.assign(target);
      e.jump(GOTO, done);
      e.place(general);
    }
    if (expression.kind == Arg.Kind.COMPOUND && isWorthDoubles(op, expression, expression)) {
      Label general = new Label();
      floats.evaluate(expression, general);
      e.assign(target);
      e.jump(GOTO, done);
      e.place(general);
    }
    method.restartable(pc, () -> general(expression));
    e.assign(target);
    e.place(done);
  }

  void compare(int pc, Label fail) {
    Op op = e.owner.unit.ops[pc];
    Condition condition = op.condition();
    Arg left = op.args[0];
    Arg right = op.args[1];
    Label done = new Label();
    if (isIntegral(left) && isIntegral(right)) {
      Label general = new Label();
      Value a = fast(left, general);
      Value b = fast(right, general);
      push(a);
      push(b);
      e.op(LCMP);
      e.jump(unless(condition), fail);
      e.jump(GOTO, done);
      e.place(general);
    }
    if (isWorthDoubles(op, left, right)) {
      Label general = new Label();
      floats.order(left, right, general);
      e.jump(unless(condition), fail);
      e.jump(GOTO, done);
      e.place(general);
    }
    method.restartable(pc, () -> order(condition, left, right, op.steers));
    e.jump(unless(condition), fail);
    e.place(done);
  }

  private static boolean isWorthDoubles(Op op, Arg first, Arg second) {
    return (op.hasMetFloat || FloatEmitter.showsFloat(first) || FloatEmitter.showsFloat(second))
        && FloatEmitter.suits(first)
        && FloatEmitter.suits(second);
  }

  void steer(Condition condition, Arg target, Arg left, Arg right) {
    Label ordered = new Label();
    if (isIntegral(left) && isIntegral(right)) {
      Label general = new Label();
      Value a = spare(fast(left, general), general);
      Value b = spare(fast(right, general), general);
      push(a);
      push(b);
      e.op(LSUB);
      e.jump(GOTO, ordered);
      e.place(general);
    }
    order(condition, left, right, true);
    e.op(I2L);
    e.place(ordered);
    e.push(
        (condition.accepts(-1) ? 1 : 0)
            | (condition.accepts(0) ? 2 : 0)
            | (condition.accepts(1) ? 4 : 0));
    e.invokeStatic(SmallInts.class, "truthOf", "(JI)J");
    e.assign(target);
  }

  private void order(Condition condition, Arg left, Arg right, boolean steers) {
    if (steers) {
      setSteering(true);
    }
    e.cpu();
    general(left);
    general(right);
    e.push(condition.unordered());
    e.invokeStatic(Arithmetic.class, "compare", "(" + CALCULATOR + "JJI)I");
    if (steers) {
      setSteering(false);
    }
  }

  private void setSteering(boolean on) {
    e.cpu();
    e.push(on ? 1 : 0);
    e.out.visitFieldInsn(Opcodes.PUTFIELD, Emitter.CPU, "steering", "Z");
  }

  /** The jump that is taken when an order, as an int, does not satisfy a comparison. */
  static int unless(Condition condition) {
    boolean less = condition.accepts(-1);
    boolean equal = condition.accepts(0);
    if (condition.accepts(1)) {
      return less ? IFEQ : equal ? IFLT : IFLE;
    }
    return !less ? IFNE : equal ? IFGT : IFGE;
  }

  private void general(Arg arg) {
    Evaluable function = arg.function;
    if (function != null) {
      e.cpu();
      e.enumConstant(function);
      for (Arg operand : arg.args) {
        general(operand);
      }
      e.invokeStatic(Arithmetic.class, "apply", APPLY + "J".repeat(arg.args.length) + ")J");
    } else if (Cell.isSmallInt(arg.cell)) {
      e.pushLong(arg.cell);
    } else {
      e.cpu();
      terms.put(arg);
      e.invokeStatic(Operations.class, "number", "(" + Emitter.CPU_TYPE + "J)J");
    }
  }

  private boolean isIntegral(Arg arg) {
    if (arg.function == null) {
      return arg.kind == Arg.Kind.X || arg.kind == Arg.Kind.Y || Cell.isSmallInt(arg.cell);
    }
    for (Arg operand : arg.args) {
      if (!isIntegral(operand)) {
        return false;
      }
    }
    return switch (arg.function) {
      case ADD, SUBTRACT, MULTIPLY, INT_DIVIDE, MOD, REM, FLOOR_DIVIDE -> true;
      case DIVIDE -> e.owner.dialect() == Dialect.SWI;
      case NEGATE, ABS, MIN, MAX, AND, OR, XOR, NOT, SHIFT_LEFT, SHIFT_RIGHT -> true;
      default -> false;
    };
  }

  private Value fast(Arg arg, Label general) {
    if (arg.kind == Arg.Kind.ATOMIC) {
      long value = Cell.intValue(arg.cell);
      return new Value(-1, value, Long.SIZE + 1 - Long.numberOfLeadingZeros(value ^ value >> 63));
    } else if (arg.kind != Arg.Kind.COMPOUND) {
      int cell = e.inLocal(arg);
      e.dereference(cell, false);
      e.ifTag(cell, Cell.INT, false, general);
      e.load(cell);
      e.push(Cell.TAG_BITS);
      e.op(LSHR);
      return result(SMALL_BITS);
    }
    Evaluable function = Objects.requireNonNull(arg.function);
    // With a bit to spare in each operand, only a product or a left shift can overflow.
    Value a = spare(fast(arg.args[0], general), general);
    return arg.args.length == 1
        ? unary(function, a)
        : binary(function, a, spare(fast(arg.args[1], general), general), general);
  }

  private Value unary(Evaluable function, Value a) {
    push(a);
    switch (function) {
      case NEGATE -> e.op(LNEG);
      case ABS -> e.invokeStatic(Math.class, "abs", "(J)J");
      default -> {
        e.pushLong(-1);
        e.op(LXOR);
      }
    }
    return result(a.bits() + 1);
  }

  private Value binary(Evaluable function, Value a, Value b, Label general) {
    int wider = Math.max(a.bits(), b.bits());
    return switch (function) {
      case ADD -> apply(LADD, a, b, wider + 1);
      case SUBTRACT -> apply(LSUB, a, b, wider + 1);
      case AND -> apply(LAND, a, b, b.isConstant() && b.constant() >= 0 ? b.bits() : wider);
      case OR -> apply(LOR, a, b, wider);
      case XOR -> apply(LXOR, a, b, wider);
      case MIN -> apply(Math.class, "min", a, b, wider);
      case MAX -> apply(Math.class, "max", a, b, wider);
      case MULTIPLY -> multiply(a, b, general);
      case SHIFT_LEFT, SHIFT_RIGHT -> shift(function, a, b, general);
      default -> divide(function, a, b, general);
    };
  }

  private Value multiply(Value a, Value b, Label general) {
    if (a.isConstant() && !b.isConstant()) {
      return multiply(b, a, general);
    } else if (a.bits() + b.bits() <= Long.SIZE) {
      return apply(LMUL, a, b, a.bits() + b.bits());
    } else if (b.isConstant() && b.bits() <= SHORT_CONSTANT_BITS) {
      // The check is off the path of the product, and leaves room to add to it.
      return apply(LMUL, narrow(a, SMALL_BITS - 1 - b.bits(), general), b, SMALL_BITS - 1);
    }
    Value product = apply(LMUL, a, b, Long.SIZE);
    push(a);
    push(b);
    push(product);
    e.invokeStatic(SmallInts.class, "isProduct", "(JJJ)Z");
    e.jump(IFEQ, general);
    return product;
  }

  private Value divide(Evaluable function, Value a, Value b, Label general) {
    push(b);
    e.pushLong(0);
    e.op(LCMP);
    e.jump(IFLE, general);
    if (function == Evaluable.DIVIDE) {
      // It is an integer only if nothing remains.
      Value quotient =
          b.isConstant()
              ? apply(LDIV, a, b, a.bits())
              : apply(SmallInts.class, "quotient", a, b, a.bits());
      giveUpUnlessEqual(apply(LMUL, quotient, b, a.bits()), a, general);
      return quotient;
    } else if (function == Evaluable.FLOOR_DIVIDE) {
      return apply(Math.class, "floorDiv", a, b, a.bits());
    } else if (function == Evaluable.INT_DIVIDE) {
      return b.isConstant()
          ? apply(LDIV, a, b, a.bits())
          : apply(SmallInts.class, "quotient", a, b, a.bits());
    }
    Value remainder =
        b.isConstant()
            ? apply(LREM, a, b, b.bits())
            : apply(SmallInts.class, "remainder", a, b, b.bits());
    if (function == Evaluable.MOD) {
      Label done = new Label();
      push(remainder);
      e.pushLong(0);
      e.op(LCMP);
      e.jump(IFGE, done);
      push(remainder);
      push(b);
      e.op(LADD);
      e.store(remainder.local());
      e.place(done);
    }
    return remainder;
  }

  private Value shift(Evaluable function, Value a, Value count, Label general) {
    push(count);
    e.pushLong(-Long.SIZE);
    e.op(LAND);
    e.pushLong(0);
    e.op(LCMP);
    e.jump(IFNE, general);
    Value shifted = shifted(function == Evaluable.SHIFT_LEFT ? LSHL : LSHR, a, count);
    if (function == Evaluable.SHIFT_RIGHT) {
      return new Value(shifted.local(), 0, a.bits());
    }
    giveUpUnlessEqual(shifted(LSHR, shifted, count), a, general);
    return shifted;
  }

  private Value shifted(int opcode, Value a, Value count) {
    push(a);
    push(count);
    e.op(L2I);
    e.op(opcode);
    return result(Long.SIZE);
  }

  private Value spare(Value value, Label general) {
    return value.bits() < Long.SIZE ? value : narrow(value, SMALL_BITS, general);
  }

  /** Gives up unless the value fits this many bits. */
  private Value narrow(Value value, int bits, Label general) {
    if (value.bits() <= bits) {
      return value;
    }
    Value count = new Value(-1, Long.SIZE - bits, Byte.SIZE);
    giveUpUnlessEqual(shifted(LSHR, shifted(LSHL, value, count), count), value, general);
    return new Value(value.local(), value.constant(), bits);
  }

  private void giveUpUnlessEqual(Value a, Value b, Label general) {
    push(a);
    push(b);
    e.op(LCMP);
    e.jump(IFNE, general);
  }

  private Value apply(int opcode, Value a, Value b, int bits) {
    push(a);
    push(b);
    e.op(opcode);
    return result(bits);
  }

  private Value apply(Class<?> type, String method, Value a, Value b, int bits) {
    push(a);
    push(b);
    e.invokeStatic(type, method, "(JJ)J");
    return result(bits);
  }

  private Value result(int bits) {
    return new Value(e.keep(), 0, bits);
  }

  private void push(Value value) {
    if (value.isConstant()) {
      e.pushLong(value.constant());
    } else {
      e.load(value.local());
    }
  }
}
