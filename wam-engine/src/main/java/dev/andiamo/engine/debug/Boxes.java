package dev.andiamo.engine.debug;

import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.control.Reopens;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Runs a goal between its ports. A box is an environment, whose return point is the exit, and a
 * choice point, which is reached by failure and by exceptions. The goal's own code does all the
 * rest, so cuts, handlers and tables mean what they always do. A goal that leaves no choice point
 * takes its box with it.
 */
final class Boxes extends ControlRoutine implements Reopens {
  /** The box's choice point has one register, which is bound while the goal has exited. */
  private static final int SAVED = 1;

  /** A clause is at most its own environment away from its box. */
  private static final int NEAR = 2;

  final Program program;

  /** The goal, its module and the site of the call are in the registers. */
  final int entry = entry(3);

  private final int called = returnPoint(Box.SLOTS);
  private final int invoke = returnPoint(Box.SLOTS);
  private final int exit = returnPoint(Box.SLOTS);
  private final int toRetry = returnPoint(Box.SLOTS);
  private final int toFail = returnPoint(Box.SLOTS);
  private final int redo = alternative();
  private final int left = retry();

  private final Debugger debugger;

  /** Whether the failure that is on its way to a box's choice point is to call the goal again. */
  private boolean isRetrying;

  Boxes(Program program, Debugger debugger) {
    super(program.labels(), 8);
    this.program = program;
    this.debugger = debugger;
  }

  @Override
  protected int step(Cpu w, int label) {
    int generation = program.generation();
    debugger.attend(w);
    int next = label == entry ? begin(w) : stepIn(w, label, new Box(w, this, w.e));
    // A port may have dropped the code that is on the Java stack.
    return generation == program.generation() ? next : w.resumeAt(next);
  }

  private int stepIn(Cpu w, int label, Box box) {
    if (label == called) {
      return after(w, box, debugger.pass(w, Port.CALL, box), invoke);
    } else if (label == invoke) {
      return invoke(w, box);
    } else if (label == exit) {
      return exit(w, box);
    } else if (label == redo) {
      Action action = debugger.pass(w, Port.REDO, box);
      ChoicePoints.popChoice(w, 0);
      return after(w, box, action, Label.FAIL);
    } else if (label == left) {
      return leave(w, box);
    }
    // A cleanup handler may interrupt the cut, and this step then starts again.
    Levels.cut(w, box.slot(Box.OVER));
    isRetrying = label == toRetry;
    return Label.FAIL;
  }

  private int after(Cpu w, Box box, Action action, int usual) {
    if (action != Action.RETRY && action != Action.FAIL) {
      return usual;
    }
    w.e = box.frame;
    return action == Action.RETRY ? toRetry : toFail;
  }

  private int begin(Cpu w) {
    Box caller = debugger.hasBacktracked() ? nearest(w, Frame.link(w.e, w.cp), NEAR) : null;
    int instead = caller == null ? Label.STOP : showAlternative(w, caller);
    if (instead != Label.STOP) {
      return instead;
    }
    long goal = w.deref(w.x[0]);
    String text = debugger.textOfCall(w, program.module(w.x[1]).link(w.functor(goal)), goal);
    push(w, goal, w.x[1], w.x[2], text == null ? Atoms.NIL : w.string(text));
    return called;
  }

  private void push(Cpu w, long goal, long module, long site, long text) {
    Frames.reserveFrame(w, frameCells(exit));
    long exited = w.newVariable();
    long under = Levels.level(w);
    ChoicePoints.choiceRoom(w, SAVED)[w.b] = exited;
    enter(w, exit);
    ChoicePoints.pushChoice(w, SAVED, left);
    Frames.setSlot(w, Box.SITE, site);
    Frames.setSlot(w, Box.GOAL, goal);
    Frames.setSlot(w, Box.MODULE, module);
    Frames.setSlot(w, Box.DEPTH, Cell.smallInt(debugger.descend()));
    Frames.setSlot(w, Box.UNDER, under);
    Frames.setSlot(w, Box.OVER, Levels.level(w));
    Frames.setSlot(w, Box.EXITED, exited);
    Frames.setSlot(w, Box.TEXT, text);
    ChoicePoints.attach(w, null);
  }

