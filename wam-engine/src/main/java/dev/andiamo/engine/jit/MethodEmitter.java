package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.AttributedVariables;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Plain;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.scheduler.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * The instructions of a clause, from some point on, as part of one method. An instruction that may
 * suspend or raise an error has a handler that saves its live registers and leaves, so that the
 * interpreter can run it again.
 */
final class MethodEmitter {

  /** HotSpot's FreqInlineSize. */
  private static final int MAX_INLINED_BYTES = 325;

  final Emitter e;
  final int candidates;
  private final Unit unit;
  private final TermEmitter terms;
  private final ArithmeticEmitter arithmetic;
  private final BuiltinEmitter builtins;
  private final Label failure = new Label();

  /** Takes a label from the stack, where a callee has not come back to this method's code. */
  private final Label unwinding = new Label();

  /** The disjunctions whose first branch starts in this method, by their alternatives. */
  private final List<Integer> alternatives = new ArrayList<>();

  private final Map<Integer, Label> labels = new HashMap<>();
  private final Map<Integer, Label> handlers = new HashMap<>();

  /** Code that is written after the rest, out of the way of the usual path. */
  private final List<Runnable> stubs = new ArrayList<>();

  private final Map<Label, Label> undoStubs = new HashMap<>();

  /** The row of get instructions that has just been written; -1 once a jump can enter it. */
  private int firstGet;

  private int lastGet = -1;

  /** Where a failed guard goes. */
  Label nextClause = failure;

  /** Where a last call of the unit itself goes, if it is a loop. */
  @Nullable Label loop;

  /** Writes the tests by which the method takes up a label, in a local, instead of returning it. */
  IntConsumer catcher = local -> {};

  /** Whether the code after a call follows in this method too. */
  boolean inlinesReturns;

  MethodEmitter(MethodVisitor out, UnitClass owner) {
    e = new Emitter(out, owner);
    unit = owner.unit;
    candidates = Emitter.local(unit.wam.arity());
    terms = new TermEmitter(e);
    arithmetic = new ArithmeticEmitter(this, terms);
    builtins = new BuiltinEmitter(e);
    out.visitCode();
    e.noteRunning(unit.entry);
  }

  Label failure() {
    return failure;
  }

  Label unwinding() {
    return unwinding;
  }

  void later(Runnable stub) {
    stubs.add(stub);
  }

  /**
   * Ends the method, and returns its size in bytes.
   *
   * @param standsAlone whether to make it too long for HotSpot to inline, with code that never runs
   */
  int finish(boolean standsAlone) {
    for (int i = 0; i < stubs.size(); i++) {
      stubs.get(i).run();
    }
    e.place(failure);
    e.call(ChoicePoints.class, "fail", "I");
    unwind();
    Label end = new Label();
    e.place(end);
    for (int size = end.getOffset(); standsAlone && size <= MAX_INLINED_BYTES; size++) {
      e.op(ATHROW);
    }
    e.out.visitMaxs(0, 0);
    e.out.visitEnd();
    return end.getOffset();
  }

  /** The Java stack predicts failures too: an alternative is run by the method that left it. */
  private void unwind() {
    e.place(unwinding);
    e.freeScratch();
    int next = e.keepInt();
    for (int i = alternatives.size() - 1; i >= 0; i--) {
      Label other = new Label();
      e.ifLabel(next, unit.entry + alternatives.get(i), false, other);
      goOnAt(alternatives.get(i));
      e.storeInt(next);
      e.place(other);
    }
    catcher.accept(next);
    e.loadInt(next);
    e.op(IRETURN);
  }

  private void goOnAt(int pc) {
    e.cpu();
    e.index(Emitter.DEPTH, 1);
    e.out.visitMethodInsn(
        INVOKESTATIC, e.owner.name, UnitClass.methodAt(pc), UnitClass.descriptor(0), false);
  }

  /** Writes what can be reached from an instruction without leaving the method. */
  void region(int start) {
    boolean reachable = true;
    for (int pc = start; pc < unit.size() && (reachable || !labels.isEmpty()); pc++) {
      Label label = labels.remove(pc);
      if (label != null) {
        e.place(label);
        lastGet = -1;
      }
      if (reachable || label != null) {
        reachable = instruction(pc);
        if (unit.ops[pc].wakes && e.owner.compilation.jit.wakes) {
          wake(pc + 1);
        }
      }
    }
  }

