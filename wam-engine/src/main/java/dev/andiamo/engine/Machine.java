package dev.andiamo.engine;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.arith.RandomSource;
import dev.andiamo.engine.control.CorePredicates;
import dev.andiamo.engine.store.Program;
import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.Counters;
import dev.andiamo.scheduler.Options;
import dev.andiamo.scheduler.Policy;
import dev.andiamo.scheduler.Processor;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.StackSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A program, its memory and its agents. Queries may come from any thread, and run one at a time.
 */
public final class Machine implements AutoCloseable {
  private final Settings settings;
  private final Constants constants;
  private final Program program;
  private final Memory memory;
  private final Ledger ledger;
  private final Globals globals;
  private final Scheduler scheduler;
  final Housekeeping housekeeping;
  private final List<Worker> workers = new CopyOnWriteArrayList<>();
  private final List<StackSet> stackSets = new CopyOnWriteArrayList<>();
  private final Set<Query> openQueries = ConcurrentHashMap.newKeySet();
  private final Map<Class<?>, Object> services = new ConcurrentHashMap<>();
  private final ReentrantLock turn = new ReentrantLock(true);
  private volatile @Nullable Query running;
  private volatile boolean closed;
  private volatile boolean reconfigured = true;
  private volatile boolean intelligent;
  private boolean sharing;

  /** Whether a term has been updated in place while there were agents to share with. */
  volatile boolean marksForks;

  /** The open query whose bindings and updates of lasting terms are in force. */
  private @Nullable Query showing;

  private long criticalTicks;

  public Machine(Settings settings) {
    this.settings = settings;
    long memoryBytes = Math.min(settings.memoryBytes(), affordableBytes());
    this.constants = new Constants(memoryBytes);
    this.ledger = new Ledger(memoryBytes);
    this.program = new Program(constants, settings, ledger);
    Wiring wiring = new Wiring();
    this.memory = new Memory(memoryBytes, wiring);
    Options options =
        new Options(settings.simulate(), settings.seed(), settings.stress(), settings.tracer());
    this.scheduler = new Scheduler(options, memory, wiring);
    this.globals = new Globals(ledger, scheduler.assignments);
    this.housekeeping = new Housekeeping(this, scheduler);
    reconfigure(settings.agents(), settings.policy());
    provide(RandomSource.class, new RandomSource());
    CorePredicates.install(program);
  }

  private final class Wiring implements Memory.Growth, Function<Agent, Processor> {
    @Override
    public void growTo(int cells) {
      if (running == null) {
        scheduler.world.enter();
      }
      try {
        scheduler.world.grow(
            () -> {
              memory.grow(cells);
              for (Worker worker : workers) {
                worker.m = memory.cells();
              }
            });
      } finally {
        if (running == null) {
          scheduler.world.leave();
        }
      }
    }

    @Override
    public long cellsElsewhere() {
      return housekeeping.usage() - memory.used();
    }

    @Override
    public Processor apply(Agent agent) {
      Worker worker = new Worker(Machine.this, scheduler, agent);
      workers.add(worker);
      return worker.executor;
    }
  }

  /** The array grows by copying, and the collector needs a seventh of it again. */
  private static long affordableBytes() {
    return Runtime.getRuntime().maxMemory() / 5 * 2;
  }

  public Program program() {
    return program;
  }

  public Globals globals() {
    return globals;
  }

  public Ledger ledger() {
    return ledger;
  }

  public Settings settings() {
    return settings;
  }

  public Constants constants() {
    return constants;
  }

  /** A query of a goal in module {@code user}. Nothing runs until it is asked for an answer. */
  public Query query(Term goal) {
    Query query = new Query(this, goal, scheduler.newQuery());
    openQueries.add(query);
    return query;
  }

  /** Takes effect when a query is next asked for an answer. */
  public void reconfigure(int agents, Policy policy) {
    if (agents < 1 || agents > StackSet.MAX_STACK_SETS) {
      throw new IllegalArgumentException(
          "the number of agents must be from 1 to " + StackSet.MAX_STACK_SETS);
    }
    settings.agents(agents).policy(policy);
    reconfigured = true;
  }

  public void setIntelligentBacktracking(boolean on) {
    intelligent = on;
  }

