package dev.andiamo.engine.control;

import dev.andiamo.engine.Choices;
import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Housekeeping;
import dev.andiamo.engine.Worker;
import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.code.Routine;
import dev.andiamo.engine.store.Database;
import dev.andiamo.engine.terms.Bag;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.engine.terms.TermWalks;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import java.util.Objects;

/**
 * The code of the fixed labels: the predicates that need a choice point or environment of Java's.
 */
public final class Control extends Routine {
  /** The slots of catch/3: the levels under and over its choice point, and its flag. */
  static final int UNDER = 0;

  static final int OVER = 1;
  private static final int FLAG = 2;

  /** The slots of findall/3: the level over its choice point, and the template. */
  private static final int BAG = 0;

  private static final int TEMPLATE = 1;

  /** The cells of the environment that goes with a label; 0 if it has none of its own. */
  public static int frameCellsAt(int label) {
    return switch (label) {
      case Label.GOAL_END, Label.QUERY_END -> Frame.FIRST_SLOT + 1;
      case Label.FINDALL_ADD, Label.CLEANUP_EXIT, Label.RESUME -> Frame.FIRST_SLOT + 2;
      case Label.CATCH_EXIT -> Frame.FIRST_SLOT + 3;
      default -> 0;
    };
  }

  @Override
  public int run(Worker w, int label) {
    if (countsCall(label) && w.due()) {
      return w.pollAt(label);
    }
    w.ticks += label == Label.PROCEED ? 0 : Costs.BUILTIN;
    try {
      return dispatch(w, label);
    } catch (RuntimeException | OutOfMemoryError e) {
      return w.interruptedAt(label, e);
    }
  }

  private static int dispatch(Worker w, int label) {
    return switch (label) {
      case Label.PROCEED -> w.cp;
      case Label.UNIFY -> w.unify(w.x[0], w.x[1]) ? w.cp : Label.FAIL;
      case Label.DISABLED -> {
        w.popChoice(0);
        yield Label.FAIL;
      }
      case Label.CATCH -> enterCatch(w);
      case Label.CATCH_EXIT -> exitCatch(w);
      case Label.CATCH_RETRY -> retryCatch(w);
      case Label.FINDALL -> findall(w, Atoms.NIL);
      case Label.FINDALL_WITH_TAIL -> findall(w, w.x[3]);
      case Label.FINDALL_ADD -> {
        Bag bag = (Bag) Objects.requireNonNull(w.choices.attachmentAt(w.slot(BAG)));
        w.copier.addTo(bag, w.slot(TEMPLATE));
        yield Label.FAIL;
      }
      case Label.FINDALL_RETRY -> finishFindall(w);
      case Label.CLEANUP -> Cleanup.enter(w);
      case Label.CLEANUP_EXIT -> Cleanup.exit(w);
      case Label.CLEANUP_RETRY -> Cleanup.retry(w);
      case Label.RESUME -> Cleanup.resume(w);
      case Label.CLAUSE -> Database.clause(w);
      case Label.CLAUSE_WITH_REFERENCE -> Database.clauseWithReference(w);
      case Label.RETRACT -> Database.retract(w);
      case Label.CLAUSE_RETRY, Label.RETRACT_RETRY ->
          Database.retry(w, label == Label.RETRACT_RETRY);
      case Label.COLLECT -> {
        w.requireLeftmost();
        Housekeeping.collectAt(w, Label.PROCEED);
        yield Label.PROCEED;
      }
      default -> throw new IllegalStateException("label " + label + " has no code");
    };
  }

  /** The goal is not saved, so what only it refers to can be collected while it runs. */
  private static int enterCatch(Worker w) {
    w.reserveFrame(frameCellsAt(Label.CATCH_EXIT));
    long flag = w.newVariable();
    long under = w.level();
    long[] control = w.choiceRoom(3);
    control[w.b] = w.x[1];
    control[w.b + 1] = w.x[2];
    control[w.b + Choices.EXITED] = flag;
    w.pushChoice(3, Label.CATCH_RETRY);
    w.attach(null);
    enter(w, Label.CATCH_EXIT);
    w.setSlot(UNDER, under);
    w.setSlot(OVER, w.level());
    w.setSlot(FLAG, flag);
    return Label.CALL;
  }

