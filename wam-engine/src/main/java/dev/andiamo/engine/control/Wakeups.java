package dev.andiamo.engine.control;

import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Wakes;
import dev.andiamo.engine.cpu.AttributedVariables;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.JavaRoutine;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Steps;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.OutOfCells;

/**
 * Runs the goals of the variables with attributes that have been bound. In the middle of a clause
 * it keeps the registers in an environment meanwhile. An open guard first becomes a choice point,
 * since a goal may leave others above it, and the rest of the guard then runs step by step, with
 * every failure backtracking.
 */
public final class Wakeups extends ControlRoutine {
  // The slots: where the clause goes on, its registers, and the level where its stretch began.
  private static final int LABEL = 0;
  private static final int REGISTERS = 1;
  private static final int LEVEL = 2;

  /** Has the rest of the stretch to run. */
  private final int resume = returnPoint(3);

  /** Has only to cut, which may be interrupted. */
  private final int commit = returnPoint(3);

  /** Its registers are the label to go on at, and then those of the clause. */
  private final int otherwise = alternative();

  private final Link wake;
  private final Link notUnifiable;

  public Wakeups(Program program) {
    super(program.labels(), 3);
    wake = program.system().link("$wake", 1);
    notUnifiable = program.system().link("$not_unifiable", 2);
    program.labels().install(Label.WAKE, 1, new AfterBuiltin());
  }

  /** The code of {@link Label#WAKE}. */
  private final class AfterBuiltin extends JavaRoutine {
    @Override
    public int run(Cpu w, int label) {
      int next = wake.enter(w);
      w.x[0] = w.attributes.queueAsList();
      w.woken = 0;
      return next;
    }

    @Override
    public int[] liveRegisters(int label) {
      return Routine.first(0);
    }

    @Override
    public long culprit(int label) {
      return 0;
    }
  }

  @Override
  public boolean holdsLabel(int label) {
    return true;
  }

  /**
   * Code has stopped at this label, with its live registers in place. Returns what runs next. It
   * takes all its cells before it pushes anything, so if they run out the code is as it stopped.
   */
  public int interrupt(Cpu w, int label, AttributedVariables.Signal signal) {
    Unit unit = (Unit) w.routine(label);
    boolean isTest = AttributedVariables.UNDECIDED.equals(signal);
    int pc = label - unit.entry - (isTest ? 0 : 1);
    Op op = unit.ops[pc];
    boolean isGuarded = unit.isGuarded(w, op);
    long level = Levels.level(w);
    Callout callout = prepare(w, unit, pc, isTest);
    if (isTest && !isGuarded) {
      // The goal leaves nothing behind, so only this instruction's own failure has to be seen to.
      pushOtherwise(w, unit, op.target, false);
      return callOut(w, callout, commit, level);
    } else if (isGuarded) {
      pushOtherwise(w, unit, unit.wam.wakes().around(pc).otherwise(), true);
    }
    return callOut(w, callout, resume, level);
  }

  private void pushOtherwise(Cpu w, Unit unit, int target, boolean asOfGuard) {
    if (target == Instruction.BACKTRACK) {
      return;
    }
    int label = unit.entry + (target == Instruction.NEXT_CLAUSE ? unit.dispatch : target);
    long[] registers = Frames.liveRegisters(w, label);
    long[] control = ChoicePoints.choiceRoom(w, 1 + registers.length);
    control[w.b] = Cell.smallInt(label);
    System.arraycopy(registers, 0, control, w.b + 1, registers.length);
    w.cp = Frame.label(Frames.continuation(w, label));
    if (asOfGuard) {
      ChoicePoints.pushGuardedChoice(w, 1 + registers.length, otherwise);
    } else {
      ChoicePoints.pushChoice(w, 1 + registers.length, otherwise);
    }
    ChoicePoints.attach(w, null);
  }

  /** A callee with its arguments, and the label and registers that the clause goes on with. */
  private record Callout(int callee, long first, long second, int label, long registers) {}

  /**
   * Takes all that it needs to call what the instruction has woken, or the test that it could not
   * decide.
   */
  private Callout prepare(Cpu w, Unit unit, int pc, boolean isTest) {
    Op op = unit.ops[pc];
    long first = isTest ? Steps.value(w, op.args[0]) : w.attributes.queueAsList();
    long second = isTest ? Steps.value(w, op.args[1]) : first;
    int callee = (isTest ? notUnifiable : wake).enter(w);
    int label = unit.entry + pc + 1;
    long registers = registersAt(w, label);
    Frames.reserveFrame(w, frameCells(resume));
    return new Callout(callee, first, second, label, registers);
  }

