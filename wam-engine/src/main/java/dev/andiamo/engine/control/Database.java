package dev.andiamo.engine.control;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.SingleSided;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.index.ClauseStore;
import dev.andiamo.engine.index.Node;
import dev.andiamo.engine.index.Search;
import dev.andiamo.engine.program.ClauseSpace;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.Qualified;
import dev.andiamo.engine.program.RuleShapes;
import dev.andiamo.engine.program.TableClause;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adding and removing clauses. The task is leftmost. */
public final class Database {

  private static final int LARGE_CLAUSE = 1 << 7;

  private final Program program;

  Database(Program program) {
    this.program = program;
  }

  public static Database of(Context w) {
    return w.service(Database.class);
  }

  /** assertz/1 and asserta/1. */
  boolean add(Context w, long clause, boolean atEnd) {
    addClause(Cpu.of(w), clause, atEnd, false);
    return true;
  }

  /** The same, giving a reference. */
  public boolean add(Context w, long clause, boolean atEnd, long reference) {
    if (!Cell.isVar(w.deref(reference))) {
      throw Errors.uninstantiation(w, w.deref(reference));
    }
    return w.unify(reference, program.references.of(w, addClause(Cpu.of(w), clause, atEnd, false)));
  }

  /** The same for a clause that counts against the memory limit. */
  public boolean addRecord(Context w, long clause, boolean atEnd) {
    addClause(Cpu.of(w), clause, atEnd, true);
    return true;
  }

  /** assertz/1 for each, with the heap of one. The task is alone, so none of them suspends. */
  public void addAll(Context context, List<Term> clauses) {
    Cpu w = Cpu.of(context);
    for (Term clause : clauses) {
      w.checkpoint();
      int top = w.h;
      addClause(w, w.build(clause), true, false);
      Guards.releaseHeap(w, top);
    }
  }

  /** erase/1 of a clause reference. */
  public boolean erase(Context w, long reference) {
    TableClause clause = program.references.find(w, reference);
    if (clause != null && !clause.procedure.isDynamic()) {
      throw Errors.permission(
          w, "modify", "static_procedure", Errors.indicator(w, clause.procedure.functor()));
    } else if (clause != null) {
      erase(Cpu.of(w), clause);
    }
    return clause != null;
  }

  static void erase(Cpu w, TableClause clause) {
    clause.erase();
    w.effects.hasWritten(clause.store.resource);
  }

  private TableClause addClause(Cpu w, long argument, boolean atEnd, boolean isRecord) {
    Qualified clause = Qualified.of(w, argument, program.user());
    boolean singleSided = Cell.isCompound(clause.term()) && w.functor(clause.term()) == Atoms.CGE;
    if (singleSided) {
      long translated =
          w.build(SingleSided.clause(w.detach(clause.term())), new IdentityHashMap<>());
      clause = Qualified.of(w, translated, clause.module());
    }
    boolean rule = isRule(w, clause.term());
    Qualified head = rule ? Qualified.of(w, w.arg(clause.term(), 0), clause.module()) : clause;
    long body = rule ? w.deref(w.arg(clause.term(), 1)) : Atoms.TRUE;
    requireCallable(w, head.term());
    if (body != Atoms.TRUE && !head.module().equals(clause.module())) {
      body = w.qualify(body, clause.module().atom());
    }
    StoredTerm stored = w.copier().store(head.term(), body);
    ClauseSpace space = program.space();
    // Before the compiler, whose work the cost covers.
    long cost = isRecord ? 0 : space.costOf(stored);
    if (!isRecord) {
      space.require(cost);
    }
    if (body != Atoms.TRUE && !RuleShapes.isPlain(stored)) {
      Term[] parts = stored.toTerms(w.constants(), 2, null);
      Term whole = new Struct(":-", parts);
      if (!Compiler.isOrdinary(whole)) {
        Compiler.check(whole);
        stored = StoredTerm.of(w.constants(), parts[0], Compiler.storedBody(parts[1]));
      }
    }
    Procedure procedure = modifiable(w, head);

    procedure.admit(singleSided);
    TableClause added = procedure.assertClause(stored, atEnd, isRecord);
    added.charge(cost);
    if (space.isStrict() && stored.size() > LARGE_CLAUSE) {
      // A collection may be due to what has been erased.
      w.deadline = 0;
    }
    if (singleSided) {
      procedure.endRules(null, null);
    }
    w.effects.hasWritten(added.store.resource);
    return added;
  }

  boolean retractAll(Cpu w, long argument) {
    Qualified head = Qualified.of(w, argument, program.user());
    requireCallable(w, head.term());
    ClauseStore store = modifiable(w, head).store();
    long generation = store.generation();
    long body = w.newVariable();
    Search search = Search.of(w);
    search.fromHead(w, store, head.term());
    try {
      Node node = search.first(w, store, generation);
      for (; node != null; node = search.from(w, node.next(), generation)) {
        w.checkpoint();
        if (wouldMatch(w, node.clause(), head.term(), body)) {
          ((TableClause) node.clause()).erase();
        }
      }
    } finally {
      if (store.generation() != generation) {
        w.effects.hasWritten(store.resource);
      }
    }
    return true;
  }

  /** The dynamic procedure that a head's clauses go to, made if there is none. */
  private static Procedure modifiable(Cpu w, Qualified head) {
    long functor = w.functor(head.term());
    if (Cell.arity(functor) > WamCode.MAX_ARITY) {
      throw Errors.representation("max_procedure_arity");
    }
    Procedure procedure = existing(w, head);
    if (procedure == null) {
      // A speculative goal may have called a library procedure that the new one hides.
      w.effects.requireAlone();
      procedure = head.module().define(w.name(functor), Cell.arity(functor));
      procedure.setDynamic();
    }
    return procedure;
  }

  /** The dynamic procedure of a head; null if the module has none and is free to define its own. */
  static @Nullable Procedure existing(Cpu w, Qualified head) {
    long functor = w.functor(head.term());
    PrologModule module = head.module();
    Procedure procedure = module.link(functor).find();
    if (procedure == null) {
      return null;
    }
    // Another module's own static procedure is not in the way, and neither is a library's.
    boolean binding = procedure.module().equals(module) || module.imports(procedure);
    if (procedure.isDynamic()) {
      return procedure;
    } else if (binding || procedure.isReserved()) {
      throw Errors.permission(w, "modify", "static_procedure", Errors.indicator(w, functor));
    }
    return null;
  }

  private static boolean wouldMatch(Cpu w, Clause clause, long head, long body) {
    int top = w.h;
    long trial = w.trial();
    try {
      return clause.match(w, head, body);
    } finally {
      w.undo(trial);
      Guards.releaseHeap(w, top);
    }
  }

  static boolean isRule(Cpu w, long term) {
    return Cell.isCompound(term) && w.functor(term) == Atoms.NECK;
  }

  static void requireCallable(Cpu w, long head) {
    if (!Cell.isCallable(head)) {
      throw Cell.isVar(head) ? Errors.instantiation() : Errors.type(w, "callable", head);
    }
  }
}
