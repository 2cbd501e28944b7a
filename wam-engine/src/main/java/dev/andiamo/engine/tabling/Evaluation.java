package dev.andiamo.engine.tabling;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Constants;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tables that one task is filling, from its outermost tabled call until that is complete. No
 * goal is handed over from inside, so nothing here is shared. Components are found as by Gabow's
 * path-based search: a call of an incomplete table merges all that lie above that table's.
 */
final class Evaluation implements HoldsConstants {
  private static final int INITIAL = 64;
  private static final int WORTH_KEEPING = 1 << 12;

  /** Null between uses. */
  @Nullable Task task;

  @Nullable Job job;

  /** The count of {@link Speculation#epoch} at its start. */
  long epoch;

  /** Whether it has done what only the leftmost task may. */
  boolean hasActed;

  /** By label. While it is in use, their code is not freed. */
  final Map<Integer, FrameShape> shapes = new HashMap<>();

  private @Nullable Subgoal[] stack = new Subgoal[INITIAL];
  private @Nullable Subgoal[] buckets = new Subgoal[INITIAL];
  private int size;
  private @Nullable Component top;

  static @Nullable Evaluation of(Cpu w) {
    return (Evaluation) w.agent.task().evaluation();
  }

  /** For code that only runs inside one. */
  static Evaluation running(Cpu w) {
    return Objects.requireNonNull(of(w));
  }

  int size() {
    return size;
  }

  Subgoal subgoal(int number) {
    return Objects.requireNonNull(stack[number]);
  }

  Component top() {
    return Objects.requireNonNull(top);
  }

  @Nullable Subgoal find(TabledPredicate predicate, int hash, long[] key) {
    Subgoal subgoal = buckets[hash & (buckets.length - 1)];
    while (subgoal != null
        && !(subgoal.hash == hash
            && subgoal.predicate == predicate
            && Coded.areEqual(subgoal.cells, 0, key, 0, predicate.keyed.length))) {
      subgoal = subgoal.chained;
    }
    return subgoal;
  }

  /** It starts as a component of its own. */
  void push(Subgoal subgoal) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, 2 * size);
      buckets = new Subgoal[2 * size];
      for (int i = 0; i < size; i++) {
        chain(subgoal(i));
      }
    }
    top = new Component(size, top);
    top.dependsOnOrder = subgoal.isModed();
    stack[size++] = subgoal;
    chain(subgoal);
  }

  private void chain(Subgoal subgoal) {
    int bucket = subgoal.hash & (buckets.length - 1);
    subgoal.chained = buckets[bucket];
    buckets[bucket] = subgoal;
  }

  /** The running goal has called this incomplete table. */
  void dependOn(Subgoal subgoal, Sources sources) {
    Component component = top();
    while (component.leader > subgoal.number) {
      Component below = Objects.requireNonNull(component.below);
      below.absorb(component, sources);
      component = below;
    }
    top = component;
  }

  /** Takes the tables from this one on off the stack, and returns what they had charged. */
  long popTo(int number) {
    long bytes = 0;
    while (size > number) {
      Subgoal subgoal = subgoal(--size);
      stack[size] = null;
      // The newest is first in its bucket.
      buckets[subgoal.hash & (buckets.length - 1)] = subgoal.chained;
      subgoal.isDead = true;
      bytes += subgoal.bytes;
    }
    while (top != null && top.leader >= number) {
      top = top.below;
    }
    return bytes;
  }

  /** Takes all its terms to another pool, between two steps. */
  void move(PoolCopy copy) {
    Arrays.fill(buckets, null);
    for (int i = 0; i < size; i++) {
      subgoal(i).move(copy);
      chain(subgoal(i));
    }
    for (Component component = top; component != null; component = component.below) {
      Suspended.moveAll(copy, component.ready);
      Suspended.moveAll(copy, component.negations);
    }
  }

  /** It is empty, and may be used again. */
  void end() {
    task = null;
    job = null;

    hasActed = false;
    if (stack.length > WORTH_KEEPING) {
      stack = new Subgoal[INITIAL];
      buckets = new Subgoal[INITIAL];
    }
    if (shapes.size() > INITIAL) {
      shapes.clear();
    }
  }

  /** Takes from each component the tables of uncertain standing that it has used. */
  @Nullable TableSet takeUses() {
    TableSet all = null;
    for (Component component = top; component != null; component = component.below) {
      all = TableSet.union(all, component.uses);
      component.uses = null;
    }
    return all;
  }

  @Override
  public void markConstants(Constants.Marks marks) {
    for (int i = 0; i < size; i++) {
      Subgoal subgoal = subgoal(i);
      subgoal.catchUp();
      Coded.markAtoms(marks, subgoal.cells, subgoal.start(subgoal.count));
      Suspended.markAll(marks, subgoal.idle);
    }
    for (Component component = top; component != null; component = component.below) {
      Suspended.markAll(marks, component.ready);
      Suspended.markAll(marks, component.negations);
    }
  }
}
