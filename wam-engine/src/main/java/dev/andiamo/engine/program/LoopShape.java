package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.program.Loop.Argument;
import dev.andiamo.engine.program.Loop.Change;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds whether a unit is a {@link Loop}, by following each argument to the calls of itself. */
final class LoopShape {
  private static final int MAX_SIZE = 1000;
  private static final int MAX_ARITY = 32;

  /** A register's term, as a change to one of the arguments. */
  private record Value(int argument, Change change, long step) {}

  private final Unit unit;
  private final Op[] ops;
  private final int arity;

  private LoopShape(Unit unit) {
    this.unit = unit;
    this.ops = unit.ops;
    this.arity = unit.wam.arity();
  }

  static @Nullable Loop of(Unit unit) {
    return unit.lasting && unit.size() <= MAX_SIZE && unit.wam.arity() <= MAX_ARITY
        ? new LoopShape(unit).find()
        : null;
  }

  private @Nullable Loop find() {
    List<Integer> calls = new ArrayList<>();
    String step = null;
    for (int pc = 0; pc < ops.length; pc++) {
      if (isNextStep(pc)) {
        calls.add(pc);
      } else if (ops[pc].opcode == Opcode.CALL && step == null) {
        step = Places.calleeOf(ops[pc].link());
      }
    }
    List<Argument> arguments = new ArrayList<>();
    for (int i = 0; i < arity && !calls.isEmpty(); i++) {
      Value value = passedAt(calls.get(0), i);
      for (int call : calls) {
        value = Objects.equals(value, passedAt(call, i)) ? value : null;
      }
      boolean isKnown = value != null && value.argument() == i;
      Argument argument =
          new Argument(
              value != null && isKnown ? value.change() : Change.OTHER,
              value == null ? 0 : value.step(),
              isResult(i));
      if (!isKnown && !argument.mayBeResult()) {
        return null;
      }
      arguments.add(argument);
    }
    boolean advances =
        arguments.stream()
            .anyMatch(each -> each.change() == Change.TAIL || each.change() == Change.STEP);
    return step == null || !advances
        ? null
        : new Loop(
            unit,
            arguments,
            calls,
            step + " in each step of " + Places.calleeOf(ops[calls.get(0)].link()));
  }

  private boolean isNextStep(int pc) {
    Procedure callee = ops[pc].opcode == Opcode.EXECUTE ? ops[pc].link().find() : null;
    return callee != null
        && unit.isCodeOf(callee)
        && callee.qualifiedFrom(ops[pc].link().module) == 0;
  }

  /** What a call is given as one argument, if only one way leads to it. */
  private @Nullable Value passedAt(int call, int position) {
    Map<Integer, Value> values = new HashMap<>();
    for (int i = 0; i < arity; i++) {
      values.put(2 * i, new Value(i, Change.NONE, 0));
    }
    int pc = unit.clauseStart(call);
    while (pc < call) {
      Op op = ops[pc];
      Value first = op.args.length == 0 ? null : values.get(Dataflow.placeOf(op.args[0]));
      Value made =
          op.opcode == Opcode.PUT_VALUE
              ? values.get(Dataflow.placeOf(op.args[1]))
              : sum(op, values);
      Arg tail = Dataflow.tailOf(op);
      BitSet written = new BitSet();
      Dataflow.writes(op, written, true);
      written.stream().forEach(values::remove);
      if (made != null) {
        values.put(Dataflow.placeOf(op.args[0]), made);
      } else if (first != null
          && first.change() == Change.NONE
          && tail != null
          && tail.kind == Arg.Kind.FRESH) {
        values.put(Dataflow.placeOf(tail), new Value(first.argument(), Change.TAIL, 0));
      }
      // A branch that ends before the call is passed over, unless it has the only way to it.
      pc = op.target > pc && op.target <= call && endsBefore(pc, op.target) ? op.target : pc + 1;
    }
    return values.get(2 * position);
  }

  private boolean endsBefore(int from, int target) {
    return ops[from].opcode == Opcode.JUMP || ops[target - 1].opcode.flow == Opcode.Flow.END;
  }

  private static @Nullable Value sum(Op op, Map<Integer, Value> values) {
    Arg sum = op.opcode == Opcode.EVALUATE ? op.args[1] : null;
    if (sum == null || (sum.function != Evaluable.ADD && sum.function != Evaluable.SUBTRACT)) {
      return null;
    }
    boolean isPlace = sum.args[0].kind == Arg.Kind.X || sum.args[0].kind == Arg.Kind.Y;
    Value base = isPlace ? values.get(Dataflow.placeOf(sum.args[0])) : null;
    long step = Cell.intValue(sum.args[1].cell);
    return base == null
            || base.change() != Change.NONE
            || !Cell.isSmallInt(sum.args[1].cell)
            || step == 0
            || Math.abs(step) > Integer.MAX_VALUE
        ? null
        : new Value(base.argument(), Change.STEP, sum.function == Evaluable.ADD ? step : -step);
  }

  /**
   * Whether an argument is a list that only the loop sees while it is open, and that it closes at
   * its end. Then nothing can tell when the variable at its tail was made.
   */
  private boolean isResult(int position) {
    for (int start : ops[unit.dispatch].starts) {
      BitSet slots = new BitSet();
      // The second pass knows the slots that the first has found.
      for (int pass = 0; pass < 2; pass++) {
        if (!keepsToItself(start, position, slots)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean keepsToItself(int start, int position, BitSet slots) {
    BitSet tails = (BitSet) slots.clone();
    tails.set(2 * position);
    boolean isClosed = false;
    for (int pc = start; pc < unit.clauseEnd(start); pc++) {
      Op op = ops[pc];
      boolean reads = Dataflow.reads(op, tails);
      Arg tail = Dataflow.tailOf(op);
      if (isNextStep(pc)) {
        BitSet others = (BitSet) tails.clone();
        others.clear(2 * position);
        if (!tails.get(2 * position) || Dataflow.reads(op, others)) {
          return false;
        }
      } else if (op.opcode.flow == Opcode.Flow.END && (!isClosed || reads)) {
        return false;
      } else if (reads && op.opcode == Opcode.GET_CONSTANT) {
        isClosed = true;
      } else if (reads && op.opcode == Opcode.GET_VALUE) {
        tails.set(Dataflow.placeOf(op.args[0]));
        tails.set(Dataflow.placeOf(op.args[1]));
      } else if (tail != null && tails.get(Dataflow.placeOf(op.args[0]))) {
        Dataflow.writes(op, tails, false);
        if (tail.kind != Arg.Kind.FRESH && tail.kind != Arg.Kind.X && tail.kind != Arg.Kind.Y) {
          return false;
        }
        tails.set(Dataflow.placeOf(tail));
      } else if (reads && op.opcode != Opcode.PUT_VALUE && op.opcode != Opcode.NECK) {
        return false;
      } else {
        Dataflow.writes(op, tails, reads);
      }
      isClosed &= op.opcode.flow != Opcode.Flow.END && op.opcode != Opcode.JUMP;
      tails.stream().filter(place -> place % 2 == 1).forEach(slots::set);
      tails.or(slots);
    }
    return true;
  }
}
