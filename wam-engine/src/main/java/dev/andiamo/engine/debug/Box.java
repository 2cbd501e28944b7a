package dev.andiamo.engine.debug;

import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Places;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A goal that has ports, as its environment describes it. It is valid until the running step ends.
 */
public final class Box {
  // The slots. UNDER and OVER are the levels around its choice point.
  static final int SITE = 0;
  static final int GOAL = 1;
  static final int MODULE = 2;
  static final int DEPTH = 3;
  static final int UNDER = 4;
  static final int OVER = 5;
  static final int EXITED = 6;
  static final int TEXT = 7;
  static final int SLOTS = 8;

  final int frame;
  private final Cpu w;
  private final Boxes boxes;

  Box(Cpu w, Boxes boxes, int frame) {
    this.w = w;
    this.boxes = boxes;
    this.frame = frame;
  }

  long slot(int index) {
    return w.m[frame + Frame.FIRST_SLOT + index];
  }

  /** Counted from 1, at the first goal that the debugger has seen. */
  public int depth() {
    return (int) Cell.intValue(slot(DEPTH));
  }

  public long goal() {
    return w.deref(slot(GOAL));
  }

  public Link link() {
    return boxes.program.module(slot(MODULE)).link(w.functor(goal()));
  }

  /** The goal's text at its call, if that was shown. */
  public @Nullable String asCalled() {
    return Cell.isString(slot(TEXT)) ? w.text(slot(TEXT)) : null;
  }

  /** Where the call is written, if that is known. */
  public @Nullable SourcePlace place() {
    int site = (int) Cell.intValue(slot(SITE));
    SourcePlace place =
        w.routine(site) instanceof Unit unit ? Places.at(unit, site - unit.entry) : null;
    return place != null && place.line() > 0 ? place : null;
  }

  /** The calls that the outermost box is inside, which began before the debugger did. */
  public Backtrace callers() {
    SourcePlace own = place();
    List<Backtrace.Frame> frames = new ArrayList<>(Backtrace.from(w, w.m[frame]).frames());
    if (!frames.isEmpty() && frames.get(0).count() == 1 && frames.get(0).place().equals(own)) {
      frames.remove(0);
    }
    return new Backtrace(frames);
  }

  /** The nearest box around it. */
  public @Nullable Box parent() {
    return boxes.nearest(w, w.m[frame], Integer.MAX_VALUE);
  }
}