  private int callOut(Cpu w, Callout callout, int returnPoint, long level) {
    keepClause(w, callout.label, callout.registers, returnPoint, level);
    w.woken = 0;
    w.x[0] = callout.first;
    w.x[1] = callout.second;
    return callout.callee;
  }

  private static long registersAt(Cpu w, int label) {
    return w.struct(Atoms.NIL, Frames.liveRegisters(w, label));
  }

  /** The environment is never changed, since a goal may return to it more than once. */
  private void keepClause(Cpu w, int label, long registers, int returnPoint, long level) {
    w.cp = Frame.label(Frames.continuation(w, label));
    enter(w, returnPoint);
    Frames.setSlot(w, LABEL, Cell.smallInt(label));
    Frames.setSlot(w, REGISTERS, registers);
    Frames.setSlot(w, LEVEL, level);
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == otherwise) {
      int start = Choice.start(w.control, w.b);
      int count = w.b - Choice.WORDS - start;
      w.needRegisters(count);
      System.arraycopy(w.control, start + 1, w.x, 0, count - 1);
      int target = (int) Cell.intValue(w.control[start]);
      ChoicePoints.popChoice(w, count);
      return target;
    }
    int next = (int) Cell.intValue(Frames.slot(w, LABEL));
    Unit unit = (Unit) w.routine(next);
    Wakes.Stretch stretch = unit.wam.wakes().around(next - unit.entry - 1);
    if (label == resume && next - unit.entry < stretch.end()) {
      return runRest(w, unit, next - unit.entry, stretch);
    } else if (label == commit || stretch.cuts()) {
      Levels.cut(w, Frames.slot(w, LEVEL));
    }
    loadRegisters(w, unit);
    Frames.deallocate(w);
    return next;
  }

  private static void loadRegisters(Cpu w, Unit unit) {
    long registers = Frames.slot(w, REGISTERS);
    w.needRegisters(unit.wam.registers());
    for (int i = Cell.arity(w.functor(registers)) - 1; i >= 0; i--) {
      w.x[i] = w.arg(registers, i);
    }
  }

  /**
   * Up to the next wake-up, or the end. If it is abandoned, it starts again from this environment.
   */
  private int runRest(Cpu w, Unit unit, int from, Wakes.Stretch stretch) {
    int own = w.e;
    long level = Frames.slot(w, LEVEL);
    loadRegisters(w, unit);
    w.e = Frame.environment(w.m[own]);
    w.cp = Frame.label(w.m[own]);
    long trial = w.trial();
    int pc = from;
    try {
      int next = Label.STOP;
      for (; next == Label.STOP; pc++) {
        next = stepAt(w, unit, pc, stretch, level);
      }
      w.keep(trial);
      return next;
    } catch (Suspension | OutOfCells e) {
      w.undo(trial);
      w.e = own;
      w.cp = resume;
      throw e;
    } catch (PrologError e) {
      return w.interruptedAt(unit.entry + pc, e);
    }
  }

  /** Returns STOP if the next instruction is to follow. */
  private int stepAt(Cpu w, Unit unit, int pc, Wakes.Stretch stretch, long level) {
    try {
      Op op = unit.ops[pc];
      if (op.opcode == Opcode.GET_LEVEL) {
        Steps.set(w, op.args[0], level);
      } else if (op.opcode != Opcode.COMMIT && op.opcode != Opcode.NECK && !Steps.run(w, op)) {
        return Label.FAIL;
      }
    } catch (AttributedVariables.Signal undecided) {
      return callOut(w, prepare(w, unit, pc, true), resume, level);
    }
    if (w.woken > 0 && unit.ops[pc].wakes) {
      return callOut(w, prepare(w, unit, pc, false), resume, level);
    } else if (pc + 1 < stretch.end()) {
      return Label.STOP;
    } else if (!stretch.cuts()) {
      return unit.entry + pc + 1;
    }
    keepClause(w, unit.entry + pc + 1, registersAt(w, unit.entry + pc + 1), commit, level);
    return commit;
  }
}
