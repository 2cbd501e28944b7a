package dev.andiamo.engine.program;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.SingleSided;
import dev.andiamo.compiler.code.CompileError;
import dev.andiamo.compiler.code.Listing;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.builtin.Enumerator;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.index.ClauseStore;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A predicate of one module. It runs as a built-in, as one unit if it is static and short, and
 * otherwise as a table of clauses. Its definition changes only while no other task is running,
 * except for the clauses of a dynamic one.
 */
public final class Procedure {
  /** A longer rule makes a table, whose clauses are compiled where that can be interrupted. */
  private static final int HUGE_RULE_CELLS = 1 << 15;

  private final PrologModule module;
  private final Program program;
  private final long functor;
  private final ClauseStore store;

  /** The label to call; 0 until the first call after a change. */
  private volatile int entry;

  /** If it is tabled, the label that calls go to, and that of its clauses; else 0. */
  private int tabledEntry;

  private volatile int clausesEntry;

  private int tableEntry;
  private @Nullable Unit unit;
  private @Nullable Builtin builtin;
  private @Nullable Enumerator enumerator;
  private @Nullable Effect effect;
  private @Nullable Supplier<List<Term>> lazyClauses;
  private @Nullable Object info;
  private boolean control;
  private boolean dynamic;
  private boolean hasHugeRule;
  private boolean hasHadRule;
  private boolean reserved;
  private int metaArguments;
  private boolean defaultsToUser;
  private boolean assumed;
  private int redefinedAt;

  /** The clause that follows its single-sided rules, if it has had any. */
  private @Nullable TableClause lastResort;

  Procedure(PrologModule module, long functor) {
    this.module = module;
    this.program = module.program();
    this.functor = functor;
    this.store = new ClauseStore(program.constants(), Cell.arity(functor));
  }

  public PrologModule module() {
    return module;
  }

  public long functor() {
    return functor;
  }

  public String name() {
    return program.constants().name(functor);
  }

  public int arity() {
    return Cell.arity(functor);
  }

  public boolean isDynamic() {
    return dynamic;
  }

  public void setDynamic() {
    synchronized (program) {
      if (!dynamic) {
        willDeclare();
        changed();
        dynamic = true;
      }
    }
  }

  /** Whether no module may define its own. */
  public boolean isReserved() {
    return reserved;
  }

  public void reserve() {
    reserved = true;
  }

  public void setBuiltin(Builtin code, Effect kind) {
    synchronized (program) {
      builtin = code;
      effect = kind;
      changed();
    }
  }

  /** Its effect is PURE, READS or ORDERED. */
  public void setEnumerator(Enumerator code, Effect kind) {
    if (kind != Effect.PURE && kind != Effect.READS && kind != Effect.ORDERED) {
      throw new IllegalArgumentException(indicator() + " cannot both enumerate and be " + kind);
    }
    synchronized (program) {
      enumerator = code;
      effect = kind;
      changed();
    }
  }

  /** Whether a call of it may leave a choice point that is not a unit's. */
  boolean searches() {
    return enumerator != null || isTable() || isTabled();
  }

  /** Null unless it is written in Java. */
  public @Nullable Effect effect() {
    return effect;
  }

  /** Null unless it is written in Java and has one answer. */
  public @Nullable Builtin builtin() {
    return builtin;
  }

  /** Makes it one of the engine's fixed labels. */
  public void setControl(int label) {
    control = true;
    entry = label;
  }

  /** Sends its calls to this label, from where {@link #clausesEntry} is called; 0 ends that. */
  public void setTabled(int label) {
    synchronized (program) {
      changed();
      tabledEntry = label;
      program.noteEdit(this);
    }
  }

  public boolean isTabled() {
    return tabledEntry != Label.FAIL;
  }

  /** The label of a tabled procedure's clauses. */
  public int clausesEntry() {
    int label = clausesEntry;
    if (label == Label.FAIL) {
      prepare();
      label = clausesEntry;
    }
    return label;
  }

  public boolean isControl() {
    return control;
  }

  /** Callers pass argument i as {@code Module:Argument} if bit i is set. */
  public void setMetaArguments(int mask) {
    synchronized (program) {
      if (mask != metaArguments) {
        willDeclare();
        metaArguments = mask;
        if (entry != Label.FAIL) {
          program.unlink();
        }
        dropAssumptions();
      }
    }
  }

