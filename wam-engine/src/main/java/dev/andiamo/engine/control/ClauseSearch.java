package dev.andiamo.engine.control;

import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.index.ClauseStore;
import dev.andiamo.engine.index.Node;
import dev.andiamo.engine.index.Search;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.Qualified;
import dev.andiamo.engine.program.TableClause;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;

/**
 * clause/2, clause/3 and retract/1. The choice point owns the place that the search has come to.
 */
final class ClauseSearch extends ControlRoutine {
  // The registers of the choice point.
  private static final int HEAD = 0;
  private static final int BODY = 1;
  private static final int GENERATION = 2;
  private static final int REFERENCE = 3;
  private static final int SAVED = 4;

  /** In place of a reference that is not wanted. No term is this cell. */
  private static final long UNWANTED = Atoms.DOT;

  final int clause = call(2, Cell.functor(Atoms.CLAUSE, 2));
  final int clauseWithReference = call(3, Cell.functor(Atoms.CLAUSE, 3));
  final int retract = call(1, Cell.functor(Atoms.RETRACT, 1));
  final int anyClause = call(2, Cell.functor(Atoms.CLAUSE, 2));
  private final int nextClause = retry();
  private final int nextToRetract = retry();
  private final Program program;

  ClauseSearch(Program program) {
    super(program.labels(), 6);
    this.program = program;
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == nextClause || label == nextToRetract) {
      return tryNext(w, label == nextToRetract);
    } else if (label == retract) {
      return retract(w);
    } else if (label == clause || label == anyClause) {
      return clause(w, UNWANTED, label == anyClause);
    }
    return Cell.isVar(w.deref(w.x[2])) ? clause(w, w.x[2], false) : byReference(w);
  }

  @Override
  public boolean isShareable(int label) {
    return label == nextClause;
  }

  private int byReference(Cpu w) {
    // A goal to the left may yet erase it.
    w.requireOrder();
    TableClause found = program.references.find(w, w.x[2]);
    if (found == null) {
      return Label.FAIL;
    }
    Qualified head = Qualified.of(w, w.x[0], program.user());
    int base = found.term.loadAll(w);
    long stored = w.m[base + Clause.HEAD];
    PrologModule home = found.procedure.module();
    if (Cell.isVar(head.term()) && !home.equals(head.module())) {
      stored = w.qualify(stored, home.atom());
    } else if (!found.procedure.equals(head.module().link(found.procedure.functor()).find())) {
      return Label.FAIL;
    }
    return w.unify(head.term(), stored) && w.unify(w.x[1], w.m[base + Clause.BODY])
        ? w.proceed()
        : Label.FAIL;
  }

  /** The program's static code is open to it in the SWI dialect, and to the library in any. */
  private int clause(Cpu w, long reference, boolean anyDialect) {
    Qualified head = Qualified.of(w, w.x[0], program.user());
    Database.requireCallable(w, head.term());
    long body = w.deref(w.x[1]);
    if (!Cell.isVar(body) && !Cell.isCallable(body)) {
      throw Errors.type(w, "callable", body);
    }
    long functor = w.functor(head.term());
    Procedure procedure = head.module().link(functor).find();
    boolean opensStatic = anyDialect || w.dialect() == Dialect.SWI;
    if (procedure == null
        || !isOpen(procedure, opensStatic)) { // A goal to the left may yet define it.
      w.requireOrder();
      procedure = head.module().link(functor).find();
    }
    if (procedure == null || head.module().onlyBorrows(procedure)) {
      return Label.FAIL;
    } else if (!isOpen(procedure, opensStatic)) {
      throw Errors.permission(w, "access", "private_procedure", Errors.indicator(w, functor));
    }
    w.effects.willRead(procedure.store().resource);
    return begin(w, procedure.store(), head.term(), body, reference, nextClause);
  }

  private static boolean isOpen(Procedure procedure, boolean opensStatic) {
    return procedure.isDynamic()
        || (opensStatic && !procedure.module().isLibrary() && procedure.effect() == null);
  }

  private int retract(Cpu w) {
    w.requireLeftmost();
    Qualified whole = Qualified.of(w, w.x[0], program.user());
    boolean rule = Database.isRule(w, whole.term());
    Qualified head = rule ? Qualified.of(w, w.arg(whole.term(), 0), whole.module()) : whole;
    Database.requireCallable(w, head.term());
    Procedure procedure = Database.existing(w, head);
    if (procedure == null) {
      return Label.FAIL;
    }
    long body = rule ? w.arg(whole.term(), 1) : Atoms.TRUE;
    return begin(w, procedure.store(), head.term(), body, UNWANTED, nextToRetract);
  }

  private int begin(
      Cpu w, ClauseStore store, long head, long body, long reference, int alternative) {
    long generation = store.generation();
    Search search = Search.of(w);
    search.fromHead(w, store, head);
    Node node = search.first(w, store, generation);
    if (node == null) {
      return Label.FAIL;
    } else if (alternative == nextToRetract && search.from(w, node.next(), generation) == null) {
      return take(w, node.clause(), head, body, true);
    }
    long[] control = ChoicePoints.choiceRoom(w, SAVED);
    control[w.b + HEAD] = head;
    control[w.b + BODY] = body;
    control[w.b + GENERATION] = Cell.smallInt(generation);
    control[w.b + REFERENCE] = reference;
    ChoicePoints.pushChoice(w, SAVED, alternative);
    ChoicePoints.attach(w, node);
    return alternative;
  }

  /** Tries the clause that the top choice point has come to. */
  private int tryNext(Cpu w, boolean erasing) {
    w.checkpoint();
    ChoicePoints.restoreChoice(w, SAVED);
    Node node = (Node) Objects.requireNonNull(ChoicePoints.attachment(w));
    Search search = Search.of(w);
    search.fromHead(w, node.clause().store, w.x[HEAD]);
    Node next = search.from(w, node.next(), Cell.intValue(w.x[GENERATION]));
    int label = take(w, node.clause(), w.x[HEAD], w.x[BODY], erasing);
    // Only retract/1 has changed the registers, and it wants no reference.

    if (label != Label.FAIL && w.x[REFERENCE] != UNWANTED) {
      long reference = program.references.of(w, (TableClause) node.clause());
      label = w.unify(w.x[REFERENCE], reference) ? w.proceed() : Label.FAIL;
    }
    ChoicePoints.attach(w, next);
    if (next == null) {
      ChoicePoints.popChoice(w, SAVED);
    }
    return label;
  }

  private int take(Cpu w, Clause clause, long head, long body, boolean erasing) {
    if (!clause.match(w, head, body)) {
      return Label.FAIL;
    } else if (erasing && w.woken > 0) {
      int next = program.system().link("$wake_and_erase", 2).enter(w);
      long reference = program.references.of(w, (TableClause) clause);
      w.x[0] = w.attributes.queueAsList();
      w.x[1] = reference;
      w.woken = 0;
      return next;
    } else if (erasing) {
      Database.erase(w, (TableClause) clause);
    }
    return w.proceed();
  }
}
