package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.compiler.code.Wakes;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes instructions whose targets are labels, and gives {@link WamCode}. */
final class Assembler {
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Integer> labels = new ArrayList<>();
  private final BitSet wakes = new BitSet();
  private final List<Wakes.Stretch> stretches = new ArrayList<>();
  private int registers;

  /** Where the failure of the next instruction goes. */
  int onFailure = Instruction.BACKTRACK;

  /** The index of the open GUARD, or -1. */
  int guard = -1;

  boolean framed;

  /** Of the goal that is being written. */
  @Nullable Origin origin;

  /** Is run at each small step, and may throw. */
  final Runnable checkpoint;

  Assembler(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  int here() {
    return instructions.size();
  }

  int newLabel() {
    labels.add(-1);
    return labels.size() - 1;
  }

  void place(int label) {
    labels.set(label, here());
  }

  void reserve(int register) {
    registers = Math.max(registers, register + 1);
  }

  void emit(Opcode opcode, Operand... operands) {
    emit(opcode, List.of(operands), null);
  }

  void emit(Opcode opcode, List<Operand> operands, @Nullable Detail detail) {
    boolean fails = opcode.flow == Opcode.Flow.TEST || opcode == Opcode.FAIL;
    emitTo(fails ? onFailure : Instruction.BACKTRACK, opcode, operands, detail);
  }

  void emitTo(int label, Opcode opcode, List<Operand> operands, @Nullable Detail detail) {
    checkpoint.run();
    instructions.add(new Instruction(opcode, operands, detail, label, guard, framed, origin));
  }

  void jump(int label) {
    emitTo(label, Opcode.JUMP, List.of(), null);
  }

  /** Ends a head or a goal that began at this instruction. */
  void endBindings(int start) {
    for (int pc = here() - 1; pc >= start; pc--) {
      Opcode opcode = instructions.get(pc).opcode();
      if (opcode == Opcode.GET_CONSTANT
          || opcode == Opcode.GET_STRUCTURE
          || opcode == Opcode.GET_VALUE
          || opcode == Opcode.FUNCTOR) {
        wakes.set(pc);
        return;
      }
    }
  }

  /** Ends a {@link Wakes.Stretch}. */
  void endStretch(int start, boolean cuts, int otherwise) {
    if (wakes.length() > start
        || (start < here() && instructions.get(start).opcode() == Opcode.GUARD)) {
      stretches.add(new Wakes.Stretch(start, here(), cuts, otherwise));
    }
  }

  void patch(int index, Detail detail) {
    Instruction old = instructions.get(index);
    instructions.set(index, rewritten(old, detail, old.target()));
  }

  WamCode finish(int arity) {
    List<Instruction> resolved = new ArrayList<>(instructions.size());
    for (Instruction old : instructions) {
      checkpoint.run();
      int target = old.target();
      resolved.add(target < 0 ? old : rewritten(old, old.detail(), labels.get(target)));
    }
    for (int i = 0; i < stretches.size(); i++) {
      Wakes.Stretch old = stretches.get(i);
      if (old.otherwise() >= 0) {
        stretches.set(
            i, new Wakes.Stretch(old.start(), old.end(), old.cuts(), labels.get(old.otherwise())));
      }
    }
    return new WamCode(
        arity, Math.max(registers, arity + 1), resolved, new Wakes(wakes, stretches));
  }

  private static Instruction rewritten(Instruction old, @Nullable Detail detail, int target) {
    return new Instruction(
        old.opcode(), old.operands(), detail, target, old.guard(), old.framed(), old.origin());
  }
}
