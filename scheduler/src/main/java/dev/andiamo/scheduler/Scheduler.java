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
 * <p>One lock, which only this package can take, covers every change to the shape of the
 * computation: markers, the scope tree, signals and the queues here. Such changes are rare, because
 * hand-overs are rationed, and running a task takes no lock. Each public method of the parts below
 * is one transition. None takes cells, or waits for another agent to reach a poll, while it holds
 * the lock.
 */
public final class Scheduler {
  /** Speculation stops here, so that goals which all suspend cannot pile up without end. */
  private static final int SPARE_TASKS = 256;

  private static final int TASKS_PER_AGENT = 16;
  private static final int BLOCKED_PER_AGENT = 4;

  final Agenda agenda;

  public final SchedulerOptions options;
  public final Memory memory;
  public final CostMeter meter;
  public final World world;
  public final Claims claims;
  public final Dependence dependence;
  public final Signals signals = new Signals(this);
  public final Forks forks = new Forks(this);
  public final Branches branches = new Branches(this);
  public final Automation automation = new Automation(this);
  public final Requests requests = new Requests(this);
  public final Tallies tallies = new Tallies(this);
  public final StackGrowth growth = new StackGrowth(this);
  public final Joins joins;
  public final FarChoices choices = new FarChoices(this);
  public final Hindsight hindsight = new Hindsight(this);
  public final Backward backward = new Backward(this);
  public final Readers readers = new Readers(this);
  public final Backlogs backlogs = new Backlogs(this);
  public final Assignments assignments = new Assignments(this);

  final Driver driver;
  final Rationing rationing;
  final FixedLabels labels;
  final List<Station> stations = new ArrayList<>();
  Selection selection = Selection.of(Policy.FLEXIBLE);

  /** A round trip of a goal, in the unit of {@link Agent#now}. */
  final long roundTrip;

  private final Function<Agent, Processor> processors;
  private final @Nullable Lagging hunger;
  private final long epoch;
  private final ArrayDeque<Agent> idle = new ArrayDeque<>();
  private final List<Task> waiting = new ArrayList<>();
  private volatile List<Agent> agents = List.of();
  private int agentCount;
  private int maxAwake;
  private volatile long hungrySince;
  private volatile @Nullable Scope root;

  /** The engine's record of the running query. */
  private volatile @Nullable Object query;

  public Scheduler(
      SchedulerOptions options,
      Memory memory,
      FixedLabels labels,
      Function<Agent, Processor> processors) {
    this(options, memory, labels, processors, null);
  }

  /** That of a {@link CallerLane}. */
  Scheduler(Scheduler main) {
    this(main.options, main.memory, main.labels, main.processors, main);
  }

  private Scheduler(
      SchedulerOptions options,
      Memory memory,
      FixedLabels labels,
      Function<Agent, Processor> processors,
      @Nullable Scheduler main) {
    this.epoch = main == null ? System.nanoTime() : main.epoch;
    this.meter = new CostMeter(options);
    this.agenda = new Agenda(this, meter);
    this.world = main == null ? new World(this) : main.world;
    this.hunger = options.simulate() && !options.miniature() ? new Lagging() : null;
    this.labels = labels;
    this.joins = new Joins(this, labels);
    this.options = options;
    this.memory = memory;
    this.processors = processors;
    this.claims = new Claims(this);
    this.dependence = new Dependence(this);
    this.roundTrip = meter.timeOf(Costs.ROUND_TRIP);
    this.rationing = new Rationing(this, roundTrip, options.stress());
    this.driver =
        main != null
            ? new CallerLane.Inline(this)
            : options.simulate() ? new Simulator(this) : new Threads(this);
  }

