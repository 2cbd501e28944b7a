package dev.andiamo.engine.tabling;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Program;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** Answers with moded arguments. Of those that agree in the others, a table keeps one aggregate. */
final class Subsumption extends ControlRoutine {
  // The slots while Prolog joins values: the subgoal, a template of the new row, and a level.
  private static final int SUBGOAL = 0;
  private static final int JOINED = 1;
  private static final int LEVEL = 2;

  private final int joined = returnPoint(3);
  private final Tables tables;
  private final Link joinAll;

  Subsumption(Program program, Tables tables) {
    super(program.labels(), 1);
    this.tables = tables;
    this.joinAll = program.system().link("$join_answers", 1);
  }

  /** Adds an answer, and returns the label of what runs next. */
  int add(Worker worker, Evaluation evaluation, Subgoal subgoal, long template) {
    Cpu w = worker.w;
    TermPool pool = tables.pool();
    int first = subgoal.indexWidth;
    worker.encoder.begin();
    long[] row = worker.encode(pool, template, 0, first, subgoal.width);
    int found = subgoal.find(row);
    if (found < 0) {
      subgoal.add(
          worker.budget, worker.encode(pool, template, first, subgoal.width, subgoal.width));
      evaluation.top().wake(subgoal);
      return ChoicePoints.fail(w);
    }
    long old = subgoal.cells[subgoal.start(found) + first];
    long given = w.deref(RowTemplates.get(w, template, first));
    Mode.Kind kind = subgoal.predicate.modes[0].kind();
    if (subgoal.width > first + 1
        || !Cell.isSmallInt(old)
        || !Cell.isSmallInt(given)
        || (kind != Mode.Kind.MIN && kind != Mode.Kind.MAX)) {
      return aggregate(worker, evaluation, subgoal, template, found);
    } else if (kind == Mode.Kind.MIN ? given < old : given > old) {
      row[first] = given;
      subgoal.change(worker.budget, found, row);
      evaluation.top().wake(subgoal);
    }
    return ChoicePoints.fail(w);
  }

  /** Values are compared on the heap, so that the pool never sees those that lose. */
  private int aggregate(
      Worker worker, Evaluation evaluation, Subgoal subgoal, long template, int found) {
    Cpu w = worker.w;
    TermDecoder decoder = worker.decoder;
    decoder.begin();
    for (int i = 0; i < worker.encoder.variableCount(); i++) {
      decoder.define(i, worker.encoder.variable(i));
    }
    long result = RowTemplates.fresh(w, subgoal.width);
    for (int i = 0; i < subgoal.indexWidth; i++) {
      RowTemplates.set(w, result, i, RowTemplates.get(w, template, i));
    }
    Mode[] modes = subgoal.predicate.modes;
    long joins = Atoms.NIL;
    boolean isChanged = false;
    for (int i = subgoal.width - 1; i >= subgoal.indexWidth; i--) {
      Mode mode = modes[i - subgoal.indexWidth];
      long old = decoder.decode(tables.pool(), subgoal.cells[subgoal.start(found) + i], true);
      long given = RowTemplates.get(w, template, i);
      Link joiner = mode.joiner();
      if (joiner == null) {
        long value = choose(w, mode.kind(), old, given);
        isChanged |= value != old;
        RowTemplates.set(w, result, i, value);
      } else if (modes.length == 1 && mode.kind() == Mode.Kind.LATTICE) {
        w.x[0] = old;
        w.x[1] = given;
        w.x[2] = RowTemplates.get(w, result, i);
        return join(w, joiner, subgoal, result);
      } else {
        long name = w.struct(Atoms.COLON, joiner.module.atom(), Cell.nameOf(joiner.functor));
        String how = mode.kind() == Mode.Kind.LATTICE ? "lattice" : "po";
        joins = w.cons(w.struct(how, name, old, given, RowTemplates.get(w, result, i)), joins);
      }
    }
    if (joins != Atoms.NIL) {
      w.x[0] = joins;
      return join(w, joinAll, subgoal, result);
    } else if (isChanged) {
      replace(worker, evaluation, subgoal, result);
    }
    return ChoicePoints.fail(w);
  }

  private static long choose(Cpu w, Mode.Kind kind, long old, long given) {
    return switch (kind) {
      case FIRST -> old;
      case LAST -> given;
      case MIN -> compare(w, given, old) < 0 ? given : old;
      case MAX -> compare(w, given, old) > 0 ? given : old;
      case SUM ->
          Arithmetic.apply(w, Evaluable.ADD, Arithmetic.eval(w, old), Arithmetic.eval(w, given));
      case INDEX, LATTICE, PO -> throw new IllegalArgumentException(kind + " is no choice");
    };
  }

  /** The standard order, but with numbers by value in either dialect. */
  private static int compare(Cpu w, long first, long second) {
    long a = w.deref(first);
    long b = w.deref(second);
    return Cell.isNumber(a) && Cell.isNumber(b)
        ? Arithmetic.orderByValue(w, a, b)
        : w.compare(a, b);
  }

  private int join(Cpu w, Link joiner, Subgoal subgoal, long result) {
    int entry = joiner.enter(w);
    enter(w, joined);
    Frames.setSlot(w, SUBGOAL, Cell.smallInt(subgoal.number));
    Frames.setSlot(w, JOINED, result);
    Frames.setSlot(w, LEVEL, Levels.level(w));
    return entry;
  }

  @Override
  protected int step(Cpu w, int label) {
    Levels.cut(w, Frames.slot(w, LEVEL));
    Evaluation evaluation = Evaluation.running(w);
    Subgoal subgoal = evaluation.subgoal((int) Cell.intValue(Frames.slot(w, SUBGOAL)));
    try {
      replace(tables.worker(w), evaluation, subgoal, Frames.slot(w, JOINED));
    } catch (TableBudget.Full full) {
      tables.makeRoom(w, subgoal.predicate);
      return label;
    }
    return ChoicePoints.fail(w);
  }

  private void replace(Worker worker, Evaluation evaluation, Subgoal subgoal, long template) {
    worker.encoder.begin();
    long[] row = worker.encode(tables.pool(), template, 0, subgoal.width, subgoal.width);
    int found = subgoal.find(row);
    if (found < 0) {
      // Joining has bound a variable of the other arguments.
      subgoal.add(worker.budget, row);
    } else if (Coded.areEqual(subgoal.cells, subgoal.start(found), row, 0, subgoal.width)) {
      return;
    } else {
      noteOldValues(subgoal, found);
      subgoal.change(worker.budget, found, row);
    }
    evaluation.top().wake(subgoal);
  }

  private void noteOldValues(Subgoal subgoal, int row) {
    for (int i = subgoal.indexWidth; i < subgoal.width && !tables.store.hasOldValues; i++) {
      if (Coded.isNode(subgoal.cells[subgoal.start(row) + i])) {
        tables.store.hasOldValues = true;
      }
    }
  }
}
