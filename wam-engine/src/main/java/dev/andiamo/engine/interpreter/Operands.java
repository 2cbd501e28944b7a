package dev.andiamo.engine.interpreter;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The terms, expressions and switch tables of one unit, flat in an array. A term is in prefix
 * order, so that the same words serve to match it and, in one pass, to build it.
 *
 * <p>Each subterm starts with a word that has its kind in the low bits, then the offset of its cell
 * in the outermost structure, and an operand in the high half.
 */
final class Operands {
  // The operand is the register, or the slot's offset.
  static final int X = 0;
  static final int FRESH = 1;
  static final int Y = 2;
  static final int UNUSED = 3;

  /** The cell follows. */
  static final int ATOMIC = 4;

  /**
   * The operand is the offset of its own first cell. Its functor follows, then a word with its
   * cells in the low half and the index after its last word in the high one, then its arguments.
   */
  static final int STRUCT = 5;

  static final int LIST = 6;
  static final int STORED = 7;

  /** The first argument follows; the operand is the index of the second, or 0. */
  static final int FUNCTION = 8;

  static final int SUM = 9;
  static final int DIFFERENCE = 10;

  static final int KIND_MASK = 15;
  static final int OFFSET_SHIFT = 6;
  static final int HEADER = 3;

  // What a pattern has met, and its Arg has been told. Only hints, so agents may race on them.
  private static final int MET_VARIABLE = 16;
  private static final int MET_VALUE = 32;

  // A switch table: the hash function, the length of its path, its candidates by tag, the path,
  // and its slots.
  static final int MULTIPLIER = 0;
  static final int SHIFT = 1;
  static final int PATH_LENGTH = 2;
  static final int BY_TAG = 3;
  static final int PATH = BY_TAG + Cell.TAG_MASK + 1;

  final long[] words;

  /** By the index of a subterm's first word. */
  private final @Nullable Arg[] origins;

  Operands(long[] words, @Nullable Arg[] origins) {
    this.words = words;
    this.origins = origins;
  }

  private Arg origin(int at) {
    return Objects.requireNonNull(origins[at]);
  }

  /** The candidates for an argument. */
  long select(Cpu w, int table, long argument) {
    long[] all = words;
    long value = w.deref(argument);
    int slots = table + PATH;
    for (long left = all[table + PATH_LENGTH]; left > 0; left--, slots += 2) {
      if (!Cell.isCompound(value) || w.functor(value) != all[slots]) {
        return all[table + BY_TAG + Cell.REF];
      }
      value = w.deref(w.m[Cell.address(value) + (int) all[slots + 1]]);
    }
    int tag = Cell.tag(value);
    if (tag != Cell.REF && tag != Cell.LIST) {
      long key = tag == Cell.STRUCT ? w.m[Cell.address(value)] : value;
      int slot = slots + 2 * (int) (key * all[table + MULTIPLIER] >>> all[table + SHIFT]);
      if (all[slot] == key) {
        return all[slot + 1];
      }
    }
    return all[table + BY_TAG + tag];
  }

  /** The value of a term; a structure is built. */
  long value(Cpu w, int at) {
    long word = words[at];
    return switch ((int) word & KIND_MASK) {
      case X -> w.x[(int) (word >> 32)];
      case Y -> w.m[w.e + (int) (word >> 32)];
      case ATOMIC -> words[at + 1];
      case STRUCT, LIST -> build(w, at);
      case STORED -> origin(at).stored().load(w);
      default -> Operations.ABSENT;
    };
  }

  /** Write mode. The inner structures follow the outer one. */
  private long build(Cpu w, int start) {
    long[] all = words;
    long extent = all[start + 2];
    int address = w.alloc((int) extent);
    int base = address - (int) (all[start] >> 32);
    long[] m = w.m;
    long[] x = w.x;
    // A list's head takes the place of its functor.
    m[address] = all[start + 1];
    int end = (int) (extent >> 32);
    for (int at = start + HEADER; at < end; ) {
      long word = all[at++];
      int place = base + ((int) word >>> OFFSET_SHIFT);
      int operand = (int) (word >> 32);
      int kind = (int) word & KIND_MASK;
      if (kind == X) {
        m[place] = x[operand];
      } else if (kind == FRESH) {
        m[place] = Cell.ref(place);
        x[operand] = Cell.ref(place);
      } else if (kind == Y) {
        m[place] = m[w.e + operand];
      } else if (kind == ATOMIC) {
        m[place] = all[at++];
      } else if (kind == UNUSED) {
        m[place] = Cell.ref(place);
      } else if (kind == STORED) {
        long value = value(w, at - 1);
        m = w.m;
        m[place] = value;
      } else {
        m[place] = Cell.of(tagOf(kind), base + operand);
        m[base + operand] = all[at];
        at += HEADER - 1;
      }
    }
    return Cell.of(tagOf((int) all[start] & KIND_MASK), address);
  }

