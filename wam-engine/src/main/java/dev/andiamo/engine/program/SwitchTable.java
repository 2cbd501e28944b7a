package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The clauses that may match each value of one argument. */
public final class SwitchTable {
  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;
  private static final int ATTEMPTS_PER_SIZE = 8;

  /** The path from the argument to the value: the functor at each step, and which child. */
  public final long[] functors;

  public final int[] children;

  /** By tag, for a value whose key is not listed. */
  public final long[] byTag = new long[8];

  /** By atom, small integer or functor, in the order of the clauses. */
  public final Map<Long, Long> byKey = new LinkedHashMap<>();

  /** The same as a hash table without collisions: key, candidates, key, candidates. */
  public final long[] slots;

  public final long multiplier;
  public final int shift;

  SwitchTable(Detail.Switch cases, Constants constants) {
    functors = new long[cases.path().size()];
    children = new int[functors.length];
    for (int i = 0; i < functors.length; i++) {
      functors[i] = keyOf(cases.path().get(i).parent(), constants);
      children[i] = cases.path().get(i).child();
    }
    List<Detail.Demand> demands = cases.demands();
    long[] keys = new long[demands.size()];
    for (int i = 0; i < keys.length; i++) {
      Term key = demands.get(i).key();
      keys[i] = key == null ? 0 : keyOf(key, constants);
    }
    for (int tag = 0; tag < byTag.length; tag++) {
      long key = tag == Cell.LIST ? Atoms.DOT : tag;
      byTag[tag] = Cell.isVar(tag) ? Candidates.all(keys.length) : select(demands, keys, tag, key);
    }
    // The bare tag of an atom or integer is also a real key, so these two are asked for none.
    byTag[Cell.ATOM] = select(demands, keys, Cell.ATOM, 0);
    byTag[Cell.INT] = select(demands, keys, Cell.INT, 0);
    for (long key : keys) {
      if ((Cell.isAtom(key) && key != Atoms.DOT) || Cell.isSmallInt(key)) {
        byKey.put(key, select(demands, keys, tagOf(key), key));
      }
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * byKey.size() + 1);
    long factor = SCRAMBLE;
    long[] table = hash(factor, bits);
    for (int attempts = 1; table == null; attempts++) {
      bits += attempts % ATTEMPTS_PER_SIZE == 0 ? 1 : 0;
      factor = (factor * SCRAMBLE + attempts) | 1;
      table = hash(factor, bits);
    }
    slots = table;
    multiplier = factor;
    shift = Long.SIZE - bits;
  }

  /** Null if two keys collide. */
  private long @Nullable [] hash(long factor, int bits) {
    long[] table = new long[2 << bits];
    for (Map.Entry<Long, Long> entry : byKey.entrySet()) {
      int slot = slotOf(entry.getKey(), factor, Long.SIZE - bits);
      if (table[slot] != 0) {
        return null;
      }
      table[slot] = entry.getKey();
      table[slot + 1] = entry.getValue();
    }
    return table;
  }

  private static int slotOf(long key, long multiplier, int shift) {
    return (int) (key * multiplier >>> shift) * 2;
  }

  /** The tag of the values that have this key. */
  public static int tagOf(long key) {
    return Cell.isAtom(key) && Cell.arity(key) > 0 ? Cell.STRUCT : Cell.tag(key);
  }

  /** Floats, strings and big integers all have their tag as their key. */
  private static long keyOf(Term term, Constants constants) {
    return switch (TermKind.of(term)) {
      case ATOM -> constants.atom(((Atom) term).name());
      case COMPOUND ->
          Cell.functor(constants.atom(((Struct) term).name()), ((Struct) term).arity());
      case INTEGER -> {
        BigInteger value = ((Int) term).value();
        yield value.bitLength() < Long.SIZE - Cell.TAG_BITS
            ? Cell.smallInt(value.longValue())
            : Cell.BIG;
      }
      case FLOAT -> Cell.FLOAT;
      case STRING -> Cell.STRING;
      case VARIABLE -> throw new IllegalArgumentException("a variable is no key");
    };
  }

  private static long select(List<Detail.Demand> demands, long[] keys, int tag, long key) {
    long candidates = Candidates.EMPTY;
    for (int i = 0; i < keys.length; i++) {
      boolean matches = keys[i] == 0 || keys[i] == key;
      for (Condition type : demands.get(i).types()) {
        matches &= Operations.hasType(Operations.tagsOf(type), tag);
      }
      candidates |= matches ? Candidates.bit(i) : 0;
    }
    return candidates;
  }

  /** The candidates for a key that is listed. */
  public long ofKey(long key) {
    return slots[slotOf(key, multiplier, shift) + 1];
  }

  /** Whether some value would drop one of these candidates. */
  public boolean narrows(long set) {
    long always = set;
    for (long kept : byTag) {
      always &= kept;
    }
    for (long kept : byKey.values()) {
      always &= kept;
    }
    return always != set;
  }

  /** The candidates for a dereferenced value, or 0 if its key is not listed. For compiled code. */
  public static long find(Cpu w, long value, long[] slots, long multiplier, int shift) {
    long key = Cell.tag(value) == Cell.STRUCT ? w.m[Cell.address(value)] : value;
    int slot = slotOf(key, multiplier, shift);
    return slots[slot] == key ? slots[slot + 1] : 0;
  }
}
