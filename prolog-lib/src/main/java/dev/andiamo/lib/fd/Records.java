package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.terms.Cells;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The records of constrained variables, and the queue of those whose domains have changed.
 *
 * <p>A variable's attribute is a record {@code (Variable, Domain, OnFixed, OnBounds, OnAny)}, whose
 * last three are lists of propagators. Propagators point to records, never to variables; here a
 * record is its address. A known integer gets a record of the first two fields.
 *
 * <p>A domain is {@code d(Lo, Hi, Shape, Events)}; see {@link Shapes}. Its address is its time
 * stamp: the first change in a call of the solver copies it, and later ones write in place.
 */
class Records {
  // A record's fields. The last three also name what a propagator waits for.
  static final int VARIABLE = 1;
  static final int DOMAIN = 2;
  static final int ON_FIXED = 3;
  static final int ON_BOUNDS = 4;
  static final int ON_ANY = 5;

  // A domain's fields.
  static final int LO = 1;
  static final int HI = 2;
  static final int SHAPE = 3;
  private static final int EVENTS = 4;

  // Sets of events. Each has a bit for every list that it wakes.
  static final int HOLE = 1 << ON_ANY;
  static final int BOUND = HOLE | 1 << ON_BOUNDS;
  static final int FIXED = BOUND | 1 << ON_FIXED;

  /** With them: not all were caused by the last queued propagator, which left nothing to redo. */
  static final int FOREIGN = 1;

  /** A bound this far from zero is none. */
  static final long INF = 1L << 59;

  /** No program names a term so by chance. */
  private static final long NAME = Atoms.character(0x1F);

  private static final long RECORD = Cell.functor(NAME, ON_ANY);
  private static final long CONSTANT = Cell.functor(NAME, DOMAIN);
  private static final long DOMAIN_FUNCTOR = Cell.functor(Atoms.character('d'), EVENTS);

  final Context w;
  final Attributes attributes;
  final Cells heap;
  final IntQueue changed = new IntQueue();

  /** {@link #FOREIGN} or 0, for the changes that are being made. */
  int origin;

  /**
   * Whether this call is a step of labelling. Half of those fail, so variables are bound only at
   * the end. Those that turn out equal are not unified, since they will soon have values.
   */
  boolean isSearching;

  /** The records whose variables are yet to be bound. */
  final IntQueue decided = new IntQueue();

  private final long module;

  Records(Context w) {
    this.w = w;
    this.attributes = w.attributes();
    this.heap = attributes.heap();
    this.module = Program.of(w).module("clpfd").atom();
  }

  static boolean fits(long value) {
    return value > -INF && value < INF;
  }

  static long cell(int address) {
    return Cell.of(Cell.STRUCT, address);
  }

  // For the hottest loops, which hold the heap's array.

  static int domain(long[] m, int v) {
    return (int) (m[v + DOMAIN] >>> Cell.ADDRESS_SHIFT);
  }

  /** The domain of the record that a cell points to. */
  static int domainAt(long[] m, int at) {
    return (int) (m[(int) (m[at] >>> Cell.ADDRESS_SHIFT) + DOMAIN] >>> Cell.ADDRESS_SHIFT);
  }

  static long lo(long[] m, int d) {
    return m[d + LO] >> Cell.TAG_BITS;
  }

  static long hi(long[] m, int d) {
    return m[d + HI] >> Cell.TAG_BITS;
  }

  /** False only if x is no member; exact for a word. */
  static boolean mayContain(long[] m, int d, long x) {
    long shape = m[d + SHAPE];
    long place = x - lo(m, d);
    return !Cell.isSmallInt(shape)
        || (place >= 0 && place < Shapes.WORD && (shape >>> Cell.TAG_BITS >>> place & 1) != 0);
  }

  final boolean isRecord(long cell) {
    return Cell.tag(cell) == Cell.STRUCT && heap.cells()[Cell.address(cell)] == RECORD;
  }

  /** The record of an unbound variable, or 0 if it has none. */
  final int find(long variable) {
    long record = attributes.get(variable, module);
    if (record != Attributes.NONE && !isRecord(record)) {
      throw Errors.type(w, "clpfd_attribute", record);
    }
    return Cell.address(record);
  }

