package dev.andiamo.engine.interpreter;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Wakes;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Unit;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Writes a unit's instructions as {@link Fused} ones, and has {@link OperandEncoder} write those on
 * terms.
 */
final class Encoder {
  private static final int MOVES = 3;

  final Words out;
  final OperandEncoder operands;

  /** By instruction; 0 for one that is part of the one before. */
  final int[] addresses;

  private final Unit unit;
  private final Op[] ops;
  private final boolean countsTicks;
  private final boolean wakes;

  /** The instructions that can be reached by other ways than from the one before. */
  private final BitSet targets = new BitSet();

  /** The address of the operation just written, if a call could be fused with it; else 0. */
  private int fusible;

  private int beforeFusible;

  Encoder(Unit unit, int base, boolean countsTicks) {
    this.unit = unit;
    this.ops = unit.ops;
    this.countsTicks = countsTicks;
    this.wakes = unit.module.program().hasAttributes();
    out = new Words(base);
    operands = new OperandEncoder(unit, out);
    addresses = new int[ops.length];
    for (Op op : ops) {
      if (op.target >= 0) {
        targets.set(op.target);
      }
    }
    for (Wakes.Stretch stretch : unit.wam.wakes().stretches()) {
      // After a wake-up the clause goes on from there.
      targets.set(stretch.end());
    }
    for (int pc = 0; pc < ops.length; ) {
      pc = begin(pc);
    }
    writeStarts();
    operands.finish(addresses);
  }

  /** Writes one or more instructions, and returns the one after them. */
  private int begin(int pc) {
    addresses[pc] = out.here();
    out.label = unit.entry + pc;
    if (wakes && pc > 0 && ops[pc - 1].wakes) {
      out.add(Fused.WAKE);
    }
    // The entry's are counted by its clauses, so that a call leads straight to it.
    int tick = countsTicks && pc > unit.dispatch + 1 ? out.add(0) : 0;
    int next = write(pc);
    if (tick != 0) {
      boolean isFirst = Arrays.binarySearch(ops[unit.dispatch].starts, pc) >= 0;
      out.set(tick, Fused.word(Fused.TICK, 0, 0, 0, next - pc + (isFirst ? unit.dispatch + 1 : 0)));
    }
    return next;
  }

  private int write(int pc) {
    Op op = ops[pc];
    int arity = unit.wam.arity();
    int previous = fusible;
    fusible = 0;
    switch (op.opcode) {
      case ENTER -> {
        return enter();
      }
      case SWITCH_ON_TERM, FILTER ->
          throw new IllegalStateException(op.opcode + " is part of the entry");
      case TRY -> {
        out.add(Fused.word(Fused.TRY, arity, 0, 0, 0));
        out.take(Math.max(1, op.starts.length));
      }
      case RETRY -> {
        out.add(Fused.word(Fused.RETRY, arity, 0, 0, addresses[unit.dispatch]));
        out.add(unit.clausesWithoutCut());
      }
      case GUARD -> out.add(Fused.word(Fused.GUARD, arity, 0, 1 - op.args.length, 0));
      case COMMIT -> out.add(Fused.word(Fused.COMMIT, arity, 0, 1 - op.args.length, 0));
      case NECK ->
          out.add(
              Fused.word(
                  Fused.NECK, arity, 0, op.guard < 0 ? 0 : 1, unit.entry + unit.dispatch + 1));
      case PUT_VALUE -> {
        return moves(pc, kindOfMove(op), 0);
      }
      case ALLOCATE -> {
        if (op.frameCells <= Fused.BYTE) {
          return moves(pc + 1, Fused.ALLOCATE, op.frameCells);
        }
        operands.rare(op);
      }
      case DEALLOCATE -> {
        beforeFusible = previous;
        fusible = out.add(Fused.DEALLOCATE);
      }
      case CALL, EXECUTE -> {
        fuse(previous);
        // The continuation; or for a last call of the program's, its own label, negated.
        int last = unit.isProgramsOwn ? -(unit.entry + pc) : 0;
        out.add(
            Fused.word(Fused.CALL, 0, 0, 0, op.opcode == Opcode.CALL ? unit.entry + pc + 1 : last));
        out.add(0);
        out.add(op.link().module.atom());
      }
      case PROCEED -> out.add(Fused.PROCEED);
      case JUMP, FAIL -> operands.failing(op, Fused.FAIL, 0, 0, 0);
      case TRY_ELSE -> out.add(Fused.word(Fused.TRY_ELSE, 0, 0, 0, unit.entry + op.target));
      case TRUST_ELSE -> out.add(Fused.TRUST_ELSE);
      case GET_CONSTANT,
          GET_STRUCTURE,
          GET_VALUE,
          PUT_VARIABLE,
          PUT_CONSTANT,
          PUT_STRUCTURE,
          GET_LEVEL,
          CUT,
          TEST,
          COMPARE,
          EVALUATE,
          ARG,
          FUNCTOR,
          ORDER ->
          operands.write(op);
      case SOFT_CUT, STEER, FORK, REFORK, JOIN, MEET -> operands.rare(op);
    }
    return pc + 1;
  }

