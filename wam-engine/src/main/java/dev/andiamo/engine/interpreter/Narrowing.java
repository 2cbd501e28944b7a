package dev.andiamo.engine.interpreter;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.engine.program.Filter;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.engine.program.SwitchTable;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;

/**
 * The steps that narrow down a procedure's clauses. Each starts with a word that has its kind in
 * the low byte, an argument's register in the two above, and its length in the high half.
 */
@SuppressWarnings("serial")
final class Narrowing extends OutOfLine {
  /**
   * The shift of its hash function is in the fourth byte. Then come the multiplier, the candidates
   * by tag, and the slots.
   */
  static final int SWITCH = 0;

  /**
   * A functor and the offset of a child follow for each level, as many as the fourth byte says, and
   * then a SWITCH.
   */
  private static final int INNER_SWITCH = 1;

  /**
   * The orders that pass are in the fourth byte. The clause follows, and then two operands of two
   * words each.
   */
  private static final int FILTER = 2;

  private static final int MULTIPLIER = 1;
  private static final int BY_TAG = 2;
  private static final int SLOTS = BY_TAG + Cell.TAG_MASK + 1;

  private Narrowing() {}

  /** The candidates for a dereferenced value. */
  static long lookUp(Cpu w, long[] code, int at, long value) {
    int tag = (int) value & Cell.TAG_MASK;
    if (tag == Cell.LIST) {
      return code[at + BY_TAG + Cell.LIST];
    }
    long key = tag == Cell.STRUCT ? w.m[(int) (value >>> Cell.ADDRESS_SHIFT)] : value;
    int slot = at + SLOTS + 2 * (int) (key * code[at + MULTIPLIER] >>> ((int) code[at] >>> 24));
    return code[code[slot] == key ? slot + 1 : at + BY_TAG + tag];
  }

  /** The candidates that any step but a SWITCH leaves. */
  static long narrow(Cpu w, long[] code, int at, long candidates) {
    int head = (int) code[at];
    if ((head & Fused.BYTE) == FILTER) {
      long clause = code[at + 1];
      long left = (candidates & clause) == 0 ? Operations.ABSENT : operand(w, code, at + 2);
      long right = Cell.isSmallInt(left) ? operand(w, code, at + 4) : Operations.ABSENT;
      return Cell.isSmallInt(right) && !SmallIntegers.holds(head >>> 24, left, right)
          ? candidates - clause
          : candidates;
    }
    long value = w.deref(w.x[(char) (head >>> 8)]);
    int next = at + 1;
    for (int levels = head >>> 24; levels > 0; levels--, next += 2) {
      value = child(w, value, code[next], (int) code[next + 1]);
    }
    return value == Operations.ABSENT ? candidates : candidates & lookUp(w, code, next, value);
  }

  private static long operand(Cpu w, long[] code, int at) {
    int argument = (int) (code[at + 1] >> 32);
    if (argument < 0) {
      return code[at];
    }
    long term = w.deref(w.x[argument]);
    return code[at] == 0 ? term : child(w, term, code[at], (int) code[at + 1]);
  }

  /** ABSENT, which looks unbound, unless the term has this functor. */
  private static long child(Cpu w, long term, long functor, int offset) {
    return Cell.isCompound(term) && w.functor(term) == functor
        ? w.deref(w.m[Cell.address(term) + offset])
        : Operations.ABSENT;
  }

  static void write(Op op, Words out) {
    int start = out.add(0);
    if (op.opcode == Opcode.FILTER) {
      Filter filter = op.filter();
      out.add(filter.clause);
      write(filter.left, out);
      write(filter.right, out);
      out.set(
          start,
          Fused.word(FILTER, 0, 0, SmallIntegers.orders(filter.condition), out.here() - start));
      return;
    }
    SwitchTable table = op.table();
    for (int i = 0; i < table.functors.length; i++) {
      out.add(table.functors[i]);
      out.add(offset(table.functors[i], table.children[i]));
    }
    int head = table.functors.length == 0 ? start : out.add(0);
    out.add(table.multiplier);
    out.addAll(table.byTag);
    out.addAll(table.slots);
    out.set(
        start,
        Fused.word(INNER_SWITCH, op.args[1].index, 0, table.functors.length, out.here() - start));
    out.set(head, Fused.word(SWITCH, op.args[1].index, 0, table.shift, out.here() - head));
  }

  private static void write(Filter.Path path, Words out) {
    out.add(path.cell());
    out.add(Choice.pair(path.argument(), offset(path.cell(), path.child())));
  }

  private static int offset(long functor, int child) {
    return functor == Atoms.DOT ? child : child + 1;
  }
}
