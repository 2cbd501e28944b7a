package dev.andiamo.engine.automatic;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.control.Findall;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Unit;
import java.util.Arrays;
import java.util.BitSet;

/** What follows from one environment, as far as a search that returns to it is concerned. */
enum Onward {
  /**
   * It always fails in the end, and need not cut first. So the choice points over it will be
   * retried.
   */
  FAILS,
  /** It always fails in the end, but only after a cut. */
  CUTS_AND_FAILS,
  /** It may cut, and then go on. */
  CUTS,
  /** It may return to its caller, and does not cut. */
  RETURNS,
  /** Only the environment itself will do, and no copy. */
  NEEDS_ORIGINAL;

  /** Whether a copy of the continuation has to go on beyond it. */
  boolean leadsOn() {
    return this == RETURNS;
  }

  static Onward of(Routine routine, int label) {
    if (routine instanceof Findall) {
      return FAILS;
    }
    return routine instanceof Unit unit && unit.rests().isPlain
        ? ofClause(unit, label - unit.entry)
        : NEEDS_ORIGINAL;
  }

  /** Jumps all go forward, so one pass finds what can be reached, and what without a cut. */
  private static Onward ofClause(Unit unit, int from) {
    int[] live = unit.liveSlots(unit.entry + from);
    BitSet reached = new BitSet();
    BitSet uncut = new BitSet();
    reached.set(from);
    uncut.set(from);
    boolean returns = false;
    boolean cuts = false;
    boolean fails = false;
    for (int pc = from; pc >= 0; pc = reached.nextSetBit(pc + 1)) {
      Op op = unit.ops[pc];
      boolean isCut =
          op.opcode == Opcode.CUT
              && op.args[0].kind == Arg.Kind.Y
              && Arrays.binarySearch(live, op.args[0].index) >= 0;
      boolean isUncut = uncut.get(pc) && !isCut;
      cuts |= isCut;
      returns |= op.opcode.flow == Opcode.Flow.END;
      fails |= op.opcode == Opcode.FAIL && op.target < 0 && isUncut;
      boolean goesOn = op.opcode.flow == Opcode.Flow.NEXT || op.opcode.flow == Opcode.Flow.TEST;
      for (int next : new int[] {goesOn ? pc + 1 : -1, op.target}) {
        if (next >= 0) {
          reached.set(next);
          uncut.set(next, uncut.get(next) || isUncut);
        }
      }
    }
    return returns ? (cuts ? CUTS : RETURNS) : fails ? FAILS : CUTS_AND_FAILS;
  }
}
