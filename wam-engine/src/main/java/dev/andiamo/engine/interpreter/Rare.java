package dev.andiamo.engine.interpreter;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * The instructions that are kept out of the interpreter's loop. HotSpot compiles a method anew when
 * it first takes a branch, and that must not happen to the loop each time a program does something
 * new.
 */
final class Rare {
  // What an instruction returns, unless it is a label to leave for.
  static final int NEXT = -1;
  static final int FAILED = -2;

  private Rare() {}

  /**
   * @param list where the indexes of its terms are
   */
  static int run(Cpu w, Unit unit, Op op, Operands terms, int list) {
    return switch (op.opcode) {
      case GET_CONSTANT, GET_STRUCTURE, GET_VALUE ->
          outcome(Operands.unify(w, get(w, terms, list), get(w, terms, list + 1)));
      case SOFT_CUT -> {
        Levels.softCut(w, get(w, terms, list));
        yield NEXT;
      }
      case TRY_ELSE -> {
        ChoicePoints.tryElse(w, unit.entry + op.target);
        yield NEXT;
      }
      case TRUST_ELSE -> {
        ChoicePoints.popChoice(w, 0);
        yield NEXT;
      }
      case TEST -> outcome(test(w, op, terms, list));
      case COMPARE -> outcome(steers(w, op, terms, list));
      case STEER -> set(w, op, 0, steers(w, op, terms, list + 1) ? Atoms.TRUE : Atoms.FALSE);
      case ARG -> {
        int address = Operations.argAddress(w, get(w, terms, list + 1), get(w, terms, list + 2));
        yield address == 0 ? FAILED : set(w, op, 0, w.m[address]);
      }
      case FUNCTOR -> functor(w, op, terms, list);
      case ORDER -> {
        long first = get(w, terms, list + 1);
        long second = get(w, terms, list + 2);
        yield set(w, op, 0, Operations.order(w, first, second, get(w, terms, list + 3)));
      }
      case FORK -> fork(w, unit, op);
      case REFORK ->
          set(w, op, 0, GoalFrames.lowered(get(w, terms, list), get(w, terms, list + 1)));
      case JOIN -> {
        boolean flagged = (get(w, terms, list) & GoalFrames.FLAGS) != 0;
        int label = flagged ? GoalFrames.join(w, op.site()) : ForkSite.IN_LINE;
        yield label == ForkSite.IN_LINE ? NEXT : label;
      }
      case ENTER,
          SWITCH_ON_TERM,
          FILTER,
          TRY,
          RETRY,
          GUARD,
          COMMIT,
          NECK,
          PUT_VARIABLE,
          PUT_VALUE,
          PUT_CONSTANT,
          PUT_STRUCTURE,
          ALLOCATE,
          DEALLOCATE,
          CALL,
          EXECUTE,
          PROCEED,
          JUMP,
          FAIL,
          GET_LEVEL,
          CUT,
          EVALUATE ->
          throw new IllegalArgumentException(op.opcode + " is run by the loop");
    };
  }

  private static int outcome(boolean succeeded) {
    return succeeded ? NEXT : FAILED;
  }

  private static long get(Cpu w, Operands terms, int entry) {
    return terms.value(w, (int) terms.words[entry]);
  }

  private static int set(Cpu w, Op op, int output, long value) {
    Interpreter.store(w, w.x, Encoder.place(op.args[output]), value);
    return NEXT;
  }

  private static boolean test(Cpu w, Op op, Operands terms, int list) {
    long first = op.args.length > 0 ? get(w, terms, list) : 0;
    long second = op.args.length > 1 ? get(w, terms, list + 1) : 0;
    return Operations.test(w, op.condition(), first, second);
  }

  private static boolean steers(Cpu w, Op op, Operands terms, int list) {
    w.steering = op.steers;
    long a = noted(op, terms.evaluate(w, (int) terms.words[list]));
    long b = noted(op, terms.evaluate(w, (int) terms.words[list + 1]));
    w.steering = false;
    return compare(w, op, a, b);
  }

  static boolean compare(Cpu w, Op op, long a, long b) {
    int order = Arithmetic.compare(w, noted(op, a), noted(op, b), op.condition().unordered());
    return op.condition().accepts(order);
  }

  static long noted(Op op, long number) {
    if (Cell.isFloat(number) && !op.hasMetFloat) {
      op.hasMetFloat = true;
    }
    return number;
  }

  private static int functor(Cpu w, Op op, Operands terms, int list) {
    long given = get(w, terms, list + 2);
    long term = Operations.functor(w, given, get(w, terms, list + 3), get(w, terms, list + 4));
    set(w, op, 0, Operations.nameOf(w, term));
    return set(w, op, 1, Operations.arityOf(w, term));
  }

  private static int fork(Cpu w, Unit unit, Op op) {
    if (unit.module.program().isTraced()) {
      GoalFrames.countFork(w, op.site().number);
    }
    return set(w, op, 0, GoalFrames.fork(w, op.site().dependent.length > 0));
  }
}
