package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Matches tasks with agents and agents with stack sets.
 *
 * <p>This object is the lock for every change to the shape of the computation: markers, the scope
 * tree, signals and the queues here. Such changes are rare, because hand-overs are rationed, and
 * running a task takes no lock. No agent takes memory or waits for another while it holds it.
 */
public final class Scheduler extends Agenda {
  /** Speculation stops here, so that goals which all suspend cannot pile up without end. */
  private static final int SPARE_TASKS = 256;

  private static final int TASKS_PER_AGENT = 16;
  private static final int BLOCKED_PER_AGENT = 4;

  // HotSpot lays these out first, so the fields that follow share no cache line with the agenda.
  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  public final Options options;
  public final Memory memory;
  public final World world = new World(this);
  public final Claims claims;
  public final Dependence dependence;
  public final Signals signals = new Signals(this);
  public final Forks forks = new Forks(this);
  public final Backward backward = new Backward(this);
  public final Readers readers = new Readers(this);
  public final Streams streams = new Streams(this);
  public final Assignments assignments = new Assignments(this);

  final Driver driver;
  final List<Station> stations = new ArrayList<>();
  Selection selection = Selection.of(Policy.FLEXIBLE);

  /** A round trip of a goal, in the unit of {@link Agent#now}. */
  final long roundTrip;

  private final Function<Agent, Processor> processors;
  private final long epoch = System.nanoTime();
  private final ArrayDeque<Agent> idle = new ArrayDeque<>();
  private final List<Task> waiting = new ArrayList<>();
  private volatile List<Agent> agents = List.of();
  private int agentCount;
  private int maxAwake;
  private volatile @Nullable Scope root;

  public Scheduler(Options options, Memory memory, Function<Agent, Processor> processors) {
    this.options = options;
    this.memory = memory;
    this.processors = processors;
    this.claims = new Claims(this);
    this.dependence = new Dependence(this);
    this.roundTrip = options.simulate() ? Costs.ROUND_TRIP_TICKS : Costs.ROUND_TRIP_NANOS;
    this.driver = options.simulate() ? new Simulator(this) : new Threads(this);
  }

  /** Sets the agents and the policy, between queries. The stack sets are made by the caller. */
  public synchronized void configure(int count, Policy policy, List<StackSet> stackSets) {
    List<Agent> all = new ArrayList<>(agents);
    while (all.size() < count) {
      Station station = new Station(stackSets.get(all.size()));
      stations.add(station);
      Agent agent = new Agent(all.size(), station, claims.newWriter(), options.simulate(), epoch);
      agent.setProcessor(processors.apply(agent));
      all.add(agent);
    }
    agents = all;
    agentCount = count;
    // An agent beyond the cores could only take turns with another, and slow each hand-over down.
    int cores = Runtime.getRuntime().availableProcessors();
    maxAwake = options.simulate() || options.stress() ? count : Math.min(count, Math.max(2, cores));
    selection = Selection.of(policy);
    idle.clear();
    for (Agent agent : all.subList(0, count)) {
      if (!agent.awake) {
        idle.addLast(agent);
      }
    }
  }

  public List<Agent> agents() {
    return agents;
  }

  /** How many agents have a task or are about to take one. */
  public synchronized int awake() {
    return awake;
  }

  synchronized int agentCount() {
    return agentCount;
  }

  /** The task of a new query. */
  public synchronized Task newQuery() {
    return newTask();
  }

  Task newTask() {
    return new Task(++taskNumbers);
  }

  /** Runs a query's task until an agent calls {@link #finish}. One caller at a time. */
  public void run(Task task, Runnable onInterrupt) {
    synchronized (this) {
      root = task.scope.find();
      leftmost = task;
      tasks = 1;
      task.wait = Wait.AGENT;
      enqueue(task);
      driver.begin();
      dispatch(null);
    }
    driver.await(onInterrupt);
  }

  /** Parks the query's only task, and lets the caller of {@link #run} go on. */
  public synchronized void finish(Agent agent, SuspendMarker state) {
    Task task = agent.task();
    task.section().suspension = state;
    task.wait = Wait.CALLER;
    release(agent);
    root = null;
    hungry = false;
    driver.end(agent.now(), null);
  }

  /** Frees the sections of a query that is parked. */
  public synchronized void discard(Task task) {
    for (Section section = task.section; section != null; section = task.section) {
      task.section = section.previous;
      section.stackSet.release(section);
    }
  }

  public void close() {
    driver.close();
  }

  public boolean isAgentThread() {
    return driver.ownsCurrentThread();
  }

