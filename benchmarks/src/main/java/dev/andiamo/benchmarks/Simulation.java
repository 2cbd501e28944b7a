package dev.andiamo.benchmarks;

import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.scheduler.LockUse;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * What a workload cost on the simulator, without its loading. Virtual time does not depend on the
 * JVM's state, so these runs share the harness's process.
 */
record Simulation(
    long startTick,
    long ticks,
    long criticalTicks,
    long steals,
    long peakCells,
    long stoppedTicks,
    long busyTicks,
    List<LockUse> locks) {
  static Settings agents(int agents) {
    return new Settings().simulate(true).agents(agents).seed(1);
  }

  static Simulation of(Path program, Workload workload, Settings settings) {
    try (Machine machine = load(program, settings)) {
      List<LockUse> locks = machine.lockUses();
      Map<String, Long> before = machine.statistics();
      String goal = workload.goal() + ", !, Answer == " + workload.answer();
      prove(machine, TermReader.parse(goal), goal);
      Map<String, Long> after = machine.statistics();
      long start = statistic(before, "simulated_ticks");
      return new Simulation(
          start,
          statistic(after, "simulated_ticks") - start,
          statistic(after, "critical_ticks") - statistic(before, "critical_ticks"),
          statistic(after, "steals"),
          statistic(after, "cells_peak"),
          statistic(after, "gc_ticks") - statistic(before, "gc_ticks"),
          statistic(after, "busy_ticks") - statistic(before, "busy_ticks"),
          since(locks, machine.lockUses()));
    }
  }

  static Machine load(Path program, Settings settings) {
    OutputStream messages = System.err;
    Machine machine = Boot.machine(settings, InputStream.nullInputStream(), messages, messages);
    prove(machine, new Struct("consult", new Atom(program.toString())), "loading " + program);
    return machine;
  }

  /** The holds between two readings. The longest is that of the machine's whole life. */
  static List<LockUse> since(List<LockUse> before, List<LockUse> after) {
    List<LockUse> uses = new ArrayList<>();
    for (LockUse use : after) {
      LockUse old =
          before.stream()
              .filter(each -> each.holder() == use.holder())
              .findFirst()
              .orElse(new LockUse(use.holder(), 0, 0, 0, 0));
      if (use.count() > old.count()) {
        uses.add(
            new LockUse(
                use.holder(),
                use.count() - old.count(),
                use.held() - old.held(),
                use.longest(),
                use.waited() - old.waited()));
      }
    }
    return uses;
  }

  static long statistic(Map<String, Long> statistics, String key) {
    Long value = statistics.get(key);
    if (value == null) {
      throw new Failure("there is no statistic " + key);
    }
    return value;
  }

  static void prove(Machine machine, Term goal, String description) {
    CompletableFuture<Boolean> late = new CompletableFuture<>();
    try (Query query = machine.query(goal)) {
      var unused =
          late.completeOnTimeout(true, Subprocess.TIME_LIMIT_SECONDS, TimeUnit.SECONDS)
              .thenRun(query::cancel);
      if (!query.next()) {
        throw new Failure(description + " failed");
      }
    } catch (Uncaught e) {
      throw new Failure(description + (late.isDone() ? " took too long" : " raised " + e.ball()));
    } finally {
      late.cancel(false);
    }
  }
}