  public int metaArguments() {
    return metaArguments;
  }

  /** It takes an argument without a module to be in {@code user}, which saves a wrapper. */
  public void defaultToUser() {
    defaultsToUser = true;
  }

  /** The arguments that a call from this module has to qualify. */
  public int qualifiedFrom(PrologModule caller) {
    return defaultsToUser && caller.atom() == Atoms.USER ? 0 : metaArguments;
  }

  public @Nullable Object info() {
    return info;
  }

  /** Keeps a record of the loader's with it. */
  public void setInfo(Object record) {
    info = record;
  }

  /** Adds a clause at the end. Throws {@link PrologError} if it could not be compiled. */
  public void addClause(Term clause, @Nullable Object source) {
    Term head = clause;
    Term body = Atom.TRUE;
    if (clause instanceof Struct rule && rule.is(":-", 2)) {
      head = rule.arg(0);
      body = rule.arg(1);
    }
    try {
      if ((!Atom.TRUE.equals(body) || arity() > WamCode.MAX_ARITY)
          && !Compiler.isOrdinary(clause)) {
        if (Compiler.check(clause)) {
          // Now rather than when it is linked, by which time much may have been compiled.
          program.expectForks();
        }
        body = Compiler.storedBody(body);
      }
    } catch (CompileError e) {
      throw PrologError.formal(e.formal());
    }
    synchronized (program) {
      StoredTerm stored = StoredTerm.of(program.constants(), head, body);
      hasHugeRule |= stored.size() > HUGE_RULE_CELLS && !Atom.TRUE.equals(body);
      // Any agent may add to the library, as it compiles or first uses a part of it.
      long number =
          module.isLibrary()
              ? program.references.nextLibraryNumber()
              : program.references.nextNumber();
      TableClause added = new TableClause(this, store, stored, source, number);
      added.places = ClausePlaces.of(this, stored, head, body);
      store().add(added, true);
      noteIfRule(added);
      if (program.space().isStrict()) {
        added.charge(program.space().costOf(stored));
      }

      if (source != null || !module.isLibrary()) {
        noteAdded(added);
      }
      if (SingleSided.isLastResort(clause)) {
        willDeclare();
        lastResort = added;
      }
      program.noteEdit(this);
      if (!dynamic) {
        changed();
      }
    }
  }

  /**
   * Adds to a dynamic procedure. The task is leftmost.
   *
   * @param isRecord whether the clause counts against the memory limit
   */
  public TableClause assertClause(StoredTerm term, boolean atEnd, boolean isRecord) {
    if (isRecord) {
      program.ledger().charge(Account.RECORDS, TableClause.bytesOf(term));
    }
    TableClause clause =
        new TableClause(this, store(), term, null, program.references.nextNumber());
    clause.isRecord = isRecord;
    store.add(clause, atEnd);
    noteIfRule(clause);
    noteAdded(clause);
    program.noteChange(clause);
    return clause;
  }

  private void noteAdded(TableClause clause) {
    Journal journal = program.versions.open;
    if (journal != null) {
      synchronized (program) {
        journal.noteAdded(clause);
      }
    }
  }

  private void willDeclare() {
    Journal journal = program.versions.open;
    if (journal != null && !module.isLibrary() && !journal.hasDefined(this)) {
      journal.note(new Declarations(this), true);
      journal.noteProcedure(this);
    }
  }

  private record Declarations(Procedure of) implements Journal.State {
    @Override
    public Runnable capture() {
      boolean wasDynamic = of.dynamic;
      int mask = of.metaArguments;
      TableClause last = of.lastResort;
      return () -> {
        of.changed();
        of.dynamic = wasDynamic;
        of.lastResort = last;
        of.setMetaArguments(mask);
      };
    }
  }

  /** A {@link Journal} has brought clauses back, or hidden some. */
  void noteExchanged() {
    program.noteEdit(this);
    program.noteRule();
    if (!dynamic) {
      changed();
    }
  }

  private void noteIfRule(TableClause clause) {
    if (!clause.isFact()) {
      hasHadRule = true;
      program.noteRule();
    }
  }

