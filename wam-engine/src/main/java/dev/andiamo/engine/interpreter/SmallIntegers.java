package dev.andiamo.engine.interpreter;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.stacksets.Cell;
import java.util.List;

/**
 * Arithmetic on the cells of small integers. It has no effect and raises no error, but gives up
 * instead.
 */
@SuppressWarnings("serial")
final class SmallIntegers extends OutOfLine {
  /** No small integer is this cell. */
  static final long GIVES_UP = 0;

  /** By the numbers that {@link #apply} switches on. */
  private static final List<Evaluable> FUNCTIONS =
      List.of(
          Evaluable.ADD,
          Evaluable.SUBTRACT,
          Evaluable.MULTIPLY,
          Evaluable.INT_DIVIDE,
          Evaluable.MOD,
          Evaluable.AND,
          Evaluable.OR,
          Evaluable.SHIFT_RIGHT,
          Evaluable.SHIFT_LEFT,
          Evaluable.MIN,
          Evaluable.MAX,
          Evaluable.XOR);

  private SmallIntegers() {}

  /** Negative if it is not done here. */
  static int numberOf(Evaluable function) {
    return FUNCTIONS.indexOf(function);
  }

  static long apply(Cpu w, int function, long first, long second) {
    long left = Binder.derefPlain(w, first);
    long right = Binder.derefPlain(w, second);
    if (!Cell.isSmallInt(left) || !Cell.isSmallInt(right)) {
      return GIVES_UP;
    }
    long a = Cell.intValue(left);
    long b = Cell.intValue(right);
    long result =
        switch (function) {
          case 0 -> a + b;
          case 1 -> a - b;
          case 2 -> Math.multiplyHigh(a, b) == a * b >> 63 ? a * b : Long.MAX_VALUE;
          case 3 -> b > 0 ? a / b : Long.MAX_VALUE;
          case 4 -> b > 0 ? Math.floorMod(a, b) : Long.MAX_VALUE;
          case 5 -> a & b;
          case 6 -> a | b;
          case 7 -> b >>> 6 == 0 ? a >> b : Long.MAX_VALUE;
          case 8 -> b >>> 6 == 0 && a << b >> b == a ? a << b : Long.MAX_VALUE;
          case 9 -> Math.min(a, b);
          case 10 -> Math.max(a, b);
          default -> a ^ b;
        };
    return Cell.fitsSmallInt(result) ? Cell.smallInt(result) : GIVES_UP;
  }

  /** The orders that satisfy a comparison, as bits: less, equal, greater. */
  static int orders(Condition condition) {
    return (condition.accepts(-1) ? 1 : 0)
        | (condition.accepts(0) ? 2 : 0)
        | (condition.accepts(1) ? 4 : 0);
  }

  static boolean holds(int orders, long first, long second) {
    long difference = (first >> Cell.TAG_BITS) - (second >> Cell.TAG_BITS);
    return (orders >> (int) ((difference >> 63 | -difference >>> 63) + 1) & 1) != 0;
  }
}
