package dev.andiamo.engine.tabling;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts {@link Coded} terms on the heap. The terms of one row share their variables. */
final class TermDecoder {
  /** A longer walk may be going through shared parts. */
  private static final int LONG = 1 << 16;

  private final Cpu w;
  private final SharedTerms shared;

  /** Nodes, each with the address of the cells that are to hold its parts. */
  private final LongStack pending = new LongStack();

  /** By number; 0 for one that has not been met. */
  private long[] variables = new long[16];

  private int variableLimit;
  private @Nullable LongIntMap met;

  TermDecoder(Cpu w, SharedTerms shared) {
    this.w = w;
    this.shared = shared;
  }

  /** Starts a row. */
  void begin() {
    for (; variableLimit > 0; variableLimit--) {
      variables[variableLimit - 1] = 0;
    }
  }

  /** Has a variable of the row stand for this term. */
  long define(int number, long term) {
    if (number >= variables.length) {
      variables = Arrays.copyOf(variables, 2 * number);
    }
    variableLimit = Math.max(variableLimit, number + 1);
    variables[number] = term;
    return term;
  }

  private long known(long variable) {
    return Coded.number(variable) < variableLimit ? variables[Coded.number(variable)] : 0;
  }

  /**
   * The term on the heap.
   *
   * @param isInside whether only a tabled goal will see it, which may be given {@link SharedTerms}
   */
  long decode(TermPool pool, long code, boolean isInside) {
    if (Cell.isImmediate(code)) {
      return code;
    } else if (Cell.isVar(code)) {
      long known = known(code);
      return known != 0 ? known : define(Coded.number(code), w.newVariable());
    }
    return decodeNode(pool, code, isInside && Coded.size(code) > 2 && shared.refresh(pool));
  }

  private long decodeNode(TermPool pool, long root, boolean shares) {
    long[] stored = pool.cells();
    pending.truncate(0);
    met = null;
    long term = place(stored, root, shares, false);
    for (int steps = 1; !pending.isEmpty(); steps++) {
      w.checkpoint();
      if (steps == LONG) {
        met = new LongIntMap();
      }
      long target = pending.pop();
      fill(stored, pending.pop(), Cell.address(target), shares, (int) target != 0);
    }
    if (shares) {
      shared.isBroken = false;
    }
    if (met != null) {
      met = null;
      pending.clear();
    }
    return term;
  }

  /** Takes the cells of a node, which hold constants until they are filled. */
  private long place(long[] stored, long node, boolean shares, boolean inLasting) {
    int tag = Cell.tag(node);
    if (tag == Cell.BIG) {
      return stored[Cell.address(node)];
    }
    boolean isShared = shares && Coded.isLargeAndGround(node);
    // A copy of a small part costs little, and no lasting term may point into a stack set.
    LongIntMap copies = isShared || inLasting || Coded.size(node) < Coded.MAX_SIZE ? null : met;
    int address =
        isShared ? shared.addressOf(node) : copies != null ? copies.get(node) : LongIntMap.ABSENT;
    if (address != LongIntMap.ABSENT) {
      return Cell.of(tag, address);
    }
    int extent = Cell.extent(stored, node);
    boolean lasts = isShared || inLasting;
    address = lasts ? w.allocLasting(extent) : w.alloc(extent);
    long[] heap = w.m;
    boolean isWhole = true;
    for (int i = 0; i < extent; i++) {
      long part = stored[Cell.address(node) + i];
      isWhole &= Cell.isImmediate(part);
      heap[address + i] = Cell.isImmediate(part) ? part : Atoms.NIL;
    }
    if (!isWhole) {
      pending.push(node);
      pending.push(Cell.of(lasts ? 1 : 0, address));
    }
    if (isShared) {
      shared.isBroken = true;
      shared.add(node, Cell.of(tag, address));
    } else if (copies != null) {
      copies.putIfAbsent(node, address);
    }
    return Cell.of(tag, address);
  }

  private void fill(long[] stored, long node, int address, boolean shares, boolean inLasting) {
    int extent = Cell.extent(stored, node);
    for (int i = 0; i < extent; i++) {
      long part = stored[Cell.address(node) + i];
      if (Cell.isVar(part)) {
        long known = known(part);
        w.m[address + i] = known != 0 ? known : define(Coded.number(part), Cell.ref(address + i));
      } else if (!Cell.isImmediate(part)) {
        long term = place(stored, part, shares, inLasting);
        w.m[address + i] = term;
      }
    }
  }
}
