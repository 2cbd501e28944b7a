package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;

import dev.andiamo.engine.arith.Calculator;
import dev.andiamo.engine.arith.Doubles;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/**
 * Tries an expression on doubles, with no cell for its parts. Whatever would be an error, or is not
 * a double exactly, becomes a NaN or an infinity, which lasts to the end and makes the code give
 * up.
 */
final class FloatEmitter {
  /** In place of the local that holds a value's cell: it is sure to be a float, or an integer. */
  private static final int FLOAT = -1;

  private static final int INTEGER = -2;

  private record Value(int local, int cell) {}

  private final Emitter e;

  FloatEmitter(Emitter emitter) {
    this.e = emitter;
  }

  /** Whether every part of an expression can be done here. */
  static boolean suits(Arg arg) {
    if (arg.function == null) {
      return arg.kind == Arg.Kind.X
          || arg.kind == Arg.Kind.Y
          || Cell.isSmallInt(arg.cell)
          || isFloatConstant(arg);
    }
    for (Arg operand : arg.args) {
      if (!suits(operand)) {
        return false;
      }
    }
    return keepsIntegers(arg.function) || Doubles.givesFloat(arg.function);
  }

  /** Whether an expression shows that it has to do with floats. */
  static boolean showsFloat(Arg arg) {
    for (Arg operand : arg.args) {
      if (showsFloat(operand)) {
        return true;
      }
    }
    return arg.function == null ? isFloatConstant(arg) : Doubles.givesFloat(arg.function);
  }

  private static boolean isFloatConstant(Arg arg) {
    return arg.kind == Arg.Kind.STORED && Cell.isFloat(arg.stored().cell(0));
  }

  private static boolean keepsIntegers(Evaluable function) {
    return switch (function) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE, ABS -> true;
      default -> false;
    };
  }

  /** Pushes the cell of a compound expression's value. */
  void evaluate(Arg expression, Label general) {
    Value value = finite(expression, general);
    e.cpu();
    push(value);
    e.invoke("real", "(D)J");
  }

  /** Pushes the order of two expressions. */
  void order(Arg left, Arg right, Label general) {
    Value a = finite(left, general);
    Value b = finite(right, general);
    push(a);
    push(b);
    e.op(DCMPL);
  }

  private Value finite(Arg arg, Label general) {
    Value value = value(arg, general);
    push(value);
    e.invokeStatic(Double.class, "isFinite", "(D)Z");
    e.jump(IFEQ, general);
    return value;
  }

  private Value value(Arg arg, Label general) {
    if (arg.kind != Arg.Kind.COMPOUND) {
      return leaf(arg);
    }
    Evaluable function = Objects.requireNonNull(arg.function);
    boolean binary = arg.args.length == 2;
    Value a = value(arg.args[0], general);
    // A quotient by infinity would be 0.
    boolean divides = function == Evaluable.DIVIDE;
    Value b = !binary ? a : divides ? finite(arg.args[1], general) : value(arg.args[1], general);
    if (keepsIntegers(function)) {
      requireOneFloat(a, b, general);
    }
    push(a);
    if (binary) {
      push(b);
    }
    switch (function) {
      case ADD -> e.op(DADD);
      case SUBTRACT -> e.op(DSUB);
      case MULTIPLY -> e.op(DMUL);
      case DIVIDE -> e.op(DDIV);
      case NEGATE -> e.op(DNEG);
      case ABS -> e.invokeStatic(Math.class, "abs", "(D)D");
      case SQRT -> e.invokeStatic(Math.class, "sqrt", "(D)D");
      default -> {
        e.enumConstant(function);
        e.invokeStatic(Doubles.class, "apply", "(D" + Type.getDescriptor(Evaluable.class) + ")D");
      }
    }
    Value result = new Value(e.keepDouble(), FLOAT);
    if (divides && e.owner.dialect() == Dialect.SWI) {
      requireFloatQuotient(a, b, result, general);
    }
    return result;
  }

  /** In the SWI dialect two integers have an integer as their quotient, if nothing remains. */
  private void requireFloatQuotient(Value a, Value b, Value quotient, Label general) {
    Label fractional = new Label();
    push(quotient);
    e.invokeStatic(Doubles.class, "isWhole", "(D)Z");
    e.jump(IFEQ, fractional);
    requireOneFloat(a, b, general);
    e.place(fractional);
  }

  private Value leaf(Arg arg) {
    if (isFloatConstant(arg)) {
      e.out.visitLdcInsn(arg.stored().floatAt(Cell.address(arg.stored().cell(0))));
      return new Value(e.keepDouble(), FLOAT);
    } else if (arg.kind == Arg.Kind.ATOMIC) {
      e.out.visitLdcInsn(Doubles.ofInteger(arg.cell));
      return new Value(e.keepDouble(), INTEGER);
    }
    int cell = e.inLocal(arg);
    e.dereference(cell, false);
    e.cpu();
    e.load(cell);
    e.invokeStatic(Doubles.class, "of", "(" + Type.getDescriptor(Calculator.class) + "J)D");
    return new Value(e.keepDouble(), cell);
  }

  private void requireOneFloat(Value a, Value b, Label general) {
    if (a.cell() == FLOAT || b.cell() == FLOAT) {
      return;
    }
    Label found = new Label();
    for (Value value : new Value[] {a, b}) {
      if (value.cell() != INTEGER) {
        e.ifTag(value.cell(), Cell.FLOAT, true, found);
      }
    }
    e.jump(GOTO, general);
    e.place(found);
  }

  private void push(Value value) {
    e.out.visitVarInsn(DLOAD, value.local());
  }
}
