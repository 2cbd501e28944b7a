package dev.andiamo.engine.interpreter;

import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Filter;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** The first tier: runs a unit's instructions one at a time, until it calls or returns. */
public final class Interpreter extends Code {
  private final Unit unit;

  public Interpreter(Unit unit) {
    this.unit = unit;
  }

  @Override
  public Routine routine() {
    return unit;
  }

  @Override
  public int run(Cpu w, int label) {
    return unit.becomesHot() ? label : run(w, unit, label - unit.entry);
  }

  /**
   * Runs from an instruction, without counting towards compiling the unit, and returns the next
   * label.
   */
  public static int run(Cpu w, Unit unit, int start) {
    w.needRegisters(unit.wam.registers());
    Op[] ops = unit.ops;
    int pc = start;
    try {
      while (true) {
        Op op = ops[pc];
        Arg[] args = op.args;
        w.ticks++;
        // An instruction, or the complement of a label to leave for.
        int next =
            switch (op.opcode) {
              case ENTER -> {
                if (w.due()) {
                  yield ~w.pollAt(unit.entry);
                }
                w.x[args[0].index] = Candidates.all(ops[unit.dispatch].starts.length);
                yield pc + 1;
              }
              case SWITCH_ON_TERM -> {
                int register = unit.wam.arity();
                if (Candidates.areSeveral(w.x[register])) {
                  w.x[register] &= op.table().lookup(w, op.table().valueIn(w, get(w, args[1])));
                }
                yield pc + 1;
              }
              case FILTER -> filter(w, unit.wam.arity(), op.filter(), pc);
              case TRY -> {
                long candidates = w.x[args[0].index];
                if (candidates == Candidates.EMPTY) {
                  yield ~Label.FAIL;
                }
                int clause = Candidates.first(candidates);
                w.x[args[0].index] = candidates - Candidates.bit(clause);
                yield op.starts[clause];
              }
              case RETRY -> {
                ChoicePoints.restoreChoice(w, unit.wam.arity() + 1);
                ChoicePoints.popChoice(w, unit.wam.arity() + 1);
                yield unit.dispatch;
              }
              case GUARD, COMMIT, NECK -> guard(w, unit, op, pc);
              case GET_CONSTANT, GET_VALUE, GET_STRUCTURE ->
                  match(w, get(w, args[0]), args[1]) ? pc + 1 : failed(w, unit, op);
              case PUT_VALUE, PUT_CONSTANT, PUT_STRUCTURE -> set(w, args[0], get(w, args[1]), pc);
              case PUT_VARIABLE -> set(w, args[0], w.newVariable(), pc);
              case ALLOCATE -> {
                Frames.allocate(w, op.frameCells);
                yield pc + 1;
              }
              case DEALLOCATE -> {
                Frames.deallocate(w);
                yield pc + 1;
              }
              case CALL -> {
                int callee = op.link().enter(w);
                w.cp = unit.entry + pc + 1;
                yield ~callee;
              }
              case EXECUTE -> ~op.link().enter(w);
              case PROCEED -> ~w.cp;
              case JUMP -> op.target;
              case FAIL -> failed(w, unit, op);
              case GET_LEVEL -> set(w, args[0], Levels.level(w), pc);
              case CUT -> {
                Levels.cut(w, get(w, args[0]));
                yield pc + 1;
              }
              case SOFT_CUT -> {
                Levels.softCut(w, get(w, args[0]));
                yield pc + 1;
              }
              case TRY_ELSE -> {
                ChoicePoints.tryElse(w, unit.entry + op.target);
                yield pc + 1;
              }
              case TRUST_ELSE -> {
                ChoicePoints.popChoice(w, 0);
                yield pc + 1;
              }
              case TEST -> test(w, op) ? pc + 1 : failed(w, unit, op);
              case COMPARE -> compare(w, op, args[0], args[1]) ? pc + 1 : failed(w, unit, op);
              case STEER ->
                  set(w, args[0], compare(w, op, args[1], args[2]) ? Atoms.TRUE : Atoms.FALSE, pc);
              case EVALUATE -> set(w, args[0], noted(op, evaluate(w, args[1])), pc);
              case ARG -> {
                int address = Operations.argAddress(w, get(w, args[1]), get(w, args[2]));
                yield address == 0 ? failed(w, unit, op) : set(w, args[0], w.m[address], pc);
              }
              case FUNCTOR -> functor(w, args, pc);
              case ORDER ->
                  set(
                      w,
                      args[0],
                      Operations.order(w, get(w, args[1]), get(w, args[2]), get(w, args[3])),
                      pc);
              case FORK -> fork(w, unit, op, pc);
              case REFORK ->
                  set(w, args[0], GoalFrames.lowered(get(w, args[0]), get(w, args[1])), pc);
              case JOIN -> {
                boolean flagged = (get(w, args[0]) & GoalFrames.FLAGS) != 0;
                int label = flagged ? GoalFrames.join(w, op.site()) : ForkSite.IN_LINE;
                yield label == ForkSite.IN_LINE ? pc + 1 : ~label;
              }
            };
        if (next < 0) {
          return ~next;
        }
        pc = next;
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      return w.interruptedAt(unit.entry + pc, e);
    }
  }

  /** Where a failed instruction goes. */
  private static int failed(Cpu w, Unit unit, Op op) {
    if (op.target == Instruction.BACKTRACK) {
      return ~Label.FAIL;
    } else if (unit.isGuarded(w, op)) {
      Guards.undoGuard(w);
    }
    return op.target == Instruction.NEXT_CLAUSE ? unit.dispatch : op.target;
  }

  private static int filter(Cpu w, int register, Filter filter, int pc) {
    long candidates = w.x[register];
    if (Candidates.areSeveral(candidates)
        && (candidates & filter.clause) != 0
        && filter.rejects(w)) {
      w.x[register] -= filter.clause;
    }
    return pc + 1;
  }

  /** A clause's guard and choice point are needed only if another clause is left to try. */
  private static int guard(Cpu w, Unit unit, Op op, int pc) {
    int saved = unit.wam.arity() + 1;
    if (op.args.length > 0 && w.x[saved - 1] == Candidates.EMPTY) {
      return pc + 1;
    } else if (op.opcode == Opcode.GUARD) {
      Guards.openGuard(w);
    } else if (op.opcode == Opcode.COMMIT) {
      Guards.commitGuard(w);
    } else if (op.guard < 0) {
      ChoicePoints.saveChoice(w, saved, unit.entry + unit.dispatch + 1);
    } else {
      System.arraycopy(w.x, 0, ChoicePoints.choiceRoom(w, saved), w.b, saved);
      ChoicePoints.pushGuardedChoice(w, saved, unit.entry + unit.dispatch + 1);
    }
    return pc + 1;
  }

  private static boolean test(Cpu w, Op op) {
    Arg[] args = op.args;
    long first = args.length > 0 ? get(w, args[0]) : 0;
    return Operations.test(w, op.condition(), first, args.length > 1 ? get(w, args[1]) : 0);
  }

  private static boolean compare(Cpu w, Op op, Arg left, Arg right) {
    w.steering = op.steers;
    long a = noted(op, evaluate(w, left));
    long b = noted(op, evaluate(w, right));
    w.steering = false;
    return op.condition().accepts(Arithmetic.compare(w, a, b, op.condition().unordered()));
  }

  private static int functor(Cpu w, Arg[] args, int pc) {
    long term = Operations.functor(w, get(w, args[2]), get(w, args[3]), get(w, args[4]));
    set(w, args[0], Operations.nameOf(w, term), pc);
    return set(w, args[1], Operations.arityOf(w, term), pc);
  }

  private static int fork(Cpu w, Unit unit, Op op, int pc) {
    if (unit.module.program().isTraced()) {
      GoalFrames.countFork(w, op.site().number);
    }
    return set(w, op.args[0], GoalFrames.fork(w, op.site().dependent.length > 0), pc);
  }

  private static long noted(Op op, long number) {
    if (Cell.isFloat(number) && !op.hasMetFloat) {
      op.hasMetFloat = true;
    }
    return number;
  }

  /** The value of an operand; a structure is built. */
  private static long get(Cpu w, Arg arg) {
    return switch (arg.kind) {
      case X -> w.x[arg.index];
      case Y -> Frames.slot(w, arg.index);
      case ATOMIC -> arg.cell;
      case STORED -> arg.stored().load(w);
      case COMPOUND -> build(w, arg, w.alloc(arg.size));
      case FRESH, UNUSED -> Operations.ABSENT;
    };
  }

  /** Returns the instruction after this one. */
  private static int set(Cpu w, Arg target, long value, int pc) {
    if (target.kind == Arg.Kind.Y) {
      Frames.setSlot(w, target.index, value);
    } else {
      w.x[target.index] = value;
    }
    return pc + 1;
  }

  /** Write mode. The inner structures follow the outer one, in cells that are already taken. */
  private static long build(Cpu w, Arg compound, int address) {
    if (compound.tag() == Cell.STRUCT) {
      w.m[address] = compound.cell;
    }
    int place = address + compound.firstArgument();
    int next = place + compound.args.length;
    for (Arg arg : compound.args) {
      long value =
          switch (arg.kind) {
            case FRESH, UNUSED -> Cell.ref(place);
            case COMPOUND -> build(w, arg, next);
            default -> get(w, arg);
          };
      if (arg.kind == Arg.Kind.FRESH) {
        w.x[arg.index] = value;
      }
      w.m[place++] = value;
      next += arg.size;
    }
    return Cell.of(compound.tag(), address);
  }

  private static boolean match(Cpu w, long term, Arg arg) {
    switch (arg.kind) {
      case FRESH -> w.x[arg.index] = term;
      case UNUSED -> {}
      case ATOMIC -> {
        return Matching.unifyAtomic(w, arg.meet(Binder.derefWithoutClaim(w, term)), arg.cell);
      }
      case COMPOUND -> {
        return matchStructure(w, arg.meet(Binder.derefWithoutClaim(w, term)), arg);
      }
      default -> {
        return w.unify(term, get(w, arg));
      }
    }
    return true;
  }

  /** A structure is whole before its variable is bound, so no other task sees half of one. */
  private static boolean matchStructure(Cpu w, long term, Arg compound) {
    if (Cell.isVar(term)) {
      if (w.checksOccurs()) {
        return w.unify(term, get(w, compound));
      }
      Binder.bind(w, term, get(w, compound));
      return true;
    } else if (Cell.tag(term) != compound.tag() || w.functor(term) != compound.cell) {
      return false;
    }
    int place = Cell.address(term) + compound.firstArgument();
    for (Arg arg : compound.args) {
      if (!match(w, w.m[place++], arg)) {
        return false;
      }
    }
    return true;
  }

  private static long evaluate(Cpu w, Arg arg) {
    Evaluable function = arg.function;
    if (function == null) {
      return Operations.number(w, get(w, arg));
    }
    long first = evaluate(w, arg.args[0]);
    return arg.args.length == 1
        ? Arithmetic.apply(w, function, first)
        : Arithmetic.apply(w, function, first, evaluate(w, arg.args[1]));
  }
}