  /** Leaves for the goals that have been woken, if there are any. */
  private void wake(int next) {
    Label woken = new Label();
    e.field("woken", "I");
    e.jump(IFNE, woken);
    // What follows may fail after a goal has had an effect, so it does not start again from here.
    lastGet = -1;
    later(
        () -> {
          e.place(woken);
          Type signal = Type.getType(AttributedVariables.Signal.class);
          e.out.visitFieldInsn(
              org.objectweb.asm.Opcodes.GETSTATIC,
              Type.getInternalName(AttributedVariables.class),
              "WOKEN",
              signal.getDescriptor());
          save(new Label(), unit.entry + next);
        });
  }

  /** Starts an instruction. */
  void begin(int pc) {
    e.freeScratch();
    e.keepsDereferenced = unit.ops[pc].guard < 0;
    if (e.owner.countsTicks()) {
      e.cpu();
      e.field("ticks", "J");
      e.pushLong(1);
      e.op(LADD);
      e.out.visitFieldInsn(PUTFIELD, Emitter.CPU, "ticks", "J");
    }
  }

  /**
   * Writes code that may throw, with a handler that leaves the task at this instruction. Control
   * goes on after it.
   */
  boolean restartable(int pc, Runnable body) {
    Label start = new Label();
    Label end = new Label();
    Label handler = handlers.get(pc);
    if (handler == null) {
      Label fresh = new Label();
      handlers.put(pc, fresh);
      later(() -> save(fresh, unit.entry + pc));
      handler = fresh;
    }
    e.out.visitTryCatchBlock(start, end, handler, Type.getInternalName(RuntimeException.class));
    e.place(start);
    body.run();
    e.place(end);
    return true;
  }

  /**
   * The same, but with no handler in a program without forks, unless the code may raise an error of
   * its own or take much memory. A handler keeps registers alive at each call in it, which costs
   * HotSpot's optimising compiler a quarter of its time.
   */
  boolean suspendable(int pc, boolean mayRaise, Runnable body) {
    if (e.owner.runsAlone() && !mayRaise) {
      body.run();
    } else {
      restartable(pc, body);
    }
    return true;
  }

  /** Whether matching a pattern may unify or load a term of any size. */
  private static boolean isUnbounded(Arg pattern) {
    for (Arg arg : pattern.args) {
      if (isUnbounded(arg)) {
        return true;
      }
    }
    return !Template.holds(pattern);
  }

  /**
   * Where a get instruction starts again. Matching twice does no harm, so a row of them shares the
   * handler of the first, as long as none overwrites a register that the first needs.
   */
  private int restartOf(int pc) {
    boolean follows =
        lastGet == pc - 1
            && unit.ops[pc].guard == unit.ops[firstGet].guard
            && !overwrites(unit.ops[pc].args[1], unit.liveRegisters(unit.entry + firstGet));
    firstGet = follows ? firstGet : pc;
    lastGet = pc;
    return firstGet;
  }

  private static boolean overwrites(Arg pattern, int[] registers) {
    for (Arg arg : pattern.args) {
      if (overwrites(arg, registers)) {
        return true;
      }
    }
    return pattern.kind == Arg.Kind.FRESH && Arrays.binarySearch(registers, pattern.index) >= 0;
  }

  private void save(Label handler, int label) {
    e.place(handler);
    int[] live = unit.liveRegisters(label);
    int passed = Math.min(live.length, CompiledCode.MAX_SAVED);
    for (int i = passed; i < live.length; i++) {
      e.spill(live[i], live[i] + 1);
    }
    e.cpu();
    e.push(label);
    for (int i = 0; i < passed; i++) {
      e.load(Emitter.local(live[i]));
    }
    String head = "(Ljava/lang/Throwable;" + Emitter.CPU_TYPE + "I";
    e.invokeStatic(CompiledCode.class, "save", head + "J".repeat(passed) + ")I");
    e.op(IRETURN);
  }