  /**
   * Gives the agent a task and a stack set for it, or makes it idle. A task that has run before
   * gets its top section ready to grow, and its suspend marker is returned in that section. The
   * caller holds the lock.
   */
  public @Nullable Task acquire(Agent agent) {
    Task task = takeReady();
    if (task == null) {
      rest(agent);
      return null;
    }
    agent.catchUp(task.readyAt);
    Section last = task.section;
    unreserve(task);
    attach(agent, last != null && canGrow(last, task) ? stationOf(last) : vacancy(agent, task));
    agent.task = task;
    task.agent = agent;
    if (last != null) {
      resume(agent, task, last);
    } else if (task.origin() != null) {
      forks.start(agent, task);
    } else {
      open(agent, new Marker(Marker.Kind.BASIC), null, 0);
    }
    task.reserved = null;
    agent.busySince = agent.now();
    trace(agent, AgentState.WORKING);
    dispatch(agent);
    return task;
  }

  private void resume(Agent agent, Task task, Section last) {
    SuspendMarker state = last.suspension;
    last.suspension = null;
    if (task.wait == Wait.ANSWERED) {
      forks.join(agent);
    } else if (!last.equals(agent.station.stackSet.top())) {
      open(agent, new Marker(Marker.Kind.CONTINUATION), last, last.height() + 1);
    }
    task.wait = Wait.AGENT;
    task.section().suspension = state;
  }

  /** Lays a suspend marker for the agent's task, whose section is sealed, and frees the agent. */
  public synchronized void suspend(Agent agent, SuspendMarker state) {
    Task task = agent.task();
    if (task.doomed) {
      signals.obey(agent);
      return;
    }
    task.section().suspension = state;
    if (task.wait != Wait.ANSWERED && task.wait != Wait.FAILED) {
      laid(agent, state);
    }
    Event event = task.wait.event;
    if (event != null) {
      Parcall origin = task.origin();
      trace(agent, event, origin == null ? null : origin.site, 0);
    }
    boolean finished = task.wait == Wait.ANSWERED;
    waiting.add(task);
    release(agent);
    wake(agent);
    if (finished) {
      askForGoal();
    }
  }

  /**
   * Lays a marker on the agent's stack set, and makes the new section its task's last. The caller
   * holds the lock.
   */
  public Section open(Agent agent, Marker marker, @Nullable Section previous, long base) {
    Section section = agent.station.stackSet.open(marker, previous, base);
    section.owner = agent.task().scope;
    agent.task().section = section;
    laid(agent, marker);
    return section;
  }

  void laid(Agent agent, Marker marker) {
    markers++;
    agent.counters.laid(marker);
    agent.charge(Costs.MARKER);
  }

  /** Whether a section is on top of a stack set that its task could attach to. */
  boolean canGrow(Section section, Task task) {
    Station station = stationOf(section);
    return section.equals(section.stackSet.top())
        && task.wait != Wait.ANSWERED
        && (station.isFree() || (station.agent != null && task.equals(station.agent.task)));
  }

  /** There are as many stack sets as agents, so one is always without an agent. */
  private Station vacancy(Agent agent, Task task) {
    if (task.reserved != null && task.reserved.agent == null) {
      return task.reserved;
    } else if (agent.station.isFree()) {
      return agent.station;
    }
    Station found = agent.station;
    for (Station station : stations) {
      if (station.isFree()) {
        return station;
      }
      found = station.agent == null ? station : found;
    }
    return found;
  }

  Station stationOf(Section section) {
    return stations.get(section.stackSet.number);
  }

  private void attach(Agent agent, Station station) {
    attached++;
    agent.station = station;
    station.agent = agent;
  }

  /** Takes a running agent to another stack set. */
  void move(Agent agent, Station station) {
    Station old = agent.station;
    attach(agent, station);
    detach(agent, old);
  }

  /** Signals never stay queued at a stack set without an agent. */
  private void detach(Agent agent, Station station) {
    attached--;
    station.agent = null;
    signals.serve(agent, station);
  }

  /** Parts an agent from its task and its stack set. */
  void release(Agent agent) {
    Task task = agent.task();
    long busy = agent.now() - agent.busySince;
    task.busyTime += busy;
    agent.busyTime += busy;
    task.agent = null;
    agent.task = null;
    trace(agent, AgentState.IDLE);
    detach(agent, agent.station);
  }

  private void rest(Agent agent) {
    agent.awake = false;
    awake--;
    if (agent.number < agentCount) {
      idle.push(agent);
    }
    if (awake == 0 && root != null) {
      driver.end(agent.now(), new IllegalStateException("every task is waiting"));
    }
    boolean wasHungry = hungry;
    dispatch(agent);
    if (!wasHungry) {
      askForGoal();
    }
  }

  /**
   * For an agent that has finished some work. One whose task only waits does not interrupt the
   * others: the producer that it waits for would spend its time searching for goals.
   */
  void askForGoal() {
    if (hungry) {
      interruptAll();
    }
  }

  /** Makes ready each waiting task whose wait is over. */
  void wake(Agent agent) {
    for (Iterator<Task> each = waiting.iterator(); each.hasNext(); ) {
      Task task = each.next();
      if (isOver(task)) {
        each.remove();
        makeReady(agent, task);
      }
    }
    dispatch(agent);
  }

  /** After a collection, which may replace claims: their waiters look again. */
  public synchronized void wakeClaimants(Agent agent) {
    for (Task task : waiting) {
      if (task.awaitedClaim != null) {
        task.wait = Wait.AGENT;
      }
    }
    wake(agent);
  }