  /** A catch/3 whose goal has exited catches nothing, until backtracking unbinds its flag. */
  private static int exitCatch(Worker w) {
    if (w.choices.anyAbove(w.slot(OVER))) {
      w.unifyAtomic(w.slot(FLAG), Atoms.TRUE);
    } else {
      w.cut(w.slot(UNDER));
    }
    w.deallocate();
    return w.cp;
  }

  private static int retryCatch(Worker w) {
    if (!(w.attachment() instanceof StoredTerm stored)) {
      w.popChoice(3);
      return Label.FAIL;
    }
    w.restoreChoice(3);
    boolean caught = w.unify(w.x[0], stored.load(w));
    // A failed match may have bound variables of the copy.
    w.x[0] = caught ? w.x[1] : stored.load(w);
    w.attach(null);
    w.popChoice(3);
    return caught ? Label.CALL : Label.THROW;
  }

  private static int findall(Worker w, long tail) {
    if (!TermWalks.isPartialList(w, w.x[2])) {
      throw Errors.type(w, "list", w.x[2]);
    }
    w.reserveFrame(frameCellsAt(Label.FINDALL_ADD));
    long[] control = w.choiceRoom(2);
    control[w.b] = w.x[2];
    control[w.b + 1] = tail;
    w.pushChoice(2, Label.FINDALL_RETRY);
    w.attach(new Bag());
    enter(w, Label.FINDALL_ADD);
    w.setSlot(BAG, w.level());
    w.setSlot(TEMPLATE, w.x[0]);
    w.x[0] = w.x[1];
    return Label.CALL;
  }

  private static int finishFindall(Worker w) {
    w.restoreChoice(2);
    w.x[1] = ((Bag) Objects.requireNonNull(w.attachment())).toList(w, w.x[1]);
    w.attach(null);
    w.popChoice(2);
    return Label.UNIFY;
  }

  /** Pushes the environment that goes with a label, and makes that the continuation. */
  static void enter(Worker w, int continuation) {
    w.allocate(frameCellsAt(continuation));
    w.cp = continuation;
  }

  @Override
  public int abandon(Worker w, int label) {
    return switch (label) {
      case Label.CATCH_RETRY, Label.FINDALL_RETRY, Label.CLAUSE_RETRY, Label.RETRACT_RETRY ->
          Label.FAIL;
      default -> label;
    };
  }

  @Override
  public boolean isRepeatable(int label) {
    return label != Label.STOP && label != Label.GOAL_START;
  }

  @Override
  public boolean attaches(int label) {
    return label != Label.DISABLED;
  }

  @Override
  public boolean countsCall(int label) {
    return switch (label) {
      case Label.CATCH,
          Label.FINDALL,
          Label.FINDALL_WITH_TAIL,
          Label.CLAUSE,
          Label.CLAUSE_WITH_REFERENCE,
          Label.RETRACT ->
          true;
      default -> false;
    };
  }

  @Override
  public int[] liveRegisters(int label) {
    return firstRegisters(
        switch (label) {
          case Label.THROW, Label.RETRACT -> 1;
          case Label.UNIFY, Label.CLEANUP, Label.CLAUSE -> 2;
          case Label.CATCH, Label.FINDALL, Label.CLAUSE_WITH_REFERENCE -> 3;
          case Label.FINDALL_WITH_TAIL -> 4;
          default -> 0;
        });
  }

  @Override
  public boolean isFramed(int label) {
    return frameCellsAt(label) > 0;
  }

  @Override
  public int frameCells(int label) {
    return frameCellsAt(label);
  }

  @Override
  public int[] liveSlots(int label) {
    return label == Label.GOAL_END ? NONE : firstRegisters(frameCellsAt(label) - Frame.FIRST_SLOT);
  }

  @Override
  public long culprit(int label) {
    return switch (label) {
      case Label.FINDALL -> Cell.functor(Atoms.FINDALL, 3);
      case Label.FINDALL_WITH_TAIL -> Cell.functor(Atoms.FINDALL, 4);
      case Label.CLAUSE -> Cell.functor(Atoms.CLAUSE, 2);
      case Label.CLAUSE_WITH_REFERENCE -> Cell.functor(Atoms.CLAUSE, 3);
      case Label.RETRACT -> Cell.functor(Atoms.RETRACT, 1);
      default -> 0;
    };
  }
}
