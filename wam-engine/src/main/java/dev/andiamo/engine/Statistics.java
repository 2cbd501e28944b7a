package dev.andiamo.engine;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.scheduler.Counters;
import dev.andiamo.scheduler.LockUse;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.StackSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** A machine's counters, by the names that users know them by. */
final class Statistics {
  private Statistics() {}

  static Map<String, Long> of(Platform platform, Housekeeping housekeeping, long criticalTicks) {
    Scheduler scheduler = platform.scheduler;
    boolean simulated = platform.settings.simulate();
    long forks = 0;
    long calls = 0;
    for (Cpu cpu : platform.cpus) {
      forks += cpu.forks;
      calls += cpu.calls;
    }
    long reused = scheduler.memory.segmentsReused();
    for (StackSet stackSet : platform.stackSets) {
      reused += stackSet.heap.reused() + stackSet.local.reused();
    }
    Counters counters = scheduler.tallies.counters();
    Map<String, Long> all = new LinkedHashMap<>();
    all.put("agents", (long) platform.settings.agents());
    all.put("parcalls", forks);
    all.put("steals", counters.steals());
    all.put("steals_automatic", counters.automaticSteals());
    all.put("steals_search", counters.searchSteals());
    all.put("markers_parcall", counters.markers(Marker.Kind.PARCALL));
    all.put("markers_join", counters.markers(Marker.Kind.JOIN));
    all.put("markers_suspend", counters.markers(Marker.Kind.SUSPEND));
    all.put("markers_continuation", counters.markers(Marker.Kind.CONTINUATION));
    all.put("markers_basic", counters.markers(Marker.Kind.BASIC));
    all.put("signals_kill", counters.kills());
    all.put("signals_redo", counters.redos());
    all.put("cuts_distributed", counters.distributedCuts());
    all.put("sections_rolled_back", counters.sectionsRolledBack());
    all.put("cells_peak", housekeeping.peak());
    all.put("segments_new", scheduler.memory.segmentsNew());
    all.put("segments_reused", reused);
    all.put("gc_count", housekeeping.collections());
    all.put("gc_ms", housekeeping.collectionNanos() / 1_000_000);
    all.put("gc_longest_ms", housekeeping.longestCollectionNanos() / 1_000_000);
    all.put("simulated_ticks", scheduler.tallies.simulatedTicks());
    all.put("inferences", calls);
    if (simulated) {
      all.put("critical_ticks", criticalTicks);
      all.put("busy_ticks", scheduler.tallies.busyTime());
      all.put("gc_ticks", scheduler.world.stoppedTicks());
    }
    long waited = 0;
    for (LockUse use : scheduler.tallies.lockUses()) {
      waited += use.waited();
    }
    all.put("lock_wait_ticks", simulated ? waited : 0);
    all.put("lock_wait_ms", simulated ? 0 : waited / 1_000_000);
    all.put("busy_ms", simulated ? 0 : scheduler.tallies.busyTime() / 1_000_000);
    return all;
  }
}
