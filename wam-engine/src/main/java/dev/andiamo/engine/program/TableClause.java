package dev.andiamo.engine.program;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.index.ClauseStore;
import dev.andiamo.engine.terms.StoredTerm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stored clause as its procedure knows it: where it came from, and the code that it may get. */
public final class TableClause extends Clause {
  /**
   * After this many uses a rule is worth code of its own, and so is a fact with structures if its
   * table is short.
   */
  private static final int HOT = 200;

  private static final int SHORT_TABLE = 500;

  /** In a table no longer than this, a rule from a file has its own code, which knows its lines. */
  private static final int WRITTEN_TABLE = 1000;

  public final Procedure procedure;
  final @Nullable Object source;
  final long number;

  /** Whether it is in the table of references, and whether it counts as a record. */
  boolean isReferenced;

  boolean isRecord;

  /** What it counts as in the program's {@link ClauseSpace}, in cells. */
  private int charge;

  private volatile @Nullable Unit unit;
  private int uses;
  @Nullable ClausePlaces places;

  TableClause(
      Procedure procedure,
      ClauseStore store,
      StoredTerm term,
      @Nullable Object source,
      long number) {
    super(store, term);
    this.procedure = procedure;
    this.source = source;
    this.number = number;
  }

  /** Counts it in the program's {@link ClauseSpace} until it is erased. */
  public void charge(long bytes) {
    charge = (int) Math.min(bytes / Long.BYTES, Integer.MAX_VALUE);
    procedure.module().program().space().add((long) charge * Long.BYTES);
  }

  static long bytesOf(StoredTerm term) {
    return (long) Long.BYTES * (OVERHEAD + term.size());
  }

  /**
   * Calls it with the arguments in the registers, and returns the label to go to.
   *
   * @param level where a cut in it goes
   */
  int call(Cpu w, int arity, long level) {
    if (isFlat() || (isFact() && !isFactWorthCode())) {
      return matchRegisters(w, arity) ? w.proceed() : Label.FAIL;
    }
    int label = uses < HOT && !isFact() ? Cold.enterSharedCode(this, w, level) : Label.FAIL;
    if (label == Label.FAIL) {
      label = unit(w.workbench()).entry;
      w.x[arity] = level;
    }
    return label;
  }

  /** Counts a use. Returns FAIL if the rule needs code of its own. */
  private int enterSharedCode(Cpu w, long level) {
    Program program = procedure.module().program();
    boolean isEager =
        program.compileThreshold() == 0 || (places != null && store.size() <= WRITTEN_TABLE);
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
    // Code may bind in another order, which would show in the order of wake-ups.
    return store.size() <= SHORT_TABLE
        && !term.isCyclic()
        && !procedure.module().program().hasAttributes();
  }

  /** Where its head is, if it came from a text. */
  public @Nullable SourcePlace place() {
    return places == null ? null : places.head;
  }

  /** The origin of each part, if it has any, is a {@link SourcePlace}. */
  Term toTerm() {
    Term[] parts =
        term.toTerms(
            procedure.module().program().constants(),
            2,
            places == null ? null : places.variables(),
            places);
    return isFact() && !parts[HEAD].is(":-", 2) ? parts[HEAD] : new Struct(":-", parts);
  }

  /** An erased clause may still be run by an older call, even after its code has been freed. */
  Unit unit(Runnable checkpoint) {
    Unit known = unit;
    return known != null && !known.isFreed() ? known : Cold.compile(this, checkpoint);
  }

  @SuppressWarnings("serial")
  private static final class Cold extends OutOfLine {
    static Unit compile(TableClause clause, Runnable checkpoint) {
      return clause.compile(checkpoint);
    }

    static int enterSharedCode(TableClause clause, Cpu w, long level) {
      return clause.enterSharedCode(w, level);
    }
  }

  private Unit compile(Runnable checkpoint) {
    // No checkpoint may be passed under the lock.
    // Agents that race here compile it twice.
    WamCode code = Compiler.tableClause(procedure.module().forCompiler(toTerm()), checkpoint);
    synchronized (procedure.module().program()) {
      Unit known = unit;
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

  public void erase() {
    if (isErased()) {
      return;
    }
    Program program = procedure.module().program();
    Journal journal = program.versions.open;
    if (journal != null && journal.noteErased(this)) {
      store.setAside(this, false);
      program.noteChange(this);
    } else {
      eraseForGood();
    }
  }

  /**
   * Between turns: brings it back if it is aside, and else hides it, unless it is gone. Under the
   * program's lock.
   */
  void toggle() {
    if (!isErased()) {
      store.setAside(this, true);
    } else if (!isGone()) {
      store.reinstate(this);
    }
    dropCode();
  }

  /** Whether it is part of the rules, and not data that a goal has asserted. */
  boolean isCode() {
    return source != null || !procedure.isDynamic();
  }

  void eraseForGood() {
    if (isGone()) {
      return;
    }
    Program program = procedure.module().program();
    synchronized (store) {
      store.erase(this);
      program.references.forget(this);
    }
    program.noteChange(this);
    if (charge != 0) {
      program.space().release((long) charge * Long.BYTES);
    }
    if (isRecord) {
      program.ledger().release(Account.RECORDS, bytesOf(term));
    }
    // Compiling it at this moment is possible only for a task that is about to be redone.
    if (unit != null) {
      synchronized (program) {
        Objects.requireNonNull(unit).retire();
      }
    }
  }

  /** Under the program's lock. */
  void dropCode() {
    Unit known = unit;
    if (known != null) {
      known.retire();
      unit = null;
    }
  }
}