  /** Refuses a clause that is not of the same kind as the others, and makes way for a rule. */
  public void admit(boolean singleSided) {
    boolean hasRules = lastResort != null && !lastResort.isErased();
    if (singleSided ? lastResort == null && clauseCount() > 0 : hasRules) {
      Term indicator = new Struct("/", new Atom(name()), Int.of(arity()));
      String kind = singleSided ? "rule_among_clauses" : "clause_among_rules";
      throw PrologError.formal(
          new Struct("permission_error", new Atom("add"), new Atom(kind), indicator));
    } else if (lastResort != null && hasRules) {
      lastResort.erase();
    }
  }

  /** Gives its only clause the places of this variant. Code that is running keeps the old ones. */
  void moveTo(Term head, Term body) {
    TableClause only = (TableClause) store().clauses().get(0);
    ClausePlaces places =
        ClausePlaces.of(this, StoredTerm.of(program.constants(), head, body), head, body);
    if (places != null && (only.places == null || !places.isAt(only.places))) {
      only.places = places;
      recompile();
    }
  }

  /** Follows each single-sided rule that was admitted. */
  public void endRules(@Nullable Object source, @Nullable Origin origin) {
    addClause(SingleSided.lastResort(module.name(), name(), arity(), origin), source);
  }

  /** Its clauses are asked for when they are first needed. */
  public void setLazyClauses(Supplier<List<Term>> clauses) {
    lazyClauses = clauses;
  }

  public int clauseCount() {
    return store().size();
  }

  public List<Term> clauses() {
    List<Term> terms = new ArrayList<>();
    for (Clause clause : store().clauses()) {
      terms.add(((TableClause) clause).toTerm());
    }
    return terms;
  }

  /** Its clauses that have bodies. It takes no time for a table of facts. */
  public List<Term> rules() {
    List<Term> terms = new ArrayList<>();
    for (Clause clause : hasHadRule || module.isLibrary() ? store().clauses() : List.<Clause>of()) {
      if (!clause.isFact() && !clause.term.isCyclic()) {
        terms.add(((TableClause) clause).toTerm());
      }
    }
    return terms;
  }

  private List<Term> forCompiler() {
    List<Term> terms = clauses();
    // A table's clause has shared code at first, which must count the same calls as its own.
    Parts parts = new Parts();
    MetaInliner inliner = module.isLibrary() || isTable() ? null : new MetaInliner(module, parts);
    synchronized (program) {
      for (int i = 0; i < terms.size(); i++) {
        Term debugged = program.debugForm.of(module, terms.get(i), lastResort != null);
        if (debugged != null) {
          terms.set(i, debugged);
          continue;
        }
        Term clause = program.withLambdasCompiled(module, terms.get(i), parts);
        terms.set(i, module.forCompiler(inliner == null ? clause : inliner.clause(clause)));
      }
    }
    return terms;
  }

  public void removeClauses(Predicate<@Nullable Object> bySource) {
    synchronized (program) {
      for (Clause clause : store().clauses()) {
        if (clause instanceof TableClause own && bySource.test(own.source)) {
          own.erase();
          program.noteEdit(this);
          if (!dynamic) {
            changed();
          }
        }
      }
    }
  }

  /** Takes it out of its module, and out of those that import it. */
  public void abolish() {
    synchronized (program) {
      lazyClauses = null;
      for (Clause clause : store.clauses()) {
        ((TableClause) clause).erase();
      }
      changed();
      program.noteEdit(this);
      for (PrologModule each : program.modules()) {
        each.remove(this);
      }
    }
  }

  public String wamListing() {
    StringBuilder text = new StringBuilder();
    List<Term> clauses = forCompiler();
    if (!isTable()) {
      return effect != null || control ? "" : Listing.of(Compiler.procedure(arity(), clauses));
    }
    for (int i = 0; i < clauses.size(); i++) {
      text.append("  clause ").append(i + 1).append('\n');
      text.append(Listing.of(Compiler.tableClause(clauses.get(i))));
    }
    return text.toString();
  }

