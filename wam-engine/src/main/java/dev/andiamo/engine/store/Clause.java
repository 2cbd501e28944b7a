package dev.andiamo.engine.store;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.code.Unit;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** A stored clause, and the generations of its procedure in which it is there. */
final class Clause extends Node {
  /** The key of a variable, which matches every other. */
  static final long ANY = 0;

  static final int HEAD = 0;
  static final int BODY = 1;

  /**
   * After this many uses a rule is worth code of its own, and so is a fact with structures if its
   * table is short.
   */
  private static final int HOT = 200;

  private static final int SHORT_TABLE = 500;
  private static final int UNKNOWN = -1;
  private static final int OVERHEAD = 40;

  final Procedure procedure;
  final StoredTerm term;
  final @Nullable Object source;
  final long number;
  final long born;
  long died = Long.MAX_VALUE;

  /** Whether it is in the table of references, and whether it counts as a record. */
  boolean isReferenced;

  boolean isRecord;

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

  private volatile @Nullable Unit unit;
  private int uses;

  Clause(Procedure procedure, StoredTerm term, @Nullable Object source, long number, long born) {
    this.number = number;
    this.procedure = procedure;
    this.term = term;
    this.source = source;
    this.born = born;
    this.cells = term.cells();
    arguments = procedure.arity() == 0 ? 0 : Worker.argAddress(cells[HEAD], 0);
    boolean simple = isFact();
    long values = 0;
    for (int i = 0; i < procedure.arity(); i++) {
      long cell = cells[arguments + i];
      simple &= Cell.isAtom(cell) || Cell.isSmallInt(cell);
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
      for (int i = 0; i < Math.min(procedure.arity(), Stencils.MAX_STEPS); i++) {
        long cell = cells[arguments + i];
        known |= Cell.isCompound(cell) && !stencils().isWhole(cell) ? 1 << i : 0;
      }
      vague = known;
    }
    return known;
  }

  private Stencils stencils() {
    return new Stencils(procedure.module().program().constants(), cells);
  }

  @Override
  Clause clause() {
    return this;
  }

  @Override
  boolean mark(int marking) {
    return true;
  }

  /** What a clause of this term takes, with its places in indexes. */
  static long bytesOf(StoredTerm term) {
    return (long) Long.BYTES * (OVERHEAD + term.size());
  }

  boolean isFact() {
    return cells[BODY] == Atoms.TRUE;
  }

  boolean isErased() {
    return died != Long.MAX_VALUE;
  }

  /** What indexing knows of a dereferenced heap term. Terms that unify have equal keys, or ANY. */
  static long keyOf(Worker w, long value) {
    return switch (Cell.tag(value)) {
      case Cell.ATOM, Cell.INT -> value;
      case Cell.STRUCT, Cell.LIST -> w.functor(value);
      case Cell.FLOAT -> Cell.of(Cell.FLOAT, Double.hashCode(w.floatValue(value)));
      case Cell.BIG -> Cell.of(Cell.BIG, w.big(value).hashCode());
      default -> ANY;
    };
  }

  /** The same of an argument of the head. */
  long key(int argument) {
    long cell = cells[arguments + argument];
    return switch (Cell.tag(cell)) {
      case Cell.ATOM, Cell.INT -> cell;
      case Cell.STRUCT -> cells[Cell.address(cell)];
      case Cell.LIST -> Atoms.DOT;
      case Cell.FLOAT -> Cell.of(Cell.FLOAT, Double.hashCode(term.floatAt(Cell.address(cell))));
      case Cell.BIG ->
          Cell.of(Cell.BIG, procedure.module().program().constants().big(cell).hashCode());
      default -> ANY;
    };
  }

  /** Whether an argument of the head that is no variable may unify with a value of this key. */
  boolean accepts(Worker w, int argument, long key, long value) {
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

  /**
   * Calls it with the arguments in the registers, and returns the label to go to.
   *
   * @param level where a cut in it goes
   */
  int call(Worker w, int arity, long level) {
    if (flat || (isFact() && !isFactWorthCode())) {
      return matches(w, w.x, 0, arity, loadArguments(w)) ? w.cp : Label.FAIL;
    }
    int label = uses < HOT && !isFact() ? enterSharedCode(w, level) : Label.FAIL;
    if (label == Label.FAIL) {
      label = unit(w.workbench).entry;
      w.x[arity] = level;
    }
    return label;
  }

  /** Counts a use. Returns FAIL if the rule needs code of its own. */
  private int enterSharedCode(Worker w, long level) {
    Program program = procedure.module().program();
    boolean isEager = program.compileThreshold() == 0;
    int label = isEager ? Label.FAIL : program.rules().enter(w, procedure, term, level);
    uses = label == Label.FAIL ? HOT : uses + 1;
    return label;
  }

  /** Counts a use. */
  private boolean isFactWorthCode() {
    if (uses < HOT) {
      uses++;
      return false;
    }
    return procedure.store().size() <= SHORT_TABLE && !term.isCyclic();
  }

  /** Copies what a fact's arguments need to the heap, and gives the address of the first. */
  private int loadArguments(Worker w) {
    if (flat) {
      return 0;
    }
    // An argument of a cyclic head may point back to the head itself.
    return term.isCyclic() ? term.loadAll(w) + arguments : term.loadFrom(w, arguments);
  }

  private boolean matches(Worker w, long[] terms, int first, int arity, int copy) {
    for (int i = 0; i != arity; i++) {
      long cell = cells[arguments + i];
      long value = Cell.isImmediate(cell) ? cell : w.m[copy + i];
      if (!w.unify(terms[first + i], value)) {
        return false;
      }
    }
    return true;
  }

  /** Unifies the clause with a dereferenced head, and a body. */
  boolean match(Worker w, long head, long body) {
    if (!isFact()) {
      int base = term.loadAll(w);
      return w.unify(head, w.m[base + HEAD]) && w.unify(body, w.m[base + BODY]);
    }
    int copy = loadArguments(w);
    return matches(w, w.m, Worker.argAddress(head, 0), procedure.arity(), copy)
        && w.unifyAtomic(body, Atoms.TRUE);
  }

  Term toTerm() {
    Term[] parts = term.toTerms(procedure.module().program().constants(), 2, null);
    return isFact() && !parts[HEAD].is(":-", 2) ? parts[HEAD] : new Struct(":-", parts);
  }

  Unit unit() {
    return unit(() -> {});
  }

  /** An erased clause may still be run by an older call, even after its code has been freed. */
  private Unit unit(Runnable checkpoint) {
    Unit known = unit;
    if (known != null && !known.isFreed()) {
      return known;
    }
    // No checkpoint may be passed under the lock. Agents that race here compile it twice.
    WamCode code = Compiler.tableClause(toTerm(), checkpoint);
    synchronized (procedure.module().program()) {
      known = unit;
      if (known == null || known.isFreed()) {
        known = new Unit(code, procedure.module(), procedure.indicator(), false);
        unit = known;
        if (isErased()) {
          known.retire();
        }
      }
      return known;
    }
  }

  void retire() {
    // Compiling it at this moment is possible only for a task that is about to be redone.
    if (unit != null) {
      synchronized (procedure.module().program()) {
        Unit known = unit;
        if (known != null) {
          known.retire();
        }
      }
    }
  }
}
