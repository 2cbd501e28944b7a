package dev.andiamo.engine.interpreter;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.engine.program.SwitchTable;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes a unit in the forms of {@link Fused} and {@link Operands}. */
final class Encoder {
  private final Unit unit;
  private final int[] code;
  private long[] words = new long[32];
  private @Nullable Arg[] origins = new Arg[words.length];

  /** Index 0 stands for none. */
  private int size = 1;

  Encoder(Unit unit) {
    this.unit = unit;
    code = new int[Fused.SIZE * unit.ops.length];
    for (int pc = 0; pc < unit.ops.length; pc++) {
      int at = Fused.SIZE * pc;
      code[at + Fused.FAILURE] = failure(unit.ops[pc]);
      code[at] = encode(unit.ops[pc], at);
    }
  }

  int[] code() {
    return code;
  }

  Operands operands() {
    return new Operands(Arrays.copyOf(words, size), Arrays.copyOf(origins, size));
  }

  /** Writes the operands, and returns the operation. */
  private int encode(Op op, int at) {
    Arg[] args = op.args;
    return switch (op.opcode) {
      case ENTER -> with(at, Fused.ENTER, unit.ops[unit.dispatch].starts.length, 0);
      case SWITCH_ON_TERM -> with(at, Fused.SWITCH, args[1].index, table(op.table()));
      case FILTER -> Fused.FILTER;
      case TRY -> with(at, Fused.TRY, 0, starts(op.starts));
      case RETRY -> Fused.RETRY;
      case GUARD -> with(at, Fused.GUARD, Math.min(args.length, 1), 0);
      case COMMIT -> with(at, Fused.COMMIT, Math.min(args.length, 1), 0);
      case NECK -> with(at, Fused.NECK, 1, op.guard < 0 ? 0 : 1);
      case GET_CONSTANT, GET_STRUCTURE, GET_VALUE ->
          switch (args[1].kind) {
            case ATOMIC -> with(at, Fused.GET_ATOMIC, place(args[0]), term(args[1]));
            case COMPOUND -> with(at, Fused.GET_STRUCTURE, place(args[0]), term(args[1]));
            case X, Y -> with(at, Fused.GET_VALUE, place(args[0]), place(args[1]));
            case STORED, FRESH, UNUSED -> rare(at, args);
          };
      case PUT_VALUE, PUT_CONSTANT, PUT_STRUCTURE ->
          isPlace(args[1])
              ? with(at, Fused.MOVE, place(args[0]), place(args[1]))
              : with(at, Fused.PUT_TERM, place(args[0]), term(args[1]));
      case PUT_VARIABLE -> with(at, Fused.PUT_VARIABLE, place(args[0]), 0);
      case ALLOCATE -> with(at, Fused.ALLOCATE, op.frameCells, 0);
      case DEALLOCATE -> Fused.DEALLOCATE;
      case CALL -> Fused.CALL;
      case EXECUTE -> Fused.EXECUTE;
      case PROCEED -> Fused.PROCEED;
      case JUMP -> {
        code[at + Fused.FAILURE] = op.target << Fused.FAILURE_SHIFT;
        yield Fused.FAIL;
      }
      case FAIL -> Fused.FAIL;
      case GET_LEVEL -> with(at, Fused.GET_LEVEL, place(args[0]), 0);
      case CUT -> with(at, Fused.CUT, place(args[0]), 0);
      case TEST ->
          op.condition().family == Condition.Family.TYPE && isPlace(args[0])
              ? with(at, Fused.HAS_TYPE, place(args[0]), Operations.tagsOf(op.condition()))
              : rare(at, args);
      case COMPARE ->
          op.steers ? rare(at, args) : with(at, Fused.COMPARE, term(args[0]), term(args[1]));
      case EVALUATE -> with(at, Fused.EVALUATE, place(args[0]), term(args[1]));
      case SOFT_CUT, TRY_ELSE, TRUST_ELSE, STEER, ARG, FUNCTOR, ORDER, FORK, REFORK, JOIN ->
          rare(at, args);
    };
  }

  private int with(int at, int operation, int a, int b) {
    code[at + Fused.A] = a;
    code[at + Fused.B] = b;
    return operation;
  }

  /** Its operands are listed by their indexes. */
  private int rare(int at, Arg[] args) {
    int list = take(args.length);
    for (int i = 0; i < args.length; i++) {
      int term = term(args[i]);
      words[list + i] = term;
    }
    return with(at, Fused.RARE, 0, list);
  }

