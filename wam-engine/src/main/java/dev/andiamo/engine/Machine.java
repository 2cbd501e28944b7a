package dev.andiamo.engine;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.arith.ProcessorClock;
import dev.andiamo.engine.arith.RandomSource;
import dev.andiamo.engine.automatic.Findings;
import dev.andiamo.engine.automatic.Prospects;
import dev.andiamo.engine.backtrace.Profiler;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.config.OccursCheck;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.control.CorePredicates;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.engine.jit.TwoTiers;
import dev.andiamo.engine.memory.Globals;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Versions;
import dev.andiamo.engine.tabling.Negation;
import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.CallerLane;
import dev.andiamo.scheduler.Holder;
import dev.andiamo.scheduler.LockUse;
import dev.andiamo.scheduler.Policy;
import dev.andiamo.scheduler.Processor;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.SchedulerOptions;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.OutOfCells;
import dev.andiamo.stacksets.StackSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A program, its memory and its agents. Queries may come from any thread. The agents run one at a
 * time, and each {@link CallerLane} another.
 */
public final class Machine implements AutoCloseable {
  private static final int MOST_LANES = 512;

  /** An idle lane holds a fifth of this. */
  private static final int CELLS_A_LANE = 1 << 13;

  private final Program program;
  private final Platform platform;
  private final Scheduler scheduler;
  private final Globals globals;
  private final Housekeeping housekeeping;
  private final List<Executor> executors = new CopyOnWriteArrayList<>();
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Object laneMaking = new Object();
  private volatile boolean closed;
  private volatile @Nullable RuntimeException fault;
  private volatile boolean reconfigured = true;
  private long criticalTicks;
  private @Nullable Profiler profiler;
  private @Nullable Prospects prospects;

  public Machine(Settings settings) {
    long memoryBytes = Math.min(settings.memoryBytes(), affordableBytes());
    Constants constants = new Constants(memoryBytes);
    Ledger ledger = new Ledger(memoryBytes);
    Wiring wiring = new Wiring();
    SchedulerOptions options =
        new SchedulerOptions(
            settings.simulate(),
            settings.seed(),
            settings.stress(),
            settings.tracer(),
            settings.timesLocks(),
            settings.miniature(),
            settings.chooser());
    program = new Program(constants, settings, ledger, new TwoTiers(settings.simulate()));
    scheduler =
        new Scheduler(options, new Memory(memoryBytes, wiring), Label.forScheduler(), wiring);
    platform = new Platform(settings, constants, program.labels(), ledger, scheduler);
    globals = new Globals(platform);
    housekeeping = new Housekeeping(platform, program, globals);
    if (settings.simulate()) {
      scheduler.meter.watch(Holder.ATOM_TABLE, constants::atomsMade);
      scheduler.meter.watch(Holder.PROGRAM, program::lookUps);
    }
    reconfigure(settings.agents(), settings.policy());
    provide(Machine.class, this);
    provide(Program.class, program);
    provide(Globals.class, globals);
    provide(RandomSource.class, new RandomSource());
    provide(ProcessorClock.class, new ProcessorClock());
    provide(Housekeeping.class, housekeeping);
    CorePredicates.install(program, platform, housekeeping);
    Negation.install(program);
  }

  /** The machine that runs a built-in. */
  public static Machine of(Context w) {
    return w.service(Machine.class);
  }

  private final class Wiring implements Memory.Growth, Function<Agent, Processor> {
    @Override
    public void growTo(int cells) {
      scheduler.world.grow(
          () -> {
            scheduler.memory.grow(cells);
            for (Cpu cpu : platform.cpus) {
              cpu.m = scheduler.memory.cells();
            }
          });
    }

    @Override
    public long cellsElsewhere() {
      return housekeeping.usage() - scheduler.memory.used();
    }

    @Override
    public Processor apply(Agent agent) {
      Executor executor = new Executor(Machine.this, platform, housekeeping, agent);
      executors.add(executor);
      platform.cpus.add(executor.w);
      return executor;
    }
  }

  /** The array grows by copying, and the collector needs a seventh of it again. */
  private static long affordableBytes() {
    return Runtime.getRuntime().maxMemory() / 5 * 2;
  }

  public Program program() {
    return program;
  }

