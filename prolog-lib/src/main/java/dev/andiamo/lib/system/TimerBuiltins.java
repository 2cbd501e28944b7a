package dev.andiamo.lib.system;

import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.stacksets.Cell;
import java.util.concurrent.locks.LockSupport;

/** Waiting, and the alarms of call_with_time_limit/2. */
public final class TimerBuiltins implements Topic {
  private static final long NAP_NANOS = 5_000_000;

  /** As many steps as lie between two polls, so that each nap ends in one. */
  private static final int NAP_STEPS = 4096;

  private static final long LONGEST_NANOS = Long.MAX_VALUE / 2;

  @Override
  public void register(Registry r) {
    r.add("sleep", 1, Effect.INSPECTS, (Builtin.Blocking) TimerBuiltins::sleep);
    r.add("$start_alarm", 2, Effect.INSPECTS, TimerBuiltins::startAlarm);
    r.add("$stop_alarm", 1, Effect.INSPECTS, TimerBuiltins::stopAlarm);
  }

  private static long nanos(Context w, long cell) {
    long number = Args.nonvar(w, cell);
    if (!Cell.isNumber(number)) {
      throw Errors.type(w, "number", number);
    }
    double seconds = Cell.isFloat(number) ? w.floatValue(number) : w.bigValue(number).doubleValue();
    return Math.max(0, Math.min(LONGEST_NANOS, (long) (seconds * 1e9)));
  }

  private static boolean sleep(Context w, long[] args) {
    long deadline = System.nanoTime() + nanos(w, args[0]);
    if (!Query.of(w).isReader()) {
      w.service(Streams.class).flushAll(w);
    }
    for (long left; (left = deadline - System.nanoTime()) > 0; ) {
      long nap = Math.min(left, NAP_NANOS);
      w.outside(() -> LockSupport.parkNanos(nap));
      w.checkpoint(NAP_STEPS);
    }
    return true;
  }

  private static boolean startAlarm(Context w, long[] args) {
    long number = w.service(Session.class).alarms.start(Query.of(w), nanos(w, args[0]));
    Streams.of(w).setUnderTimeLimit(true);
    return w.unify(args[1], w.integer(number));
  }

  private static boolean stopAlarm(Context w, long[] args) {
    Alarms alarms = w.service(Session.class).alarms;
    alarms.stop(Args.integer(w, args[0]));
    Streams.of(w).setUnderTimeLimit(alarms.areRunning());
    return true;
  }
}
