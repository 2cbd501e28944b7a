package dev.andiamo.engine.program;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * The instructions on terms, run straight from their linked form. This is slow, but has no limits.
 */
public final class Steps {
  private Steps() {}

  /** Returns whether it succeeded. */
  public static boolean run(Cpu w, Op op) {
    Arg[] args = op.args;
    return switch (op.opcode) {
      case GET_CONSTANT, GET_STRUCTURE, GET_VALUE -> match(w, value(w, args[0]), args[1]);
      case PUT_VALUE, PUT_CONSTANT, PUT_STRUCTURE -> set(w, args[0], value(w, args[1]));
      case PUT_VARIABLE -> set(w, args[0], w.newVariable());
      case TEST ->
          Operations.test(
              w,
              op.condition(),
              args.length > 0 ? value(w, args[0]) : 0,
              args.length > 1 ? value(w, args[1]) : 0);
      case COMPARE -> compare(w, op, args[0], args[1]);
      case STEER -> set(w, args[0], compare(w, op, args[1], args[2]) ? Atoms.TRUE : Atoms.FALSE);
      case EVALUATE -> set(w, args[0], noted(op, evaluate(w, args[1])));
      case ARG -> {
        int address = Operations.argAddress(w, value(w, args[1]), value(w, args[2]));
        yield address != 0 && set(w, args[0], w.m[address]);
      }
      case FUNCTOR -> {
        long term = Operations.functor(w, value(w, args[2]), value(w, args[3]), value(w, args[4]));
        yield set(w, args[0], Operations.nameOf(w, term))
            && set(w, args[1], Operations.arityOf(w, term));
      }
      case ORDER ->
          set(
              w,
              args[0],
              Operations.order(w, value(w, args[1]), value(w, args[2]), value(w, args[3])));
      default -> throw new IllegalArgumentException(op.opcode + " is no instruction on terms");
    };
  }

  /** The value of an operand; a structure is built. */
  public static long value(Cpu w, Arg arg) {
    return switch (arg.kind) {
      case X -> w.x[arg.index];
      case Y -> Frames.slot(w, arg.index);
      case ATOMIC -> arg.cell;
      case STORED -> arg.stored().load(w);
      case FRESH, UNUSED -> Operations.ABSENT;
      case COMPOUND -> fill(w, arg, w.alloc(arg.size));
    };
  }

  /** Always true. */
  public static boolean set(Cpu w, Arg target, long value) {
    if (target.kind == Arg.Kind.Y) {
      Frames.setSlot(w, target.index, value);
    } else {
      w.x[target.index] = value;
    }
    return true;
  }

  /** Lays the cells out as both tiers do, so that its variables are in the same order. */
  private static long fill(Cpu w, Arg compound, int address) {
    w.m[address] = compound.cell;
    int place = address + compound.firstArgument();
    int next = place + compound.args.length;
    for (Arg arg : compound.args) {
      long cell =
          switch (arg.kind) {
            case FRESH, UNUSED -> Cell.ref(place);
            case COMPOUND -> fill(w, arg, next);
            case X, Y, ATOMIC, STORED -> value(w, arg);
          };
      if (arg.kind == Arg.Kind.FRESH) {
        w.x[arg.index] = cell;
      }
      w.m[place++] = cell;
      next += arg.size;
    }
    return Cell.of(compound.tag(), address);
  }

  private static boolean match(Cpu w, long cell, Arg pattern) {
    if (pattern.kind == Arg.Kind.FRESH) {
      return set(w, pattern, cell);
    } else if (pattern.kind != Arg.Kind.COMPOUND) {
      return pattern.kind == Arg.Kind.UNUSED || w.unify(cell, value(w, pattern));
    }
    long term = pattern.meet(Binder.derefWithoutClaim(w, cell));
    if (Cell.isVar(term)) {
      return w.unify(term, value(w, pattern));
    } else if (!Cell.isCompound(term) || w.functor(term) != pattern.cell) {
      return false;
    }
    for (int i = 0; i < pattern.args.length; i++) {
      if (!match(w, w.arg(term, i), pattern.args[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean compare(Cpu w, Op op, Arg left, Arg right) {
    w.steering = op.steers;
    long a = noted(op, evaluate(w, left));
    long b = noted(op, evaluate(w, right));
    w.steering = false;
    return op.condition().accepts(Arithmetic.compare(w, a, b, op.condition().unordered()));
  }

  private static long evaluate(Cpu w, Arg expression) {
    Evaluable function = expression.function;
    if (function == null) {
      return Operations.number(w, value(w, expression));
    }
    long first = evaluate(w, expression.args[0]);
    return expression.args.length == 1
        ? Arithmetic.apply(w, function, first)
        : Arithmetic.apply(w, function, first, evaluate(w, expression.args[1]));
  }

  private static long noted(Op op, long number) {
    if (Cell.isFloat(number) && !op.hasMetFloat) {
      op.hasMetFloat = true;
    }
    return number;
  }
}
