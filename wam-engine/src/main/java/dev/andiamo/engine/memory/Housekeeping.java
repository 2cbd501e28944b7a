package dev.andiamo.engine.memory;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.cpu.Allowance;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.engine.program.Program;
import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.OutOfCells;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the machine within its memory limit: when to collect, and what to do if that is not enough.
 */
public final class Housekeeping implements Allowance {
  public static final Term OUT_OF_MEMORY =
      new Struct("error", new Struct("resource_error", new Atom("memory")), new Var("_"));

  /** The least that may be allocated between two collections, so that small heaps stay in cache. */
  private static final long NURSERY = 1 << 21;

  /** The cells that a lowered limit leaves at least. */
  private static final long LEAST_LIMIT = 1 << 20;

  /** Between collections the heap may grow by this many times what the last one found live. */
  private static final int GROWTH = 3;

  /** Each further agent at work adds this many per cent to that, up to so many agents. */
  private static final int SHARE = 80;

  private static final int MAX_SHARES = 64;

  /** Parts of the limit, in per cent: collect here; and give up if this much is live afterwards. */
  private static final int COLLECT_AT = 92;

  private static final int FULL_AT = 84;

  /** The same while tasks speculate, and where they must stop: the rest is the leftmost task's. */
  private static final int SHARED_COLLECT_AT = 70;

  private static final int SHARED_FULL_AT = 62;
  private static final int SPECULATION_LIMIT = 78;

  /** With this much live, a producer waits for its consumer. */
  private static final int BACKLOG_AT = 35;

  private static final int TIGHT_AT = 25;

  private static final int STRESS_CALLS = 60;

  /** With so many live cells, they become old, and young collections come between the full ones. */
  private static final long WORTH_PROMOTING = 2 * NURSERY;

  /** After so many calls of garbage_collect/0, one that could free little does nothing. */
  private static final int REQUESTS_OBEYED = 16;

  private static final long LITTLE = 1 << 18;

  /** The cells of clauses that take no longer to read than a collection takes anyway. */
  private static final int SMALL_PROGRAM = 1 << 14;

  private final Platform platform;
  private final Program program;
  private final Globals globals;

  private final SpeculationShare share;

  private final Scheduler scheduler;
  private final Memory memory;

  /** The cells in control stacks, trails and the answers of findall/3. */
  private final AtomicLong privateCells = new AtomicLong();

  private @Nullable Collecting collection;
  private volatile long threshold;
  private volatile long sharedThreshold;
  private volatile long youngThreshold = Long.MAX_VALUE;

  /** While most young cells survive, so many become old unseen between two young collections. */
  private long unseen;

  private boolean skipsNext;
  private int requests;
  private long lastLive;
  private long lastPressure;
  private volatile long longestNanos;
  private volatile long constantsThreshold = NURSERY;
  private volatile long constantsKept;
  private volatile long markersAtCollection;
  private volatile long nextStress;
  private volatile long peak;
  private volatile long collections;
  private volatile long collectionNanos;

  /** In cells. A program may lower it from that of the array. */
  private volatile int limit;

  public Housekeeping(Platform platform, Program program, Globals globals) {
    this.platform = platform;
    this.program = program;
    this.globals = globals;
    this.share = new SpeculationShare(platform);
    this.scheduler = platform.scheduler;
    this.memory = scheduler.memory;
    this.limit = memory.limit();
    setThresholds(0, NURSERY);
  }

  /**
   * Takes a limit between what is in use, with room to go on, and the array's. No other task is
   * running.
   */
  public void setLimit(long cells) {
    limit = (int) Math.min(memory.limit(), Math.max(cells, Math.max(LEAST_LIMIT, 2 * usage())));
    platform.ledger.setLimit(limit < memory.limit() ? loweredLimit() : Long.MAX_VALUE);
    setThresholds(pressure(), NURSERY);
  }

  /** The bytes of the limit if it has been lowered, and else 0. */
  public long loweredLimit() {
    return limit < memory.limit() ? (long) limit * Long.BYTES : 0;
  }

  /** Everything that counts against the limit. */
  public long usage() {
    return memory.used()
        + privateCells.get()
        + platform.constants.cells()
        + platform.ledger.cells()
        + program.space().heldCells();
  }

  /** The same, with what else a collection would free. */
  private long pressure() {
    long markers = scheduler.markers() - markersAtCollection;
    return usage()
        + scheduler.claims.cells()
        + 2 * Section.CELLS * markers
        + platform.labels.retiredCells()
        + program.space().erasedCells();
  }

  private long part(int percent) {
    return (long) limit * percent / 100;
  }

  @Override
  public void beforeTaking(Cpu w, long cells) {
    requireRoom(w, cells);
    share.take(w, cells);
    if (isDue(cells)) {
      w.deadline = 0;
    }
  }

