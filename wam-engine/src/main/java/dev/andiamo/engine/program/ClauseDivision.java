package dev.andiamo.engine.program;

import static dev.andiamo.engine.program.Dataflow.placeOf;
import static dev.andiamo.engine.program.Dataflow.reads;
import static dev.andiamo.engine.program.Dataflow.writes;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.engine.builtin.Effect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a clause that is to go on at one instruction could be divided. Any division is safe,
 * since claims catch what the two sides share; this looks for those in which the right side does
 * not need what the left is making.
 */
final class ClauseDivision {
  private static final int MAX_LENGTH = 400;
  private static final int MAX_CALLS = 8;
  private static final int MAX_RESTS = 3;

  /** Library modules whose predicates have no side effects. */
  private static final List<String> PURE_MODULES =
      List.of("lists", "integers", "pairs", "assoc", "ordsets");

  private final Unit unit;
  private final Op[] ops;
  private final int at;
  private final boolean isReturn;

  ClauseDivision(Unit unit, int at) {
    this.unit = unit;
    this.ops = unit.ops;
    this.at = at;
    this.isReturn = ops[at - 1].opcode == Opcode.CALL;
  }

  ClauseRests.Found find(@Nullable Loop loop) {
    List<ClauseRest> rests = new ArrayList<>();
    String obstacle = null;
    int calls = 0;
    for (int pc = at; pc < at + MAX_LENGTH && calls < MAX_CALLS && !endsClause(pc - 1); pc++) {
      if (ops[pc].opcode.role() != Opcode.Role.CALLS || !mayBeLong(ops[pc])) {
        continue;
      }
      calls++;
      Trial trial = divideBefore(pc);
      if (trial == null) {
        continue;
      }
      int waits = trial.awaitedArgument();
      if (waits >= 0 && obstacle == null) {
        obstacle =
            nameOf(pc)
                + " needs "
                + Places.argumentOf(unit, pc, waits)
                + ", which waits for "
                + leftName();
      }
      if (rests.size() < MAX_RESTS || (waits < 0 && isRecursive(pc))) {
        String text = leftName() + " and then " + nameOf(pc);
        ClauseRest rest = new ClauseRest(unit, trial.plan(), waits >= 0, text);
        // The rest of a loop is worth more than the rest of one step.
        boolean isFirst =
            isRecursive(pc) && (rests.isEmpty() || !isRecursive(rests.get(0).plan.call()));
        rests.add(isFirst ? 0 : rests.size(), rest);
      }
    }
    return new ClauseRests.Found(rests, loop, obstacle);
  }

  private String leftName() {
    return isReturn ? nameOf(at - 1) : "built-ins";
  }

  private String nameOf(int call) {
    return Places.calleeOf(ops[call].link());
  }

  private boolean endsClause(int pc) {
    return pc + 1 == ops.length || (pc >= at && ops[pc].opcode.flow == Opcode.Flow.END);
  }

  /** Of the library's predicates, only those count that run the program's goals. */
  private boolean mayBeLong(Op call) {
    Procedure callee = call.link().find();
    return callee != null
        && callee.effect() == null
        && !isPure(call)
        && (!callee.module().isLibrary()
            || callee.metaArguments() != 0
            || callee.module().equals(unit.module)
            || callee.module().name().equals(MetaInliner.HOME));
  }

  private static boolean isPure(Op call) {
    Procedure callee = call.link().find();
    if (callee == null || callee.effect() != null) {
      return callee != null && callee.effect() == Effect.PURE;
    }
    Program program = callee.module().program();
    return callee.metaArguments() == 0
        && PURE_MODULES.stream()
            .anyMatch(name -> program.homeName(name).equals(callee.module().name()));
  }

  private boolean isRecursive(int call) {
    Procedure callee = ops[call].link().find();
    return callee != null && unit.isCodeOf(callee);
  }

