package dev.andiamo.engine.store;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Account;
import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.control.Qualified;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** assert/1, retract/1, clause/2 and their kin. */
public final class Database {
  /** The registers that a search saves: head, body, generation, reference. */
  private static final int SAVED = 4;

  /** In place of a reference that is not wanted. No term is this cell. */
  private static final long UNWANTED = Atoms.DOT;

  private static final int JAVA_HEAP_CHECK_PERIOD = 1 << 12;

  private Database() {}

  /** The task is leftmost. */
  public static boolean add(Worker w, long argument, boolean atEnd) {
    addClause(w, argument, atEnd, false);
    return true;
  }

  /** The same, giving a reference. */
  public static boolean add(Worker w, long argument, boolean atEnd, long reference) {
    if (!Cell.isVar(w.deref(reference))) {
      throw Errors.uninstantiation(w, w.deref(reference));
    }
    Clause clause = addClause(w, argument, atEnd, false);
    return w.unify(reference, w.machine().program().references.of(w, clause));
  }

  /** The same for a clause that counts against the memory limit. */
  public static boolean addRecord(Worker w, long argument, boolean atEnd) {
    addClause(w, argument, atEnd, true);
    return true;
  }

  /** erase/1 of a clause reference. The task is leftmost. */
  public static boolean erase(Worker w, long reference) {
    Clause clause = w.machine().program().references.find(w, reference);
    if (clause != null) {
      erase(w, clause);
    }
    return clause != null;
  }

  private static void erase(Worker w, Clause clause) {
    ClauseStore store = clause.procedure.store();
    store.erase(clause);
    w.hasWritten(store.resource);
  }

  private static Clause addClause(Worker w, long argument, boolean atEnd, boolean isRecord) {
    Qualified clause = Qualified.of(w, argument, w.machine().program().user());
    boolean rule = isRule(w, clause.term());
    Qualified head = rule ? Qualified.of(w, w.arg(clause.term(), 0), clause.module()) : clause;
    long body = rule ? w.deref(w.arg(clause.term(), 1)) : Atoms.TRUE;
    requireCallable(w, head.term());
    if (body != Atoms.TRUE && !head.module().equals(clause.module())) {
      body = w.qualify(body, clause.module().atom());
    }
    StoredTerm stored = w.copier.store(head.term(), body);
    if (body != Atoms.TRUE && !RuleShapes.isPlain(stored)) {
      Term[] parts = stored.toTerms(w.machine().constants(), 2, null);
      Compiler.check(new Struct(":-", parts));
      stored = StoredTerm.of(w.machine().constants(), parts[0], Compiler.storedBody(parts[1]));
    }
    ClauseStore store = modifiable(w, head).store();
    if (store.generation() % JAVA_HEAP_CHECK_PERIOD == 0
        || stored.size() > JAVA_HEAP_CHECK_PERIOD) {
      requireJavaHeap();
    }
    if (isRecord) {
      w.machine().ledger().charge(Account.RECORDS, Clause.bytesOf(stored));
    }
    Clause added = store.add(stored, null, atEnd);
    added.isRecord = isRecord;
    w.hasWritten(store.resource);
    return added;
  }

  /** Clauses are outside the memory limit, but must not take the last of the JVM's heap. */
  private static void requireJavaHeap() {
    if (isJavaHeapLow()) {
      System.gc();
      if (isJavaHeapLow()) {
        throw Errors.resource("clauses");
      }
    }
  }