  @Override
  public void afterEntering(Cpu w, long cells) {
    share.entered(w, cells);
    beforeTaking(w, 0);
  }

  private boolean isDue(long cells) {
    return pressure() + cells > Math.min(youngThreshold, fullThreshold());
  }

  private long fullThreshold() {
    return scheduler.isSequential() ? threshold : sharedThreshold;
  }

  @Override
  public void requireRoom(Cpu w, long cells) {
    if (cells > (w.isSpeculative() ? part(SPECULATION_LIMIT) : limit) - usage()) {
      throw new OutOfCells();
    }
    share.require(w, cells);
  }

  @Override
  public void countAnswers(Cpu w, long held, long more) {
    if (more > 0) {
      share.require(w, held + more);
      beforeTaking(w, more);
    }
    privateCells.addAndGet(more);
  }

  /** Whether so much is in use that a stream should not keep its head. */
  public boolean isTight() {
    return usage() > part(TIGHT_AT);
  }

  /** Double, or less when the limit is near. */
  @Override
  public int growthOf(Cpu w, int length, int needed) {
    long room = (part(COLLECT_AT) - usage()) / 2;
    long more = Math.max(needed, Math.min(length, Math.max(room, limit / 64)));
    if (length + more > Integer.MAX_VALUE / 2) {
      throw new OutOfCells();
    }
    beforeTaking(w, more);
    privateCells.addAndGet(more);
    return (int) more;
  }

  public void recount() {
    long total = 0;
    for (StackSet stackSet : platform.stackSets) {
      total += stackSet.privateCells();
    }
    peak = peak();
    privateCells.set(total);
  }

  /** At a poll: does what needs every agent stopped, if anything does. */
  public void attend(Cpu w, SplittableRandom random) {
    Tracer tracer = scheduler.options.tracer();
    if (isDue(0) || (scheduler.options.stress() && isStressDue(random))) {
      long seen = collections;
      scheduler.world.stopAndCollect(() -> collectOnce(w, seen, random));
    } else if (tracer != null && tracer.wantsSnapshot(w.agent.now())) {
      scheduler.world.stopAndRun(
          () -> tracer.snapshot(w.agent.now(), scheduler.tallies.sections()));
    }
  }

  /** Often, but not so often that a large heap makes the run quadratic. */
  private boolean isStressDue(SplittableRandom random) {
    long due = nextStress;
    nextStress = due - 1;
    return due <= 0 && scheduler.options.takesDetour(random, STRESS_CALLS);
  }

  private void collectOnce(Cpu w, long seen, SplittableRandom random) {
    boolean stress = scheduler.options.stress();
    if (collections != seen) {
      return;
    } else if (pressure() <= fullThreshold()
        && collection != null
        && collection.canLeaveOld()
        && (!stress || random.nextInt(4) > 0)) {
      collectYoung(w, stress ? random.nextInt(4) == 0 : skipsNext);
    } else if (pressure() <= fullThreshold() && !stress) {
      youngThreshold = Long.MAX_VALUE;
    } else {
      boolean thorough =
          platform.constants.cells() > constantsThreshold
              || usage() > part(SHARED_FULL_AT)
              || stress;
      collect(w, thorough, stress && random.nextBoolean() ? 0 : WORTH_PROMOTING);
      judge(w);
    }
  }

  /**
   * It leaves the threshold of the next full collection where it is, so old garbage is found as
   * soon as ever.
   */
  private void collectYoung(Cpu w, boolean skips) {
    // A claim that nothing has swept may hold a stale cell.
    boolean looks = !skips || scheduler.claims.cells() > 0;
    long live = run(w, looks ? Collecting.Extent.YOUNG : Collecting.Extent.NONE, 0);
    boolean hasPromoted = Objects.requireNonNull(collection).hasPromoted();
    skipsNext = hasPromoted && live > NURSERY / 2;
    unseen = skipsNext ? 2 * unseen + NURSERY : looks ? 0 : unseen;
    youngThreshold =
        pressure()
            + (skipsNext ? unseen : allowance(Math.max(NURSERY, hasPromoted ? 0 : GROWTH * live)));
  }

  /** For the leftmost task, whose request has failed: frees all that can be freed. */
  public void makeRoom(Cpu w) {
    w.scheduler.signals.shelveAll(w.agent);
    collectNow(w, true);
  }

  /** Collects everything now. The task is to go on at {@link Cpu#resume}. */
  public void collectFully(Cpu w) {
    if (++requests > REQUESTS_OBEYED
        && lastLive + pressure() - lastPressure < LITTLE
        && !platform.settings.checkInvariants()) {
      return;
    }
    // To find a few atoms, a program that keeps asking must not have all its clauses read each
    // time.
    long stored = collection == null ? 0 : collection.storedCells();
    collectNow(
        w, stored < SMALL_PROGRAM || platform.constants.cells() > constantsKept + stored / 2);
  }