  /** The record of a variable or an integer, which is made if need be. */
  final int record(long term) {
    long cell = w.deref(term);
    if (Cell.isInteger(cell)) {
      boolean fits = Cell.isSmallInt(cell) && fits(Cell.intValue(cell));
      long domain =
          fits
              ? newDomain(Cell.intValue(cell), Cell.intValue(cell), Cell.smallInt(1))
              : newDomain(-INF, INF, Shapes.wide(heap, IntervalSet.of(Num.of(w, cell))));
      return Cell.address(w.struct(CONSTANT, cell, domain));
    } else if (!Cell.isVar(cell)) {
      throw Errors.type(w, "integer", cell);
    }
    int v = find(cell);
    if (v == 0) {
      v =
          Cell.address(
              w.struct(
                  RECORD,
                  Atoms.NIL,
                  newDomain(-INF, INF, Shapes.FULL),
                  Atoms.NIL,
                  Atoms.NIL,
                  Atoms.NIL));
      attach(cell, v);
    }
    return v;
  }

  final int[] records(long list) {
    long[] items = Args.list(w, list);
    int[] records = new int[items.length];
    for (int i = 0; i < items.length; i++) {
      w.checkpoint();
      records[i] = record(items[i]);
    }
    return records;
  }

  final void attach(long variable, int v) {
    attributes.assign(v + VARIABLE, attributes.put(variable, module, cell(v)));
  }

  /** The variable or the integer. */
  final long term(int v) {
    return w.deref(heap.cells()[v + VARIABLE]);
  }

  private long newDomain(long lo, long hi, long shape) {
    int d = heap.alloc(EVENTS + 1);
    long[] m = heap.cells();
    m[d] = DOMAIN_FUNCTOR;
    m[d + LO] = Cell.smallInt(lo);
    m[d + HI] = Cell.smallInt(hi);
    m[d + SHAPE] = shape;
    m[d + EVENTS] = Cell.smallInt(0);
    return cell(d);
  }

  /** Gives a record a smaller domain, and binds its variable if one value is left. */
  final boolean update(int v, long lo, long hi, long shape, int events) {
    long[] m = heap.cells();
    int d = Cell.address(m[v + DOMAIN]);
    long pending = m[d + EVENTS];
    if (attributes.isRecent(d)) {
      m[d + LO] = Cell.smallInt(lo);
      m[d + HI] = Cell.smallInt(hi);
      m[d + SHAPE] = shape;
      if (pending == Cell.smallInt(0)) {
        changed.add(v);
      }
    } else {
      long copy = newDomain(lo, hi, shape);
      attributes.assign(v + DOMAIN, copy);
      d = Cell.address(copy);
      m = heap.cells();
      changed.add(v);
    }
    m[d + EVENTS] = pending | Cell.smallInt((lo == hi ? FIXED : events) | origin);
    if (lo != hi) {
      return true;
    } else if (isSearching) {
      decided.add(v);
      return true;
    }
    return bind(v, Cell.smallInt(lo));
  }

  final boolean bindDecided() {
    while (!decided.isEmpty()) {
      int v = decided.take();
      long[] m = heap.cells();
      if (!bind(v, m[domain(m, v) + LO])) {
        return false;
      }
    }
    return true;
  }

  /** The variable may have other attributes, or be bound already with its hook still to run. */
  final boolean bind(int v, long value) {
    long[] m = heap.cells();
    long variable = m[v + VARIABLE];
    if (Cell.isAttributed(variable) && m[Cell.address(variable)] == variable) {
      long link = attributes.all(variable);
      if (m[Cell.argAddress(link, 1)] == cell(v) && m[Cell.argAddress(link, 2)] == Atoms.NIL) {
        attributes.bindQuietly(variable, value);
        return true;
      }
    }
    return w.unify(variable, value);
  }

  /** The events of a record from the queue. Its domain is of this call, so no trail is needed. */
  final int takeEvents(int v) {
    long[] m = heap.cells();
    int d = Cell.address(m[v + DOMAIN]);
    int events = (int) Cell.intValue(m[d + EVENTS]);
    m[d + EVENTS] = Cell.smallInt(0);
    return events;
  }

  final void subscribe(int v, int list, int propagator) {
    if (heap.cells()[v] == RECORD) {
      attributes.assign(v + list, w.cons(cell(propagator), heap.cells()[v + list]));
    }
  }

  /** Those of all three lists, oldest first in each, and each once. */
  final Set<Integer> propagators(int v) {
    List<Integer> all = new ArrayList<>();
    for (int list = ON_FIXED; list <= ON_ANY; list++) {
      for (long rest = heap.cells()[v + list]; rest != Atoms.NIL; rest = w.arg(rest, 1)) {
        w.checkpoint();
        all.add(Cell.address(w.arg(rest, 0)));
      }
    }
    Collections.reverse(all);
    return new LinkedHashSet<>(all);
  }
}
