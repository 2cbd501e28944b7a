package dev.andiamo.engine.tabling;

import dev.andiamo.engine.program.CallGraph;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.scheduler.Resource;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What tables have read, and what has changed since. Each incremental predicate has one of 64 bits,
 * and a table holds those of all that it rests on, through other incremental tables too. It is out
 * of date once one of them has changed after it was begun, and the next call makes it anew.
 */
final class Changes {
  private static final Long UNTRACKED = 0L;

  /** The clauses that some table has read, or that are incremental, with their bit. */
  private final Map<Resource, Long> watched = new ConcurrentHashMap<>();

  /** By bit. Written by the leftmost task, before the clock. */
  private final long[] changedAt = new long[Long.SIZE];

  private volatile long clock;
  private int declared;

  /** Procedures that have been loaded, unloaded or declared, and not yet looked into. */
  private final Set<Procedure> edited = ConcurrentHashMap.newKeySet();

  private volatile boolean hasEdits;

  long now() {
    return clock;
  }

  void makeIncremental(Procedure procedure) {
    if (!isIncremental(procedure)) {
      watched.put(procedure.store().resource, 1L << (declared++ % Long.SIZE));
      noteEdit(procedure);
    }
  }

  boolean isIncremental(Procedure procedure) {
    return watched.getOrDefault(procedure.store().resource, UNTRACKED) != 0;
  }

  void noteRead(Evaluation evaluation, Resource resource) {
    if (!resource.equals(evaluation.lastRead)) {
      Long bit = watched.get(resource);
      if (bit == null) {
        watched.putIfAbsent(resource, UNTRACKED);
      }
      evaluation.lastRead = resource;
      evaluation.lastReadBit = bit == null ? 0 : bit;
    }
    evaluation.top().reads |= evaluation.lastReadBit;
  }

  /** Returns whether a table may have read it. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the leftmost task writes.
  boolean noteWrite(Resource resource) {
    Long bit = watched.get(resource);
    if (bit != null && bit != 0) {
      changedAt[Long.numberOfTrailingZeros(bit)] = clock + 1;
      clock++;
    }
    return bit != null;
  }

  boolean isCurrent(CompleteTable table) {
    if (table.reads == 0 || table.stamp == clock) {
      return true;
    }
    for (long rest = table.reads; rest != 0; rest &= rest - 1) {
      if (changedAt[Long.numberOfTrailingZeros(rest)] > table.stamp) {
        return false;
      }
    }
    return true;
  }

  /** It takes no lock, since its caller holds the program's. */
  void noteEdit(Procedure procedure) {
    if (!procedure.module().isLibrary()) {
      edited.add(procedure);
      hasEdits = true;
    }
  }

  boolean hasEdits() {
    return hasEdits;
  }

  /**
   * Has an action drop the tables of the predicates that may call an edited one. Edits are made by
   * a task that is alone, and every task comes here before it next looks at a table.
   */
  synchronized void applyEdits(Consumer<Predicate<TabledPredicate>> drop) {
    if (hasEdits) {
      Map<TabledPredicate, Boolean> verdicts = new HashMap<>();
      drop.accept(
          predicate ->
              verdicts.computeIfAbsent(
                  predicate,
                  each -> each.isWithdrawn || CallGraph.mayReach(each.procedure, edited)));
      edited.clear();
      hasEdits = false;
    }
  }
}
