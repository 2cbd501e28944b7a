package dev.andiamo.lib.system;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.arith.ProcessorClock;
import dev.andiamo.engine.automatic.Findings.Finding;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.tabling.Tables;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.scheduler.LockUse;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Clocks and counters. */
public final class StatisticsBuiltins implements Topic {
  private static final long NANOS_PER_MILLI = 1_000_000;

  // The places in a reading of usage, which time/1 keeps as a structure.
  private static final int WALL = 0;
  private static final int PROCESSOR = 1;
  private static final int INFERENCES = 2;
  private static final int STEALS = 3;
  private static final int BUSY = 4;

  private static final int PLACES = 8;
  private static final long NANOS_A_MILLI = 1_000_000;

  @Override
  public void register(Registry r) {
    r.add("statistics", 0, Effect.ORDERED, StatisticsBuiltins::print);
    r.add("statistics", 2, Effect.CLOCK, (w, args) -> w.unify(args[1], statistic(w, args[0])));
    r.add("get_time", 1, Effect.CLOCK, StatisticsBuiltins::getTime);
    r.add("$note_usage", 1, Effect.ORDERED, StatisticsBuiltins::noteUsage);
    r.add("$print_usage", 1, Effect.ORDERED, StatisticsBuiltins::printUsage);
  }

  /** The machine's counters as {@code name: value} lines. */
  public static String lines(Machine machine) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Long> counter : machine.statistics().entrySet()) {
      text.append(counter.getKey()).append(": ").append(counter.getValue()).append('\n');
    }
    return text.toString();
  }

  /** For each kind of hold, its figures in the same form. One agent never waits, and has none. */
  public static String lockLines(Machine machine) {
    String unit = machine.settings().simulate() ? "_ticks: " : "_ns: ";
    StringBuilder text = new StringBuilder();
    for (LockUse use : machine.settings().agents() > 1 ? machine.lockUses() : List.<LockUse>of()) {
      String name = "lock_" + use.holder().name().toLowerCase(Locale.ROOT);
      text.append(name + "_count: " + use.count() + "\n");
      text.append(name + "_held" + unit + use.held() + "\n");
      text.append(name + "_longest" + unit + use.longest() + "\n");
      text.append(name + "_waited" + unit + use.waited() + "\n");
    }
    return text.toString();
  }

  private static long processorNanos(Context w) {
    return w.service(ProcessorClock.class).nanos();
  }

  private static Session session(Context w) {
    return w.service(Session.class);
  }

  private static boolean print(Context w, long[] args) {
    String clocks =
        "runtime: "
            + processorNanos(w) / NANOS_PER_MILLI
            + "\nwalltime: "
            + session(w).elapsedNanos() / NANOS_PER_MILLI
            + "\n";
    w.service(Streams.class).printError(clocks + lines(Machine.of(w)));
    return true;
  }

  private static long statistic(Context w, long keyCell) {
    String key = Args.atom(w, keyCell);
    long elapsed = session(w).elapsedNanos() / NANOS_PER_MILLI;
    return switch (key) {
      case "runtime" -> clock(w, key, processorNanos(w) / NANOS_PER_MILLI, 0);
      case "walltime" -> clock(w, key, elapsed, 0);
      case "real_time" -> {
        long now = System.currentTimeMillis();
        yield clock(w, key, now / 1000, (now - elapsed) / 1000);
      }
      case "table_space_used" -> {
        Tables tables = Tables.find(w);
        yield w.integer(tables == null ? 0 : tables.bytes(w));
      }
      case "cputime", "process_cputime" -> w.real(processorNanos(w) / 1e9);
      default -> {
        Long count = Machine.of(w).statistics().get(key);
        if (count == null) {
          throw Errors.domain(w, "statistics_key", w.deref(keyCell));
        }
        yield w.integer(count);
      }
    };
  }

  /** {@code [Total, SinceLast]}. */
  private static long clock(Context w, String clock, long total, long atStart) {
    long advance = session(w).advance(clock, total, atStart);
    return w.cons(w.integer(total), w.cons(w.integer(advance), Atoms.NIL));
  }

  private static boolean getTime(Context w, long[] args) {
    Instant now = Instant.now();
    return w.unify(args[0], w.real(now.getEpochSecond() + now.getNano() / 1e9));
  }

  private static long[] usage(Context w) {
    Map<String, Long> counters = Machine.of(w).statistics();
    // The first reading of this clock is slow, so it comes before that of the wall clock.
    long processor = processorNanos(w);
    return new long[] {
      session(w).elapsedNanos(),
      processor,
      counters.getOrDefault("inferences", 0L),
      counters.getOrDefault("steals", 0L),
      counters.getOrDefault("busy_ms", 0L) * NANOS_PER_MILLI
    };
  }

  private static long reading(Context w, long cell) {
    long reading = Args.nonvar(w, cell);
    if (!Cell.isCompound(reading) || Cell.arity(w.functor(reading)) != BUSY + 1) {
      throw Errors.type(w, "usage", reading);
    }
    return reading;
  }

  /** Overwrites a reading, so that it outlasts backtracking. */
  private static boolean noteUsage(Context w, long[] args) {
    long reading = reading(w, args[0]);
    long[] usage = usage(w);
    for (int i = 0; i < usage.length; i++) {
      w.overwrite(reading, i, Cell.smallInt(usage[i]));
    }
    return true;
  }

  private static boolean printUsage(Context w, long[] args) {
    long[] used = usage(w);
    long before = reading(w, args[0]);
    for (int i = 0; i < used.length; i++) {
      used[i] -= Args.integer(w, w.arg(before, i));
    }
    long agents = Machine.of(w).statistics().getOrDefault("agents", 1L);
    double wall = Math.max(1, used[WALL]);
    // Busy time comes in whole milliseconds, and the agent that ran the goal was never idle.
    double busy = Math.min(1, Math.max(wall, (double) used[BUSY]) / wall / agents);
    String line =
        String.format(
            Locale.ROOT,
            "%% %.3f s wall, %.3f s CPU, %,d inferences, %,d steals, %d %s %.0f%% busy\n",
            used[WALL] / 1e9,
            used[PROCESSOR] / 1e9,
            used[INFERENCES],
            used[STEALS],
            agents,
            agents == 1 ? "agent" : "agents",
            busy * 100);
    w.service(Streams.class).printError(line);
    return true;
  }

  /** What was shared automatically, and why the places where agents idled longest were not. */
  public static String sharingLines(Machine machine) {
    StringBuilder text = new StringBuilder();
    List<Finding> findings = machine.findings();
    findings.stream()
        .filter(finding -> finding.handOvers() > 0)
        .sorted(
            Comparator.comparingLong(Finding::handOvers).reversed().thenComparing(Finding::place))
        .limit(PLACES)
        .forEach(
            each -> text.append("shared: " + each.place() + ": " + each.handOvers() + " times\n"));
    findings.stream()
        .filter(finding -> finding.idle() >= NANOS_A_MILLI)
        .limit(PLACES)
        .forEach(
            each ->
                text.append(
                    "not shared: "
                        + each.place()
                        + ": "
                        + each.idle() / NANOS_A_MILLI
                        + " ms, because "
                        + each.reason()
                        + "\n"));
    return text.toString();
  }
}