  private void collectNow(Cpu w, boolean thorough) {
    boolean[] done = {false};
    while (!done[0]) {
      scheduler.world.stopAndCollect(
          () -> {
            collect(w, thorough, WORTH_PROMOTING);
            done[0] = true;
          });
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Every other agent is stopped.
  private long run(Cpu w, Collecting.Extent extent, long worthPromoting) {
    long start = System.nanoTime();
    trace(w, AgentState.COLLECTING);
    if (collection == null) {
      collection = new Collecting(platform, program, globals);
    }
    long live;
    try {
      live = collection.run(w, extent, worthPromoting);
    } catch (OutOfMemoryError e) {
      // Half of a collection cannot be undone, so this must not become a Prolog error.
      throw new InternalError("the JVM has no room to collect in", e);
    }
    recount();
    nextStress = live / 4;
    collections = collections + 1;
    long took = System.nanoTime() - start;
    collectionNanos = collectionNanos + took;
    longestNanos = Math.max(longestNanos, took);
    trace(w, null);
    return live;
  }

  private void collect(Cpu w, boolean thorough, long worthPromoting) {
    long live =
        run(w, thorough ? Collecting.Extent.THOROUGH : Collecting.Extent.ALL, worthPromoting);
    Collecting done = Objects.requireNonNull(collection);
    markersAtCollection = scheduler.markers();
    long constants = platform.constants.cells();
    if (thorough) {
      constantsKept = constants;
      constantsThreshold = constants + Math.max(NURSERY, constants + done.storedCells());
    }
    long work = live + privateCells.get() / 2 + scheduler.claims.cells() + constants / 4;
    // Speculation that is out of proportion does not put off the next collection.
    work = Math.max(0, work + globals.size() - share.measure(w, usage(), thorough));
    setThresholds(pressure(), allowance(Math.max(NURSERY, GROWTH * work)));
    lastLive = live;
    lastPressure = pressure();
    unseen = 0;
    skipsNext = false;
    youngThreshold = done.hasPromoted() ? lastPressure + NURSERY : Long.MAX_VALUE;
  }

  /** Agents that work together fill memory faster, so they get more before they must all stop. */
  private long allowance(long forOne) {
    int working = Math.min(scheduler.awake(), MAX_SHARES);
    return forOne + forOne * Math.max(0, working - 1) * SHARE / 100;
  }

  private void setThresholds(long now, long allowance) {
    long soonest = now + limit / 32;
    threshold = Math.min(now + allowance, Math.max(part(COLLECT_AT), soonest));
    long forSharing = now > part(SHARED_FULL_AT) ? threshold : part(SHARED_COLLECT_AT);
    sharedThreshold = Math.min(threshold, forSharing);
  }

  /**
   * If too little is free: a producer waits, or speculative work goes, or else there is an error.
   */
  private void judge(Cpu w) {
    long usage = usage();
    boolean isShared = !scheduler.isSequential();
    if (isShared && usage > part(BACKLOG_AT) && scheduler.backlogs.beginCatchUp()) {
      // The consumer must not reach the limit of speculation for want of a collection.
      sharedThreshold =
          Math.min(sharedThreshold, Math.max(part(SHARED_COLLECT_AT), pressure() + part(2)));
      return;
    }
    if (isShared && usage > part(SHARED_FULL_AT) && scheduler.signals.shelveAll(w.agent)) {
      collectSoon();
    } else if (usage > part(FULL_AT)) {
      Job largest = Blame.largest(platform, w);
      largest.withdraw(OUT_OF_MEMORY);
      largest.interrupt(OUT_OF_MEMORY);
      for (Cpu each : platform.cpus) {
        if (each.agent.isOfLane()) {
          each.deadline = 0;
        }
      }
    }
  }

  /** What shelved work has taken comes back only with a collection. */
  public void collectSoon() {
    threshold = 0;
    sharedThreshold = 0;
    scheduler.interruptAll();
  }

  private void trace(Cpu w, @Nullable AgentState state) {
    Tracer tracer = scheduler.options.tracer();
    for (Cpu other : platform.cpus) {
      if (tracer != null) {
        AgentState after = other.agent.hasTask() ? AgentState.WORKING : AgentState.IDLE;
        long time = Math.max(w.agent.now(), other.agent.now());
        tracer.state(time, other.agent.number, state == null ? after : state);
      }
    }
  }

  public long peak() {
    return Math.max(peak, memory.peak() + privateCells.get());
  }

  public long collections() {
    return collections;
  }

  public long longestCollectionNanos() {
    return longestNanos;
  }

  public long collectionNanos() {
    return collectionNanos;
  }
}
