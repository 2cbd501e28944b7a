package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Section;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One side of an open parcall, or a whole query. Scopes form a binary tree whose leaves are the
 * tasks, in sequential order from left to right. When a parcall closes, its sides merge into the
 * scope around it, and so everything that they own passes outwards at no cost.
 *
 * <p>Written under the scheduler's lock. {@link #find} and {@link #isWithin} need no lock.
 */
final class Scope implements Section.Owner {
  /** Where one scope lies, seen from another. */
  enum Relation {
    AROUND,
    LEFT,
    RIGHT,
    UNRELATED
  }

  /** Null for a whole query. */
  final @Nullable Parcall parcall;

  private volatile @Nullable Scope mergedInto;

  /** Exactly one of these is set in a live scope. */
  @Nullable Parcall child;

  @Nullable Task task;

  /** A signal has reached it; it is dead once it has been rolled back. */
  boolean doomed;

  volatile boolean dead;

  /** Written without the lock, by its own task, before the claim can be seen. */
  boolean hasClaimed;

  /** Whether it has read a binding that was published from its left. */
  boolean consumed;

  /**
   * Those that have read a binding published here, and what was read here while speculative. Most
   * scopes have neither, so an empty collection may be immutable.
   */
  List<Scope> consumers = List.of();

  Set<Resource> reads = Set.of();

  /** See {@link Assignments}. */
  volatile @Nullable Map<Long, Assignments.Entry> assigned;

  long assignedGroups;

  Scope(@Nullable Parcall parcall, Task task) {
    this.parcall = parcall;
    this.task = task;
  }

  /** The scope that this one is now part of. */
  Scope find() {
    Scope first = mergedInto;
    if (first == null) {
      return this;
    }
    Scope found = first;
    for (Scope next = found.mergedInto; next != null; next = found.mergedInto) {
      found = next;
    }
    if (!found.equals(first)) {
      mergedInto = found;
    }
    return found;
  }

  @Nullable Scope parent() {
    return parcall == null ? null : parcall.enclosing.find();
  }

  /** This scope or the nearest around it that is not the left side of a branch marker. */
  Scope outsideBranches() {
    Scope side = find();
    while (side.parcall != null && side.parcall.branch != null && !side.isRightSide()) {
      side = side.parcall.enclosing.find();
    }
    return side;
  }

  boolean isRightSide() {
    return parcall != null && equals(parcall.right);
  }

  /** Once true this stays true, so a race can only make it wrongly false. */
  boolean isWithin(Scope outer) {
    for (Scope scope = find(); scope != null; scope = scope.parent()) {
      if (scope.equals(outer)) {
        return true;
      }
    }
    return false;
  }

  /** This scope's side of the parcall that separates it from the other, if one does. */
  @Nullable Scope sideFacing(Scope other) {
    Scope mine = this;
    Scope theirs = other;
    int difference = depth() - other.depth();
    for (; difference > 0; difference--) {
      mine = Objects.requireNonNull(mine.parent());
    }
    for (; difference < 0; difference++) {
      theirs = Objects.requireNonNull(theirs.parent());
    }
    while (!mine.equals(theirs) && mine.parcall != null) {
      if (mine.parcall.equals(theirs.parcall)) {
        return mine;
      }
      mine = Objects.requireNonNull(mine.parent());
      theirs = Objects.requireNonNull(theirs.parent());
    }
    return null;
  }

  Relation relationOf(Scope other) {
    Scope side = sideFacing(other);
    if (side != null) {
      return side.isRightSide() ? Relation.LEFT : Relation.RIGHT;
    }
    return isWithin(other) ? Relation.AROUND : Relation.UNRELATED;
  }

  /** The parcall whose handed-over goal this scope is the start of; null if it is leftmost. */
  @Nullable Parcall origin() {
    for (Scope scope = find(); scope != null; scope = scope.parent()) {
      if (scope.isRightSide()) {
        return scope.parcall;
      }
    }
    return null;
  }

  @Override
  public boolean isSpeculative() {
    return origin() != null;
  }

  Task leftmostTask() {
    Scope scope = this;
    while (scope.child != null) {
      scope = scope.child.left;
    }
    return Objects.requireNonNull(scope.task);
  }

  /** Takes over what a side of its child owns. */
  void absorb(Scope side) {
    side.mergedInto = this;
    side.task = null;
    consumed |= side.consumed;
    hasClaimed |= side.hasClaimed;
    for (Scope consumer : side.consumers) {
      addConsumer(consumer.find());
    }
    side.consumers = List.of();
    // Nothing can be written to the left of a whole query.
    for (Resource resource : parcall == null ? Set.<Resource>of() : smallerReads(side)) {
      addRead(resource);
    }
  }

  /** Keeps the larger of the two sets, so that a read is copied only a few times. */
  private Set<Resource> smallerReads(Scope side) {
    Set<Resource> smaller = side.reads;
    if (smaller.size() > reads.size()) {
      smaller = reads;
      reads = side.reads;
    }
    return smaller;
  }

  void addConsumer(Scope consumer) {
    consumers = consumers.isEmpty() ? new ArrayList<>(1) : consumers;
    consumers.replaceAll(Scope::find);
    consumers.removeIf(old -> old.dead || old.equals(consumer) || old.equals(this));
    consumers.add(consumer);
  }

  void addRead(Resource resource) {
    if (!reads.contains(resource)) {
      reads = reads.isEmpty() ? new HashSet<>() : reads;
      reads.add(resource);
    }
  }

  private int depth() {
    int depth = 0;
    for (Scope scope = parent(); scope != null; scope = scope.parent()) {
      depth++;
    }
    return depth;
  }
}