  private int failure(Op op) {
    if (op.target == Instruction.BACKTRACK) {
      return Fused.BACKTRACK;
    }
    int target = op.target == Instruction.NEXT_CLAUSE ? unit.dispatch : op.target;
    int undoing =
        op.guard < 0
            ? 0
            : Fused.UNDOES_GUARD
                | (unit.ops[op.guard].args.length == 0 ? 0 : Fused.IF_OTHERS_REMAIN);
    return target << Fused.FAILURE_SHIFT | undoing;
  }

  private static boolean isPlace(Arg arg) {
    return arg.kind == Arg.Kind.X || arg.kind == Arg.Kind.Y;
  }

  static int place(Arg arg) {
    return switch (arg.kind) {
      case X, FRESH -> arg.index;
      case Y -> ~(Frame.FIRST_SLOT + arg.index);
      case UNUSED, ATOMIC, STORED, COMPOUND ->
          throw new IllegalArgumentException(arg.kind + " is not a register");
    };
  }

  private int take(int count) {
    if (size + count > words.length) {
      words = Arrays.copyOf(words, 2 * (size + count));
      origins = Arrays.copyOf(origins, words.length);
    }
    size += count;
    return size - count;
  }

  private int starts(int[] starts) {
    int at = take(starts.length);
    for (int i = 0; i < starts.length; i++) {
      words[at + i] = (long) Fused.SIZE * starts[i];
    }
    return at;
  }

  private int table(SwitchTable table) {
    int steps = table.functors.length;
    int at = take(Operands.PATH + 2 * steps + table.slots.length);
    words[at + Operands.MULTIPLIER] = table.multiplier;
    words[at + Operands.SHIFT] = table.shift;
    words[at + Operands.PATH_LENGTH] = steps;
    System.arraycopy(table.byTag, 0, words, at + Operands.BY_TAG, table.byTag.length);
    int next = at + Operands.PATH;
    for (int i = 0; i < steps; i++) {
      words[next++] = table.functors[i];
      words[next++] = table.children[i] + (table.functors[i] == Atoms.DOT ? 0L : 1L);
    }
    System.arraycopy(table.slots, 0, words, next, table.slots.length);
    return at;
  }

  private int term(Arg arg) {
    int at = size;
    subterm(arg, 0, 0, true);
    return at;
  }

  /**
   * @param offset that of the cell which holds it
   * @param free that of the cells for it, if it is a structure
   * @param isEvaluated false inside what is no function, such as a list
   */
  private void subterm(Arg arg, int offset, int free, boolean isEvaluated) {
    int at = take(1);
    origins[at] = arg;
    long word =
        switch (arg.kind) {
          case X -> word(Operands.X, arg.index);
          case FRESH -> word(Operands.FRESH, arg.index);
          case Y -> word(Operands.Y, Frame.FIRST_SLOT + arg.index);
          case UNUSED -> Operands.UNUSED;
          case STORED -> Operands.STORED;
          case ATOMIC -> {
            take(1);
            words[at + 1] = arg.cell;
            yield Operands.ATOMIC;
          }
          case COMPOUND ->
              isEvaluated && arg.function != null ? function(arg) : structure(arg, at, free);
        };
    words[at] = word | (long) offset << Operands.OFFSET_SHIFT;
  }

  private long structure(Arg compound, int at, int first) {
    take(Operands.HEADER - 1);
    int offset = first + compound.firstArgument();
    int free = offset + compound.args.length;
    for (Arg arg : compound.args) {
      subterm(arg, offset++, free, false);
      free += arg.size;
    }
    words[at + 1] = compound.cell;
    words[at + 2] = (long) size << 32 | compound.size;
    return word(compound.tag() == Cell.LIST ? Operands.LIST : Operands.STRUCT, first);
  }

  private long function(Arg compound) {
    term(compound.args[0]);
    int second = compound.args.length == 1 ? 0 : term(compound.args[1]);
    Evaluable function = compound.function;
    int kind =
        function == Evaluable.ADD
            ? Operands.SUM
            : function == Evaluable.SUBTRACT ? Operands.DIFFERENCE : Operands.FUNCTION;
    return word(kind, second);
  }

  private static long word(int kind, int operand) {
    return (long) operand << 32 | kind;
  }
}
