package dev.andiamo.engine.tabling;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.TableWatch;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.engine.program.Journal;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.scheduler.Resource;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.StackSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A machine's tabling, which exists from its first declaration on. */
public final class Tables implements TableWatch {
  final Housekeeping housekeeping;
  final Sources sources;
  final TableStore store;
  final Evaluations evaluations;
  final Generators generators;
  final Answers answers;
  final Subsumption subsumption;

  /** See {@link SharedTerms}. */
  volatile boolean sharesTerms = true;

  private final Map<Procedure, TabledPredicate> declarations = new ConcurrentHashMap<>();

  private final Edits edits = new Edits();
  private int declared;

  /** By agent, each written by its own. */
  private final @Nullable Worker[] workers = new Worker[StackSet.MAX_NUMBERS];

  private Tables(Cpu w) {
    Program program = Program.of(w);
    housekeeping = w.service(Housekeeping.class);
    sources = new Sources(w.constants(), w.ledger());
    store = new TableStore(w.constants(), sources);
    evaluations = new Evaluations(w.platform, store);
    generators = new Generators(w.labels, this);
    answers = new Answers(w.labels, this);
    subsumption = new Subsumption(program, this);
    w.labels.beforeSweep(evaluations::markLabels);
    program.watch(edits::note, sources::noteChange);
  }

  /** Null if nothing has been declared. */
  public static @Nullable Tables find(Context w) {
    return (Tables) Cpu.of(w).platform.tables;
  }

  /** For a task that is alone. */
  public static Tables of(Context context) {
    Tables tables = find(context);
    if (tables == null) {
      tables = new Tables(Cpu.of(context));
      Cpu.of(context).platform.tables = tables;
    }
    return tables;
  }

  // Declarations, which a task makes alone.

  /** Tables a procedure, with a mode for each argument, in place of any earlier declaration. */
  public void table(Procedure procedure, List<Mode> modes, boolean isIncremental) {
    untable(procedure);
    TabledPredicate predicate =
        new TabledPredicate(this, declared++, procedure, modes, isIncremental);
    declarations.put(procedure, predicate);
    procedure.setTabled(predicate.entry);
    if (isIncremental && procedure.isDynamic()) {
      makeIncremental(procedure);
    }
  }

  private record Declaration(Tables tables, Procedure procedure) implements Journal.State {
    @Override
    public Runnable capture() {
      TabledPredicate predicate = tables.declaration(procedure);
      return () -> {
        tables.untable(procedure);
        if (predicate != null) {
          predicate.isWithdrawn = false;
          tables.declarations.put(procedure, predicate);
          procedure.setTabled(predicate.entry);
        }
      };
    }
  }

  public void untable(Procedure procedure) {
    procedure.module().program().versions.willChangeCode(new Declaration(this, procedure));
    TabledPredicate predicate = declarations.remove(procedure);
    if (predicate != null) {
      predicate.isWithdrawn = true;
      procedure.setTabled(Label.FAIL);
    }
  }

  /**
   * From now on, a change to its clauses puts the incremental tables that read them out of date.
   */
  public void makeIncremental(Procedure procedure) {
    if (sources.makeIncremental(procedure)) {
      edits.note(procedure);
    }
  }

  public boolean isIncremental(Procedure procedure) {
    TabledPredicate predicate = declaration(procedure);
    return sources.isIncremental(procedure) || (predicate != null && predicate.isIncremental);
  }

  @Nullable TabledPredicate declaration(Procedure procedure) {
    return declarations.get(procedure);
  }

  // For the routines.

  Worker worker(Cpu w) {
    Worker worker = workers[w.agent.number];
    if (worker == null) {
      worker = new Worker(w, this);
      workers[w.agent.number] = worker;
    }
    return worker;
  }

  /** It stays the same throughout a step. */
  TermPool pool() {
    return store.index().pool;
  }

  /** The complete tables, for a task that is about to look at them. */
  TableIndex index(Cpu w, @Nullable Evaluation evaluation) {
    if (w.isSpeculative()) {
      w.effects.willRead(store.resource);
    }
    if (edits.isPending()) {
      edits.apply(
          stale ->
              drop(
                  w,
                  table -> stale.test(table.predicate),
                  subgoal -> stale.test(subgoal.predicate)));
    }
    if (evaluation == null && store.isUntidy && !w.isShared() && !w.job.isReader) {
      tidy(w, null);
    }
    return store.index();
  }

  private void tidy(Cpu w, @Nullable Evaluation evaluation) {
    store.tidy(worker(w).budget, evaluation);
    forgetShared();
  }