  /** After a collection: stops the speculative tasks that there are now, or lets them go on. */
  public synchronized void holdSpeculation(Agent agent, boolean held) {
    List<Task> all = new ArrayList<>();
    survey(all, new ArrayList<>());
    for (Task task : all) {
      task.held = held;
    }
    wake(agent);
  }

  /** How many speculative tasks could be running. */
  public synchronized int speculators() {
    return Math.min(tasks, agentCount) - 1;
  }

  private boolean isOver(Task task) {
    return switch (task.wait) {
      case AGENT -> true;
      case CALLER -> false;
      case LEFTMOST -> isLeftmost(task);
      case MEMORY -> !task.held || isLeftmost(task);
      case CONSUMER -> streams.hasCaughtUp(Objects.requireNonNull(task.awaitedParcall));
      case QUIET -> signals.isQuiet();
      case ANSWERED, FAILED, THROWN, ROLL_BACK -> !Objects.requireNonNull(task.awaitedParcall).open;
      case CLAIM, PRODUCER ->
          !Objects.requireNonNull(task.awaitedParcall).open
              || claims.hasChanged(Objects.requireNonNull(task.awaitedClaim));
    };
  }

  void makeReady(Agent agent, Task task) {
    task.readyAt = agent.now();
    enqueue(task);
  }

  /** Takes a task that is not running out of the queues. */
  void withdraw(Task task) {
    if (!dequeue(task)) {
      waiting.remove(task);
    }
    unreserve(task);
  }

  private static void unreserve(Task task) {
    if (task.reserved != null) {
      task.reserved.reservedFor = null;
    }
  }

  /** Wakes as many agents as the ready tasks need. An awake agent without a task will take one. */
  void dispatch(@Nullable Agent waker) {
    int free = awake - attached;
    for (; free < readyCount && awake < maxAwake && !idle.isEmpty(); free++) {
      awake++;
      driver.wake(idle.pop(), waker);
    }
    boolean wantsGoal = free > readyCount || (awake < maxAwake && !idle.isEmpty());
    if (hungry != (wantsGoal && hasRoomForTask())) {
      hungry = wantsGoal && hasRoomForTask();
    }
    boolean starved = free == 0 && isReady(leftmost);
    if (starved != leftmostWaits) {
      leftmostWaits = starved;
    }
  }

  public int roomForTasks() {
    return SPARE_TASKS + TASKS_PER_AGENT * agentCount - tasks;
  }

  boolean hasManyBlocked() {
    int blocked = readyCount;
    for (Task task : waiting) {
      blocked += task.wait == Wait.ANSWERED || task.wait == Wait.FAILED ? 0 : 1;
    }
    return blocked >= BLOCKED_PER_AGENT * (agentCount - 1);
  }

  boolean hasRoomForTask() {
    return roomForTasks() > 0;
  }

  /** Makes every running task poll. Any thread. */
  public void interruptAll() {
    for (Agent agent : agents) {
      if (agent.awake) {
        agent.processor().interrupt();
      }
    }
  }

  /** The tasks and open parcalls of the running query, from left to right. */
  public synchronized void survey(List<Task> foundTasks, List<Parcall> foundParcalls) {
    ArrayDeque<Scope> pending = new ArrayDeque<>();
    if (isRunning()) {
      pending.push(root());
    }
    while (!pending.isEmpty()) {
      Scope scope = pending.pop();
      if (scope.child != null) {
        foundParcalls.add(scope.child);
        pending.push(scope.child.right);
        pending.push(scope.child.left);
      } else if (scope.task != null) {
        foundTasks.add(scope.task);
      }
    }
  }

  boolean isRunning() {
    return root != null;
  }

  Scope root() {
    return Objects.requireNonNull(root);
  }

  /** The sum of every agent's. */
  public synchronized Counters counters() {
    Counters total = new Counters();
    for (Agent agent : agents) {
      total.add(agent.counters);
    }
    return total;
  }

  /** The time that agents have spent running tasks. */
  public synchronized long busyTime() {
    long total = 0;
    for (Agent agent : agents) {
      total += agent.busyTime + (agent.task == null ? 0 : agent.now() - agent.busySince);
    }
    return total;
  }

  /** The simulated time at which the last query ended, or that the running one has reached. */
  public synchronized long simulatedTicks() {
    long latest = 0;
    for (Agent agent : options.simulate() ? agents : List.<Agent>of()) {
      latest = Math.max(latest, agent.now());
    }
    return latest;
  }

  public void trace(Agent agent, AgentState state) {
    Tracer tracer = options.tracer();
    if (tracer != null) {
      tracer.state(agent.now(), agent.number, state);
    }
  }

  void trace(Agent agent, Event event, @Nullable Site site, long value) {
    Tracer tracer = options.tracer();
    if (tracer != null) {
      tracer.event(agent.now(), agent.number, event, site == null ? -1 : site.number, value);
    }
  }
}