  /** Sets the agents and the policy, between queries. The stack sets are made by the caller. */
  public void configure(int count, Policy policy, List<StackSet> stackSets) {
    agenda.enter(Holder.OTHER);
    try {
      List<Agent> all = new ArrayList<>(agents);
      while (all.size() < count) {
        Station station = new Station(stackSets.get(all.size()));
        stations.add(station);
        Agent agent = new Agent(this, station, claims.newWriter(), meter, epoch);
        agent.setProcessor(processors.apply(agent));
        all.add(agent);
      }
      agents = all;
      agentCount = count;
      // An agent beyond the cores could only take turns with another, and slow each hand-over down.
      int cores = Runtime.getRuntime().availableProcessors();
      maxAwake =
          options.simulate() || options.stress() ? count : Math.min(count, Math.max(2, cores));
      selection = Selection.of(policy);
      idle.clear();
      for (Agent agent : all.subList(0, count)) {
        if (!agent.isCalled) {
          idle.addLast(agent);
        }
      }
    } finally {
      agenda.exit();
    }
  }

  boolean isLocked() {
    return agenda.isHeld();
  }

  /** Whether an idle agent is asking for a goal. */
  public boolean isHungry() {
    Agent agent = hunger == null || isLocked() ? null : meter.agent();
    return hunger == null || agent == null ? agenda.hungry : hunger.at(agent.now());
  }

  /** When that last began, if locks are timed. */
  public long hungrySince() {
    return hungrySince;
  }

  /** How many agents have a task, as an estimate, and one at least. */
  public int atWork() {
    return Math.max(1, agenda.attached);
  }

  private void setHungry(boolean hungry) {
    agenda.hungry = hungry;
    if (hungry && options.timesLocks()) {
      Agent asker = meter.agent();
      hungrySince = asker == null ? System.nanoTime() - epoch : asker.now();
    }
    if (hunger != null) {
      Agent agent = meter.agent();
      hunger.set(agent == null ? 0 : agent.now(), hungry, meter.floor());
    }
  }

  public boolean isLeftmost(Task task) {
    return task.equals(agenda.leftmost);
  }

  /** Whether the query has one task only. */
  public boolean isSequential() {
    return agenda.tasks == 1;
  }

  /** Whether the leftmost task is ready and no agent is free: a speculative one must give way. */
  public boolean leftmostWaits() {
    return agenda.leftmostWaits;
  }

  /** How many markers have been laid, as an estimate. */
  public long markers() {
    return agenda.markers;
  }

  public List<Agent> agents() {
    return agents;
  }

  /** How many agents have a task or are about to take one. */
  public int awake() {
    agenda.enter(Holder.OTHER);
    try {
      return agenda.awake;
    } finally {
      agenda.exit();
    }
  }

  int agentCount() {
    agenda.enter(Holder.OTHER);
    try {
      return agentCount;
    } finally {
      agenda.exit();
    }
  }

  /** The task of a new query. */
  public Task newQuery() {
    agenda.enter(Holder.OTHER);
    try {
      return newTask();
    } finally {
      agenda.exit();
    }
  }

  Task newTask() {
    assert isLocked();
    return new Task(++agenda.taskNumbers);
  }

  /** Runs a query's task until an agent calls {@link #finish}. One caller at a time. */
  public void run(Task task, Runnable onInterrupt) {
    begin(task, null);
    await(onInterrupt);
  }

  /** The first half of {@link #run}. Until it ends, {@link #query} gives the record. */
  public void begin(Task task, @Nullable Object record) {
    agenda.enter(Holder.OTHER);
    try {
      query = record;
      root = task.scope.find();
      agenda.leftmost = task;
      agenda.tasks = 1;
      task.wait = Wait.AGENT;
      agenda.enqueue(task);
      driver.begin();
      dispatch(null);
    } finally {
      agenda.exit();
    }
  }

  /** The second half. */
  public void await(Runnable onInterrupt) {
    driver.work();
    driver.await(onInterrupt);
  }

  /** Null between queries. */
  public @Nullable Object query() {
    return query;
  }

