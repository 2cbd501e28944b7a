package dev.andiamo.engine;

import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Segment;
import dev.andiamo.stacksets.StackSet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An agent's WAM registers, and how they follow its section from one segment to the next. {@link
 * Binder} and {@link Sequencer} add the primitives that both tiers share. The fast path of each is
 * small enough for HotSpot to inline, and stays within the agent's own section.
 *
 * <p>The array may be replaced whenever a cell is allocated, so {@link #m} is read anew after that.
 */
public abstract class Registers extends Padded {
  private static final int REGISTERS = 1100;

  /** The machine's array. */
  public long[] m;

  /** The argument and temporary registers. */
  public long[] x = new long[REGISTERS];

  /** The top of the heap, and the bounds of its segment. */
  public int h;

  int heapLow;
  int heapHigh;

  /** A variable from here to the end of the segment is newer than every choice point and marker. */
  int hb;

  /** Some of the addresses that no other task can reach. */
  int privateLow;

  int privateHigh;

  /** The environment, and the label to return to. */
  public int e;

  public int cp;

  /**
   * The top of the environment stack, the bounds of its segment, and the part that may be popped.
   */
  int lt;

  int localLow;
  int localHigh;
  int lb;

  /** The control stack, its top, and the marker of the section. */
  public long[] control = {};

  public int b;
  int controlFloor;

  /** The tops that a choice point above this index has saved are in the present segments. */
  int near;

  long[] trail = {};
  int tr;

  /** Copies of the section's fields. */
  long levelOffset;

  long base;
  int heapFloor;
  int localFloor;

  /** The level in an earlier section that has been looked up since the last {@link #adopt}. */
  long farLevel;

  /** An earlier section that has been found since then to be out of other tasks' reach. */
  @Nullable Section ownSection;

  /** Calls so far, and the count at which to poll. Any thread may lower the deadline. */
  public long calls;

  volatile long deadline;
  public long forks;
  public long ticks;

  /** Whether the query may have other tasks, and whether one may be to the left. */
  boolean shared;

  boolean speculative;

  /** The cells that it has taken in one call, and which call that is. */
  long taken;

  long takenAt;

  /** A copy of the machine's. */
  boolean marksForks;

  /** Whether it is evaluating a CGE's test, which must leave no trace. */
  public boolean steering;

  /** Whether backtracking has to look for published bindings. */
  boolean dependent;

  /** The goal stack is stale once backtracking has set this. */
  boolean goalsUndone;

  /** The running section; null while its tops are in the section itself. */
  @Nullable Section section;

  final Machine machine;
  final Scheduler scheduler;
  final Agent agent;

  Registers(Machine machine, Scheduler scheduler, Agent agent) {
    this.machine = machine;
    this.scheduler = scheduler;
    this.agent = agent;
    this.m = scheduler.memory.cells();
  }

  /** Counts a call, and says whether to poll before making it. */
  public final boolean due() {
    return ++calls >= deadline;
  }

  final StackSet stackSet() {
    return Objects.requireNonNull(section).stackSet;
  }

  /** Writes the tops into the running section, for the scheduler to work on. */
  public final void seal() {
    Section running = section;
    if (running != null) {
      running.heapTop = h;
      running.localTop = lt;
      running.controlTop = b;
      running.trailTop = tr;
    }
  }

  /** Takes the tops from the task's last section, which is on top of the agent's stack set. */
  public final void adopt() {
    Section running = agent.task().section();
    section = running;
    m = scheduler.memory.cells();
    control = running.stackSet.control;
    trail = running.stackSet.trail;
    b = running.controlTop;
    tr = running.trailTop;
    controlFloor = running.controlStart;
    heapFloor = running.heapStart;
    localFloor = running.localStart;
    levelOffset = running.levelOffset;
    base = running.base;
    farLevel = Long.MIN_VALUE;
    ownSection = null;
    moveHeap(running.heapTop);
    moveLocal(running.localTop);
    resetWindows();
    look();
  }

  /** Renews the copies of the task's standing. A stale one errs on the safe side. */
  final void look() {
    shared = !scheduler.isSequential();
    speculative = !scheduler.isLeftmost(agent.task());
    dependent = shared && scheduler.dependence.isUsed();
    marksForks = machine.marksForks;
    findPrivate();
  }

  private void findPrivate() {
    boolean startsHere = heapFloor >= heapLow && heapFloor <= heapHigh;
    privateLow = !shared ? 0 : startsHere ? heapFloor : heapLow;
    privateHigh = !shared ? Integer.MAX_VALUE : heapHigh;
  }

  final void resetWindows() {
    if (b > near) {
      long tops = control[b + Choice.TOPS];
      hb = (int) (tops >>> 32);
      lb = (int) tops;
    } else {
      resetFarWindows();
    }
  }

  private void resetFarWindows() {
    near = b;
    int heapTop = heapFloor;
    int localTop = localFloor;
    if (b != controlFloor) {
      long tops = control[b + Choice.TOPS];
      heapTop = (int) (tops >>> 32);
      localTop = (int) tops;
      near = isInSegments(heapTop, localTop) ? Choice.start(control, b) : b;
    }
    hb = heapTop >= heapLow && heapTop <= heapHigh ? heapTop : heapLow;
    lb = localTop >= localLow && localTop <= localHigh ? localTop : localLow;
  }

  final boolean isInSegments(int heapTop, int localTop) {
    return heapTop >= heapLow
        && heapTop <= heapHigh
        && localTop >= localLow
        && localTop <= localHigh;
  }

  final void moveHeap(int address) {
    Segment segment = stackSet().heap.shrinkTo(address);
    heapLow = segment.start;
    heapHigh = segment.limit();
    h = address;
    near = Integer.MAX_VALUE;
    findPrivate();
  }

  final void moveLocal(int address) {
    Segment segment = stackSet().local.shrinkTo(address);
    localLow = segment.start;
    localHigh = segment.limit();
    lt = address;
    near = Integer.MAX_VALUE;
  }

  final int extendHeap(int cells) {
    machine.housekeeping.beforeTaking(this, cells);
    moveHeap(stackSet().heap.extend(cells).start);
    hb = h;
    return h;
  }

  final int extendLocal(int cells) {
    machine.housekeeping.beforeTaking(this, cells);
    moveLocal(stackSet().local.extend(cells).start);
    lb = lt;
    return lt;
  }

  // Other agents read these arrays, for the sections under this one, while they hold the lock.

  final void growTrail() {
    int more = machine.housekeeping.growthOf(this, trail.length, 1);
    synchronized (scheduler) {
      trail = Arrays.copyOf(trail, trail.length + more);
      stackSet().trail = trail;
    }
  }

  final void growControl(int count) {
    int more = machine.housekeeping.growthOf(this, control.length, count + Choice.WORDS);
    synchronized (scheduler) {
      stackSet().resizeControl(control.length + more);
      control = stackSet().control;
    }
  }
}
