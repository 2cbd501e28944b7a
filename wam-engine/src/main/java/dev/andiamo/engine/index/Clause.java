package dev.andiamo.engine.index;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.terms.Roots;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** A stored clause, and the generations of its procedure in which it is there. */
public abstract class Clause extends Node {
  /** The key of a variable, which matches every other. */
  static final long ANY = Roots.ANY;

  public static final int HEAD = 0;
  public static final int BODY = 1;

  private static final int UNKNOWN = -1;

  /** What a clause takes beyond its term, with its places in indexes, in cells. */
  protected static final int OVERHEAD = 40;

  public final ClauseStore store;
  public final StoredTerm term;
  final long born;
  long died = Long.MAX_VALUE;

  /** Whether it is erased, but keeps its places in case it is wanted back. */
  boolean isAside;

  /** The arguments of the head that are not variables, as bits. */
  final long valued;

  /** The cells of the term, one step nearer. */
  private final long[] cells;

  /** The index of the head's first argument in the term. */
  private final int arguments;

  /** Whether it is a fact with nothing but atoms and small integers in it. */
  private final boolean flat;

  /** See {@link #vague()}. Agents race to set it, to the same value. */
  private int vague = UNKNOWN;

  /** It is to be the next that the store gains. */
  protected Clause(ClauseStore store, StoredTerm term) {
    this.store = store;
    this.term = term;
    this.born = store.generation() + 1;
    this.cells = term.cells();
    arguments = store.arity == 0 ? 0 : Cell.argAddress(cells[HEAD], 0);
    boolean simple = isFact();
    long values = 0;
    for (int i = 0; i < store.arity; i++) {
      long cell = cells[arguments + i];
      simple &= Cell.isAtom(cell) || Cell.isSmallInt(cell);
      signature |=
          i < Long.BYTES && !Cell.isVar(cell)
              ? Signatures.of(i, Roots.key(store.constants, cells, cell))
              : 0;
      values |= i < Search.MAX_KEYS && !Cell.isVar(cell) ? 1L << i : 0;
    }
    flat = simple;
    valued = values;
  }

  /**
   * The leading arguments, as bits, that are patterns: structures with variables. Those are told
   * apart by their functors alone, since no key could be had from inside them.
   */
  private int vague() {
    int known = vague;
    if (known == UNKNOWN) {
      known = 0;
      for (int i = 0; i < Math.min(store.arity, Stencils.MAX_STEPS); i++) {
        long cell = cells[arguments + i];
        known |= Cell.isCompound(cell) && !stencils().isWhole(cell) ? 1 << i : 0;
      }
      vague = known;
    }
    return known;
  }

  private Stencils stencils() {
    return new Stencils(store.constants, cells);
  }

  @Override
  public final Clause clause() {
    return this;
  }

  @Override
  boolean mark(int marking) {
    return true;
  }

  protected final boolean isFlat() {
    return flat;
  }

  public boolean isFact() {
    return cells[BODY] == Atoms.TRUE;
  }

  /** What it takes, with its places in indexes. */
  long cells() {
    return (long) OVERHEAD + cells.length;
  }

  /** Whether a call that began in this generation sees it. */
  public boolean existsIn(long generation) {
    return born <= generation && generation < died;
  }

  public boolean isErased() {
    return died != Long.MAX_VALUE;
  }

  /** Whether it is erased for good. */
  public boolean isGone() {
    return isErased() && !isAside;
  }

  /** What indexing knows of a dereferenced heap term. Terms that unify have equal keys, or ANY. */
  static long keyOf(Cpu w, long value) {
    return Roots.key(w.constants(), w.m, value);
  }

  /** The same of an argument of the head. */
  long key(int argument) {
    return Roots.key(store.constants, cells, cells[arguments + argument]);
  }

  /** Whether an argument of the head that is no variable may unify with a value of this key. */
  boolean accepts(Cpu w, int argument, long key, long value) {
    long cell = cells[arguments + argument];
    if (Cell.isImmediate(cell)) {
      return cell == key;
    }
    return key == (Cell.isList(cell) ? Atoms.DOT : key(argument))
        && (argument >= Stencils.MAX_STEPS
            || (vague() >>> argument & 1) != 0
            || Resemblance.holds(w, cells, cell, value));
  }

  /** The key of the head under a stencil. */
  long keyUnder(long stencil) {
    return stencils().key(stencil, cells, arguments, vague());
  }

  /** Unifies a fact with the arguments in the registers. */
  protected final boolean matchRegisters(Cpu w, int arity) {
    return matches(w, w.x, 0, arity, loadArguments(w));
  }

  /** Copies what a fact's arguments need to the heap, and gives the address of the first. */
  private int loadArguments(Cpu w) {
    if (flat) {
      return 0;
    }
    // An argument of a cyclic head may point back to the head itself.
    return term.isCyclic() ? term.loadAll(w) + arguments : term.loadFrom(w, arguments);
  }

  private boolean matches(Cpu w, long[] terms, int first, int arity, int copy) {
    for (int i = 0; i != arity; i++) {
      long cell = cells[arguments + i];
      long term = terms[first + i];
      if (!(Cell.isImmediate(cell)
          ? Matching.unifyAtomic(w, term, cell)
          : w.unify(term, w.m[copy + i]))) {
        return false;
      }
    }
    return true;
  }

  /** Unifies the clause with a dereferenced head, and a body. */
  public boolean match(Cpu w, long head, long body) {
    if (!isFact()) {
      int base = term.loadAll(w);
      return w.unify(head, w.m[base + HEAD]) && w.unify(body, w.m[base + BODY]);
    }
    int copy = loadArguments(w);
    return matches(w, w.m, Cell.argAddress(head, 0), store.arity, copy)
        && Matching.unifyAtomic(w, body, Atoms.TRUE);
  }
}