  /** Parks the query's only task, and lets the caller of {@link #run} go on. */
  public void finish(Agent agent, SuspendMarker state) {
    agenda.enter(Holder.OTHER);
    try {
      Task task = agent.task();
      agent.processor().seal();
      task.section().suspend(state);
      task.wait = Wait.CALLER;
      release(agent);
      root = null;
      query = null;
      setHungry(false);
      driver.end(agent.now(), null);
    } finally {
      agenda.exit();
    }
  }

  /** Frees the sections of a query that is parked. */
  public void discard(Task task) {
    agenda.enter(Holder.OTHER);
    try {
      for (Section section = task.section; section != null; section = task.section) {
        task.section = section.previous();
        section.stackSet.release(section);
      }
    } finally {
      agenda.exit();
    }
  }

  public void close() {
    driver.close();
  }

  public boolean isAgentThread() {
    return driver.ownsCurrentThread();
  }

  /** Gives the agent a task and a stack set for it, or makes it idle and returns false. */
  public boolean acquire(Agent agent) {
    while (true) {

      agenda.enter(Holder.TAKE);
      try {
        if (signals.unbindings() == 0) {
          return take(agent);
        }
      } finally {
        agenda.exit();
      }
      signals.serveUnbinding(agent);
    }
  }

  private boolean take(Agent agent) {
    Task task = agenda.takeReady();
    if (task == null) {
      agenda.countAs(Holder.REST);
      meter.charge(Costs.REST);
      rest(agent);
      return false;
    }
    agent.catchUp(task.readyAt);
    meter.charge(Costs.TAKE);
    Section last = task.section;
    unreserve(task);
    // A task that comes from a lane stays on its stack set, which keeps the order of its variables.
    boolean stays =
        last != null
            && (canGrow(last, task) || (stationOf(last).isOfLane() && stationOf(last).isFree()));
    attach(agent, last != null && stays ? stationOf(last) : vacancy(agent, task));
    agent.task = task;
    task.agent = agent;
    SuspendMarker state = last == null ? null : last.takeSuspension();
    Parcall origin = last == null ? task.origin() : null;
    if (last != null) {
      reopen(agent, task, last);
    } else if (origin != null) {
      forks.start(agent, origin);
    } else {
      open(agent, new Marker(Marker.Kind.BASIC), null, 0);
    }
    task.reserved = null;
    agent.busySince = agent.now();
    trace(agent, AgentState.WORKING);
    dispatch(agent);
    if (state != null) {
      agent.processor().resume(state, true);
    } else {
      agent.processor().start(origin);
    }
    if (origin != null && rationing.looksAhead(origin)) {
      agent.processor().lookAhead();
    }
    return true;
  }

  /** Gives a task that has run before a section that can grow. */
  private void reopen(Agent agent, Task task, Section last) {
    if (task.wait == Wait.ANSWERED) {
      joins.join(agent);
    } else if (last.isOld() || !last.equals(agent.station.stackSet.top())) {
      open(agent, new Marker(Marker.Kind.CONTINUATION), last, last.height() + 1);
    }
    task.wait = Wait.AGENT;
  }

  /** Lays a suspend marker for the agent's task, and frees the agent. */
  public void suspend(Agent agent, SuspendMarker state) {
    agenda.enter(Holder.SUSPEND);
    try {
      Task task = agent.task();
      agent.processor().seal();
      if (task.doomed) {
        signals.obey(agent);
        return;
      }
      task.section().suspend(state);
      if (task.wait != Wait.ANSWERED && task.wait != Wait.FAILED) {
        laid(agent, state);
      }
      Event event = task.wait.event;
      if (event != null) {
        Parcall origin = task.origin();
        trace(agent, event, origin, 0);
      }
      boolean finished = task.wait == Wait.ANSWERED;
      waiting.add(task);
      release(agent);
      wake(agent);
      if (finished) {
        askForGoal();
      }
    } finally {
      agenda.exit();
    }
  }

