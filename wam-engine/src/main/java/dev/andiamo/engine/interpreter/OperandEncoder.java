package dev.andiamo.engine.interpreter;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the instructions that take terms. Slots, constants and the parts of an expression go
 * through registers above the unit's own, which are dead again after the instruction. So it can
 * still be run again from its start.
 */
final class OperandEncoder {
  /** The patterns, and the address of the operation that matches each. */
  final List<Arg> patterns = new ArrayList<>();

  final LongStack patternAddresses = new LongStack();

  private final Unit unit;
  private final Words out;
  private final boolean checksOccurs;

  /** The address of each operation that fails to an instruction of the unit, paired with that. */
  private final LongStack failures = new LongStack();

  /**
   * The structures whose templates go after the unit's code, and the word that is to point to each.
   */
  private final List<Arg> built = new ArrayList<>();

  private final LongStack builders = new LongStack();

  private int temporary;

  OperandEncoder(Unit unit, Words out) {
    this.unit = unit;
    this.out = out;
    this.checksOccurs = unit.module.program().checksOccurs();
  }

  /** Whether each register and slot in it fits a byte, and it holds no stored term. */
  static boolean fits(Arg arg) {
    for (Arg inner : arg.args) {
      if (!fits(inner)) {
        return false;
      }
    }
    return arg.kind != Arg.Kind.STORED && place(arg) < Fused.SINK;
  }

  static int place(Arg arg) {
    return arg.kind == Arg.Kind.Y ? Frame.FIRST_SLOT + arg.index : arg.index;
  }

  void rare(Op op) {
    failing(op, Fused.RARE, 0, 0, 0);
  }

  /** Writes an operation that fails as its instruction does, and returns its address. */
  int failing(Op op, int operation, int a, int b, int c) {
    boolean ofClause = op.target == Instruction.NEXT_CLAUSE;
    boolean undoes =
        op.guard >= 0 && op.opcode != Opcode.JUMP && op.target != Instruction.BACKTRACK;
    int address =
        out.add(
            Fused.word(
                operation,
                a,
                b,
                c,
                (ofClause ? Fused.OF_CLAUSE : 0) | (undoes ? Fused.UNDOES_GUARD : 0)));
    if (op.target != Instruction.BACKTRACK) {
      failures.push(Choice.pair(address, ofClause ? unit.dispatch : op.target));
    }
    return address;
  }

  /** Once the addresses of all instructions are known. */
  void finish(int[] addresses) {
    for (int i = 0; i < built.size(); i++) {
      int address = (int) (builders.get(i) >>> 32);
      long template = Templates.write(built.get(i), out);
      out.set(address, out.get(address) | template << (int) builders.get(i));
    }
    while (!failures.isEmpty()) {
      long failure = failures.pop();
      int address = (int) (failure >>> 32);
      out.set(
          address,
          out.get(address) | (long) addresses[(int) failure] << (32 + Fused.FAILURE_SHIFT));
    }
  }

  void write(Op op) {
    int needed = 0;
    boolean fits = !op.steers;
    for (int i = 0; i < op.args.length; i++) {
      Arg arg = op.args[i];
      fits &= fits(arg) && (i >= op.opcode.outputs || arg.kind == Arg.Kind.X);
      needed += op.opcode == Opcode.PUT_STRUCTURE ? 0 : temporaries(arg);
    }
    temporary = unit.wam.registers();
    if (!fits || temporary + needed >= Fused.SINK || !writeFitting(op)) {
      rare(op);
    }
  }

  /** No fewer than it takes to match or evaluate it. */
  private static int temporaries(Arg arg) {
    int count =
        arg.kind == Arg.Kind.Y
            ? 2
            : arg.kind == Arg.Kind.FRESH || arg.kind == Arg.Kind.UNUSED ? 0 : 1;
    for (Arg inner : arg.args) {
      count += temporaries(inner);
    }
    return count;
  }

  /** Returns false, having written nothing, if the instruction is left to {@link Rare}. */
  private boolean writeFitting(Op op) {
    Arg[] args = op.args;
    switch (op.opcode) {
      case GET_CONSTANT, GET_STRUCTURE, GET_VALUE -> {
        if (checksOccurs) {
          return false;
        }
        match(op, register(args[0]), args[1]);
      }
      case PUT_VARIABLE -> out.add(Fused.word(Fused.PUT_VARIABLE, args[0].index, 0, 0, 0));
      case PUT_CONSTANT, PUT_STRUCTURE -> put(args[0].index, args[1]);
      case GET_LEVEL -> out.add(Fused.word(Fused.GET_LEVEL, args[0].index, 0, 0, 0));
      case CUT ->
          out.add(Fused.word(Fused.CUT, place(args[0]), args[0].kind == Arg.Kind.Y ? 1 : 0, 0, 0));
      case TEST -> {
        return test(op);
      }
      case EVALUATE, COMPARE -> {
        return arithmetic(op);
      }
      case ARG -> termStep(op, TermSteps.ARG, 0);
      case FUNCTOR -> termStep(op, TermSteps.FUNCTOR, 0);
      case ORDER -> termStep(op, TermSteps.ORDER, 0);
      default -> throw new IllegalArgumentException(op.opcode + " takes no term");
    }
    return true;
  }

  /** A register that holds the operand. */
  private int register(Arg arg) {
    if (arg.kind == Arg.Kind.X) {
      return arg.index;
    } else if (arg.kind == Arg.Kind.UNUSED) {
      return Fused.SINK;
    }
    put(temporary, arg);
    return temporary++;
  }