  private static int tagOf(int kind) {
    return kind - STRUCT + Cell.STRUCT;
  }

  boolean matchAtomic(Cpu w, long cell, int at) {
    long term = Binder.derefWithoutClaim(w, cell);
    if (Cell.isVar(term)) {
      meet(at, MET_VARIABLE, term);
      Binder.bind(w, term, words[at + 1]);
      return true;
    }
    meet(at, MET_VALUE, term);
    return term == words[at + 1];
  }

  /** A structure is whole before its variable is bound, so no other task sees half of one. */
  boolean matchStructure(Cpu w, long cell, int start) {
    long[] all = words;
    long term = Binder.derefWithoutClaim(w, cell);
    if (Cell.isVar(term)) {
      meet(start, MET_VARIABLE, term);
      long built = build(w, start);
      if (w.checksOccurs()) {
        return w.unify(term, built);
      }
      Binder.bind(w, term, built);
      return true;
    }
    meet(start, MET_VALUE, term);
    int place = Cell.address(term);
    int tag = Cell.tag(term);
    if (tag != tagOf((int) all[start] & KIND_MASK)
        || (tag == Cell.STRUCT && w.m[place++] != all[start + 1])) {
      return false;
    }
    int end = (int) (all[start + 2] >> 32);
    for (int at = start + HEADER; at < end; place++) {
      long word = all[at];
      int kind = (int) word & KIND_MASK;
      if (kind == FRESH) {
        w.x[(int) (word >> 32)] = w.m[place];
        at++;
      } else if (kind == UNUSED) {
        at++;
      } else {
        at = matchArgument(w, w.m[place], at, kind);
        if (at < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the index after the pattern, or -1 if it does not match. */
  private int matchArgument(Cpu w, long cell, int at, int kind) {
    if (kind == ATOMIC) {
      return matchAtomic(w, cell, at) ? at + 2 : -1;
    } else if (kind == STRUCT || kind == LIST) {
      return matchStructure(w, cell, at) ? (int) (words[at + 2] >> 32) : -1;
    }
    return unify(w, cell, value(w, at)) ? at + 1 : -1;
  }

  /** One copy for all the interpreter's unifications. */
  static boolean unify(Cpu w, long first, long second) {
    return w.unify(first, second);
  }

  private void meet(int at, int mode, long term) {
    if ((words[at] & mode) == 0) {
      meetFirst(at, mode, term);
    }
  }

  private void meetFirst(int at, int mode, long term) {
    words[at] |= mode;
    origin(at).meet(term);
  }

  /** The value of an expression. */
  long evaluate(Cpu w, int at) {
    long word = words[at];
    int kind = (int) word & KIND_MASK;
    long value =
        kind == X
            ? w.x[(int) (word >> 32)]
            : kind == ATOMIC ? words[at + 1] : kind < FUNCTION ? value(w, at) : apply(w, at, kind);
    return Cell.isSmallInt(value) ? value : Operations.number(w, value);
  }

  private long apply(Cpu w, int at, int kind) {
    int second = (int) (words[at] >> 32);
    long a = evaluate(w, at + 1);
    if (second == 0) {
      return Arithmetic.apply(w, Objects.requireNonNull(origin(at).function), a);
    }
    long b = evaluate(w, second);
    if (kind != FUNCTION && Cell.isSmallInt(a) && Cell.isSmallInt(b)) {
      long result = Cell.intValue(a) + (kind == SUM ? Cell.intValue(b) : -Cell.intValue(b));
      if (Cell.fitsSmallInt(result)) {
        return Cell.smallInt(result);
      }
    }
    return Arithmetic.apply(w, Objects.requireNonNull(origin(at).function), a, b);
  }
}