  /** With the meeting point as early as it can be. Null if it cannot come before this call. */
  private @Nullable Trial divideBefore(int call) {
    int start = isReturn ? at - 1 : at;
    int meet = at;
    for (int pc = at - 1; pc >= Math.max(0, at - MAX_LENGTH); pc--) {
      // The other branch of a construct that ends before the call is the left side's too.
      if (ops[pc].opcode == Opcode.TRY_ELSE && ops[pc].target > at && ops[pc].target <= call) {
        start = pc;
      }
    }
    while (true) {
      for (int pc = start; pc < meet || (pc == start && start < at); pc++) {
        meet = Math.max(meet, ops[pc].target);
      }
      if (meet > call) {
        return null;
      }
      Trial trial = new Trial(start, meet, call);
      int next = trial.scan();
      if (next == meet) {
        return trial.isSound() ? trial : null;
      }
      meet = next;
    }
  }

  /** One division, with what the right side could not know at each instruction. */
  private final class Trial {
    private final int start;
    private final int meet;
    private final int call;
    private final BitSet unknown = new BitSet();
    private final BitSet numbers = new BitSet();
    private final List<Op> slice = new ArrayList<>();
    private int[] inputs = {};
    private BitSet unknownAtMeet = unknown;

    Trial(int start, int meet, int call) {
      this.start = start;
      this.meet = meet;
      this.call = call;
    }

    /** Returns where the right side can start at the earliest, as far as this trial shows. */
    int scan() {
      unknown.set(0, places());
      know(at);
      for (int pc = start; pc < at; pc++) {
        if (ops[pc].opcode == Opcode.TRY_ELSE && ops[pc].target > at) {
          know(ops[pc].target);
        }
      }
      for (int pc = start; pc < at; pc++) {
        writes(ops[pc], unknown, true);
      }
      if (isReturn) {
        unknown.or(outputsOf(at - 1));
      }
      inputs =
          IntStream.range(0, unit.frameCells(unit.entry + at))
              .filter(slot -> !unknown.get(2 * slot + 1))
              .toArray();
      int branchesEnd = 0;
      for (int pc = start; pc < meet; pc++) {
        Op op = ops[pc];
        if (pc >= at) {
          boolean isCertain = pc >= branchesEnd;
          boolean repeats = isCertain && isRepeatable(op) && !reads(op, unknown);
          boolean isNumber =
              op.opcode == Opcode.EVALUATE || (op.opcode == Opcode.PUT_VALUE && reads(op, numbers));
          writes(op, numbers, isCertain && isNumber);
          writes(op, unknown, !repeats);
          if (repeats) {
            slice.add(op);
          }
        }
        branchesEnd = Math.max(branchesEnd, op.target);
      }
      unknownAtMeet = (BitSet) unknown.clone();
      for (int pc = meet; pc < call; pc++) {
        Op op = ops[pc];
        boolean needs = reads(op, unknown);
        if ((op.opcode == Opcode.CALL && !isPure(op)) || (needs && !onlyPasses(op))) {
          return pc + 1;
        }
        writes(op, unknown, needs);
      }
      return ops[meet].guard >= 0 ? meet + 1 : meet;
    }

    private void know(int pc) {
      for (int slot : unit.liveSlots(unit.entry + pc)) {
        unknown.clear(2 * slot + 1);
      }
    }

    boolean isSound() {
      for (int pc = start; pc < meet; pc++) {
        // A loop that is driven by failure is there for its side effects, unless it is a step of
        // another.
        boolean isLoop = ops[pc].opcode == Opcode.FAIL && start < at - 1 && !isRecursive(call);
        if (ops[pc].opcode.flow == Opcode.Flow.END
            || ops[pc].opcode == Opcode.DEALLOCATE
            || isLoop) {
          return false;
        }
      }
      return ops[meet].framed && !cutsTo(unknownAtMeet);
    }

    private boolean cutsTo(BitSet levels) {
      for (int pc = meet; pc < unit.clauseEnd(at); pc++) {
        if (ops[pc].opcode == Opcode.CUT
            && reads(ops[pc], levels)
            && isLiveAtMeet(ops[pc].args[0])) {
          return true;
        }
      }
      return false;
    }

    private boolean isLiveAtMeet(Arg place) {
      int label = unit.entry + meet;
      int[] live = place.kind == Arg.Kind.Y ? unit.liveSlots(label) : unit.liveRegisters(label);
      return Arrays.binarySearch(live, place.index) >= 0;
    }

    /**
     * The first argument that the call would wait for, or -1. A loop's next step may need its sum
     * only late.
     */
    int awaitedArgument() {
      Arg[] arguments = ops[call].args;
      for (int i = 0; i < arguments.length; i++) {
        if (unknown.get(2 * i) && !(isRecursive(call) && isUnusedSoFar(i))) {
          return i;
        }
      }
      return -1;
    }

