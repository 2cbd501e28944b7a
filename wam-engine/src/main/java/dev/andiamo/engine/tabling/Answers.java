package dev.andiamo.engine.tabling;

import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import java.util.Objects;

/** Gives answers to calls: those of a complete table to its caller, and new ones to a consumer. */
final class Answers extends ControlRoutine {
  // The registers of both choice points. One owns a table, and the other a consumer.
  private static final int TEMPLATE = 0;
  private static final int ROW = 1;
  private static final int SAVED = Generators.SAVED;

  /** In place of a row: the call is a negation. */
  private static final int NEGATION = -1;

  private final int fromTable = retry();
  private final int toConsumer = retry();
  private final Tables tables;

  Answers(Labels labels, Tables tables) {
    super(labels, 2);
    this.tables = tables;
  }

  /** For a call that has found its table complete. */
  int begin(
      Worker worker, CompleteTable table, long template, boolean isNegative, boolean isInside) {
    Cpu w = worker.w;
    if (table.count == 0 || (isNegative && table.undefined == null)) {
      return isNegative == (table.count == 0) ? w.cp : ChoicePoints.fail(w);
    } else if (table.count == 1
        && table.undefined == null
        && table.width <= 1
        && table.predicate.moded.length == 0) {
      // One binding is made whole or not at all.
      bind(worker, table, template, 0, isInside);
      return w.cp;
    }
    long[] control = ChoicePoints.choiceRoom(w, SAVED);
    control[w.b + TEMPLATE] = template;
    ChoicePoints.pushChoice(w, SAVED, fromTable);
    return takeOver(worker, table, isNegative, isInside);
  }

  /** Has the top choice point, which holds a template, go through a table. */
  int takeOver(Worker worker, CompleteTable table, boolean isNegative, boolean isInside) {
    Cpu w = worker.w;
    w.control[w.b - Choice.WORDS - SAVED + ROW] = Cell.smallInt(isNegative ? NEGATION : 0);
    Choice.setAlternative(w.control, w.b, fromTable);
    ChoicePoints.attach(w, table);
    try {
      return next(worker, table, isInside);
    } catch (RuntimeException | OutOfMemoryError e) {
      return w.interruptedAt(fromTable, e);
    }
  }

  @Override
  protected int step(Cpu w, int label) {
    w.checkpoint();
    Object owned = Objects.requireNonNull(ChoicePoints.attachment(w));
    Worker worker = tables.worker(w);
    return label == fromTable
        ? next(worker, (CompleteTable) owned, Evaluation.of(w) != null)
        : feed(worker, (Suspended) owned);
  }

  private int next(Worker worker, CompleteTable table, boolean isInside) {
    Cpu w = worker.w;
    int start = w.b - Choice.WORDS - SAVED;
    long template = w.control[start + TEMPLATE];
    int row = (int) Cell.intValue(w.control[start + ROW]);
    boolean succeeds =
        row == NEGATION
            ? !table.hasTrueAnswer()
            : row < table.count && bind(worker, table, template, row, isInside);
    if (succeeds && table.undefined != null && (row == NEGATION || table.isUndefined(row))) {
      Delays.addUndefined(worker, table, template, row == NEGATION);
    }
    if (row == NEGATION || row + 1 >= table.count) {
      pop(w);
    } else {
      w.control[start + ROW] = Cell.smallInt(row + 1);
    }
    return succeeds ? w.proceed() : ChoicePoints.fail(w);
  }

  private static boolean bind(
      Worker worker, CompleteTable table, long template, int row, boolean isInside) {
    return worker.bind(
        table.pool,
        template,
        table.cells,
        table.start(row),
        table.width,
        table.predicate.moded.length,
        isInside);
  }

  private static void pop(Cpu w) {
    ChoicePoints.attach(w, null);
    ChoicePoints.popChoice(w, SAVED);
  }

  /** Runs a suspended call again, over its leader's choice point. It has something to do. */
  int resume(Worker worker, Suspended suspended) {
    Cpu w = worker.w;
    long template = worker.continuations.open(tables.pool(), suspended);
    if (suspended.isNegative) {
      Delays.add(w, tables, Delays.negation(suspended.source));
      suspended.position = 1;
      return proceed(w);
    } else if (suspended.prunes) {
      return give(worker, suspended, template, suspended.peek());
    }
    long[] control = ChoicePoints.choiceRoom(w, SAVED);
    control[w.b + TEMPLATE] = template;
    control[w.b + ROW] = Cell.smallInt(0);
    ChoicePoints.pushChoice(w, SAVED, toConsumer);
    ChoicePoints.attach(w, suspended);
    return give(worker, suspended, template, suspended.peek());
  }

  /** Goes on for as long as the table has answers, also those that this consumer leads to. */
  private int feed(Worker worker, Suspended consumer) {
    Cpu w = worker.w;
    int row = consumer.peek();
    if (row < 0) {
      pop(w);
      return ChoicePoints.fail(w);
    }
    return give(worker, consumer, w.control[w.b - Choice.WORDS - SAVED + TEMPLATE], row);
  }

  private int give(Worker worker, Suspended consumer, long template, int row) {
    Cpu w = worker.w;
    Subgoal source = consumer.source;
    boolean succeeds =
        worker.bind(
            tables.pool(),
            template,
            source.cells,
            source.start(row),
            source.width,
            source.width - source.indexWidth,
            true);
    if (succeeds && source.isConditional(row)) {
      evaluationDependsOnOrder(w);
      Delays.add(w, tables, Delays.answer(source, row));
    }
    consumer.advance();
    return succeeds ? proceed(w) : ChoicePoints.fail(w);
  }

  /** Whether an answer is still conditional when it is taken depends on the order of the work. */
  private static void evaluationDependsOnOrder(Cpu w) {
    Evaluation.running(w).top().dependsOnOrder = true;
  }

  /** It counts as a call, since a fixpoint may go on for ever without making another. */
  private static int proceed(Cpu w) {
    return w.due() ? w.pollAfterCall(Label.PROCEED) : w.cp;
  }
}
