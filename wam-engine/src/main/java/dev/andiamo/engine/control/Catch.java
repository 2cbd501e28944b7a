package dev.andiamo.engine.control;

import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;

/** catch/3. Its choice point keeps the catcher and the recovery, and is given the ball. */
final class Catch extends ControlRoutine implements Reopens {
  // The registers of the choice point. The last is bound once the goal has exited.
  private static final int CATCHER = 0;
  private static final int RECOVERY = 1;
  private static final int EXITED = 2;
  private static final int SAVED = 3;

  // The slots: the levels under and over the choice point, and its last register.
  private static final int UNDER = 0;
  private static final int OVER = 1;
  private static final int FLAG = 2;

  final int entry = call(3, 0);
  private final int exit = returnPoint(3);
  private final int retry = retry();

  Catch(Labels labels) {
    super(labels, 3);
  }

  @Override
  protected int step(Cpu w, int label) {
    return label == entry ? begin(w) : label == exit ? exit(w) : recover(w);
  }

  /** The goal is not saved, so what only it refers to can be collected while it runs. */
  private int begin(Cpu w) {
    Frames.reserveFrame(w, frameCells(exit));
    long flag = w.newVariable();
    long under = Levels.level(w);
    long[] control = ChoicePoints.choiceRoom(w, SAVED);
    control[w.b + CATCHER] = w.x[1];
    control[w.b + RECOVERY] = w.x[2];
    control[w.b + EXITED] = flag;
    ChoicePoints.pushChoice(w, SAVED, retry);
    ChoicePoints.attach(w, null);
    enter(w, exit);
    Frames.setSlot(w, UNDER, under);
    Frames.setSlot(w, OVER, Levels.level(w));
    Frames.setSlot(w, FLAG, flag);
    return Label.CALL;
  }

  @Override
  public long[] terms(Cpu w, int frame) {
    long over = w.m[frame + Frame.FIRST_SLOT + OVER];
    int start = -Choice.WORDS - SAVED;
    return new long[] {
      Levels.wordAt(w, over, start + CATCHER), Levels.wordAt(w, over, start + RECOVERY)
    };
  }

  @Override
  public void reopen(Cpu w, long[] terms) {
    w.x[1] = terms[CATCHER];
    w.x[2] = terms[RECOVERY];
    begin(w);
  }

  /** A catch/3 whose goal has exited catches nothing, until backtracking unbinds its flag. */
  private static int exit(Cpu w) {
    if (Levels.anyAbove(w, Frames.slot(w, OVER))) {
      Matching.unifyAtomic(w, Frames.slot(w, FLAG), Atoms.TRUE);
    } else {
      Levels.cut(w, Frames.slot(w, UNDER));
    }
    Frames.deallocate(w);
    return w.cp;
  }

  static long catcher(long[] control, int top) {
    return control[Choice.start(control, top) + CATCHER];
  }

  @Override
  public boolean takesBall(Cpu w, long[] control, int top, boolean catchable) {
    return catchable
        && Cell.isVar(Binder.derefWithoutClaim(w, control[Choice.start(control, top) + EXITED]));
  }

  private static int recover(Cpu w) {
    if (!(ChoicePoints.attachment(w) instanceof StoredTerm stored)) {
      ChoicePoints.popChoice(w, SAVED);
      return Label.FAIL;
    }
    ChoicePoints.restoreChoice(w, SAVED);
    boolean caught = w.unify(w.x[CATCHER], stored.load(w));
    if (caught && w.woken > 0) {
      long wake =
          w.qualify(w.struct("$wake", w.attributes.queueAsList()), Program.of(w).system().atom());
      w.x[RECOVERY] = w.struct(Atoms.COMMA, wake, w.struct(Atoms.CALL, w.x[RECOVERY]));
    }
    w.woken = 0;
    // A failed match may have bound variables of the copy.
    w.x[0] = caught ? w.x[RECOVERY] : stored.load(w);
    ChoicePoints.attach(w, null);
    ChoicePoints.popChoice(w, SAVED);
    return caught ? Label.CALL : Label.THROW;
  }
}