  public ClauseStore store() {
    if (lazyClauses != null) {
      synchronized (program) {
        Supplier<List<Term>> supplier = lazyClauses;
        if (supplier != null) {
          for (Term clause : supplier.get()) {
            boolean rule = clause.is(":-", 2);
            Term head = rule ? ((Struct) clause).arg(0) : clause;
            Term body = rule ? ((Struct) clause).arg(1) : Atom.TRUE;
            long number = program.references.nextLibraryNumber();
            StoredTerm stored = StoredTerm.of(program.constants(), head, body);
            TableClause added = new TableClause(this, store, stored, null, number);
            added.places = ClausePlaces.of(this, stored, head, body);
            store.add(added, true);
          }
          lazyClauses = null;
        }
      }
    }
    return store;
  }

  public int entry() {
    int label = entry;
    return label != Label.FAIL ? label : prepare();
  }

  /** FAIL if it has not been called since it last changed. */
  int preparedEntry() {
    return entry;
  }

  private int prepare() {
    synchronized (program) {
      if (entry != Label.FAIL) {
        return entry;
      } else if (builtin != null && effect != null) {
        int label = program.labels().allocate(1);
        program.labels().install(label, 1, new BuiltinCode(program, functor, builtin, effect));
        entry = label;
      } else if (enumerator != null && effect != null) {
        entry = EnumeratorCode.install(program.labels(), functor, enumerator, effect);
      } else if (isTable()) {
        tableEntry = tableEntry == 0 ? TableCode.install(this) : tableEntry;
        enterAt(tableEntry);
      } else {
        unit = new Unit(Compiler.procedure(arity(), forCompiler()), module, indicator(), true);
        enterAt(unit.entry);
      }
      return entry;
    }
  }

  private void enterAt(int clauses) {
    clausesEntry = clauses;
    entry = isTabled() ? tabledEntry : clauses;
  }

  /** The alternative of the choice points that a table leaves; FAIL if it is no table. */
  public int tableAlternative() {
    return entry() == tableEntry ? tableEntry + 1 : Label.FAIL;
  }

  /** Whether this code goes through the clauses of a table. */
  public static boolean searchesTable(Routine routine) {
    return routine instanceof TableCode;
  }

  private boolean isTable() {
    return store().size() > WamCode.MAX_CLAUSES || dynamic || hasHugeRule;
  }

  /** Its unit, if it runs as one. JVM code may rely on the answer, and on the entry label. */
  public @Nullable Unit assumeUnit() {
    assumed = true;
    entry();
    return isTabled() ? null : unit;
  }

  /** Its unit, if it runs as one and has been called. */
  public @Nullable Unit linkedUnit() {
    return unit;
  }

  /** Whether this is its code, or that of one of its clauses. */
  public boolean runs(Routine code) {
    int label = entry;
    return code instanceof Unit other
        ? other.module.equals(module) && other.name.equals(indicator())
        : label != Label.FAIL && code.equals(program.labels().routine(label));
  }

  /** Whether a call of it may go on in code that no unit of its own shows. */
  public boolean mayCallAnything() {
    return Label.isMetaCall(entry) || isTabled() || (unit == null && hasHadRule);
  }

  /** All the code that a call of it may run. */
  public List<Unit> units() {
    synchronized (program) {
      entry();
      List<Unit> units = new ArrayList<>();
      if (unit != null) {
        units.add(unit);
      }
      for (Clause clause : unit == null ? store.clauses() : List.<Clause>of()) {
        if (!clause.isFact()) {
          units.add(((TableClause) clause).unit(() -> {}));
        }
      }
      return units;
    }
  }

  public String indicator() {
    return name() + "/" + arity();
  }

  /** The count of redefinitions just after its code was last dropped. */
  int redefinedAt() {
    return redefinedAt;
  }

  void recompile() {
    if (unit != null) {
      changed();
    } else if (tableEntry != 0) {
      for (Clause clause : store.clauses()) {
        ((TableClause) clause).dropCode();
      }
    }
  }

  private void changed() {
    if (unit != null) {

      unit.retire();
      if (unit.isPromoted()) {
        program.drop(unit);
      }
      unit = null;
    }
    if (entry != Label.FAIL) {
      redefinedAt = program.noteRedefinition(!dynamic);
      clausesEntry = Label.FAIL;
      entry = Label.FAIL;
      dropAssumptions();
    }
  }

  private void dropAssumptions() {
    if (assumed) {
      assumed = false;
      program.drop(this);
    }
  }

  long markConstants(Constants.Marks marks) {
    marks.mark(functor);
    return store.markConstants(marks);
  }
}