  public <T> T service(Class<T> type) {
    return type.cast(Objects.requireNonNull(services.get(type), type.getName()));
  }

  public <T> void provide(Class<T> type, T service) {
    services.put(type, Objects.requireNonNull(service));
  }

  public Map<String, Long> statistics() {
    long forks = 0;
    long calls = 0;
    for (Worker worker : workers) {
      forks += worker.forks;
      calls += worker.calls;
    }
    long reused = memory.segmentsReused();
    for (StackSet stackSet : stackSets) {
      reused += stackSet.heap.reused() + stackSet.local.reused();
    }
    Map<String, Long> all = new LinkedHashMap<>();
    all.put("agents", (long) settings.agents());
    all.put("parcalls", forks);
    synchronized (scheduler) {
      Counters counters = scheduler.counters();
      all.put("steals", counters.steals);
      all.put("markers_parcall", counters.markers(Marker.Kind.PARCALL));
      all.put("markers_join", counters.markers(Marker.Kind.JOIN));
      all.put("markers_suspend", counters.markers(Marker.Kind.SUSPEND));
      all.put("markers_continuation", counters.markers(Marker.Kind.CONTINUATION));
      all.put("markers_basic", counters.markers(Marker.Kind.BASIC));
      all.put("signals_kill", counters.kills);
      all.put("signals_redo", counters.redos);
      all.put("cuts_distributed", counters.distributedCuts);
      all.put("sections_rolled_back", counters.sectionsRolledBack);
    }
    all.put("cells_peak", housekeeping.peak());
    all.put("segments_new", memory.segmentsNew());
    all.put("segments_reused", reused);
    all.put("gc_count", housekeeping.collections());
    all.put("gc_ms", housekeeping.collectionNanos() / 1_000_000);
    all.put("simulated_ticks", scheduler.simulatedTicks());
    all.put("inferences", calls);
    if (settings.simulate()) {
      all.put("critical_ticks", criticalTicks);
    }
    all.put("busy_ms", settings.simulate() ? 0 : scheduler.busyTime() / 1_000_000);
    return all;
  }

  /** Cancels the running query, if there is one, and ends every agent's thread. */
  @Override
  public void close() {
    closed = true;
    Query query = running;
    if (query != null) {
      query.cancel();
    }
    takeTurn();
    try {
      scheduler.close();
    } finally {
      turn.unlock();
    }
  }

  void run(Query query) {
    takeTurn();
    try {
      if (reconfigured) {
        configure();
      }
      running = query;
      if (closed) {
        throw new IllegalStateException("the machine is closed");
      }
      show(query);
      long span = query.task.span;
      scheduler.run(query.task, query.canceller);
      criticalTicks += query.task.span - span;
    } finally {
      running = null;
      turn.unlock();
    }
  }

  /** Queries share lasting terms, but not what they do to them that backtracking would undo. */
  private void show(@Nullable Query query) {
    if (showing != query) {
      if (showing != null && globals.hasLastingTerms()) {
        scheduler.backward.undoLasting(showing.task, showing.hidden::push);
      }
      while (query != null && !query.hidden.isEmpty()) {
        long content = query.hidden.pop();
        memory.cells()[Cell.address(query.hidden.pop())] = content;
      }
      showing = query;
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
    int agents = settings.agents();
    while (stackSets.size() < agents) {
      stackSets.add(new StackSet(memory, stackSets.size()));
    }
    sharing = agents > 1;
    marksForks = false;
    scheduler.configure(agents, settings.policy(), stackSets);
    housekeeping.recount();
  }

  /** A collection may be looking at the query's sections, so they are freed between queries. */
  void discard(Query query) {
    takeTurn();
    try {
      if (query == showing) {
        show(null);
      }
      openQueries.remove(query);
      scheduler.discard(query.task);
    } finally {
      turn.unlock();
    }
  }

  void interrupt() {
    scheduler.interruptAll();
  }

  Query running() {
    return Objects.requireNonNull(running);
  }

  boolean isClosed() {
    return closed;
  }

  boolean isSharing() {
    return sharing;
  }

  boolean backtracksIntelligently() {
    return intelligent;
  }

  List<Worker> workers() {
    return workers;
  }

  List<StackSet> stackSets() {
    return stackSets;
  }

  Set<Query> openQueries() {
    return openQueries;
  }
}
