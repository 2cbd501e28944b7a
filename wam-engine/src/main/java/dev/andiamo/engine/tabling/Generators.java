package dev.andiamo.engine.tabling;

import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Tabled calls, and the filling of tables. A generator runs a predicate's clauses on a copy of the
 * call. They return to an environment that adds the answer and fails, and so no answer leaves a
 * component before it is complete. When they have all failed, the generator's choice point either
 * leads its component to a fixpoint or makes the caller one more consumer.
 *
 * <p>Each step takes what it needs before it changes anything, so it can be run again.
 */
final class Generators extends ControlRoutine {
  // The registers of the choice point: the caller's template, and the subgoal's number with a sign.
  private static final int TEMPLATE = 0;
  private static final int CALL = 1;
  static final int SAVED = 2;

  // The slots: the subgoal's number, and its own template, with the delays as one more argument.
  private static final int SUBGOAL = 0;
  private static final int ANSWER = 1;

  final int answer = returnPoint(2);
  final int exhausted = retry();
  private final Tables tables;

  Generators(Labels labels, Tables tables) {
    super(labels, 2);
    this.tables = tables;
  }

  static Subgoal subgoalAt(Cpu w, Evaluation evaluation, int frame) {
    return evaluation.subgoal((int) Cell.intValue(w.m[frame + Frame.FIRST_SLOT + SUBGOAL]));
  }

  static long templateAt(Cpu w, int frame) {
    return w.m[frame + Frame.FIRST_SLOT + ANSWER];
  }

  /** Calls a tabled predicate, or its negation. */
  int call(Cpu w, TabledPredicate predicate, long[] args, boolean isNegative) {
    Evaluation evaluation = Evaluation.of(w);
    Worker worker = tables.worker(w);
    TableIndex index = tables.index(w, evaluation);
    long[] key = worker.key(index.pool, predicate, args);
    int hash = predicate.hash(key);
    long template = RowTemplates.ofCall(w, worker.encoder, predicate, args);
    if (evaluation != null) {
      Subgoal subgoal = evaluation.find(predicate, hash, key);
      if (subgoal != null) {
        suspend(worker, evaluation, subgoal, template, isNegative);
        return ChoicePoints.fail(w);
      }
    }
    CompleteTable table = index.find(predicate, hash, key);
    if (table != null && table.isCurrent()) {
      tables.use(w, evaluation, table);
      return tables.answers.begin(worker, table, template, isNegative, evaluation != null);
    }
    int number = evaluation == null ? 0 : evaluation.size();
    Subgoal subgoal = new Subgoal(predicate, hash, key, worker.encoder.variableCount(), number);
    return generate(worker, evaluation, index.pool, subgoal, template, isNegative);
  }

  private int generate(
      Worker worker,
      @Nullable Evaluation running,
      TermPool pool,
      Subgoal subgoal,
      long template,
      boolean isNegative) {
    Cpu w = worker.w;
    TabledPredicate predicate = subgoal.predicate;
    int clauses = predicate.procedure.clausesEntry();
    int arity = predicate.procedure.arity();
    long[] control = ChoicePoints.choiceRoom(w, SAVED);
    Frames.reserveFrame(w, frameCells(answer));

    long own = RowTemplates.fresh(w, subgoal.width + 1);
    long[] args = worker.arguments(arity);
    RowTemplates.arguments(worker, pool, predicate, subgoal.cells, own, subgoal.width, true, args);
    worker.budget.take(subgoal.bytes);
    Evaluation evaluation = running != null ? running : tables.evaluations.begin(worker);
    evaluation.push(subgoal);
    control[w.b + TEMPLATE] = template;
    control[w.b + CALL] = Cell.smallInt(isNegative ? ~subgoal.number : subgoal.number);
    ChoicePoints.pushChoice(w, SAVED, exhausted);
    ChoicePoints.attach(w, null);
    subgoal.level = Levels.level(w);
    enterAnswer(w, subgoal, own);
    for (int i = 0; i < arity; i++) {
      w.x[i] = args[i];
    }
    return clauses;
  }

