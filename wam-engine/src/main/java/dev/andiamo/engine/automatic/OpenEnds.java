package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Loop;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.stacksets.Cell;

/**
 * Whether the open ends of a loop's results are hidden from its steps. Each is bound to a variable
 * of the right side's, which changes its age, and a step that could reach it could tell.
 */
final class OpenEnds {
  private static final int MAX_VISITS = 1 << 24;

  /** Searching may take one part in so many of the time. */
  private static final int RATION = 16;

  private OpenEnds() {}

  /**
   * @param results a bit for each register that holds one
   */
  static boolean areHidden(Cpu w, Loop loop, long results) {
    if (results == 0 || areAsHandedOver(w, loop, results)) {
      return true;
    } else if (w.agent.now() < loop.nextSearch && !w.scheduler.options.stress()) {
      return false;
    }
    LongStack pending = new LongStack();
    LongStack ends = new LongStack();
    for (int i = 0; i < loop.arguments.size(); i++) {
      ((results >> i & 1) == 0 ? pending : ends).push(Binder.derefWithoutClaim(w, w.x[i]));
    }
    // A global variable might lead to one too.
    boolean areHidden = w.licence().allows(Licence.COPIES);
    int visits = 0;
    for (; areHidden && !pending.isEmpty(); visits++) {
      long cell = Binder.derefWithoutClaim(w, pending.pop());
      if (Cell.isCompound(cell)) {
        pending.pushArguments(w, cell);
      }
      areHidden = visits < MAX_VISITS && !(Cell.isVar(cell) && mayBeAmong(cell, ends));
    }
    double cost = Costs.COPIED_CELL * visits;
    w.scheduler.meter.charge(cost);
    loop.nextSearch = w.agent.now() + w.scheduler.meter.timeOf(RATION * cost);
    loop.isUnforeseeable = !areHidden;
    return areHidden;
  }

  /** Those that the loop has made for a right side are. */
  private static boolean areAsHandedOver(Cpu w, Loop loop, long results) {
    Parcall origin = w.agent.task().origin();
    if (origin == null || !origin.site.equals(loop)) {
      return false;
    }
    for (int i = 0; i < loop.arguments.size(); i++) {
      if ((results >> i & 1) != 0 && w.x[i] != origin.goal().registers[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayBeAmong(long variable, LongStack ends) {
    for (int i = 0; i < ends.size(); i++) {
      if (Cell.address(ends.get(i)) == Cell.address(variable)) {
        return true;
      }
    }
    return Cell.isAttributed(variable);
  }
}
