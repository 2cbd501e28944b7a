package dev.andiamo.engine.interpreter;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Steps;
import dev.andiamo.engine.program.Unit;
import java.util.Objects;

/**
 * Runs one instruction from its linked form, for all that the interpreter's loop has no operation
 * for. HotSpot compiles a method anew when it first takes a branch, and that must not happen to the
 * loop each time a program does something new.
 */
@SuppressWarnings("serial")
final class Rare extends OutOfLine {
  // What an instruction returns, unless it is a label to leave for.
  static final int NEXT = -1;
  static final int FAILED = -2;

  private Rare() {}

  static int run(Cpu w, int label) {
    Unit unit = (Unit) w.routine(label);
    Op op = unit.ops[label - unit.entry];
    Arg[] args = op.args;
    return switch (op.opcode) {
      case GET_CONSTANT,
          GET_STRUCTURE,
          GET_VALUE,
          PUT_VARIABLE,
          PUT_VALUE,
          PUT_CONSTANT,
          PUT_STRUCTURE,
          TEST,
          COMPARE,
          STEER,
          EVALUATE,
          ARG,
          FUNCTOR,
          ORDER ->
          Steps.run(w, op) ? NEXT : FAILED;
      case ALLOCATE -> {
        Frames.allocate(w, op.frameCells);
        yield NEXT;
      }
      case GET_LEVEL -> set(w, args[0], Levels.level(w));
      case CUT -> {
        Levels.cut(w, Steps.value(w, args[0]));
        yield NEXT;
      }
      case SOFT_CUT -> {
        Levels.softCut(w, Steps.value(w, args[0]));
        yield NEXT;
      }
      case FORK -> fork(w, unit, op);
      case MEET -> GoalFrames.join(w, Objects.requireNonNull(unit.handedOver));
      case REFORK ->
          set(w, args[0], GoalFrames.lowered(Steps.value(w, args[0]), Steps.value(w, args[1])));
      case JOIN -> {
        boolean flagged = (Steps.value(w, args[0]) & GoalFrames.FLAGS) != 0;
        int next = flagged ? GoalFrames.join(w, op.site()) : ForkSite.IN_LINE;
        yield next == ForkSite.IN_LINE ? NEXT : next;
      }
      case ENTER,
          SWITCH_ON_TERM,
          FILTER,
          TRY,
          RETRY,
          GUARD,
          COMMIT,
          NECK,
          DEALLOCATE,
          CALL,
          EXECUTE,
          PROCEED,
          JUMP,
          FAIL,
          TRY_ELSE,
          TRUST_ELSE ->
          throw new IllegalArgumentException(op.opcode + " is run by the loop");
    };
  }

  private static int set(Cpu w, Arg target, long value) {
    Steps.set(w, target, value);
    return NEXT;
  }

  private static int fork(Cpu w, Unit unit, Op op) {
    if (unit.module.program().isTraced()) {
      GoalFrames.countFork(w, op.site().number);
    }
    return set(w, op.args[0], GoalFrames.fork(w, op.site().dependent.length > 0));
  }
}
