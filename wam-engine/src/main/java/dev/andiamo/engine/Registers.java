package dev.andiamo.engine;

import dev.andiamo.engine.code.Label;
import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Segment;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.Trail;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An agent's WAM registers, and the primitives on them that both tiers share. The fast path of each
 * is small enough for HotSpot to inline, and stays within the agent's own section.
 *
 * <p>The array may be replaced whenever a cell is allocated, so {@link #m} is read anew after that.
 */
public abstract class Registers {
  private static final int REGISTERS = 1100;

  // HotSpot lays these out first, so no other agent's data shares a cache line with the registers.
  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  private long before0,
      before1,
      before2,
      before3,
      before4,
      before5,
      before6,
      before7,
      before8,
      before9,
      before10,
      before11;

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
  private int privateLow;

  private int privateHigh;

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
  private int near;

  long[] trail = {};
  int tr;

  /** Copies of the section's fields. */
  private long levelOffset;

  private long base;
  private int heapFloor;
  private int localFloor;

  /** The heap top, trail top and {@link #hb} from before the open guard. */
  private int guardHeap;

  private int guardTrail;
  private int guardWindow;

  /** Calls so far, and the count at which to poll. Any thread may lower the deadline. */
  public long calls;

  volatile long deadline;
  public long forks;
  public long ticks;

  /** Whether the query may have other tasks, and whether one may be to the left. */
  boolean shared;

  boolean speculative;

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

  // Terms.

  /**
   * Dereferences without acting on the result's being unbound: the caller binds it or passes on.
   */
  public final long follow(long cell) {
    return Cell.isVar(cell) ? followVar(cell) : cell;
  }

  public final long followVar(long variable) {
    long next = m[Cell.address(variable)];
    if (!Cell.isVar(next) || next == (variable & ~Cell.CLAIM)) {
      return next;
    }
    return followChain(next);
  }

  private long followChain(long start) {
    long cell = chase(start);
    while (Cell.tag(cell) == Cell.CLAIM) {
      long next = scheduler.claims.resolve(agent, agent.task(), cell);
      if (next == cell) {
        break;
      }
      cell = chase(next);
    }
    return cell;
  }

  /** Follows plain bindings only, and so never suspends. */
  public final long chase(long start) {
    long cell = start;
    while (Cell.isVar(cell)) {
      long next = m[Cell.address(cell)];
      if (next == cell) {
        break;
      }
      cell = next;
    }
    return cell;
  }

  /** Dereferences. If the result is unbound, no goal to the left will bind it unnoticed. */
  public final long deref(long cell) {
    return Cell.isVar(cell) ? derefVar(cell) : cell;
  }

  public final long derefVar(long variable) {
    long cell = followVar(variable);
    return Cell.isVar(cell) && speculative ? observe(cell) : cell;
  }

  private long observe(long variable) {
    return isPrivate(variable)
        ? variable
        : scheduler.claims.claim(agent, agent.task(), Cell.address(variable));
  }

  /** Whether an unbound variable is one that no other task can reach. */
  public final boolean isPrivate(long variable) {
    int address = Cell.address(variable);
    return Cell.tag(variable) == Cell.REF
        && ((address >= privateLow && address < privateHigh)
            || stackSet().heap.isAbove(address, heapFloor));
  }

  /** Whether two plain variables are private and in one segment, where the older is lower. */
  public final boolean areNear(long first, long second) {
    return Cell.address(Math.min(first, second)) >= Math.max(heapLow, privateLow)
        && Cell.address(Math.max(first, second)) < heapHigh;
  }

  /** Whether one unbound variable is older than another: their standard order. */
  public final boolean isOlder(long first, long second) {
    int a = Cell.address(first);
    int c = Cell.address(second);
    return a >= heapLow && a < heapHigh && c >= heapLow && c < heapHigh
        ? a < c
        : scheduler.memory.order(a) < scheduler.memory.order(c);
  }

  /** Binds a variable that has just been found unbound. */
  public final void bind(long variable, long value) {
    int address = Cell.address(variable);
    if (address >= hb && address < heapHigh && (int) variable == Cell.REF) {
      m[address] = value;
    } else {
      bindOld(variable, value);
    }
  }

  private void bindOld(long variable, long value) {
    int address = Cell.address(variable);
    int top = tr;
    long[] entries = trail;
    if (address >= privateLow
        && address < privateHigh
        && (int) variable == Cell.REF
        && top >= 0
        && top < entries.length) {
      entries[top] = variable;
      tr = top + 1;
      m[address] = value;
    } else {
      bindShared(variable, value);
    }
  }

  private void bindShared(long variable, long value) {
    if (tr == trail.length) {
      growTrail();
    }
    long entry = variable;
    if (isPrivate(variable)) {
      m[Cell.address(variable)] = value;
    } else {
      entry = scheduler.claims.bind(agent, agent.task(), Cell.address(variable), value);
    }
    trail[tr++] = entry;
  }

  final void pushTrail(long entry) {
    if (tr == trail.length) {
      growTrail();
    }
    trail[tr++] = entry;
  }

  /** Takes this many cells of the heap, and returns the address of the first. */
  public final int alloc(int cells) {
    int address = h;
    if (cells > heapHigh - address) {
      address = extendHeap(cells);
    }
    h = address + cells;
    return address;
  }

  /** Gives back the cells from an earlier top on, which nothing refers to, where that is easy. */
  public final void releaseHeap(int top) {
    h = top >= hb && top <= h ? top : h;
  }

  public final long newVariable() {
    int address = alloc(1);
    long variable = Cell.ref(address);
    m[address] = variable;
    return variable;
  }

  // Environments.

  public final void allocate(int cells) {
    int frame = lt;
    if (cells > localHigh - frame) {
      frame = extendLocal(cells);
    }
    m[frame] = Frame.link(e, cp);
    e = frame;
    lt = frame + cells;
  }

  /** Makes sure that the next environment, of this size, needs no more memory. */
  public final void reserveFrame(int cells) {
    if (cells > localHigh - lt) {
      extendLocal(cells);
    }
  }

  public final void deallocate() {
    int frame = e;
    long link = m[frame];
    e = Frame.environment(link);
    cp = Frame.label(link);
    if (frame >= lb && frame < localHigh) {
      lt = frame;
    } else if (lb == localLow) {
      popSegments(frame);
    }
  }

  private void popSegments(int frame) {
    int floor = b == controlFloor ? localFloor : Choice.localTop(control, b);
    if (stackSet().local.isAbove(frame, floor)) {
      moveLocal(frame);
      resetWindows();
    }
  }

  public final long slot(int index) {
    return m[e + Frame.FIRST_SLOT + index];
  }

  public final void setSlot(int index, long value) {
    m[e + Frame.FIRST_SLOT + index] = value;
  }

  // Choice points.

  /** The control stack, with room above {@link #b} for a choice point of this many registers. */
  public final long[] choiceRoom(int count) {
    if (b + count + Choice.WORDS > control.length) {
      growControl(count);
    }
    return control;
  }

  /** Completes a choice point whose registers have been stored. */
  public final void pushChoice(int count, int alternative) {
    writeChoice(count, alternative, h, tr);
    hb = h;
  }

  /** The same, as of the start of the open guard, which it ends. */
  public final void pushGuardedChoice(int count, int alternative) {
    writeChoice(count, alternative, guardHeap, guardTrail);
  }

  private void writeChoice(int count, int alternative, int heapTop, int trailTop) {
    long[] stack = control;
    int top = b + count + Choice.WORDS;
    stack[top + Choice.COUNT] = count;
    stack[top + Choice.CONTINUATION] = Frame.link(e, cp);
    stack[top + Choice.TOPS] = Choice.pair(heapTop, lt);
    stack[top + Choice.ALTERNATIVE] = Choice.pair(trailTop, alternative);
    b = top;
    lb = lt;
  }

  /** Pushes a choice point that saves the first registers. */
  public final void saveChoice(int count, int alternative) {
    System.arraycopy(x, 0, choiceRoom(count), b, count);
    pushChoice(count, alternative);
  }

  /** Pushes the choice point of a disjunction, whose alternative also describes the environment. */
  public final void tryElse(int alternative) {
    choiceRoom(0);
    cp = alternative;
    pushChoice(0, alternative);
  }

  /** Pops the top choice point. Its registers stay readable from {@link #b} on. */
  public final void popChoice(int count) {
    b -= count + Choice.WORDS;
    resetWindows();
  }

  /** Loads the registers of the top choice point. */
  public final void restoreChoice(int count) {
    int start = b - Choice.WORDS - count;
    for (int i = 0; i < count; i++) {
      x[i] = control[start + i];
    }
  }

  public final @Nullable Object attachment() {
    return stackSet().attachments[Choice.attachment(b)];
  }

  public final void attach(@Nullable Object object) {
    stackSet().attachments[Choice.attachment(b)] = object;
  }

  /** Restores the state of the top choice point, and returns the label of its alternative. */
  public final int backtrack() {
    int top = b;
    if (top <= near || dependent) {
      return backtrackFar();
    }
    return restore(top);
  }

  /**
   * The same for compiled code, whose callers may be able to take up the alternative. It never
   * throws: what needs the scheduler is left to the trampoline.
   */
  public final int fail() {
    int top = b;
    return top <= near || dependent ? Label.FAIL : restore(top);
  }

  private int backtrackFar() {
    if (b == controlFloor) {
      return Label.RETREAT;
    }
    int mark = Choice.trailTop(control, b);
    if (dependent && tr > mark) {
      scheduler.dependence.retract(agent, trail, mark, tr);
    }
    // The trail may refer to the segments that are about to be given back.
    undoTo(mark);
    if (b <= near) {
      int heapTop = Choice.heapTop(control, b);
      int localTop = Choice.localTop(control, b);
      if (!isInSegments(heapTop, localTop)) {
        moveHeap(heapTop);
        moveLocal(localTop);
      }
      near = Choice.start(control, b);
    }
    return restore(b);
  }

  private int restore(int top) {
    long[] stack = control;
    long alternative = stack[top + Choice.ALTERNATIVE];
    int mark = (int) (alternative >>> 32);
    if (tr > mark) {
      undoTo(mark);
    }
    long link = stack[top + Choice.CONTINUATION];
    e = Frame.environment(link);
    cp = Frame.label(link);
    long tops = stack[top + Choice.TOPS];
    h = (int) (tops >>> 32);
    hb = h;
    lt = (int) tops;
    lb = lt;
    return (int) alternative;
  }

  private boolean isInSegments(int heapTop, int localTop) {
    return heapTop >= heapLow
        && heapTop <= heapHigh
        && localTop >= localLow
        && localTop <= localHigh;
  }

  private void undoTo(int mark) {
    long[] cells = m;
    long[] entries = trail;
    for (int top = tr; top > mark; top--) {
      long entry = entries[top - 1];
      if ((int) entry == Trail.BINDING) {
        cells[Cell.address(entry)] = entry;
      } else {
        tr = top;
        goalsUndone |= entry == Trail.GOALS_LISTED;
        scheduler.backward.undo(agent, entry);
      }
    }
    tr = mark;
  }

  /** The height of the control stack, as a cell. */
  public final long level() {
    return Cell.smallInt(b + levelOffset);
  }

  /** The level that removes the top choice point. */
  public final long levelUnderChoice() {
    return Cell.smallInt(Choice.start(control, b) + levelOffset);
  }

  public final void cut(long levelCell) {
    long level = Cell.intValue(levelCell);
    if (level < base) {
      cutAcross(level);
    } else if (level - levelOffset < b) {
      b = (int) Math.max(level - levelOffset, controlFloor);
      resetWindows();
    }
  }

  abstract void cutAcross(long level);

  /** Whether the newest choice point at or below this level is in the running section. */
  public final boolean isLocalLevel(long level) {
    return level >= base;
  }

  public final int indexOf(long level) {
    return (int) Math.max(level - levelOffset, controlFloor);
  }

  private void resetWindows() {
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

  // Guards: bindings that can be undone without a choice point.

  public final void openGuard() {
    guardHeap = h;
    guardTrail = tr;
    guardWindow = hb;
    hb = h;
  }

  public final void commitGuard() {
    keep(guardTrail, guardWindow);
  }

  public final void undoGuard() {
    if (tr > guardTrail) {
      undoTo(guardTrail);
    }
    if (hb == guardHeap) {
      h = guardHeap;
      hb = guardWindow;
    }
  }

  /** Starts bindings that {@link #undo} can take back. Trials nest, also inside a guard. */
  public final long trial() {
    long trial = Choice.pair(tr, hb);
    hb = h;
    return trial;
  }

  public final void undo(long trial) {
    undoTo((int) (trial >>> 32));
    keep(trial);
  }

  public final void keep(long trial) {
    keep((int) (trial >>> 32), (int) trial);
  }

  /** Drops the trail entries that only the guard or trial needed. */
  private void keep(int mark, int window) {
    int low = window >= heapLow && window <= heapHigh ? window : heapLow;
    hb = low;
    int top = tr;
    if (top == mark + 1) {
      tr = isNeeded(trail[mark], low) ? top : mark;
    } else if (top > mark) {
      tidyTrail(mark, low);
    }
  }

  private void tidyTrail(int mark, int low) {
    int kept = mark;
    for (int i = mark; i < tr; i++) {
      if (isNeeded(trail[i], low)) {
        trail[kept++] = trail[i];
      }
    }
    tr = kept;
  }

  private boolean isNeeded(long entry, int low) {
    int address = Cell.address(entry);
    return address < low || address >= heapHigh || (int) entry != Trail.BINDING;
  }

  // Sections and segments.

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
    findPrivate();
  }

  private void findPrivate() {
    boolean startsHere = heapFloor >= heapLow && heapFloor <= heapHigh;
    privateLow = !shared ? 0 : startsHere ? heapFloor : heapLow;
    privateHigh = !shared ? Integer.MAX_VALUE : heapHigh;
  }

  private void moveHeap(int address) {
    Segment segment = stackSet().heap.shrinkTo(address);
    heapLow = segment.start;
    heapHigh = segment.limit();
    h = address;
    near = Integer.MAX_VALUE;
    findPrivate();
  }

  private void moveLocal(int address) {
    Segment segment = stackSet().local.shrinkTo(address);
    localLow = segment.start;
    localHigh = segment.limit();
    lt = address;
    near = Integer.MAX_VALUE;
  }

  private int extendHeap(int cells) {
    machine.housekeeping.beforeTaking(this, cells);
    moveHeap(stackSet().heap.extend(cells).start);
    hb = h;
    return h;
  }

  private int extendLocal(int cells) {
    machine.housekeeping.beforeTaking(this, cells);
    moveLocal(stackSet().local.extend(cells).start);
    lb = lt;
    return lt;
  }

  // Other agents read these arrays, for the sections under this one, while they hold the lock.

  private void growTrail() {
    int more = machine.housekeeping.growthOf(this, trail.length, 1);
    synchronized (scheduler) {
      trail = Arrays.copyOf(trail, trail.length + more);
      stackSet().trail = trail;
    }
  }

  private void growControl(int count) {
    int more = machine.housekeeping.growthOf(this, control.length, count + Choice.WORDS);
    synchronized (scheduler) {
      stackSet().resizeControl(control.length + more);
      control = stackSet().control;
    }
  }
}
