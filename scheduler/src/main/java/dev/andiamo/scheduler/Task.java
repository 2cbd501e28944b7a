package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the sequential execution that one agent at a time works on: a chain of sections.
 * When a left goal has its answer, its task ends and its chain goes in front of its sibling's.
 *
 * <p>Guarded by the scheduler's lock, except where a field says otherwise.
 */
public final class Task {
  final long number;

  /** Written by its own agent; a leaf of the scope tree after {@link Scope#find}. */
  Scope scope;

  /** Its last section; null until it starts. */
  @Nullable Section section;

  @Nullable Agent agent;

  /** The stack set that is kept for it until it starts. */
  @Nullable Station reserved;

  /** The next in the queue of ready tasks. */
  @Nullable Task nextReady;

  /** A signal has reached it. */
  volatile boolean doomed;

  /** It may not go on while it is speculative. Written with all agents stopped. */
  boolean held;

  /** Written by its own agent just before it suspends. */
  Wait wait = Wait.AGENT;

  @Nullable Parcall awaitedParcall;
  @Nullable Claim awaitedClaim;
  long readyAt;
  long busyTime;

  /** Dependent variables that it has bound and not published. Private to its agent. */
  final List<Claim> unpublished = new ArrayList<>(0);

  long nextPublication;

  /** It has taken back a binding, and its consumers may not have stopped yet. */
  boolean retracting;

  /** The longest chain of instructions that leads here, in the simulator. Private to its agent. */
  long span;

  /** It has been seen to backtrack down to this level, so what is newer is likely to be retried. */
  long frontier = Long.MAX_VALUE;

  /** The tables that it is filling, if any. The engine's, and private to its agent. */
  private @Nullable Object evaluation;

  /** A register of the engine's that holds no term, as of the task's last poll or suspension. */
  private int lastCall;

  /** Why it is suspended, in a run that is traced. The engine's. */
  private @Nullable Object waitNote;

  /** A query's task. Another is given its scope by the parcall that it is made for. */
  Task(long number) {
    this.number = number;
    this.scope = new Scope(null, this);
  }

  public Section section() {
    return Objects.requireNonNull(section);
  }

  public long frontier() {
    return frontier;
  }

  /** For how long it and those that it has taken over from have run. */
  long timeAtWork(Agent observer) {
    return busyTime + (agent == null ? 0 : Math.max(0, observer.now() - agent.busySince));
  }

  /**
   * Whether another task may reach its variables. None can reach a shared search's. Needs no lock.
   */
  public boolean isExposed() {
    Scope side = scope.outsideBranches();
    return side.parcall != null && side.parcall.branch == null;
  }

  public long span() {
    return span;
  }

  public void extendSpan(long ticks) {
    span += ticks;
  }

  boolean hasStarted() {
    return section != null;
  }

  public @Nullable Object evaluation() {
    return evaluation;
  }

  public void setEvaluation(@Nullable Object tables) {
    evaluation = tables;
  }

  public int lastCall() {
    return lastCall;
  }

  public void setLastCall(int label) {
    lastCall = label;
  }

  public @Nullable Object waitNote() {
    return waitNote;
  }

  public void setWaitNote(@Nullable Object note) {
    waitNote = note;
  }

  public boolean isHeld() {
    return held;
  }

  public boolean isDoomed() {
    return doomed;
  }

  /** Whether its work has been, or is about to be, rolled back. It may have ended long ago. */
  public boolean isUndone() {
    return scope.find().doomed;
  }

  /** Whether its work is known to be part of the sequential execution. */
  public boolean isCertain() {
    return origin() == null && !isUndone();
  }

  public boolean hasUnpublished() {
    return !unpublished.isEmpty();
  }

  /** The innermost parcall that it runs the left goal of, within its own goal. */
  @Nullable Parcall openParcall() {
    Scope leaf = scope.outsideBranches();
    return leaf.isRightSide() ? null : leaf.parcall;
  }

  /** The parcall whose whole right goal it is. Its own agent may ask without the lock. */
  public @Nullable Parcall ownParcall() {
    Scope leaf = scope.find();
    return leaf.isRightSide() ? leaf.parcall : null;
  }

  /** The parcall whose right goal it runs; null if it is leftmost. */
  public @Nullable Parcall origin() {
    return scope.origin();
  }

  /** Among the open parcalls whose right goals it is inside, the one with this base frame. */
  public @Nullable Parcall originAt(int baseFrame) {
    Parcall parcall = origin();
    while (parcall != null && parcall.baseFrame != baseFrame) {
      parcall = parcall.outerOrigin();
    }
    return parcall;
  }

  /** The address of the variable that it waits for, or 0. */
  public int awaitedVariable() {
    return awaitedClaim == null ? 0 : awaitedClaim.address;
  }

  /** Notes what it will wait for; the caller throws the result. */
  public Suspension suspendFor(Wait reason, @Nullable Parcall parcall) {
    wait = reason;
    awaitedParcall = parcall;
    awaitedClaim = null;
    return new Suspension();
  }

  /** Whether it is suspended for this reason at this parcall, and not at one that has closed. */
  boolean isWaiting(Wait reason, @Nullable Parcall parcall) {
    return agent == null && wait == reason && Objects.equals(awaitedParcall, parcall);
  }

  public @Nullable Parcall awaitedParcall() {
    return awaitedParcall;
  }

  public @Nullable Claim awaitedClaim() {
    return awaitedClaim;
  }

  /** For when a suspension that was thrown since has been caught. */
  public void restoreWait(Wait reason, @Nullable Parcall parcall, @Nullable Claim claim) {
    wait = reason;
    awaitedParcall = parcall;
    awaitedClaim = claim;
  }

  public Wait waitsFor() {
    return wait;
  }
}