  /** Returns whether control can go on to the next instruction. */
  private boolean instruction(int pc) {
    Op op = unit.ops[pc];
    Arg[] args = op.args;
    begin(pc);
    return switch (op.opcode) {
      case ENTER, SWITCH_ON_TERM, FILTER, TRY, RETRY ->
          throw new IllegalStateException(op.opcode + " is part of the entry, not of a clause");
      case GET_CONSTANT, GET_STRUCTURE ->
          suspendable(
              restartOf(pc),
              isUnbounded(args[1]) || e.owner.checksOccurs(),
              () -> terms.get(args[0], args[1], onFailure(op)));
      case GET_VALUE -> restartable(restartOf(pc), () -> terms.getValue(pc, onFailure(op)));
      case PUT_VALUE -> {
        e.move(args[0], args[1]);
        yield true;
      }
      case PUT_STRUCTURE, PUT_CONSTANT -> {
        terms.put(args[1]);
        yield assign(args[0]);
      }
      case PUT_VARIABLE -> {
        e.call("newVariable", "J");
        yield assign(args[0]);
      }
      case TEST ->
          suspendable(
              pc,
              op.steers || op.condition() == Condition.NOT_UNIFIABLE,
              () -> builtins.test(op, onFailure(op)));
      case COMPARE -> suspendable(pc, false, () -> arithmetic.compare(pc, onFailure(op)));
      // An undecided test goes on at the target, in the interpreter.
      case STEER ->
          restartable(pc, () -> arithmetic.steer(op.condition(), args[0], args[1], args[2]));
      case EVALUATE -> suspendable(pc, false, () -> arithmetic.evaluate(pc));
      case ARG -> restartable(pc, () -> builtins.arg(op, onFailure(op)));
      case FUNCTOR -> restartable(pc, () -> builtins.functor(op));
      case ORDER -> restartable(pc, () -> builtins.order(op));
      case CALL, EXECUTE -> call(pc, op);
      case PROCEED -> {
        e.field("cp", "I");
        e.op(IRETURN);
        yield false;
      }
      case JUMP -> leaveFor(labelOf(op.target));
      case FAIL -> leaveFor(onFailure(op));
      case ALLOCATE -> callWith(Frames.class, "allocate", op.frameCells);
      case DEALLOCATE -> {
        e.call(Frames.class, "deallocate", "V");
        yield true;
      }
      case GUARD -> whileOpen(op, () -> e.call(Guards.class, "openGuard", "V"));
      case COMMIT -> whileOpen(op, () -> endGuard("commitGuard"));
      case NECK -> whileOpen(op, () -> neck(op));
      case GET_LEVEL -> {
        e.call(Levels.class, "level", "J");
        yield assign(args[0]);
      }
      case TRY_ELSE -> {
        alternatives.add(op.target);
        yield callWith(ChoicePoints.class, "tryElse", unit.entry + op.target);
      }
      case TRUST_ELSE -> callWith(ChoicePoints.class, "popChoice", 0);
      case CUT -> restartable(pc, () -> cut("cut", args[0]));
      case SOFT_CUT -> {
        cut("softCut", args[0]);
        yield true;
      }
      case FORK -> fork(op);
      case REFORK -> {
        e.value(args[0]);
        e.value(args[1]);
        e.invokeStatic(GoalFrames.class, "lowered", "(JJ)J");
        yield assign(args[0]);
      }
      case JOIN -> join(pc, op);
      case MEET -> throw new IllegalStateException("a twin is only interpreted");
    };
  }

  // Like the instruction that they write or end, these return whether control can go on.

  private boolean assign(Arg target) {
    e.assign(target);
    return true;
  }

  private boolean leaveFor(Label target) {
    e.jump(GOTO, target);
    return false;
  }

  private boolean callWith(Class<?> type, String method, int argument) {
    e.cpu();
    e.push(argument);
    e.primitive(type, method, "(I)V");
    return true;
  }

  private void cut(String method, Arg level) {
    e.cpu();
    e.value(level);
    e.primitive(Levels.class, method, "(J)V");
  }

