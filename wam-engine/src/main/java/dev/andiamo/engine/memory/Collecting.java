package dev.andiamo.engine.memory;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.engine.index.Node;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.scheduler.Standstill;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.LastingHeap;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import dev.andiamo.stacksets.collector.Client;
import dev.andiamo.stacksets.collector.Collector;
import dev.andiamo.stacksets.collector.Step;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One machine's collections: brings every task to rest, gives the roots, and frees what is not
 * marked.
 */
final class Collecting implements Client {
  private final Platform platform;
  private final Program program;
  private final Globals globals;
  private final Labels labels;
  private final Collector collector;
  private @Nullable Standstill standstill;
  private List<Job> jobs = List.of();
  private long storedCells;
  private int heldMarking;
  private boolean hasPromoted;

  Collecting(Platform platform, Program program, Globals globals) {
    this.platform = platform;
    this.program = program;
    this.globals = globals;
    this.labels = platform.labels;
    this.collector = new Collector(platform.scheduler.memory, this);
  }

  /** How much one collection looks at. */
  enum Extent {
    /** Nothing: the young sections only become old. */
    NONE,
    YOUNG,
    ALL,

    /** Atoms and big integers too, which means reading every clause. */
    THOROUGH
  }

  /**
   * Returns the number of live cells among those that it has looked at. Every other agent is
   * stopped at a poll or has no task.
   *
   * @param worthPromoting what is live becomes old if it has at least so many cells
   */
  long run(Cpu w, Extent extent, long worthPromoting) {
    jobs = platform.allJobs();
    List<Task> parked =
        jobs.stream().filter(job -> job != platform.scheduler.query()).map(Job::task).toList();
    Standstill rest =
        new Standstill(platform.scheduler, w.agent, parked, platform.settings.checkInvariants());
    standstill = rest;
    boolean isFull = extent == Extent.ALL || extent == Extent.THOROUGH;
    if (isFull) {
      rest.demote();
      platform.hasUntrailedWrites = false;
    }
    Constants.Marks marks = extent == Extent.THOROUGH ? platform.constants.newMarks() : null;
    List<LastingHeap> lasting = platform.cpus.stream().map(each -> each.updates.lasting).toList();
    long live = 0;
    if (extent != Extent.NONE) {
      live = collector.collect(platform.stackSets, lasting, rest.lastSections(), marks);
      rest.mend(collector);
    }
    if (isFull) {
      labels.sweep();
      if (program.space().isStrict()) {
        program.space().noteHeld(labels.unfreedCells() + erasedButHeld());
      }
    }
    if (marks != null) {
      sweepConstants(marks);
    }
    hasPromoted = live >= worthPromoting && rest.promote();
    rest.end(w.agent);
    standstill = null;
    jobs = List.of();
    return live;
  }

  /** Whether the last run has left every section old but the running one. */
  boolean hasPromoted() {
    return hasPromoted;
  }

  /** Whether there are old sections, and all that has been written to them since is on a trail. */
  boolean canLeaveOld() {
    return !platform.hasUntrailedWrites
        && !platform.scheduler.dependence.isUsed()
        && platform.stackSets.stream().anyMatch(stackSet -> stackSet.lastOld() != null);
  }

  private long erasedButHeld() {
    // Those of the constants count upwards.
    heldMarking--;
    long cells = 0;
    for (StackSet stackSet : platform.stackSets) {
      for (Object attachment : stackSet.attachments()) {
        cells += attachment instanceof Node node ? node.erasedCells(heldMarking) : 0;
      }
    }
    return cells;
  }

  private void sweepConstants(Constants.Marks marks) {
    storedCells = program.markConstants(marks);
    for (StackSet stackSet : platform.stackSets) {
      for (Object attachment : stackSet.attachments()) {
        if (attachment instanceof HoldsConstants holder) {
          holder.markConstants(marks);
        }
      }
      for (Section section : stackSet.sections()) {
        if (section.marker.holding() instanceof HoldsConstants holder) {
          holder.markConstants(marks);
        }
      }
    }
    platform.constants.sweep(marks);
  }

  /** The size of the program at the last thorough collection. */
  long storedCells() {
    return storedCells;
  }

  @Override
  public int frameCells(int label) {
    return labels.frameCells(label);
  }

  @Override
  public int[] liveSlots(int label) {
    return labels.liveSlots(label);
  }

  @Override
  public boolean attaches(int label) {
    return labels.routine(label).attaches(label);
  }

  @Override
  public boolean holdsLabel(int label) {
    return labels.routine(label).holdsLabel(label);
  }

  @Override
  public void markLabel(int label) {
    labels.mark(label);
  }

  @Override
  public long markClaim(long claim) {
    return platform.scheduler.claims.mark(claim);
  }

  @Override
  public long claimEntry(long claim) {
    return platform.scheduler.claims.entryAfterCollection(claim);
  }

  @Override
  public void dropAssignment(long box) {
    Objects.requireNonNull(standstill).dropAssignment(box);
  }

  @Override
  public void mapRoots(LongUnaryOperator image) {
    for (Job job : jobs) {
      job.hidden.map(image);
    }
    globals.mapRoots(image);
    Objects.requireNonNull(standstill).mapRoots(image);
  }

  @Override
  public void keepClaims(IntPredicate isOld, LongConsumer action) {
    platform.scheduler.claims.keepOld(isOld, action);
  }

  @Override
  public void forEachRootLink(LongConsumer action) {
    Objects.requireNonNull(standstill).forEachLink(action);
  }

  @Override
  public void worked(Step step, long count) {
    platform.scheduler.world.worked(step, count);
  }

  @Override
  public void share(Runnable job) {
    platform.scheduler.world.share(job);
  }
}