    /** The inputs that are arguments of the left side's call and of the right side's. */
    private int[] passedToBoth() {
      // A called construct has a parameter for each occurrence of a variable.
      boolean isConstruct = unit.name.equals(Places.CONSTRUCT);
      return Arrays.stream(inputs)
          .filter(
              slot -> isReturn && (isConstruct || isPassed(slot, at - 1)) && isPassed(slot, call))
          .toArray();
    }

    ClauseRest.Plan plan() {
      List<Operand.Reg> futures = new ArrayList<>();
      for (int register : unit.liveRegisters(unit.entry + meet)) {
        futures.add(Operand.Reg.x(register));
      }
      for (int slot : unit.liveSlots(unit.entry + meet)) {
        futures.add(Operand.Reg.y(slot));
      }
      futures.removeIf(
          place -> !unknownAtMeet.get(2 * place.index() + (place.permanent() ? 1 : 0)));
      boolean[] areNumbers = new boolean[futures.size()];
      for (int i = 0; i < areNumbers.length; i++) {
        areNumbers[i] =
            numbers.get(2 * futures.get(i).index() + (futures.get(i).permanent() ? 1 : 0));
      }
      BitSet every = new BitSet();
      every.set(0, places());
      return new ClauseRest.Plan(
          start, meet, call, inputs, slice, futures, areNumbers, cutsTo(every), passedToBoth());
    }
  }

  private int places() {
    return 2 * (unit.wam.registers() + unit.frameCells(unit.entry + at) + 1);
  }

  /** Whether the clause has come this far without a look at one of its arguments. */
  private boolean isUnusedSoFar(int argument) {
    BitSet holders = new BitSet();
    holders.set(2 * argument);
    for (int pc = unit.clauseStart(at); pc < at; pc++) {
      boolean holds = reads(ops[pc], holders);
      if (holds && !onlyPasses(ops[pc]) && ops[pc].opcode != Opcode.NECK) {
        return false;
      }
      writes(ops[pc], holders, holds);
    }
    return true;
  }

  /** Whether a slot's term is itself an argument of a call. */
  private boolean isPassed(int slot, int call) {
    BitSet holders = new BitSet();
    holders.set(2 * slot + 1);
    for (int pc = lastCallBefore(call); pc < call; pc++) {
      Op op = ops[pc];
      boolean isMove = op.opcode == Opcode.PUT_VALUE;
      if (isMove && placeOf(op.args[0]) == 2 * slot + 1) {
        holders.set(placeOf(op.args[1]));
      } else {
        writes(op, holders, isMove && reads(op, holders));
      }
    }
    return reads(ops[call], holders);
  }

  /** The instruction after it, or the start of the clause. */
  private int lastCallBefore(int call) {
    int from = call;
    while (from > unit.clauseStart(at) && ops[from - 1].opcode != Opcode.CALL) {
      from--;
    }
    return from;
  }

  /** The slots of the variables that a call is the first to be given. */
  private BitSet outputsOf(int call) {
    BitSet outputs = new BitSet();
    for (int made = lastCallBefore(call); made < call; made++) {
      BitSet holders = new BitSet();
      writes(ops[made], holders, ops[made].opcode == Opcode.PUT_VARIABLE);
      for (int pc = made + 1; pc < call && !holders.isEmpty(); pc++) {
        writes(ops[pc], holders, ops[pc].opcode == Opcode.PUT_VALUE && reads(ops[pc], holders));
      }
      if (reads(ops[call], holders)) {
        outputs.or(holders);
      }
    }
    return outputs;
  }

  private static boolean onlyPasses(Op op) {
    return op.opcode == Opcode.PUT_VALUE || op.opcode == Opcode.PUT_STRUCTURE;
  }

  /** It makes no variable, and gives the same on any agent. */
  private static boolean isRepeatable(Op op) {
    return op.opcode == Opcode.PUT_VALUE
        || (op.opcode == Opcode.PUT_CONSTANT && op.args[1].kind == Arg.Kind.ATOMIC)
        || op.opcode == Opcode.EVALUATE;
  }
}