  /** Between queries, or from a built-in that runs alone. */
  public Profiler profiler() {
    if (profiler == null) {
      profiler = new Profiler(program, platform);
    }
    return profiler;
  }

  /** Made when an agent first looks for work to share. */
  Prospects prospects() {
    synchronized (program) {
      if (prospects == null) {
        prospects = new Prospects(program);
      }
      return prospects;
    }
  }

  /** What has been shared automatically and why not more, if the settings ask for that. */
  public List<Findings.Finding> findings() {
    synchronized (program) {
      return prospects == null ? List.of() : prospects.findings.all();
    }
  }

  public Ledger ledger() {
    return platform.ledger;
  }

  public Settings settings() {
    return platform.settings;
  }

  public Constants constants() {
    return platform.constants;
  }

  /** A query of a goal in module {@code user}. Nothing runs until it is asked for an answer. */
  public Query query(Term goal) {
    return ask(new TermQuestion(goal), null, null);
  }

  /**
   * One that may run beside others. Without a lane, which it keeps until it ends, it needs the
   * turn.
   */
  public Query query(PreparedGoal.Use goal, Query.Owner owner, @Nullable CallerLane lane) {
    return ask(goal, owner, lane);
  }

  private Query ask(Question question, Query.@Nullable Owner owner, @Nullable CallerLane lane) {
    Job job = new Job(scheduler, lane == null ? scheduler : lane.scheduler);
    if (lane == null) {
      platform.jobs.add(job);
    }
    return new Query(this, question, job, owner, lane);
  }

  /** How many lanes its memory is good for. */
  public int mostLanes() {
    return Math.min(MOST_LANES, scheduler.memory.limit() / CELLS_A_LANE);
  }

  /** Null if the memory is full. No query has the turn. */
  public @Nullable CallerLane newLane() {
    synchronized (laneMaking) {
      scheduler.world.enter();
      try {
        if (reconfigured && scheduler.world.lanes().isEmpty()) {
          // Or else that would be left to a query that moves to the agents, when memory may be
          // full.
          configure();
        }
        CallerLane lane = new CallerLane(scheduler);
        platform.stackSets.add(lane.stackSet);
        return lane;
      } catch (OutOfCells e) {
        return null;
      } finally {
        scheduler.world.leave();
      }
    }
  }

  /**
   * Runs what looks up names or clauses between two runs, when others' queries may be collecting.
   */
  public <T> T withoutCollection(Supplier<T> action) {
    scheduler.world.enter();
    try {
      return action.get();
    } finally {
      scheduler.world.leave();
    }
  }

  /**
   * From now on all changes to the program and to global variables can be taken back. Between runs,
   * with the turn.
   */
  public void beginTransaction() {
    program.versions.begin();
    globals.begin();
  }

  public void endTransaction(boolean commits) {
    program.versions.end(commits);
    globals.end(commits);
  }

  /**
   * Shows the current version of the rules again, and frees those that no open query has. With the
   * turn.
   */
  public void settleVersions() {
    Versions versions = program.versions;
    if (versions.keepsAny()) {
      versions.show(versions.current());
      versions.retain(
          platform.allJobs().stream().map(job -> job.version).collect(Collectors.toSet()));
    }
  }

  /** Changes when a flag or an operator may have. */
  public int changes() {
    return platform.changes;
  }

  /** Takes effect when a query is next asked for an answer. */
  public void reconfigure(int agents, Policy policy) {
    if (agents < 1 || agents > StackSet.MAX_STACK_SETS) {
      throw new IllegalArgumentException(
          "the number of agents must be from 1 to " + StackSet.MAX_STACK_SETS);
    }
    settings().agents(agents).policy(policy);
    reconfigured = true;
  }

  public Dialect dialect() {
    return settings().dialect();
  }

  /** Between queries, or from a built-in that runs alone ({@link Effect#REWRITES}). */
  public void setDialect(Dialect dialect) {
    if (dialect != dialect()) {
      settings().dialect(dialect);
      program.recompile();
    }
  }

  /** As {@link #setDialect}. */
  public void setOccursCheck(OccursCheck check) {
    if (check != settings().occursCheck()) {
      settings().occursCheck(check);
      program.recompile();
    }
  }

  public void setIntelligentBacktracking(boolean on) {
    settings().backtracksIntelligently(on);
  }

