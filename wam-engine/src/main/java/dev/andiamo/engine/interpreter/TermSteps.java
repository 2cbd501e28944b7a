package dev.andiamo.engine.interpreter;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.engine.program.Operations;

/**
 * The instructions on terms that are common, but too long for the interpreter's loop. A word has
 * the kind in its low byte, and then a register in each byte, as the instruction lists them.
 */
@SuppressWarnings("serial")
final class TermSteps extends OutOfLine {
  static final int ARG = 0;
  static final int FUNCTOR = 1;
  static final int ORDER = 2;
  static final int IDENTICAL = 3;
  static final int NOT_IDENTICAL = 4;
  static final int NOT_UNIFIABLE = 5;

  /** The third byte after it has the orders that pass. */
  static final int IN_ORDER = 6;

  private TermSteps() {}

  /** Returns whether it succeeded. */
  static boolean run(Cpu w, long[] x, long word) {
    int a = (int) word >>> 8 & Fused.BYTE;
    int b = (int) word >>> 16 & Fused.BYTE;
    int c = (int) word >>> 24;
    int kind = (int) word & Fused.BYTE;
    return switch (kind) {
      case ARG -> {
        int address = Operations.argAddress(w, x[b], x[c]);
        if (address != 0) {
          x[a] = w.m[address];
        }
        yield address != 0;
      }
      case FUNCTOR -> {
        long term = Operations.functor(w, x[c], given(x, word >>> 32), given(x, word >>> 40));
        x[a] = Operations.nameOf(w, term);
        x[b] = Operations.arityOf(w, term);
        yield true;
      }
      case ORDER -> {
        x[a] = Operations.order(w, x[b], x[c], given(x, word >>> 32));
        yield true;
      }
      case NOT_UNIFIABLE -> !Operations.unifiable(w, x[a], x[b]);
      case IN_ORDER -> (c >> (Integer.signum(Matching.compare(w, x[a], x[b])) + 1) & 1) != 0;
      default -> Matching.identical(w, x[a], x[b]) == (kind == IDENTICAL);
    };
  }

  private static long given(long[] x, long operand) {
    int register = (int) operand & Fused.BYTE;
    return register == Fused.SINK ? Operations.ABSENT : x[register];
  }
}
