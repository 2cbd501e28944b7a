package dev.andiamo.engine.cpu;

import dev.andiamo.engine.bignum.Workbench;
import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.config.OccursCheck;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.terms.Cells;
import dev.andiamo.engine.terms.Copier;
import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.Ages;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.BigTable;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Padded;
import dev.andiamo.stacksets.Section;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An agent's WAM registers. The instructions that work on them are static methods of {@link
 * Binder}, {@link Guards}, {@link Matching}, {@link Frames} and {@link ChoicePoints}, which both
 * tiers call; {@link Sections} keeps them in step with the agent's section. Built-ins see only a
 * {@link Context}.
 */
public final class Cpu extends Padded implements Context, Cells {
  /** So many it always has. */
  public static final int REGISTERS = 1100;

  public static final int HEAT_MASK = (1 << 14) - 1;

  /** Long work looks at its task's state once in this many steps, less one. */
  private static final int STEP_MASK = 0xFFF;

  /**
   * The machine's array. It may be replaced whenever a cell is taken, so it is read anew after
   * that.
   */
  public long[] m;

  /** The argument and temporary registers. */
  public long[] x = new long[REGISTERS];

  /** How often it has interpreted each label lately. Labels share places, which only blurs that. */
  public final byte[] heat = new byte[HEAT_MASK + 1];

  /** The top of the heap, and the bounds of its segment. */
  public int h;

  int heapLow;
  int heapHigh;

  /** A variable from here to the end of the segment is newer than every choice point and marker. */
  int hb;

  /** Some of the addresses that no other task can reach. */
  int privateLow;

  int privateHigh;

  /** From here to the end of the segment, variables are private and in their standard order. */
  int nearLow;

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

  /** The heap top, trail top and {@link #hb} from before the open guard. */
  int guardHeap;

  int guardTrail;
  int guardWindow;

  /** The running section; null while its tops are in the section itself. */
  @Nullable Section section;

  /** Copies of the section's fields. */
  long levelOffset;

  long base;
  int heapFloor;
  int localFloor;

  /** What has been found in earlier sections since the running one was adopted. */
  long farLevel;

  @Nullable Object farAttachment;
  @Nullable Section ownSection;

  /** Calls so far, and the count at which to poll. Any thread may lower the deadline. */
  public long calls;

  public volatile long deadline;

  public long forks;
  public long ticks;

  /** The count of forks when it last polled before a built-in that may block. */
  public long forksOffered;

  /** Set by each collection. */
  public boolean hasMoved;

  /** Whether it has backtracked into a shared search's copy since it last tried to leave one. */
  public boolean hasReentered;

  private long steps;

  /** The depth of Java calls for the compiled entry that is about to run, which sets it to 0. */
  public int depth;

  /** Where the task goes on after a poll, or where it was interrupted, and by what. */
  public int resume;

  public @Nullable Throwable interruption;

  /** The program's latest last call into the library, which left no frame; 0 after a meta-call. */
  public int lastCall;

  /** A label of the code that is running, for the profiler. JVM code sets it only if profiled. */
  public int at;

  /** Set by the profiler's thread: it is to have the next label that code returns. */
  public volatile @Nullable IntConsumer sampler;

  /** How many bound variables have goals that have yet to wake. */
  public int woken;

  /** Whether it is evaluating a CGE's test. */
  public boolean steering;

  /** Copies of the task's standing; see {@link Sections#look}. */
  boolean shared;

  boolean speculative;
  boolean dependent;
  boolean exposed;
  boolean hasEras;
  boolean marksForks;

  boolean hasLastingUpdates;

  /** The goal stack is stale once backtracking has set this. */
  boolean goalsUndone;

  // No other agent's data shares a cache line with the registers.
  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  private long after0,
      after1,
      after2,
      after3,
      after4,
      after5,
      after6,
      after7,
      after8,
      after9,
      after10,
      after11;

  public final Platform platform;
  public final Scheduler scheduler;
  public final Labels labels;
  public final Agent agent;
  final Supervisor supervisor;
  public final Effects effects = new Effects(this);
  public final Updates updates;
  public final AttributedVariables attributes = new AttributedVariables(this);