  /** Nothing returns from this environment, so a chain of them ends there. */
  void enterAnswer(Cpu w, Subgoal subgoal, long template) {
    w.e = 0;
    w.cp = Label.STOP;
    enter(w, answer);
    Frames.setSlot(w, SUBGOAL, Cell.smallInt(subgoal.number));
    Frames.setSlot(w, ANSWER, template);
  }

  private void suspend(
      Worker worker, Evaluation evaluation, Subgoal subgoal, long template, boolean isNegative) {
    evaluation.dependOn(subgoal, tables.sources);
    Component component = evaluation.top();
    component.dependsOnOrder |= isNegative;
    if (isNegative && subgoal.hasTrueAnswer()) {
      return;
    }
    Suspended suspended;
    try {
      suspended =
          worker.continuations.capture(evaluation, tables.pool(), subgoal, template, isNegative);
    } catch (PrologError e) {
      component.dependsOnOrder = true;
      throw e;
    }
    component.dependsOnOrder |= suspended.prunes;
    if (isNegative) {
      component.negations = Suspended.join(component.negations, suspended);
    } else if (subgoal.offered > 0) {
      component.ready = Suspended.join(component.ready, suspended);
    } else {
      subgoal.idle = Suspended.join(subgoal.idle, suspended);
    }
  }

  @Override
  protected int step(Cpu w, int label) {
    Evaluation evaluation = Evaluation.running(w);
    Worker worker = tables.worker(w);
    long call = label == answer ? Frames.slot(w, SUBGOAL) : register(w, CALL);
    int signed = (int) Cell.intValue(call);
    Subgoal subgoal = evaluation.subgoal(signed < 0 ? ~signed : signed);
    try {
      return label == answer
          ? addAnswer(worker, evaluation, subgoal)
          : goOn(worker, evaluation, subgoal, signed < 0);
    } catch (TableBudget.Full full) {
      tables.makeRoom(w, subgoal.predicate);
      return abandon(w, label);
    }
  }

  private static long register(Cpu w, int index) {
    return w.control[w.b - Choice.WORDS - SAVED + index];
  }

  private int addAnswer(Worker worker, Evaluation evaluation, Subgoal subgoal) {
    Cpu w = worker.w;
    long template = Frames.slot(w, ANSWER);
    long delays = w.deref(RowTemplates.get(w, template, subgoal.width));
    if (subgoal.isModed()) {
      if (!Cell.isVar(delays)) {
        throw Errors.permission(w, "aggregate", "undefined_answer", subgoal.predicate.indicator(w));
      }
      return tables.subsumption.add(worker, evaluation, subgoal, template);
    }
    worker.encoder.begin();
    long[] row = worker.encode(tables.pool(), template, 0, subgoal.width, subgoal.width);
    if (Cell.isVar(delays) && subgoal.defer(row)) {
      return ChoicePoints.fail(w);
    }
    int found = subgoal.find(row);
    if (!Cell.isVar(delays) || subgoal.conditionalCount > 0) {
      Delays.addAnswer(worker, evaluation.top(), subgoal, row, found, delays);
    } else if (found < 0) {
      subgoal.add(worker.budget, row);
      evaluation.top().wake(subgoal);
    }
    if (subgoal.width == 0 && Cell.isVar(delays)) {
      completeEarly(w, evaluation, subgoal);
    }
    return ChoicePoints.fail(w);
  }

  /**
   * A call with no variables needs one proof. Within a larger component it looks for the others
   * too, since what it calls must not depend on which table led.
   */
  private static void completeEarly(Cpu w, Evaluation evaluation, Subgoal subgoal) {
    Component component = evaluation.top();
    if (component.leader == subgoal.number && evaluation.size() == subgoal.number + 1) {
      component.ready = null;
      component.negations = null;
      Levels.cut(w, subgoal.level);
    }
  }