  public <T> T service(Class<T> type) {
    return platform.service(type);
  }

  public <T> void provide(Class<T> type, T service) {
    platform.provide(type, service);
  }

  /**
   * Lowers the memory limit, or raises it again as far as the settings allow. No other task is
   * running.
   */
  public void setStackLimit(long bytes) {
    housekeeping.setLimit(bytes / Long.BYTES);
  }

  /** The bytes of the limit if it has been lowered, and else 0. */
  public long loweredLimit() {
    return housekeeping.loweredLimit();
  }

  public Map<String, Long> statistics() {
    return Statistics.of(platform, housekeeping, criticalTicks);
  }

  public long simulatedTicks() {
    return scheduler.tallies.simulatedTicks();
  }

  public List<LockUse> lockUses() {
    return scheduler.tallies.lockUses();
  }

  /** Cancels the running query, if there is one, and ends every agent's thread. */
  @Override
  public void close() {
    closed = true;
    if (scheduler.query() instanceof Job job) {
      job.interrupt(Query.ABORTED);
    }
    takeTurn();
    try {
      if (profiler != null) {
        profiler.close();
      }
      scheduler.close();
    } finally {
      turn.unlock();
    }
  }

  /** Has the agents run a query until it stops. */
  void run(Query query) {
    Job job = query.job;
    takeTurn();
    try {
      long span = job.task().span();
      scheduler.world.enter();
      try {
        check();
        if (reconfigured) {
          configure();
        }
        globals.show(job);
        scheduler.begin(job.task(), job);
      } finally {
        scheduler.world.leave();
      }
      if (closed) {
        query.cancel();
      }
      await(scheduler, query.new Canceller());
      criticalTicks += job.task().span() - span;
      if (query.owner() != null) {
        scheduler.world.enter();
        try {
          globals.leave(job);
        } finally {
          scheduler.world.leave();
        }
      }
    } finally {
      turn.unlock();
    }
  }

  /** The same on this thread. */
  void run(Query query, CallerLane lane) {
    lane.enter();
    try {
      check();
      lane.setResident(query.job);
      lane.scheduler.begin(query.job.task(), query.job);
      await(lane.scheduler, query.new Canceller());
    } finally {
      lane.leave();
    }
  }

  private void check() {
    if (closed) {
      throw new IllegalStateException("the machine is closed");
    } else if (fault != null) {
      throw new IllegalStateException(fault.getMessage(), fault);
    }
  }

  /** A fault in one scheduler leaves the stacks in no state for any to collect. */
  private void await(Scheduler running, Runnable onInterrupt) {
    try {
      running.await(onInterrupt);
    } catch (IllegalStateException e) {
      fault = e;
      throw e;
    }
  }

  private void takeTurn() {
    if (scheduler.isAgentThread()) {
      throw new IllegalStateException("a predicate cannot use the machine that is running it");
    }
    turn.lock();
  }

  private void configure() {
    reconfigured = false;
    platform.setAgents(settings().agents());
    housekeeping.recount();
  }

  /** Frees a query's sections, while no collection is looking at them. */
  void discard(Query query) {
    Job job = query.job;
    CallerLane lane = query.lane;
    if (lane != null) {
      lane.enter();
      try {
        (query.isOnAgents() ? scheduler : lane.scheduler).discard(job.task());
        lane.setResident(null);
        job.hasEnded = true;
      } finally {
        lane.leave();
      }
      return;
    }
    // The agents may be running a reader, but then no global variable shows this query's changes.
    boolean waits = query.owner() == null;
    if (waits) {
      takeTurn();
    }
    scheduler.world.enter();
    try {
      globals.forget(job);
      platform.jobs.remove(job);
      scheduler.discard(job.task());
      job.hasEnded = true;
    } finally {
      scheduler.world.leave();
      if (waits) {
        turn.unlock();
      }
    }
  }

  /** Tells the tracer of every agent's forks and use of locks. No other task is running. */
  void reportForks() {
    Tracer tracer = scheduler.options.tracer();
    if (tracer != null) {
      for (Executor executor : executors) {
        executor.forking.reportForks(tracer);
      }
      tracer.locks(scheduler.tallies.lockUses());
    }
  }

  boolean isClosed() {
    return closed;
  }

  public List<StackSet> stackSets() {
    return platform.stackSets;
  }
}