  /** A clause's guard and choice point are needed only if another clause is left to try. */
  private boolean whileOpen(Op op, Runnable body) {
    Label skip = new Label();
    if (op.args.length > 0) {
      e.ifEquals(candidates, Candidates.EMPTY, true, skip);
    }
    body.run();
    e.place(skip);
    return true;
  }

  private void endGuard(String method) {
    Label done = new Label();
    if (e.owner.runsAlone()) {
      e.call(Plain.class, method, "Z");
      e.jump(IFNE, done);
    }
    e.call(Guards.class, method, "V");
    e.place(done);
  }

  private void neck(Op op) {
    int count = op.args.length;
    e.cpu();
    e.push(count);
    e.primitive(ChoicePoints.class, "choiceRoom", "(I)[J");
    e.field("b", "I");
    int base = e.keepInt();
    for (int i = 0; i < count; i++) {
      e.op(i < count - 1 ? DUP : NOP);
      e.index(base, i);
      e.load(Emitter.local(i));
      e.op(LASTORE);
    }
    e.cpu();
    e.push(count);
    e.push(unit.entry + unit.dispatch + 1);
    e.primitive(ChoicePoints.class, op.guard >= 0 ? "pushGuardedChoice" : "pushChoice", "(II)V");
  }

  private boolean call(int pc, Op op) {
    CallEmitter call = new CallEmitter(e, pc);
    if (call.needsPreparing()) {
      restartable(pc, call::prepare);
    }
    if (op.opcode == Opcode.EXECUTE) {
      if (loop != null && call.isRecursive()) {
        e.jump(GOTO, loop);
      } else {
        call.invoke(true);
        e.jump(GOTO, unwinding);
      }
      return false;
    }
    int continuation = unit.entry + pc + 1;
    e.cpu();
    e.push(continuation);
    e.out.visitFieldInsn(PUTFIELD, Emitter.CPU, "cp", "I");
    call.invoke(false);
    e.op(DUP);
    e.push(continuation);
    e.jump(IF_ICMPNE, unwinding);
    e.op(POP);
    e.noteRunning(unit.entry);
    if (!inlinesReturns) {
      goOnAt(pc + 1);
      e.jump(GOTO, unwinding);
    }
    return inlinesReturns;
  }

  private boolean fork(Op op) {
    if (unit.module.program().isTraced()) {
      callWith(GoalFrames.class, "countFork", op.site().number);
    }
    e.cpu();
    e.push(op.site().dependent.length > 0 ? 1 : 0);
    e.primitive(GoalFrames.class, "fork", "(Z)J");
    return assign(op.args[0]);
  }

  private boolean join(int pc, Op op) {
    Label onward = new Label();
    e.value(op.args[0]);
    e.lowBits(e.keep(), (int) GoalFrames.FLAGS);
    e.jump(IFEQ, onward);
    restartable(
        pc,
        () -> {
          e.cpu();
          e.constant(op.site(), Site.class);
          e.primitive(GoalFrames.class, "join", "(" + Type.getDescriptor(Site.class) + ")I");
        });
    int next = e.keepInt();
    e.loadInt(next);
    e.jump(IFLT, onward);
    e.loadInt(next);
    e.op(IRETURN);
    e.place(onward);
    return true;
  }

  private Label labelOf(int pc) {
    return labels.computeIfAbsent(pc, unused -> new Label());
  }

  private Label onFailure(Op op) {
    if (op.target == Instruction.BACKTRACK) {
      return failure;
    }
    boolean ofClause = op.target == Instruction.NEXT_CLAUSE;
    Label target = ofClause ? nextClause : labelOf(op.target);
    if (op.guard < 0) {
      return target;
    }
    Label stub = undoStubs.get(target);
    if (stub == null) {
      Label fresh = new Label();
      undoStubs.put(target, fresh);
      later(
          () -> {
            e.place(fresh);
            if (ofClause) {
              e.ifEquals(candidates, Candidates.EMPTY, true, failure);
            }
            endGuard("undoGuard");
            e.jump(GOTO, target);
          });
      stub = fresh;
    }
    return stub;
  }
}
