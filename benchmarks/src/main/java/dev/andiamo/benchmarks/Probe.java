package dev.andiamo.benchmarks;

import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Holder;
import dev.andiamo.scheduler.LockUse;
import dev.andiamo.stacksets.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Runs {@code calibration.pl} on threads or on the simulator. Either way, times are nanoseconds.
 */
final class Probe implements AutoCloseable {
  private static final int TRIPS = 8;
  private static final int PATIENCE_SECONDS = 5;

  /** Each sum of laps has a cache line to itself. */
  private static final int STRIDE = 16;

  /** Of one trip, in each batch in which the second agent took every goal. */
  static final class Trips {
    /**
     * From the fork until the right goal runs, and from the last answer until what follows does.
     */
    final Sample starts = new Sample();

    final Sample joins = new Sample();
    final Sample held = new Sample();
    private final Map<Holder, Sample> holds = new EnumMap<>(Holder.class);
    private final long begun = System.nanoTime();
    private int batches;

    double heldFor(Holder holder) {
      Sample sample = holds.get(holder);
      return sample == null ? 0 : sample.lowerQuartile();
    }
  }

  private final Machine machine;
  private final int batches;
  private final List<Long> stamps = new ArrayList<>();
  private final long[] laps = new long[4 * STRIDE];
  private Trips trips = new Trips();
  private List<LockUse> locks = List.of();
  private long steals;

  Probe(Path program, Settings settings, int batches) {
    this.machine = Simulation.load(program, settings.timesLocks(true));
    this.batches = settings.simulate() ? 4 : batches;
    define("stamp", 0, Effect.ORDERED, (w, args) -> stamps.add(now(w)));
    define("lap", 1, Effect.PURE, this::lap);
    define("begin_batch", 0, Effect.ORDERED, (w, args) -> beginBatch());
    define("enough_batches", 0, Effect.ORDERED, (w, args) -> endBatch());
  }

  private void define(String name, int arity, Effect effect, Builtin builtin) {
    machine.program().system().define(name, arity).setBuiltin(builtin, effect);
  }

  private static long now(Context w) {
    return Cpu.of(w).agent.now();
  }

  private double nanos(long time) {
    return machine.settings().simulate() ? time / Costs.TICKS_PER_NANO : time;
  }

  private boolean lap(Context w, long[] args) {
    laps[STRIDE * (int) Cell.intValue(w.deref(args[0]))] += now(w);
    return true;
  }

  private boolean beginBatch() {
    Arrays.fill(laps, 0);
    locks = machine.lockUses();
    steals = Simulation.statistic(machine.statistics(), "steals");
    return true;
  }

  private boolean endBatch() {
    if (Simulation.statistic(machine.statistics(), "steals") - steals == TRIPS) {
      trips.batches++;
      trips.starts.add(nanos(laps[STRIDE] - laps[0]) / TRIPS);
      trips.joins.add(nanos(laps[3 * STRIDE] - laps[2 * STRIDE]) / TRIPS);
      double total = 0;
      for (LockUse use : Simulation.since(locks, machine.lockUses())) {
        double each = nanos(use.held()) / TRIPS;
        trips.holds.computeIfAbsent(use.holder(), unused -> new Sample()).add(each);
        total += use.holder().compareTo(Holder.COLLECTION) < 0 ? each : 0;
      }
      trips.held.add(total);
    }
    return trips.batches == batches || Subprocess.secondsSince(trips.begun) > PATIENCE_SECONDS;
  }

  private void prove(String goal) {
    Simulation.prove(machine, TermReader.parse(goal), goal);
  }

  Trips trips(String kind, int size) {
    trips = new Trips();
    prove("trips(%s, %d, %d)".formatted(kind, size, TRIPS));
    if (trips.batches == 0) {
      throw new Failure(kind + ": the second agent took too few goals. Is a core free?");
    }
    return trips;
  }

  double collection(String live, int size, int garbage) {
    stamps.clear();
    prove("hold(%s, %d, collections(%d, %d))".formatted(live, size, batches, garbage));
    Sample times = new Sample();
    for (int i = 0; i < stamps.size(); i += 2) {
      times.add(nanos(stamps.get(i + 1) - stamps.get(i)));
    }
    return times.lowerQuartile();
  }

  @Override
  public void close() {
    machine.close();
  }
}
