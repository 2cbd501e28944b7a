package dev.andiamo.engine.tabling;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.control.Reopens;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Unit;
import java.util.BitSet;

/** What is live in the environment of a return point, sorted by how it is captured. */
final class FrameShape {
  final int label;
  final Routine routine;
  final int cells;

  /** The slots that hold terms. */
  final int[] terms;

  /** Those that hold a level, for a cut and for a soft cut, and those that hold a goal frame. */
  final int[] cuts;

  final int[] softCuts;
  final int[] forks;

  FrameShape(int label, Routine routine) {
    this.label = label;
    this.routine = routine;
    this.cells = routine.frameCells(label);
    BitSet live = new BitSet();
    BitSet cut = new BitSet();
    BitSet softCut = new BitSet();
    BitSet fork = new BitSet();
    if (routine instanceof Unit unit) {
      for (int slot : unit.liveSlots(label)) {
        live.set(slot);
      }
      findLevels(unit, label - unit.entry, cut, softCut, fork);
    }
    cuts = take(live, cut);
    softCuts = take(live, softCut);
    forks = take(live, fork);
    terms = live.stream().toArray();
  }

  /**
   * A slot serves one variable of a clause, so its uses in the rest of the clause tell its kind.
   */
  private static void findLevels(Unit unit, int start, BitSet cut, BitSet softCut, BitSet fork) {
    BitSet reached = new BitSet();
    reached.set(start);
    // Jumps only go forward.
    for (int pc = start; pc >= 0; pc = reached.nextSetBit(pc + 1)) {
      Op op = unit.ops[pc];
      if (op.opcode == Opcode.CUT) {
        note(op.args[0], cut);
      } else if (op.opcode == Opcode.SOFT_CUT) {
        note(op.args[0], softCut);
      } else if (op.opcode == Opcode.JOIN || op.opcode == Opcode.REFORK) {
        note(op.args[0], fork);
      }
      if (op.opcode.flow == Opcode.Flow.NEXT || op.opcode.flow == Opcode.Flow.TEST) {
        reached.set(pc + 1);
      }
      if (op.target >= 0) {
        reached.set(op.target);
      }
    }
  }

  private static void note(Arg arg, BitSet slots) {
    if (arg.kind == Arg.Kind.Y) {
      slots.set(arg.index);
    }
  }

  private static int[] take(BitSet live, BitSet kind) {
    kind.and(live);
    live.andNot(kind);
    return kind.stream().toArray();
  }

  boolean prunes() {
    return cuts.length + softCuts.length > 0 || routine instanceof Reopens;
  }
}