  /** Lays a marker on the agent's stack set, and makes the new section its task's last. */
  Section open(Agent agent, Marker marker, @Nullable Section previous, long base) {
    assert isLocked();
    Section section =
        agent.station.stackSet.open(
            marker, previous, base, automation.eraOf(marker, previous, agent.station.stackSet));
    section.setOwner(agent.task().scope);
    agent.task().section = section;
    laid(agent, marker);
    return section;
  }

  void laid(Agent agent, Marker marker) {
    assert isLocked();
    agenda.markers++;
    agent.counters.laid(marker);
    meter.charge(Costs.MARKER);
  }

  /** Whether a section is on top of a stack set that its task could attach to. */
  boolean canGrow(Section section, Task task) {
    assert isLocked();
    Station station = stationOf(section);
    return section.equals(section.stackSet.top())
        && !section.isOld()
        && task.wait != Wait.ANSWERED
        && (station.isFree() || (station.agent != null && task.equals(station.agent.task)));
  }

  /** There are as many stack sets as agents, so one is always without an agent. */
  private Station vacancy(Agent agent, Task task) {
    if (task.reserved != null && task.reserved.agent == null) {
      return task.reserved;
    } else if (!agent.station.isOfLane() && agent.station.isFree()) {
      return agent.station;
    }
    Station found = agent.station;
    for (Station station : stations) {
      meter.charge(Costs.NODE);
      if (station.isFree()) {
        return station;
      }
      found = station.agent == null ? station : found;
    }
    return found;
  }

  Station stationOf(Section section) {
    return station(section.stackSet.number);
  }

  Station station(int number) {
    return number < StackSet.MAX_STACK_SETS ? stations.get(number) : world.laneOf(number).station;
  }

  private void attach(Agent agent, Station station) {
    agenda.attached++;
    agent.station = station;
    station.agent = agent;
  }

  /** Takes a running agent to another stack set. */
  void move(Agent agent, Station station) {
    assert isLocked();
    Station old = agent.station;
    attach(agent, station);
    detach(agent, old);
  }

  /** Signals never stay queued at a stack set without an agent. */
  private void detach(Agent agent, Station station) {
    agenda.attached--;
    station.agent = null;
    signals.serve(agent, station);
  }

  /** Parts an agent from its task and its stack set. */
  void release(Agent agent) {
    assert isLocked();
    agent.processor().detach();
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
    agent.isCalled = false;
    agenda.awake--;
    if (agent.number < agentCount || agent.isOfLane()) {
      idle.push(agent);
    }
    if (agenda.awake == 0 && root != null) {
      driver.end(agent.now(), new IllegalStateException("every task is waiting"));
    }
    boolean wasHungry = agenda.hungry;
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
    agenda.asks = true;
  }