  private int enter() {
    int start = out.add(0);
    out.add(Candidates.all(ops[unit.dispatch].starts.length));
    for (int pc = 1; pc < unit.dispatch; pc++) {
      Narrowing.write(ops[pc], out);
    }
    out.set(start, Fused.word(Fused.ENTER, out.here() - start, 0, 0, unit.entry));
    return unit.dispatch;
  }

  private void writeStarts() {
    int[] starts = ops[unit.dispatch].starts;
    for (int i = 0; i < starts.length; i++) {
      int address = addresses[starts[i]];
      long first = out.get(address);
      boolean opens = (byte) first == Fused.GUARD && ops[starts[i]].args.length > 0;
      out.set(addresses[unit.dispatch] + 1 + i, opens ? 2L * (address + 1) + 1 : 2L * address);
    }
  }

  private static int kindOfMove(Op op) {
    if (op.opcode != Opcode.PUT_VALUE
        || !OperandEncoder.fits(op.args[0])
        || !OperandEncoder.fits(op.args[1])) {
      return Fused.RARE;
    }
    boolean reads = op.args[1].kind == Arg.Kind.Y;
    return op.args[0].kind == Arg.Kind.Y
        ? (reads ? Fused.RARE : Fused.SAVE)
        : reads ? Fused.LOAD : Fused.MOVE;
  }

  /** A move that is made twice does no harm, so the last one fills the word. */
  private int moves(int from, int operation, int cells) {
    if (operation == Fused.RARE) {
      operands.rare(ops[from]);
      return from + 1;
    }
    int kind = operation == Fused.ALLOCATE ? Fused.SAVE : operation;
    // An environment with nothing to save has the link written after this.
    long pair = Fused.SINK << 8;
    long word = (long) cells << 56 | operation;
    int pc = from;
    for (int i = 0; i < MOVES; i++) {
      boolean isFirst = i == 0 && operation != Fused.ALLOCATE;
      if (isFirst || (!targets.get(pc) && kindOfMove(ops[pc]) == kind)) {
        pair =
            OperandEncoder.place(ops[pc].args[0])
                | (long) OperandEncoder.place(ops[pc].args[1]) << 8;
        pc++;
      }
      word |= pair << (8 + 16 * i);
    }
    fusible = out.add(word);
    return pc;
  }

  /** Has the operations just before a call run on into it. */
  private void fuse(int last) {
    if (last == 0 || last != out.here() - 1) {
      return;
    }
    int operation = (byte) out.get(last);
    if (operation == Fused.DEALLOCATE
        && beforeFusible == last - 1
        && (byte) out.get(last - 1) == Fused.LOAD) {
      rename(last - 1, Fused.LOAD_DEALLOCATE_CALL);
    }
    if (operation == Fused.DEALLOCATE || operation == Fused.LOAD || operation == Fused.MOVE) {
      rename(
          last,
          operation == Fused.MOVE
              ? Fused.MOVE_CALL
              : operation == Fused.LOAD ? Fused.LOAD_CALL : Fused.DEALLOCATE_CALL);
    }
  }

  private void rename(int address, int operation) {
    out.set(address, out.get(address) & ~Fused.BYTE | operation);
  }
}
