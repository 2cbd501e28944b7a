package dev.andiamo.engine.control;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.stacksets.Cell;

/**
 * The core of call_with_inference_limit/3. While a limit is in force the task is alone and hands
 * nothing over, so its agent's count of calls is the query's.
 */
final class CallLimit {
  /** The first call too many, and the one that lifts the limit. */
  private static final int MARGIN = 2;

  private CallLimit() {}

  /** Allows so many more calls at most. The state, a structure, is given the limit from before. */
  static boolean impose(Cpu w, long calls, long state) {
    Job job = w.job;
    w.overwrite(w.deref(state), 0, Cell.smallInt(job.callLimit()));
    return set(w, Math.min(job.callLimit(), w.calls + Cell.intValue(w.deref(calls)) + MARGIN));
  }

  static boolean restore(Cpu w, long state) {
    return set(w, Cell.intValue(w.arg(w.deref(state), 0)));
  }

  private static boolean set(Cpu w, long limit) {
    w.job.limitCalls(limit);
    w.deadline = 0;
    return true;
  }
}