  private int invoke(Cpu w, Box box) {
    long goal = box.goal();
    Link link = box.link();
    w.cp = exit;
    for (int i = 0; i < Cell.arity(link.functor); i++) {
      w.x[i] = w.arg(goal, i);
    }
    return link.enter(w);
  }

  /**
   * If one of a box's goals has just failed and control is still inside, it has taken another
   * clause or branch, which counts as a redo. Returns STOP unless the run is to go on elsewhere.
   */
  private int showAlternative(Cpu w, Box box) {
    if (!debugger.hasBacktracked() || box.depth() != debugger.depth()) {
      return Label.STOP;
    }
    Procedure procedure = box.link().find();
    if (procedure == null || procedure.module().isLibrary() || procedure.isTabled()) {
      return Label.STOP;
    }
    return after(w, box, debugger.pass(w, Port.REDO, box), Label.STOP);
  }

  private int exit(Cpu w, Box box) {
    ChoicePoints.choiceRoom(w, 0);
    int instead = showAlternative(w, box);
    if (instead == Label.STOP) {
      instead = after(w, box, debugger.pass(w, Port.EXIT, box), Label.STOP);
    }
    if (instead != Label.STOP) {
      return instead;
    } else if (!Levels.anyAbove(w, box.slot(Box.OVER))) {
      Levels.cut(w, box.slot(Box.UNDER));
    } else {
      // Only the goal that has the alternative shows a redo, and any with a spy point.
      if (debugger.isOn() && (!isUnderRedo(w) || debugger.isSpied(box.link()))) {
        w.cp = exit;
        ChoicePoints.pushChoice(w, 0, redo);
        ChoicePoints.attach(w, null);
      }
      Matching.unifyAtomic(w, box.slot(Box.EXITED), Atoms.TRUE);
    }
    Frames.deallocate(w);
    return w.cp;
  }

  private boolean isUnderRedo(Cpu w) {
    long level = Levels.level(w);
    return Levels.anyAbove(w, Cell.smallInt(Cell.intValue(level) - 1))
        && (int) Levels.wordAt(w, level, Choice.ALTERNATIVE) == redo;
  }

  /** Failure or an exception has come to the box's choice point. */
  private int leave(Cpu w, Box box) {
    if (isRetrying) {
      isRetrying = false;
      return called;
    }
    boolean threw = ChoicePoints.attachment(w) instanceof StoredTerm;
    long ball =
        ChoicePoints.attachment(w) instanceof StoredTerm stored ? stored.load(w) : Atoms.NIL;
    Action action = threw ? debugger.passException(w, box, ball) : debugger.pass(w, Port.FAIL, box);
    ChoicePoints.attach(w, null);
    if (action == Action.RETRY || (threw && action == Action.FAIL)) {
      return after(w, box, action, Label.FAIL);
    }
    ChoicePoints.popChoice(w, SAVED);
    w.x[0] = ball;
    return threw ? Label.THROW : Label.FAIL;
  }

  /** The first box among so many environments of a chain. */
  @Nullable Box nearest(Cpu w, long link, int reach) {
    Continuation walk = new Continuation(w.m, link);
    for (int i = 0; i < reach && walk.hasFrame(); i++, walk.next()) {
      if (walk.label() == exit) {
        return new Box(w, this, walk.frame());
      }
    }
    return null;
  }

  @Override
  public boolean takesBall(Cpu w, long[] control, int top, boolean catchable) {
    return catchable
        && debugger.isOn()
        && Cell.isVar(Binder.derefWithoutClaim(w, control[Choice.start(control, top)]));
  }

  @Override
  public boolean holdsLabel(int label) {
    return frameCells(label) > 0;
  }

  /** A goal that a table could not keep loses its box, since the program would not have kept it. */
  @Override
  public long[] terms(Cpu w, int frame) {
    Box box = new Box(w, this, frame);
    boolean isKept = !w.attributes().areUsed() && w.isAcyclic(box.goal());
    return isKept ? new long[] {box.goal(), box.slot(Box.MODULE), box.slot(Box.TEXT)} : new long[0];
  }

  @Override
  public void reopen(Cpu w, long[] terms) {
    if (terms.length > 0 && debugger.isOn() && !debugger.isSkipping()) {
      push(w, terms[0], terms[1], Cell.smallInt(Label.STOP), terms[2]);
    }
  }
}
