package dev.andiamo.lib.system;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Effect;
import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Worker;
import dev.andiamo.lib.Args;
import dev.andiamo.lib.Registry;
import dev.andiamo.lib.Topic;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.stacksets.Cell;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** Waiting, and the alarms of call_with_time_limit/2. Each machine has its own instance. */
public final class TimerBuiltins implements Topic {
  private static final long NAP_NANOS = 5_000_000;
  private static final long LONGEST_NANOS = Long.MAX_VALUE / 2;

  /** A thread that interrupts a query at a deadline, unless it is stopped first. */
  private static final class Alarm implements Runnable {
    private final Term ball = new Atom("time_limit_exceeded");
    private final Thread thread = new Thread(this, "andiamo-alarm");
    private final Query query;
    private final long deadline;
    private volatile boolean stopped;

    Alarm(Query query, long nanos) {
      this.query = query;
      this.deadline = System.nanoTime() + nanos;
    }

    void start() {
      thread.setDaemon(true);
      thread.start();
    }

    @Override
    public void run() {
      while (!stopped) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          query.interrupt(ball);
          return;
        }
        LockSupport.parkNanos(left);
      }
    }

    /** Once this returns, the alarm can no longer go off. */
    void stop() {
      stopped = true;
      LockSupport.unpark(thread);
      while (thread.isAlive()) {
        Thread.yield();
      }
      query.withdraw(ball);
    }
  }

  private final Map<Long, Alarm> alarms = new HashMap<>();
  private long lastAlarm;

  @Override
  public void register(Registry r) {
    r.add("sleep", 1, Effect.ORDERED, TimerBuiltins::sleep);
    r.add("$start_alarm", 2, Effect.ORDERED, this::startAlarm);
    r.add("$stop_alarm", 1, Effect.ORDERED, this::stopAlarm);
  }

  private static long nanos(Worker w, long cell) {
    long number = Args.nonvar(w, cell);
    if (!Cell.isNumber(number)) {
      throw Errors.type(w, "number", number);
    }
    double seconds = Cell.isFloat(number) ? w.floatValue(number) : w.bigValue(number).doubleValue();
    return Math.max(0, Math.min(LONGEST_NANOS, (long) (seconds * 1e9)));
  }

  private static boolean sleep(Worker w, long[] args) {
    long deadline = System.nanoTime() + nanos(w, args[0]);
    w.machine().service(Streams.class).flushAll();
    for (long left; (left = deadline - System.nanoTime()) > 0; ) {
      LockSupport.parkNanos(Math.min(left, NAP_NANOS));
      w.checkpoint();
    }
    return true;
  }

  private boolean startAlarm(Worker w, long[] args) {
    Alarm alarm = new Alarm(w.query(), nanos(w, args[0]));
    alarms.put(++lastAlarm, alarm);
    alarm.start();
    return w.unify(args[1], w.integer(lastAlarm));
  }

  private boolean stopAlarm(Worker w, long[] args) {
    Alarm alarm = alarms.remove(Args.integer(w, args[0]));
    if (alarm != null) {
      alarm.stop();
    }
    return true;
  }
}