  /** Backtracking has come to a generator's choice point. */
  private int goOn(Worker worker, Evaluation evaluation, Subgoal subgoal, boolean isNegative) {
    Cpu w = worker.w;
    // It may have been moved to another section.
    subgoal.level = Levels.level(w);
    Component component = evaluation.top();
    if (ChoicePoints.attachment(w) instanceof StoredTerm ball) {
      return giveUp(worker, evaluation, subgoal, ball);
    } else if (component.leader != subgoal.number) {
      suspend(worker, evaluation, subgoal, register(w, TEMPLATE), isNegative);
      ChoicePoints.popChoice(w, SAVED);
      return ChoicePoints.fail(w);
    }
    Suspended next = nextToResume(component);
    if (next != null) {
      w.checkpoint();
      return tables.answers.resume(worker, next);
    }
    CompleteTable table = Completion.complete(worker, evaluation);
    return tables.answers.takeOver(worker, table, isNegative, evaluation.size() > 0);
  }

  /** It stays first in the ring until it has nothing more to do. */
  private static @Nullable Suspended nextToResume(Component component) {
    while (true) {
      Suspended ring = component.ready;
      if (ring == null) {
        ring = component.negations;
        if (ring == null) {
          return null;
        }
        component.negations = null;
        component.ready = ring;
      }
      Suspended first = ring.next;
      boolean isAlive = !first.owner.isDead;
      if (isAlive
          && (first.isNegative
              ? first.position == 0 && !first.source.hasTrueAnswer()
              : first.peek() >= 0)) {
        return first;
      }
      component.ready = Suspended.withoutFirst(ring);
      if (isAlive && !first.isNegative) {
        first.source.idle = Suspended.join(first.source.idle, first);
      }
    }
  }

  @Override
  public boolean takesBall(Cpu w, long[] control, int top, boolean catchable) {
    return true;
  }

  /**
   * An exception takes this table with it, and all the incomplete ones that were called from it.
   */
  private int giveUp(Worker worker, Evaluation evaluation, Subgoal subgoal, StoredTerm ball) {
    Cpu w = worker.w;
    Component component = evaluation.top();
    if (evaluation.size() - component.leader > 1) {
      // What is thrown may depend on which table led.
      w.requireOrder();
    }
    long thrown = ball.load(w);
    boolean isExhaustion = nameIfExhaustion(w, thrown, subgoal.predicate);
    boolean leads = component.leader == subgoal.number;
    worker.budget.give(evaluation.popTo(subgoal.number));
    tables.store.noteGarbage(isExhaustion);
    if (evaluation.size() == 0) {
      tables.store.keepUses(w, component.uses);
      tables.sources.passOn(component, null);
      tables.evaluations.end(worker, evaluation);
    } else if (leads) {
      evaluation.top().inherit(component, tables.sources);
    }
    ChoicePoints.attach(w, null);
    ChoicePoints.popChoice(w, SAVED);
    w.x[0] = thrown;
    return Label.THROW;
  }

  /** Says whether a ball is a resource error, and makes it name the predicate if it names none. */
  private static boolean nameIfExhaustion(Cpu w, long ball, TabledPredicate predicate) {
    if (!Cell.isCompound(ball) || w.functor(ball) != Cell.functor(Atoms.ERROR, 2)) {
      return false;
    }
    long formal = w.deref(w.arg(ball, 0));
    if (!Cell.isCompound(formal) || !w.name(w.functor(formal)).equals("resource_error")) {
      return false;
    }
    long context = w.deref(w.arg(ball, 1));
    if (Cell.isPlainRef(context) && w.deref(w.arg(formal, 0)) == w.atom("memory")) {
      Binder.bind(w, context, w.struct(Atoms.CONTEXT, predicate.indicator(w), w.newVariable()));
    }
    return true;
  }

  /** The link to what follows the outermost generator. */
  static long outerContinuation(Cpu w) {
    return Levels.wordAt(w, Evaluation.running(w).subgoal(0).level, Choice.CONTINUATION);
  }

  @Override
  public void markConstants(Constants.Marks marks) {
    tables.markConstants(marks);
  }
}