  /** The query of its task, or of its last one. */
  @SuppressWarnings("NullAway.Init") // Set before it runs anything.
  public Job job;

  private static final int SHORT_NAME = 256;
  private @Nullable Ages ages;

  /** The clause search keeps its keys here. */
  public @Nullable Object scratch;

  final Allowance allowance;
  final Settings settings;
  final Unifier unifier = new Unifier(this);
  private final Constants constants;
  private final Copier copier = new Copier(this);
  private final BigTable.Writer bigs;
  private final Workbench workbench;

  public Cpu(Platform platform, Agent agent, Supervisor supervisor, Allowance allowance) {
    this.platform = platform;
    this.settings = platform.settings;
    this.scheduler = agent.scheduler;
    this.labels = platform.labels;
    this.constants = platform.constants;
    this.agent = agent;
    this.supervisor = supervisor;
    this.allowance = allowance;
    this.m = scheduler.memory.cells();
    this.updates = new Updates(this);
    this.bigs = constants.newBigWriter();
    this.workbench = new Workbench(new Pause(), bigs.arena);
  }

  /** Between the pieces of long arithmetic. Not a lambda, for start-up. */
  private final class Pause implements Runnable {
    private static final int STEPS = 64;

    @Override
    public void run() {
      checkpoint(STEPS);
    }
  }

  /** The registers behind a built-in's context, for the engine's own built-ins. */
  public static Cpu of(Context context) {
    return (Cpu) context;
  }

  // Leaving code.

  /** Counts a call, and says whether to poll before making it. */
  public boolean due() {
    return ++calls >= deadline;
  }

  /**
   * Where Java code goes when it has succeeded: to its continuation, after any goals that it has
   * woken.
   */
  public int proceed() {
    return woken == 0 ? cp : Label.WAKE;
  }

  /**
   * Leaves for a poll. The code at the label will be run again, with its arguments in {@link #x}.
   */
  public int pollAt(int label) {
    resume = label;
    return Label.POLL;
  }

  /** The same for a label that will not count the call again, which a poll takes back. */
  public int pollAfterCall(int label) {
    calls++;
    return pollAt(label);
  }

  /** Goes on at the label by way of the trampoline, so that no Java frame is left. */
  public int resumeAt(int label) {
    resume =
        label == Label.POLL || label == Label.INTERRUPTED || label == Label.RESUME ? resume : label;
    return label == Label.POLL || label == Label.INTERRUPTED ? label : Label.RESUME;
  }

  /** Leaves because the instruction at the label threw. Its live registers are in {@link #x}. */
  public int interruptedAt(int label, Throwable cause) {
    resume = label;
    interruption = cause;
    return Label.INTERRUPTED;
  }

  public Code code(int label) {
    return labels.code(label);
  }

  public Routine routine(int label) {
    return labels.routine(label);
  }

  public void needRegisters(int count) {
    if (x.length < count) {
      x = Arrays.copyOf(x, count);
    }
  }

  // The task's standing.

  /** Whether the query may have other tasks. */
  public boolean isShared() {
    return shared;
  }

  /** Whether one of them may be to the left. */
  public boolean isSpeculative() {
    return speculative;
  }

  /** Whether one of them may read bindings before they are certain. */
  public boolean isDependent() {
    return dependent;
  }

  /** What may still be shared automatically. */
  public Licence licence() {
    return job.permit.licence();
  }

  public Ages ages() {
    if (ages == null) {
      ages = new Ages(scheduler);
    }
    return ages;
  }

  public boolean checksOccurs() {
    return settings.occursCheck() != OccursCheck.NONE;
  }

  public boolean isSharing() {
    return platform.isSharing();
  }

  /** Counts a step, and says whether that was a checkpoint. */
  boolean isCheckpoint() {
    if ((++steps & STEP_MASK) != 0) {
      return false;
    }
    SlowPaths.checkpoint(this);
    return true;
  }

  // The views of it.

  @Override
  public long[] cells() {
    return m;
  }

  @Override
  public int alloc(int count) {
    int address = h;
    if (count > heapHigh - address) {
      address = SlowPaths.extendHeap(this, count);
    }
    h = address + count;
    return address;
  }