  private static boolean isJavaHeapLow() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 10 * 8;
  }

  /** The task is leftmost. */
  public static boolean retractAll(Worker w, long argument) {
    Qualified head = Qualified.of(w, argument, w.machine().program().user());
    requireCallable(w, head.term());
    ClauseStore store = modifiable(w, head).store();
    long generation = store.generation();
    long body = w.newVariable();
    w.search.fromHead(w, store, head.term());
    try {
      Node node = w.search.first(w, store, generation);
      for (; node != null; node = w.search.from(w, node.next, generation)) {
        w.checkpoint();
        if (wouldMatch(w, node.clause(), head.term(), body)) {
          store.erase(node.clause());
        }
      }
    } finally {
      if (store.generation() != generation) {
        w.hasWritten(store.resource);
      }
    }
    return true;
  }

  /** The dynamic procedure that a head's clauses go to, made if there is none. */
  private static Procedure modifiable(Worker w, Qualified head) {
    long functor = w.functor(head.term());
    if (Cell.arity(functor) > WamCode.MAX_ARITY) {
      throw Errors.representation("max_procedure_arity");
    }
    Procedure procedure = existing(w, head);
    if (procedure == null) {
      // A speculative goal may have called a library procedure that the new one hides.
      w.requireAlone();
      procedure = head.module().define(w.name(functor), Cell.arity(functor));
      procedure.setDynamic();
    }
    return procedure;
  }

  /** The dynamic procedure of a head; null if the module has none and is free to define its own. */
  private static @Nullable Procedure existing(Worker w, Qualified head) {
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

  private static boolean wouldMatch(Worker w, Clause clause, long head, long body) {
    int top = w.h;
    long trial = w.trial();
    try {
      return clause.match(w, head, body);
    } finally {
      w.undo(trial);
      w.releaseHeap(top);
    }
  }

  private static boolean isRule(Worker w, long term) {
    return Cell.isCompound(term) && w.functor(term) == Atoms.NECK;
  }

  private static void requireCallable(Worker w, long head) {
    if (!Cell.isCallable(head)) {
      throw Cell.isVar(head) ? Errors.instantiation() : Errors.type(w, "callable", head);
    }
  }

  /** clause/2, with its arguments in the registers. */
  public static int clause(Worker w) {
    return clause(w, UNWANTED);
  }

  /** clause/3, likewise. */
  public static int clauseWithReference(Worker w) {
    if (Cell.isVar(w.deref(w.x[2]))) {
      return clause(w, w.x[2]);
    }
    // A goal to the left may yet erase it.
    w.requireLeftmost();
    Clause clause = w.machine().program().references.find(w, w.x[2]);
    if (clause == null) {
      return Label.FAIL;
    }
    Qualified head = Qualified.of(w, w.x[0], w.machine().program().user());
    int base = clause.term.loadAll(w);
    long found = w.m[base + Clause.HEAD];
    PrologModule home = clause.procedure.module();
    if (Cell.isVar(head.term()) && !home.equals(head.module())) {
      found = w.qualify(found, home.atom());
    } else if (!clause.procedure.equals(head.module().link(clause.procedure.functor()).find())) {
      return Label.FAIL;
    }
    return w.unify(head.term(), found) && w.unify(w.x[1], w.m[base + Clause.BODY])
        ? w.cp
        : Label.FAIL;
  }

  private static int clause(Worker w, long reference) {
    Qualified head = Qualified.of(w, w.x[0], w.machine().program().user());
    requireCallable(w, head.term());
    long body = w.deref(w.x[1]);
    if (!Cell.isVar(body) && !Cell.isCallable(body)) {
      throw Errors.type(w, "callable", body);
    }
    long functor = w.functor(head.term());
    Procedure procedure = head.module().link(functor).find();
    if (procedure == null || !procedure.isDynamic()) {
      // A goal to the left may yet define it.
      w.requireLeftmost();
      procedure = head.module().link(functor).find();
    }
    if (procedure == null) {
      return Label.FAIL;
    } else if (!procedure.isDynamic()) {
      throw Errors.permission(w, "access", "private_procedure", Errors.indicator(w, functor));
    }
    w.willRead(procedure.store().resource);
    return begin(w, procedure.store(), head.term(), body, reference, Label.CLAUSE_RETRY);
  }

  /** retract/1, with its argument in the register. */
  public static int retract(Worker w) {
    w.requireLeftmost();
    Qualified clause = Qualified.of(w, w.x[0], w.machine().program().user());
    boolean rule = isRule(w, clause.term());
    Qualified head = rule ? Qualified.of(w, w.arg(clause.term(), 0), clause.module()) : clause;
    requireCallable(w, head.term());
    Procedure procedure = existing(w, head);
    if (procedure == null) {
      return Label.FAIL;
    }
    long body = rule ? w.arg(clause.term(), 1) : Atoms.TRUE;
    return begin(w, procedure.store(), head.term(), body, UNWANTED, Label.RETRACT_RETRY);
  }

  private static int begin(
      Worker w, ClauseStore store, long head, long body, long reference, int alternative) {
    long generation = store.generation();
    w.search.fromHead(w, store, head);
    Node node = w.search.first(w, store, generation);
    if (node == null) {
      return Label.FAIL;
    } else if (alternative == Label.RETRACT_RETRY
        && w.search.from(w, node.next, generation) == null) {
      return take(w, node.clause(), head, body, true);
    }
    long[] control = w.choiceRoom(SAVED);
    control[w.b] = head;
    control[w.b + 1] = body;
    control[w.b + 2] = Cell.smallInt(generation);
    control[w.b + 3] = reference;
    w.pushChoice(SAVED, alternative);
    w.attach(node);
    return alternative;
  }

  /** Tries the clause that the top choice point has come to. */
  public static int retry(Worker w, boolean erasing) {
    w.checkpoint();
    w.restoreChoice(SAVED);
    Node node = (Node) Objects.requireNonNull(w.attachment());
    w.search.fromHead(w, node.clause().procedure.store(), w.x[0]);
    Node next = w.search.from(w, node.next, Cell.intValue(w.x[2]));
    int label = take(w, node.clause(), w.x[0], w.x[1], erasing);
    if (label != Label.FAIL && w.x[3] != UNWANTED) {
      long reference = w.machine().program().references.of(w, node.clause());
      label = w.unify(w.x[3], reference) ? label : Label.FAIL;
    }
    w.attach(next);
    if (next == null) {
      w.popChoice(SAVED);
    }
    return label;
  }

  private static int take(Worker w, Clause clause, long head, long body, boolean erasing) {
    if (!clause.match(w, head, body)) {
      return Label.FAIL;
    } else if (erasing) {
      erase(w, clause);
    }
    return w.cp;
  }
}