  private void put(int register, Arg arg) {
    if (arg.kind == Arg.Kind.Y) {
      long pair = register | (long) place(arg) << 8;
      out.add(Fused.LOAD | pair << 8 | pair << 24 | pair << 40);
    } else if (arg.kind == Arg.Kind.ATOMIC) {
      out.add(Fused.word(Fused.PUT_ATOMIC, register, 0, 0, 0));
      out.add(arg.cell);
    } else {
      template(
          arg, out.add(Fused.word(Fused.PUT_STRUCTURE, register, arg.tag(), 0, 0)), Integer.SIZE);
    }
  }

  private void template(Arg compound, int builder, int shift) {
    built.add(compound);
    builders.push(Choice.pair(builder, shift));
  }

  private void match(Op op, int register, Arg pattern) {
    if (pattern.kind == Arg.Kind.X || pattern.kind == Arg.Kind.Y) {
      failing(op, Fused.GET_VALUE, register, register(pattern), 0);
      return;
    }
    patterns.add(pattern);
    patternAddresses.push(out.here());
    if (pattern.kind == Arg.Kind.ATOMIC) {
      failing(op, Fused.GET_ATOMIC, register, 0, 0);
      out.add(pattern.cell);
    } else {
      matchStructure(op, register, pattern);
    }
  }

  private void matchStructure(Op op, int register, Arg compound) {
    int[] parts = new int[compound.args.length];
    for (int i = 0; i < parts.length; i++) {
      Arg arg = compound.args[i];
      parts[i] =
          arg.kind == Arg.Kind.FRESH
              ? arg.index
              : arg.kind == Arg.Kind.UNUSED ? Fused.SINK : temporary++;
    }
    boolean isList = compound.tag() == Cell.LIST;
    failing(
        op,
        isList ? Fused.GET_LIST : Fused.GET_STRUCT,
        register,
        isList ? parts[0] : parts.length,
        isList ? parts[1] : 0);
    int header = out.add(0);
    template(compound, header, 0);
    if (!isList) {
      out.add(compound.cell);
    }
    for (int i = 0; !isList && i < parts.length; i++) {
      out.add(parts[i]);
    }
    for (int i = 0; i < parts.length; i++) {
      if (compound.args[i].kind != Arg.Kind.FRESH && parts[i] != Fused.SINK) {
        match(op, parts[i], compound.args[i]);
      }
    }
    out.set(header, Choice.pair(out.here(), 0));
  }

  private boolean test(Op op) {
    Condition condition = op.condition();
    if (condition.family == Condition.Family.TYPE) {
      failing(op, Fused.HAS_TYPE, register(op.args[0]), Operations.tagsOf(condition), 0);
    } else if (condition == Condition.IDENTICAL || condition == Condition.NOT_IDENTICAL) {
      termStep(
          op, condition == Condition.IDENTICAL ? TermSteps.IDENTICAL : TermSteps.NOT_IDENTICAL, 0);
    } else if (condition.family == Condition.Family.ORDER) {
      termStep(op, TermSteps.IN_ORDER, SmallIntegers.orders(condition));
    } else if (condition == Condition.NOT_UNIFIABLE) {
      termStep(op, TermSteps.NOT_UNIFIABLE, 0);
    } else {
      return false;
    }
    return true;
  }

  private void termStep(Op op, int kind, int last) {
    long word = kind | (long) last << 8 * (op.args.length + 1);
    for (int i = 0; i < op.args.length; i++) {
      word |= (long) register(op.args[i]) << 8 * (i + 1);
    }
    failing(op, Fused.TERM, 0, 0, 0);
    out.add(word);
  }

  private boolean arithmetic(Op op) {
    Arg[] args = op.args;
    if (!isSmall(args[0]) || !isSmall(args[1])) {
      return false;
    } else if (op.opcode == Opcode.EVALUATE) {
      evaluate(op, args[0].index, args[1]);
      return true;
    }
    int orders = SmallIntegers.orders(op.condition());
    int left = value(op, args[0]);
    if (args[1].kind == Arg.Kind.ATOMIC) {
      failing(op, Fused.COMPARE_CONSTANT, left, 0, orders);
      out.add(args[1].cell);
    } else {
      failing(op, Fused.COMPARE, left, value(op, args[1]), orders);
    }
    return true;
  }

  /** Whether all of an expression could be done on small integers. */
  private static boolean isSmall(Arg arg) {
    if (arg.kind != Arg.Kind.COMPOUND) {
      return arg.kind != Arg.Kind.ATOMIC || Cell.isSmallInt(arg.cell);
    }
    return arg.function != null
        && SmallIntegers.numberOf(arg.function) >= 0
        && isSmall(arg.args[0])
        && isSmall(arg.args[1]);
  }

  private int value(Op op, Arg expression) {
    if (expression.kind != Arg.Kind.COMPOUND) {
      return register(expression);
    }
    int result = temporary++;
    evaluate(op, result, expression);
    return result;
  }

  private void evaluate(Op op, int result, Arg expression) {
    Evaluable function = expression.function;
    boolean adds = function == Evaluable.ADD || function == Evaluable.SUBTRACT;
    if (function == null) {
      failing(op, Fused.ADD_CONSTANT, result, register(expression), 0);
      out.add(0);
    } else if (adds
        && expression.args[1].kind == Arg.Kind.ATOMIC
        && expression.args[1].cell != Cell.smallInt(Cell.MIN_INT)) {
      long constant = expression.args[1].cell - Cell.INT;
      failing(op, Fused.ADD_CONSTANT, result, value(op, expression.args[0]), 0);
      out.add(function == Evaluable.ADD ? constant : -constant);
    } else {
      int left = value(op, expression.args[0]);
      failing(op, Fused.APPLY, result, left, value(op, expression.args[1]));
      out.add(SmallIntegers.numberOf(function));
    }
  }
}
