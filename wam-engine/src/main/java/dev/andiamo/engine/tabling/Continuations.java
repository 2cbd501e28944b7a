package dev.andiamo.engine.tabling;

import dev.andiamo.engine.control.Reopens;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.GoalFrames;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import java.util.ArrayList;
import java.util.List;

/**
 * An agent's copying of continuations off the stacks and back. The cells of one are the variables
 * of the call, the terms of each environment, and those of the answer that it leads to.
 *
 * <p>The choice points that it could have cut are gone by the time that it runs, so its cuts reach
 * only as far as its new start.
 */
final class Continuations {
  /** Added to a level, it gives one above every choice point. */
  private static final long OUT_OF_REACH = 1 << 29;

  private final Cpu w;
  private final Worker worker;
  private final LongStack cells = new LongStack();
  private final List<FrameShape> frames = new ArrayList<>();

  Continuations(Cpu w, Worker worker) {
    this.w = w;
    this.worker = worker;
  }

  /** Captures the running continuation, as a call of this table with this template. */
  Suspended capture(
      Evaluation evaluation, TermPool pool, Subgoal source, long template, boolean isNegative) {
    cells.clear();
    frames.clear();
    worker.encoder.begin();
    addArguments(pool, template, isNegative ? 0 : source.width);
    boolean prunes = false;
    int frame = w.e;
    int label = w.cp;
    while (label != worker.tables.generators.answer) {
      w.checkpoint();
      FrameShape shape = shapeOf(evaluation, label, source);
      if (shape.routine instanceof Reopens routine) {
        long[] terms = routine.terms(w, frame);
        for (long term : terms) {
          add(pool, term);
        }
        cells.push(Cell.smallInt(terms.length));
      }
      for (int slot : shape.terms) {
        add(pool, w.m[frame + Frame.FIRST_SLOT + slot]);
      }
      frames.add(shape);
      prunes |= shape.prunes();
      label = Frame.label(w.m[frame]);
      frame = Frame.environment(w.m[frame]);
    }
    Subgoal owner = Generators.subgoalAt(w, evaluation, frame);
    addArguments(pool, Generators.templateAt(w, frame), owner.width + 1);
    owner.charge(
        worker.budget, Suspended.OVERHEAD + (long) Long.BYTES * (cells.size() + frames.size()));
    return new Suspended(
        source, owner, frames.toArray(new FrameShape[0]), cells.toArray(), isNegative, prunes);
  }

  private FrameShape shapeOf(Evaluation evaluation, int label, Subgoal source) {
    Routine routine = w.routine(label);
    FrameShape shape = evaluation.shapes.get(label);
    if (shape == null || !shape.routine.equals(routine)) {
      if (!(routine instanceof Unit || routine instanceof Reopens)) {
        throw Errors.permission(w, "wait_for", "incomplete_table", source.predicate.indicator(w));
      }
      shape = new FrameShape(label, routine);
      evaluation.shapes.put(label, shape);
    }
    return shape;
  }

  private void addArguments(TermPool pool, long template, int count) {
    for (int i = 0; i < count; i++) {
      add(pool, w.m[Cell.address(template) + 1 + i]);
    }
  }

  private void add(TermPool pool, long term) {
    cells.push(worker.encoder.encode(pool, term));
  }

  /** Makes it the running continuation, and returns the template of its call. */
  long open(TermPool pool, Suspended suspended) {
    worker.decoder.begin();
    long[] saved = suspended.cells;
    int end = saved.length - suspended.owner.width - 1;
    long answer = template(pool, saved, end, suspended.owner.width + 1);
    worker.tables.generators.enterAnswer(w, suspended.owner, answer);
    long level = Levels.level(w);
    for (int i = suspended.frames.length - 1; i >= 0; i--) {
      w.checkpoint();
      FrameShape shape = suspended.frames[i];
      if (shape.routine instanceof Reopens routine) {
        long[] terms = new long[(int) Cell.intValue(saved[--end])];
        end -= terms.length;
        for (int j = 0; j < terms.length; j++) {
          terms[j] = worker.decoder.decode(pool, saved[end + j], true);
        }
        routine.reopen(w, terms);
        level = Levels.level(w);
      } else {
        end -= shape.terms.length;
        openFrame(pool, shape, saved, end, level);
      }
    }
    return template(pool, saved, 0, end);
  }

  private void openFrame(TermPool pool, FrameShape shape, long[] saved, int from, long level) {
    Frames.allocate(w, shape.cells);
    w.cp = shape.label;
    for (int i = 0; i < shape.terms.length; i++) {
      Frames.setSlot(w, shape.terms[i], worker.decoder.decode(pool, saved[from + i], true));
    }
    for (int slot : shape.cuts) {
      Frames.setSlot(w, slot, level);
    }
    for (int slot : shape.softCuts) {
      Frames.setSlot(w, slot, Cell.smallInt(Cell.intValue(level) + OUT_OF_REACH));
    }
    for (int slot : shape.forks) {
      Frames.setSlot(w, slot, GoalFrames.lowered(0, level));
    }
  }

  private long template(TermPool pool, long[] saved, int from, int count) {
    long template = RowTemplates.fresh(w, count);
    for (int i = 0; i < count; i++) {
      long term = worker.decoder.decode(pool, saved[from + i], true);
      w.m[Cell.address(template) + 1 + i] = term;
    }
    return template;
  }
}
