package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Era;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parcall marker of a fork whose right goal was handed over. It lies under the oldest choice
 * point of the left goal, so backtracking into it means that the left goal has failed. It is open
 * until the left goal has an answer or the right one is killed. Guarded by the scheduler's lock.
 */
public final class Parcall extends Marker {
  /** The value of {@link #cutFlag} when the right goal has not cut. */
  static final long NO_CUT = Long.MAX_VALUE;

  static final int MAX_RESTARTS = 2;

  /** In order of precedence. */
  enum Signal {
    NONE,
    /** Roll back and start again. */
    REDO,
    /** Roll back, and leave the goal for its owner. */
    SHELVE,
    /** Roll back and close the parcall. */
    KILL
  }

  public final Site site;

  /** The number that a tracer knows its site by. */
  final int tracedSite;

  /** The registers that start the right goal. */
  SuspendMarker goal;

  /** The terms whose variables the left goal produces. */
  long[] dependent;

  /** The environment that holds the goal frame. */
  int environment;

  /** The environment that the right goal returns through; 0 while there is none. */
  int baseFrame;

  /** Where the right goal goes on to, once the left one has an answer. */
  long continuation;

  /** The {@link Task#span} of the left goal at its answer. */
  long leftSpan;

  /** Intelligent backtracking has already looked at the right goal's failure. */
  boolean failureJudged;

  /**
   * Above every level that the right goal can be given, so that a cut through the fork shows. For a
   * branch, the level under its choice point.
   */
  final long rightBase;

  /** Only ever replaced by the scope that it has merged into, so closed parcalls form no chain. */
  volatile Scope enclosing;

  final Scope left;
  Scope right;

  /** The first section of the right goal, once it has started. */
  @Nullable Section firstSection;

  Signal signal = Signal.NONE;

  /** The level that the right goal has cut to, for when the left one has an answer. */
  long cutFlag = NO_CUT;

  boolean open = true;
  int redos;

  /** The left side of a killed parcall, which has been rolled back to here and waits. */
  @Nullable Task unwinding;

  /** Nothing that the left goal has published can be undone, short of its failing altogether. */
  volatile boolean steady;

  /** See {@link Backlogs}. */
  boolean rebased;

  volatile boolean catchingUp;

  /** The calls for which the consumer may still keep its producer waiting. Written by its agent. */
  long patience;

  final Rationing.HandOver handOver;

  /** Set if it is a branch marker: see {@link Branches}. */
  final @Nullable Branch branch;

  /** Later hand-overs have higher ones. */
  public final long serial;

  @Nullable Era era;

  /** The alternatives or steps that the left side has kept, besides the one that it is in. */
  int kept;

  /** For a site that is automatic: whether the right side has set itself up. */
  boolean hasBegun;

  /** The right side's variables that stand for what the left has yet to work out. */
  List<Claim> futures = List.of();

  Parcall(
      Offer offer,
      Scope enclosing,
      Task leftTask,
      Task rightTask,
      Agent owner,
      @Nullable Branch branch) {
    super(Kind.PARCALL);
    this.site = offer.site();
    this.tracedSite = owner.processor().tracedSite(offer);
    this.goal = offer.goal();
    this.dependent = offer.dependent();
    this.environment = offer.environment();
    this.enclosing = enclosing;
    this.handOver = new Rationing.HandOver(owner);
    this.branch = branch;
    this.serial = rightTask.number;
    this.rightBase = branch != null ? offer.level() : leftTask.section().height() + 1;
    this.left = new Scope(this, leftTask);
    this.right = new Scope(this, rightTask);
  }

  @Override
  public boolean isActive() {
    return open;
  }

  public SuspendMarker goal() {
    return goal;
  }

  public @Nullable Branch branch() {
    return branch;
  }

  boolean isDoubtful() {
    return branch != null && branch.isDoubtful();
  }

  /** The time since its hand-over. */
  long age(Agent agent) {
    return agent.now() - handOver.time;
  }

  public int environment() {
    return environment;
  }

  /** The parcall whose right goal it was forked in; null if the task that forked is leftmost. */
  public @Nullable Parcall outerOrigin() {
    return enclosing.origin();
  }

  /** Whether it is the parcall of this fork in this environment. */
  public boolean isOf(Site fork, int frame) {
    return environment == frame && site.equals(fork);
  }

  public boolean isSteady() {
    return steady;
  }

  public boolean isCatchingUp() {
    return catchingUp;
  }

  /** The right goal's task, if it has not handed over anything itself. */
  @Nullable Task rightTask() {
    return right.task;
  }

  /** Ends the parcall without its right goal: the left side becomes the enclosing scope. */
  void closeLeft() {
    Scope outer = enclosing.find();
    outer.child = left.child;
    outer.task = left.task;
    Assignments.merge(outer, left);
    outer.absorb(left);
    close();
  }

  /** Ends the parcall with both sides: the right one becomes the enclosing scope. */
  void closeBoth() {
    Scope outer = enclosing.find();
    outer.child = right.child;
    outer.task = right.task;
    Assignments.merge(outer, left);
    Assignments.merge(outer, right);
    outer.absorb(right);
    outer.absorb(left);
    close();
  }

  private void close() {
    open = false;
    enclosing = enclosing.find();
    firstSection = null;
    unwinding = null;
    futures = List.of();
  }
}
