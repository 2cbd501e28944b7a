package dev.andiamo.engine;

import dev.andiamo.scheduler.Assignments;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * A machine's global variables. The value of nb_setval/2 is a lasting term, which is read where it
 * is. That of b_setval/2 belongs to a scope of one query, and counts until the next nb_setval/2.
 */
public final class Globals {
  /** What {@link #get} gives for a key without a value. No term is this cell. */
  public static final long NONE = 0;

  /** What a key costs beyond its value, in cells. */
  private static final int KEY_CELLS = 12;

  private static final int VALUE = 1;

  private static final class Stored {
    long value;
    long bytes;
  }

  private final Ledger ledger;
  private final Assignments assignments;

  /** Changed by the leftmost task, while no other reads. */
  private final Map<Long, Stored> stored = new LinkedHashMap<>();

  private boolean hasLastingTerms;

  Globals(Ledger ledger, Assignments assignments) {
    this.ledger = ledger;
    this.assignments = assignments;
  }

  /** nb_setval/2, whose effect is {@link Effect#CHANGES}. */
  public void store(Worker w, long key, long term) {
    Stored known = stored.get(key);
    Stored entry = known != null ? known : new Stored();
    long value = w.copier.copyLasting(term);
    long bytes =
        (long) Long.BYTES * (KEY_CELLS + (Cell.isPointer(value) ? w.copier.lastSize() : 0));
    if (bytes != entry.bytes) {
      ledger.charge(Account.GLOBAL_VARIABLES, bytes - entry.bytes);
    }
    entry.value = value;
    entry.bytes = bytes;
    hasLastingTerms |= Cell.isCompound(value) || Cell.isVar(value);
    if (known == null) {
      stored.put(key, entry);
    }
    assignments.supersede(w.agent.task(), key);
  }

  /** nb_delete/1, with the same effect. */
  public void delete(Worker w, long key) {
    Stored entry = stored.remove(key);
    if (entry != null) {
      ledger.release(Account.GLOBAL_VARIABLES, entry.bytes);
    }
    assignments.supersede(w.agent.task(), key);
  }

  /** b_setval/2, whose effect is {@link Effect#UPDATES}. */
  public void assign(Worker w, long key, long term) {
    long value = w.deref(term);
    Assignments.Entry own = assignments.own(w.agent.task(), key);
    if (own != null && !own.isSuperseded()) {
      w.updates.setOwn(Worker.argAddress(own.box(), VALUE), value);
      return;
    }
    w.reserveTrail();
    long box = w.struct(Atoms.PAIR, key, value);
    w.pushTrail(box);
    assignments.push(w.agent, key, box);
  }

  /** The value of either kind, or {@link #NONE}. Its effect is {@link Effect#READS}. */
  public long get(Worker w, long key) {
    Task task = w.agent.task();
    Assignments.Entry entry = assignments.own(task, key);
    if (entry == null) {
      if (w.speculative && !w.hasNoted(assignments.resourceOf(key))) {
        assignments.beginRead(task, key);
        w.note(assignments.resourceOf(key));
      }
      entry = assignments.visible(task, key);
    }
    if (entry != null && !entry.isSuperseded()) {
      return w.arg(entry.box(), VALUE);
    }
    Stored known = stored.get(key);
    return known == null ? NONE : known.value;
  }

  /** The keys that have or have had a value, those of nb_setval/2 first. The task is leftmost. */
  public Set<Long> keys(Worker w) {
    Set<Long> keys = new LinkedHashSet<>(stored.keySet());
    List<Long> assigned = assignments.visibleKeys(w.agent.task());
    assigned.sort(Comparator.comparing(w::name));
    keys.addAll(assigned);
    return keys;
  }

  /** Whether a query could have bound or updated something that another can read. */
  boolean hasLastingTerms() {
    return hasLastingTerms;
  }

  /** Replaces each value by its image. The keys are given too, for their atoms to be kept. */
  void mapRoots(LongUnaryOperator image) {
    for (Map.Entry<Long, Stored> entry : stored.entrySet()) {
      long unused = image.applyAsLong(entry.getKey());
      entry.getValue().value = image.applyAsLong(entry.getValue().value);
    }
  }
}