  /** Makes ready each waiting task whose wait is over. */
  void wake(Agent agent) {
    assert isLocked();
    meter.charge(Costs.NODE * waiting.size());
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
  void wakeClaimants(Agent agent) {
    assert isLocked();
    for (Task task : waiting) {
      if (task.awaitedClaim != null) {
        task.wait = Wait.AGENT;
      }
    }
    wake(agent);
  }

  /** After a collection: stops the speculative tasks that there are now, or lets them go on. */
  public void holdSpeculation(Agent agent, boolean held) {
    agenda.enter(Holder.COLLECTION);
    try {
      List<Task> all = new ArrayList<>();
      survey(all, new ArrayList<>());
      for (Task task : all) {
        task.held = held;
      }
      wake(agent);
    } finally {
      agenda.exit();
    }
  }

  /** How many speculative tasks could be running. */
  public int speculators() {
    agenda.enter(Holder.OTHER);
    try {
      return Math.min(agenda.tasks, agentCount) - 1;
    } finally {
      agenda.exit();
    }
  }

  private boolean isOver(Task task) {
    return switch (task.wait) {
      case AGENT -> true;
      case CALLER -> false;
      case LEFTMOST -> isLeftmost(task);
      case MEMORY -> !task.held || isLeftmost(task);
      case CONSUMER -> backlogs.hasCaughtUp(Objects.requireNonNull(task.awaitedParcall));
      case QUIET -> signals.isQuiet();
      case ANSWERED, FAILED, THROWN, ROLL_BACK, CONFIRMATION, EARLIER ->
          !Objects.requireNonNull(task.awaitedParcall).open;
      case CLAIM, PRODUCER ->
          !Objects.requireNonNull(task.awaitedParcall).open
              || claims.hasChanged(Objects.requireNonNull(task.awaitedClaim));
    };
  }

  void makeReady(Agent agent, Task task) {
    task.readyAt = agent.now();
    agenda.enqueue(task);
  }

  /** Takes a task that is not running out of the queues. */
  void withdraw(Task task) {
    assert isLocked();
    if (!agenda.dequeue(task)) {
      meter.charge(Costs.NODE * waiting.size());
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
    assert isLocked();
    int free = agenda.awake - agenda.attached;
    for (;
        free < agenda.readyCount + signals.unbindings()
            && agenda.awake < maxAwake
            && !idle.isEmpty();
        free++) {
      agenda.awake++;
      agenda.wakeLater(idle.pop(), waker);
    }
    boolean wantsGoal = free > agenda.readyCount || (agenda.awake < maxAwake && !idle.isEmpty());
    if (agenda.hungry != (wantsGoal && hasRoomForTask())) {
      setHungry(!agenda.hungry);
    }
    boolean starved = free == 0 && agenda.isReady(agenda.leftmost);
    if (starved != agenda.leftmostWaits) {
      agenda.leftmostWaits = starved;
    }
  }

  /** Without the lock, an estimate. */
  int roomForTasks() {
    return SPARE_TASKS + TASKS_PER_AGENT * agentCount - agenda.tasks;
  }

  boolean hasManyBlocked() {
    assert isLocked();
    meter.charge(Costs.NODE * waiting.size());
    int blocked = agenda.readyCount;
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
        interrupt(agent);
      }
    }
  }

  /** The store must own the line of the agent's registers, and the agent must fetch it back. */
  void interrupt(Agent agent) {
    agent.processor().interrupt();
    if (meter.isSimulated && !agent.equals(meter.agent())) {
      meter.charge(Costs.LINE);
      agent.delay(meter.timeOf(Costs.LINE));
    }
  }

  /** The tasks and open parcalls of the running query, from left to right. */
  public void survey(List<Task> foundTasks, List<Parcall> foundParcalls) {
    agenda.enter(Holder.OTHER);
    try {
      ArrayDeque<Scope> pending = new ArrayDeque<>();
      if (isRunning()) {
        pending.push(root());
      }
      while (!pending.isEmpty()) {
        meter.charge(Costs.NODE);
        Scope scope = pending.pop();
        if (scope.child != null) {
          foundParcalls.add(scope.child);
          pending.push(scope.child.right);
          pending.push(scope.child.left);
        } else if (scope.task != null) {
          foundTasks.add(scope.task);
        }
      }
    } finally {
      agenda.exit();
    }
  }

  boolean isRunning() {
    return root != null;
  }

  Scope root() {
    return Objects.requireNonNull(root);
  }

  public void trace(Agent agent, AgentState state) {
    Tracer tracer = options.tracer();
    if (tracer != null) {
      tracer.state(agent.now(), agent.number, state);
    }
  }

  void trace(Agent agent, Event event, @Nullable Parcall parcall, long value) {
    Tracer tracer = options.tracer();
    if (tracer != null) {
      tracer.event(
          agent.now(), agent.number, event, parcall == null ? -1 : parcall.tracedSite, value);
    }
  }
}
