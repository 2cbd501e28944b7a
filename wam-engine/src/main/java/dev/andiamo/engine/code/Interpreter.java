package dev.andiamo.engine.code;

import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** The first tier: runs a unit's instructions one at a time, until it calls or returns. */
public final class Interpreter {
  private Interpreter() {}

  /**
   * Runs from an instruction and returns the next label.
   *
   * @param counted whether this run counts towards compiling the unit
   */
  public static int run(Worker w, Unit unit, int start, boolean counted) {
    if (counted && unit.becomesHot()) {
      return unit.entry + start;
    }
    w.needRegisters(unit.wam.registers());
    Op[] ops = unit.ops;
    int pc = start;
    try {
      while (true) {
        Op op = ops[pc];
        w.ticks++;
        switch (op.opcode) {
          case ENTER -> {
            if (w.due()) {
              return w.pollAt(unit.entry);
            }
            w.x[op.args[0].index] = Candidates.all(ops[unit.dispatch].starts.length);
            pc++;
          }
          case TRY -> {
            long candidates = w.x[op.args[0].index];
            if (candidates == Candidates.EMPTY) {
              return Label.FAIL;
            }
            int clause = Candidates.first(candidates);
            w.x[op.args[0].index] = candidates - Candidates.bit(clause);
            pc = op.starts[clause];
          }
          case RETRY -> {
            w.restoreChoice(unit.wam.arity() + 1);
            w.popChoice(unit.wam.arity() + 1);
            pc = unit.dispatch;
          }
          case CALL -> {
            int callee = op.link().enter(w);
            w.cp = unit.entry + pc + 1;
            return callee;
          }
          case EXECUTE -> {
            return op.link().enter(w);
          }
          case PROCEED -> {
            return w.cp;
          }
          case JUMP -> pc = op.target;
          case JOIN -> {
            boolean listed = (get(w, op.args[0]) & (ForkSite.LISTED | ForkSite.MARKED)) != 0;
            int next = listed ? w.join(op.site()) : ForkSite.IN_LINE;
            if (next != ForkSite.IN_LINE) {
              return next;
            }
            pc++;
          }
          default -> {
            if (step(w, unit, op)) {
              pc++;
            } else if (op.target == Instruction.BACKTRACK) {
              return Label.FAIL;
            } else {
              if (unit.isGuarded(w, op)) {
                w.undoGuard();
              }
              pc = op.target == Instruction.NEXT_CLAUSE ? unit.dispatch : op.target;
            }
          }
        }
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      return w.interruptedAt(unit.entry + pc, e);
    }
  }

  /** Runs an instruction that can only go on or fail. */
  private static boolean step(Worker w, Unit unit, Op op) {
    Arg[] args = op.args;
    switch (op.opcode) {
      case GET_CONSTANT, GET_VALUE, GET_STRUCTURE -> {
        return match(w, get(w, args[0]), args[1]);
      }
      case PUT_VALUE, PUT_CONSTANT, PUT_STRUCTURE -> set(w, args[0], get(w, args[1]));
      case PUT_VARIABLE -> set(w, args[0], w.newVariable());
      case ALLOCATE -> w.allocate(op.frameCells);
      case DEALLOCATE -> w.deallocate();
      case SWITCH_ON_TERM, FILTER, GUARD, COMMIT, NECK -> select(w, unit, op);
      case GET_LEVEL -> set(w, args[0], w.level());
      case CUT -> w.cut(get(w, args[0]));
      case SOFT_CUT -> w.choices.softCut(get(w, args[0]));
      case TRY_ELSE -> w.tryElse(unit.entry + op.target);
      case TRUST_ELSE -> w.popChoice(0);
      case FORK -> {
        ForkSite site = op.site();
        set(w, args[0], w.fork(site.dependent.length > 0));
        if (unit.module.program().isTraced()) {
          w.countFork(site.number);
        }
      }
      case REFORK -> set(w, args[0], ForkSite.lowered(get(w, args[0]), get(w, args[1])));
      case FAIL -> {
        return false;
      }
      default -> {
        return builtin(w, op);
      }
    }
    return true;
  }

  private static void select(Worker w, Unit unit, Op op) {
    int register = unit.wam.arity();
    long candidates = w.x[register];
    boolean open = op.args.length == 0 || candidates != Candidates.EMPTY;
    switch (op.opcode) {
      case SWITCH_ON_TERM -> {
        if (Candidates.areSeveral(candidates)) {
          w.x[register] &= op.table().lookup(w, op.table().valueIn(w, get(w, op.args[1])));
        }
      }
      case FILTER -> {
        Filter filter = op.filter();
        if (Candidates.areSeveral(candidates)
            && (candidates & filter.clause) != 0
            && filter.rejects(w)) {
          w.x[register] -= filter.clause;
        }
      }
      case GUARD -> {
        if (open) {
          w.openGuard();
        }
      }
      case COMMIT -> {
        if (open) {
          w.commitGuard();
        }
      }
      default -> {
        if (open) {
          System.arraycopy(w.x, 0, w.choiceRoom(register + 1), w.b, register + 1);
          if (op.guard >= 0) {
            w.pushGuardedChoice(register + 1, unit.entry + unit.dispatch + 1);
          } else {
            w.pushChoice(register + 1, unit.entry + unit.dispatch + 1);
          }
        }
      }
    }
  }

  private static boolean builtin(Worker w, Op op) {
    Arg[] args = op.args;
    switch (op.opcode) {
      case TEST -> {
        long first = args.length > 0 ? get(w, args[0]) : 0;
        return Operations.test(w, op.condition(), first, args.length > 1 ? get(w, args[1]) : 0);
      }
      case COMPARE -> {
        w.steering = op.steers;
        long left = noted(op, evaluate(w, args[0]));
        long right = noted(op, evaluate(w, args[1]));
        w.steering = false;
        return op.condition().accepts(Arithmetic.compare(w, left, right));
      }
      case STEER -> {
        w.steering = true;
        long left = evaluate(w, args[1]);
        int order = Arithmetic.compare(w, left, evaluate(w, args[2]));
        w.steering = false;
        set(w, args[0], op.condition().accepts(order) ? Atoms.TRUE : Atoms.FALSE);
      }
      case EVALUATE -> set(w, args[0], noted(op, evaluate(w, args[1])));
      case ARG -> {
        int address = Operations.argAddress(w, get(w, args[1]), get(w, args[2]));
        set(w, args[0], w.m[address]);
        return address != 0;
      }
      case FUNCTOR -> {
        long term = Operations.functor(w, get(w, args[2]), get(w, args[3]), get(w, args[4]));
        set(w, args[0], Operations.nameOf(w, term));
        set(w, args[1], Operations.arityOf(w, term));
      }
      case ORDER ->
          set(w, args[0], Operations.order(w, get(w, args[1]), get(w, args[2]), get(w, args[3])));
      default -> throw new IllegalStateException(op.opcode + " is not a built-in");
    }
    return true;
  }

  private static long noted(Op op, long number) {
    if (Cell.isFloat(number) && !op.hasMetFloat) {
      op.hasMetFloat = true;
    }
    return number;
  }

  /** The value of an operand; a structure is built. */
  private static long get(Worker w, Arg arg) {
    return switch (arg.kind) {
      case X -> w.x[arg.index];
      case Y -> w.slot(arg.index);
      case ATOMIC -> arg.cell;
      case STORED -> arg.stored().load(w);
      case COMPOUND -> build(w, arg, w.alloc(arg.size));
      case FRESH, UNUSED -> Operations.ABSENT;
    };
  }

  private static void set(Worker w, Arg target, long value) {
    if (target.kind == Arg.Kind.Y) {
      w.setSlot(target.index, value);
    } else {
      w.x[target.index] = value;
    }
  }

  /** Write mode. The inner structures follow the outer one, in cells that are already taken. */
  private static long build(Worker w, Arg compound, int address) {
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

  private static boolean match(Worker w, long term, Arg arg) {
    switch (arg.kind) {
      case FRESH -> w.x[arg.index] = term;
      case UNUSED -> {}
      case ATOMIC -> {
        return w.unifyAtomic(arg.meet(w.follow(term)), arg.cell);
      }
      case COMPOUND -> {
        return matchStructure(w, arg.meet(w.follow(term)), arg);
      }
      default -> {
        return w.unify(term, get(w, arg));
      }
    }
    return true;
  }

  /** A structure is whole before its variable is bound, so no other task sees half of one. */
  private static boolean matchStructure(Worker w, long term, Arg compound) {
    if (Cell.isVar(term)) {
      w.bind(term, get(w, compound));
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

  private static long evaluate(Worker w, Arg arg) {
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