  @Override
  public int allocLasting(int count) {
    return updates.takeLasting(count);
  }

  @Override
  public long newVariable() {
    int address = alloc(1);
    long variable = Cell.ref(address);
    m[address] = variable;
    return variable;
  }

  @Override
  public long integer(Big value) {
    if (value.fitsSmallInt()) {
      return Cell.smallInt(value.longValue());
    }
    long cell = bigs.add(value);
    if (bigs.isInDebt()) {
      allowance.afterEntering(this, bigs.settle());
    }
    return cell;
  }

  @Override
  public long deref(long cell) {
    return Cell.isVar(cell) ? Binder.derefVarAndClaim(this, cell) : cell;
  }

  @Override
  public long derefPlain(long cell) {
    return Binder.derefPlain(this, cell);
  }

  @Override
  public long functor(long callable) {
    return Cell.tag(callable) == Cell.STRUCT
        ? m[Cell.address(callable)]
        : Cell.isList(callable) ? Atoms.DOT : callable;
  }

  @Override
  public long arg(long compound, int index) {
    return m[Cell.argAddress(compound, index)];
  }

  @Override
  public boolean unify(long first, long second) {
    return checksOccurs()
        ? Matching.unifyChecked(this, first, second)
        : Matching.unify(this, first, second);
  }

  @Override
  public boolean unifyUnchecked(long first, long second) {
    return Matching.unify(this, first, second);
  }

  @Override
  public int compare(long first, long second) {
    return Matching.compare(this, first, second);
  }

  @Override
  public boolean hasMoved() {
    return hasMoved;
  }

  @Override
  public void outside(Runnable code) {
    hasMoved = false;
    if (!job.isReader) {
      code.run();
      return;
    }
    scheduler.world.leave(agent);
    try {
      code.run();
    } finally {
      scheduler.world.enter(agent);
    }
    if (!agent.hasTask()) {
      throw new Suspension();
    }
  }

  @Override
  public Attributes attributes() {
    return attributes;
  }

  @Override
  public long trial() {
    return Guards.trial(this);
  }

  @Override
  public void undo(long trial) {
    Guards.undo(this, trial);
  }

  @Override
  public void keep(long trial) {
    Guards.keep(this, trial);
  }

  @Override
  public void overwrite(long struct, int index, long term) {
    updates.overwrite(struct, index, term);
  }

  @Override
  public void overwriteOwn(long struct, int index, long term) {
    long value = updates.copyLasting(term);
    m[Cell.argAddress(struct, index)] = value;
  }

  @Override
  public void willReadClock() {
    effects.willReadClock();
  }

  @Override
  public void checkpoint() {
    if ((++steps & STEP_MASK) == 0) {
      SlowPaths.checkpoint(this);
    }
  }

  @Override
  public void checkpoint(int count) {
    steps += count;
    if ((steps & STEP_MASK) < count) {
      SlowPaths.checkpoint(this);
    }
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public long treeBound() {
    return Math.min(scheduler.memory.used(), 1 << 24);
  }

  /** Short names are left to the next poll, which may be thousands of calls away. */
  @Override
  public long atom(String name) {
    if (name.length() > SHORT_NAME) {
      allowance.beforeTaking(this, name.length() / Long.BYTES);
    }
    return constants.atom(name);
  }

  @Override
  public void requireRoom(long cells) {
    allowance.requireRoom(this, cells);
  }

  @Override
  public void countAnswers(long held, long more) {
    allowance.countAnswers(this, held, more);
  }

  @Override
  public void requireLeftmost() {
    effects.requireLeftmost();
  }

  @Override
  public void requireOrder() {
    effects.requireOrder();
  }

  @Override
  public boolean isSteering() {
    return steering;
  }

  @Override
  public Constants constants() {
    return constants;
  }

  @Override
  public Copier copier() {
    return copier;
  }

  @Override
  public Workbench workbench() {
    return workbench;
  }

  @Override
  public Dialect dialect() {
    return settings.dialect();
  }

  @Override
  public Ledger ledger() {
    return platform.ledger;
  }

  @Override
  public <T> T service(Class<T> type) {
    return platform.service(type);
  }
}
