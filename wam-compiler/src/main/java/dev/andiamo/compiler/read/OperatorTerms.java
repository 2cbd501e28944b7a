package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import java.util.Arrays;

/**
 * Rows of operands and operators to terms (ISO 6.3.4). The rows of all open brackets share one
 * stack, and a row holds no brackets: they are operands already.
 *
 * <p>Slot i holds an operand and the operator after it. Every operator is treated as infix: a
 * prefix or postfix one has a gap on its other side.
 */
final class OperatorTerms {
  private static final int GAP = -1;
  private static final int INITIAL_SLOTS = 16;
  private static final int MOST_SLOTS_KEPT = 128;

  private Term[] operands = new Term[INITIAL_SLOTS];
  private int[] priorities = new int[INITIAL_SLOTS];
  private Operator[] operators = new Operator[INITIAL_SLOTS];
  private long[] places = new long[INITIAL_SLOTS];

  /** A term built from several slots is kept in the first and the last; each names the other. */
  private int[] otherEnd = new int[INITIAL_SLOTS];

  private int size;

  /** The most slots in use since the stack was cleared. */
  private int used;

  /** The slot of the operator applied last. */
  private int principal;

  final Lines lines = new Lines();
  private final Meter meter;
  private Operators table;

  OperatorTerms(Operators table, Meter meter) {
    this.meter = meter;
    this.table = table;
  }

  void setTable(Operators table) {
    this.table = table;
  }

  /** The operator after the operand in this slot. */
  Operator operatorAt(int slot) {
    return operators[slot];
  }

  Term operandAt(int slot) {
    return operands[slot];
  }

  /** Drops the slots from {@code from} on. */
  void truncate(int from) {
    size = from;
  }

  int size() {
    return size;
  }

  /** Empties the stack, and lets go of what one term has made large. */
  void clear() {
    size = 0;
    if (operands.length > MOST_SLOTS_KEPT) {
      resize(INITIAL_SLOTS);
    }
    Arrays.fill(operands, 0, Math.min(used, operands.length), Atom.NIL);
    used = 0;
  }

  private void resize(int slots) {
    operands = Arrays.copyOf(operands, slots);
    priorities = Arrays.copyOf(priorities, slots);
    operators = Arrays.copyOf(operators, slots);
    places = Arrays.copyOf(places, slots);
    otherEnd = Arrays.copyOf(otherEnd, slots);
  }

  void addOperand(Term term) {
    addSlot(term, 0);
  }

  void addOperator(Operator operator, int line, int column) {
    if (operator.type().isPrefix()) {
      addSlot(Atom.NIL, GAP);
    }
    operators[size - 1] = operator;
    places[size - 1] = (long) line << 32 | column;
    if (operator.type().isPostfix()) {
      addSlot(Atom.NIL, GAP);
    }
  }

  private void addSlot(Term term, int priority) {
    if (size == operands.length) {
      resize(size * 2);
    }
    operands[size] = term;
    priorities[size] = priority;
    otherEnd[size] = size;
    used = Math.max(used, ++size);
  }

  /** Replaces the row that starts at slot {@code from} with one operand, its term. */
  void reduce(int from, int maxPriority) {
    if (size == from + 1) {
      return;
    }
    applyAll(from, size - 1);
    if (priorities[from] > maxPriority) {
      throw clash(principal, "is above 999, so as an argument its term needs brackets");
    }
    size = from + 1;
  }

  /** Removes the operands from slot {@code from} on. */
  Term[] take(int from) {
    Term[] taken = new Term[size - from];
    System.arraycopy(operands, from, taken, 0, taken.length);
    size = from;
    return taken;
  }

  Term takeLast() {
    meter.step();
    return operands[--size];
  }

  /** Applies the operators in slots {@code [from, to)}. Recurses at most once a priority. */
  private void applyAll(int from, int to) {
    int loosest = 0;
    int tightest = Operators.MAX_PRIORITY;
    for (int i = from; i < to; i++) {
      loosest = Math.max(loosest, operators[i].priority());
      tightest = Math.min(tightest, operators[i].priority());
    }
    if (tightest < loosest
        && loosest <= Operators.ARGUMENT_PRIORITY
        && to - from <= Precedence.MAX_OPERATORS) {
      for (int offset : table.precedence().order(operators, from, to)) {
        apply(from + offset);
      }
      return;
    }
    // One priority, too long for tuProlog, or a clause's control, whose shapes are too many to
    // remember: a chain of the loosest operators, and its links.
    int link = from;
    for (int i = from; i <= to; i++) {
      if (i == to || operators[i].priority() == loosest) {
        if (link < i) {
          applyAll(link, i);
        }
        link = i + 1;
      }
    }
    applyChain(from, to, loosest);
  }

  /** An operator that groups rightwards takes all the rest of the chain, so those come last. */
  private void applyChain(int from, int to, int priority) {
    for (int i = from; i < to; i++) {
      if (operators[i].priority() == priority && !operators[i].type().groupsRight()) {
        apply(i);
      }
    }
    for (int i = to - 1; i >= from; i--) {
      if (operators[i].priority() == priority && operators[i].type().groupsRight()) {
        apply(i);
      }
    }
  }

  private void apply(int slot) {
    meter.step();
    Operator operator = operators[slot];
    boolean hasLeft = !operator.type().isPrefix();
    boolean hasRight = !operator.type().isPostfix();
    // A gap here belongs to a neighbour that binds too loosely to be this operator's operand.
    if (hasLeft && priorities[slot] == GAP) {
      throw clash(slot - 1, "is too high here: put brackets round its term");
    } else if (hasRight && priorities[slot + 1] == GAP) {
      throw clash(slot + 1, "is too high here: put brackets round its term");
    } else if (priorities[slot] > operator.leftPriority()
        || priorities[slot + 1] > operator.rightPriority()) {
      throw clash(slot, "clashes with that of its operand: add brackets");
    }
    Origin origin = lines.at((int) (places[slot] >>> 32));
    Term term =
        hasLeft && hasRight
            ? new Struct(origin, operator.name(), operands[slot], operands[slot + 1])
            : new Struct(origin, operator.name(), operands[hasLeft ? slot : slot + 1]);
    int first = otherEnd[slot];
    int last = otherEnd[slot + 1];
    otherEnd[first] = last;
    otherEnd[last] = first;
    operands[first] = term;
    operands[last] = term;
    priorities[first] = operator.priority();
    priorities[last] = operator.priority();
    principal = slot;
  }

  private SyntaxError clash(int slot, String complaint) {
    Operator operator = operators[slot];
    return new SyntaxError(
        "the priority of "
            + Spelling.name(operator.name())
            + " ("
            + operator.priority()
            + ") "
            + complaint,
        (int) (places[slot] >>> 32),
        (int) places[slot]);
  }
}