  /** Lets go of a pool that has been replaced. The task is alone. */
  void forgetShared() {
    for (Worker worker : workers) {
      if (worker != null) {
        worker.shared.forget();
      }
    }
  }

  /** Drops complete tables, and keeps some of the task's incomplete ones from being published. */
  void drop(Cpu w, Predicate<CompleteTable> complete, Predicate<Subgoal> incomplete) {
    store.drop(worker(w).budget, complete);
    Evaluation evaluation = Evaluation.of(w);
    for (int i = 0; evaluation != null && i < evaluation.size(); i++) {
      evaluation.subgoal(i).isAbolished |= incomplete.test(evaluation.subgoal(i));
    }
  }

  /** The running goal takes its answers from this table. */
  void use(Cpu w, @Nullable Evaluation evaluation, CompleteTable table) {
    if (evaluation != null && table.dependency != null) {
      sources.rest(evaluation.top(), table.dependency);
    }
    if (table.uses == null) {
      return;
    } else if (evaluation == null || !w.isSpeculative()) {
      store.keepUse(w, table);
      return;
    }
    Component component = evaluation.top();
    TableSet uses = component.uses != null ? component.uses : new TableSet();
    component.uses = uses;
    uses.add(table);
  }

  /** After {@link TableBudget.Full}: frees something, or raises the error. It may suspend. */
  void makeRoom(Cpu w, TabledPredicate predicate) {
    boolean wasSpeculative = w.isSpeculative();
    w.requireLeftmost();
    if (wasSpeculative) {
      return;
    }
    long before = w.ledger().room();
    w.effects.requireAlone();
    store.dropStale(worker(w).budget);
    index(w, Evaluation.of(w));
    long needed = TableBudget.LUMP;
    if (store.hasOldValues) {
      // The copy must gain enough to pay for the next one.
      needed += w.ledger().balance(Account.TABLES) / 8;
      tidy(w, Evaluation.of(w));
    }
    if (w.ledger().room() <= before + needed) {
      throw exhausted(w, predicate);
    }
  }

  static PrologError exhausted(Cpu w, TabledPredicate predicate) {
    long context = w.struct(Atoms.CONTEXT, predicate.indicator(w), w.newVariable());
    return PrologError.ball(
        w.struct(Atoms.ERROR, w.struct("resource_error", w.atom("table_space")), context));
  }

  /** What all tables take, complete or not. */
  public long bytes(Context w) {
    Cpu cpu = Cpu.of(w);
    index(cpu, Evaluation.of(cpu));
    long bytes = w.ledger().balance(Account.TABLES);
    for (Worker worker : workers) {
      bytes -= worker == null ? 0 : worker.budget.credit();
    }
    return bytes;
  }

  void markConstants(Constants.Marks marks) {
    store.index().forEach(table -> table.markConstants(marks));
    pool().markConstants(marks);
    evaluations.markConstants(marks);
  }

  // What the engine reports.

  @Override
  public void willRead(Cpu w, Resource resource, int arity) {
    Evaluation evaluation = Evaluation.of(w);
    if (evaluation != null && !resource.equals(store.resource)) {
      sources.noteRead(w, evaluation, resource, arity);
    }
  }

  @Override
  public void hasWritten(Cpu w, Resource resource) {
    if ((w.isShared() || !store.speculation.isClear) && sources.isWatched(resource)) {
      store.dropUnconfirmed(worker(w).budget);
      w.effects.hasWritten(store.resource);
    }
    if (sources.hasInvalidated) {
      sources.hasInvalidated = false;
      store.noteGarbage(false);
    }
  }

  @Override
  public void willAct(Cpu w) {
    Evaluation evaluation = Evaluation.of(w);
    if (evaluation != null && !evaluation.hasActed) {
      evaluation.hasActed = true;
      store.seclude(evaluation);
      store.keepUses(w, evaluation.takeUses());
    }
  }

  @Override
  public void isAlone(Cpu w) {
    evaluations.reap();
    if (!store.speculation.isClear) {
      store.dropUnconfirmed(worker(w).budget);
    }
  }

  @Override
  public void endTurn(Cpu w) {
    index(w, Evaluation.of(w));
  }

  @Override
  public void willUpdate(Cpu w, int address) {
    if (Evaluation.of(w) != null && sharesTerms && w.scheduler.memory.isLasting(address)) {
      sharesTerms = false;
    }
  }

  @Override
  public long outerContinuation(Cpu w) {
    return Generators.outerContinuation(w);
  }

  @Override
  public int generatorAlternative() {
    return generators.exhausted;
  }
}
