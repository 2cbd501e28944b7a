package dev.andiamo.engine.control;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;

/**
 * Runs the instructions of a {@link Wakes.Stretch} one at a time, for when a goal has woken in it.
 * Its guard has become a choice point by then, so every failure backtracks.
 */
final class Stepper {
  private Stepper() {}

  /**
   * Returns whether it succeeded.
   *
   * @param level that of the control stack where the stretch began
   */
  static boolean step(Cpu w, Op op, long level) {
    Arg[] args = op.args;
    return switch (op.opcode) {
      case GET_CONSTANT, GET_STRUCTURE, GET_VALUE -> w.unify(value(w, args[0]), value(w, args[1]));
      case PUT_VALUE, PUT_CONSTANT, PUT_STRUCTURE -> set(w, args[0], value(w, args[1]));
      case PUT_VARIABLE -> set(w, args[0], w.newVariable());
      case GET_LEVEL -> set(w, args[0], level);
      case COMMIT, NECK -> true;
      case TEST ->
          Operations.test(w, op.condition(), value(w, args[0]), value(w, args[args.length - 1]));
      case COMPARE ->
          op.condition()
              .accepts(
                  Arithmetic.compare(
                      w, number(w, args[0]), number(w, args[1]), op.condition().unordered()));
      case EVALUATE -> set(w, args[0], number(w, args[1]));
      case ARG -> {
        int address = Operations.argAddress(w, value(w, args[1]), value(w, args[2]));
        yield address != 0 && set(w, args[0], w.m[address]);
      }
      case FUNCTOR -> {
        long term = Operations.functor(w, value(w, args[2]), given(w, args[3]), given(w, args[4]));
        yield set(w, args[0], Operations.nameOf(w, term))
            && set(w, args[1], Operations.arityOf(w, term));
      }
      case ORDER ->
          set(
              w,
              args[0],
              Operations.order(w, value(w, args[1]), value(w, args[2]), given(w, args[3])));
      default -> throw new IllegalArgumentException(op.opcode + " is in no stretch");
    };
  }

  static long value(Cpu w, Arg arg) {
    return switch (arg.kind) {
      case X -> w.x[arg.index];
      case Y -> Frames.slot(w, arg.index);
      case ATOMIC -> arg.cell;
      case STORED -> arg.stored().load(w);
      case UNUSED -> w.newVariable();
      case FRESH -> {
        long variable = w.newVariable();
        w.x[arg.index] = variable;
        yield variable;
      }
      case COMPOUND -> {
        long[] args = new long[arg.args.length];
        for (int i = 0; i < args.length; i++) {
          args[i] = value(w, arg.args[i]);
        }
        yield w.struct(arg.cell, args);
      }
    };
  }

  private static long given(Cpu w, Arg arg) {
    return arg.kind == Arg.Kind.UNUSED ? Operations.ABSENT : value(w, arg);
  }

  private static long number(Cpu w, Arg expression) {
    return Operations.number(w, value(w, expression));
  }

  private static boolean set(Cpu w, Arg target, long value) {
    if (target.kind == Arg.Kind.Y) {
      Frames.setSlot(w, target.index, value);
    } else {
      w.x[target.index] = value;
    }
    return true;
  }
}
