package dev.andiamo.engine.memory;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.scheduler.Assignments;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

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
    boolean isGround;

    Stored copy() {
      Stored copy = new Stored();
      copy.value = value;
      copy.bytes = bytes;
      copy.isGround = isGround;
      return copy;
    }
  }

  private final Ledger ledger;
  private final Scheduler scheduler;
  private final Platform platform;

  /** Changed by the leftmost task, while no other reads. */
  private final Map<Long, Stored> stored = new LinkedHashMap<>();

  /** As they were when the open transaction began, if there is one. */
  private Map<Long, Stored> before = Map.of();

  /** Whether a query could have bound or updated something that another can read. */
  private boolean hasLastingTerms;

  private volatile boolean hasAssignedTerms;

  /** The open query whose bindings and updates of lasting terms are in force. */
  private @Nullable Job showing;

  public Globals(Platform platform) {
    this.ledger = platform.ledger;
    this.scheduler = platform.scheduler;
    this.platform = platform;
  }

  public static Globals of(Context w) {
    return w.service(Globals.class);
  }

  /** nb_setval/2, whose effect is {@link Effect#CHANGES}. */
  public void store(Context context, long key, long term) {
    Cpu w = Cpu.of(context);
    Stored known = stored.get(key);
    Stored entry = known != null ? known : new Stored();
    long value = w.updates.copyLasting(term);
    if (!w.copier().isGround(value)) {
      w.platform.barsAutomation = true;
    }
    long bytes =
        (long) Long.BYTES * (KEY_CELLS + (Cell.isPointer(value) ? w.copier().lastSize() : 0));
    if (bytes != entry.bytes) {
      ledger.charge(Account.GLOBAL_VARIABLES, bytes - entry.bytes);
    }
    entry.value = value;
    entry.isGround = w.copier().isGround(value);
    entry.bytes = bytes;
    hasLastingTerms |= Cell.isCompound(value) || Cell.isVar(value);
    if (known == null) {
      stored.put(key, entry);
    }
    w.scheduler.assignments.supersede(w.agent.task(), key);
  }

  /** nb_delete/1, with the same effect. */
  public void delete(Context context, long key) {
    Cpu w = Cpu.of(context);
    Stored entry = stored.remove(key);
    if (entry != null) {
      ledger.release(Account.GLOBAL_VARIABLES, entry.bytes);
    }
    w.scheduler.assignments.supersede(w.agent.task(), key);
  }

  /** b_setval/2, whose effect is {@link Effect#UPDATES}. */
  public void assign(Context context, long key, long term) {
    Cpu w = Cpu.of(context);
    w.effects.narrowLicence(Licence.NO_SEARCH);
    long value = w.deref(term);
    if (!Cell.isAtomic(value) && !hasAssignedTerms) {
      hasAssignedTerms = true;
    }
    Assignments.Entry own = w.scheduler.assignments.own(w.agent.task(), key);
    if (own != null && !own.isSuperseded()) {
      w.updates.setOwn(Cell.argAddress(own.box(), VALUE), value);
      return;
    }
    Binder.reserveTrail(w);
    long box = w.struct(Atoms.PAIR, key, value);
    Binder.pushTrail(w, box);
    w.scheduler.assignments.push(w.agent, key, box);
  }

  /** The value of either kind, or {@link #NONE}. Its effect is {@link Effect#READS}. */
  public long get(Context context, long key) {
    long assigned = getAssigned(context, key);
    Stored known = assigned == NONE ? stored.get(key) : null;
    if (known != null && !Cell.isAtomic(known.value)) {
      willUse(Cpu.of(context), known);
    }
    return known == null ? assigned : known.value;
  }

  /** Queries read a lasting term side by side only if none of them could bind a part of it. */
  private void willUse(Cpu w, Stored known) {
    if (w.job.isReader && (!known.isGround || platform.hasLastingVariables)) {
      w.requireLeftmost();
    }
    w.job.usesLasting = true;
  }

  /** The value of b_setval/2, or {@link #NONE}. */
  public long getAssigned(Context context, long key) {
    Cpu w = Cpu.of(context);
    Task task = w.agent.task();
    Assignments.Entry entry = w.scheduler.assignments.own(task, key);
    if (entry == null) {
      w.effects.willReadAssignment(key);
      entry = w.scheduler.assignments.visible(task, key);
    }
    return entry != null && !entry.isSuperseded() ? w.arg(entry.box(), VALUE) : NONE;
  }

  /** The keys that have or have had a value, those of nb_setval/2 first. The task is leftmost. */
  public List<String> keys(Context w) {
    Set<Long> keys = new LinkedHashSet<>(stored.keySet());
    List<Long> assigned = scheduler.assignments.visibleKeys(Cpu.of(w).agent.task());
    assigned.sort(Comparator.comparing(w::name));
    keys.addAll(assigned);
    return keys.stream().map(w::name).toList();
  }

  /** Between runs: a transaction begins. */
  public void begin() {
    before = new LinkedHashMap<>();
    stored.forEach((key, entry) -> before.put(key, entry.copy()));
  }

  public void end(boolean commits) {
    if (!commits) {
      ledger.release(Account.GLOBAL_VARIABLES, bytesOf(stored) - bytesOf(before));
      stored.clear();
      stored.putAll(before);
    }
    before = Map.of();
  }

  private static long bytesOf(Map<Long, Stored> values) {
    return values.values().stream().mapToLong(entry -> entry.bytes).sum();
  }

  /** The structures that hold the values of b_setval/2. The task is leftmost. */
  public long[] boxes(Cpu w) {
    Task task = w.agent.task();
    Assignments assignments = w.scheduler.assignments;
    return assignments.visibleKeys(task).stream()
        .mapToLong(key -> Objects.requireNonNull(assignments.visible(task, key)).box())
        .toArray();
  }

  /**
   * Before a query runs. Queries share lasting terms, but not what backtracking would undo in them.
   */
  public void show(Job job) {
    if (showing != job) {
      hide();
      while (!job.hidden.isEmpty()) {
        long content = job.hidden.pop();
        scheduler.memory.cells()[Cell.address(job.hidden.pop())] = content;
      }
      showing = job;
    }
  }

  /** After a run of a query that readers may follow, which {@link #show} is not told of. */
  public void leave(Job job) {
    if (job.usesLasting && !job.isReader) {
      hide();
    }
    showing = null;
  }

  /** Before a query's sections are freed. */
  public void forget(Job job) {
    if (showing == job) {
      hide();
    }
  }

  private void hide() {
    if (showing != null && hasLastingTerms) {
      scheduler.backward.undoLasting(showing.task(), showing.hidden::push);
    }
    showing = null;
  }

  /** What going through the keys costs a collection, in cells. */
  long size() {
    return (long) KEY_CELLS / 2 * stored.size();
  }

  /** Whether a global variable has held anything that has or is a variable, as far as is known. */
  public boolean mayHoldVariables() {
    return hasLastingTerms || hasAssignedTerms;
  }

  /** Replaces each value by its image. The keys are given too, for their atoms to be kept. */
  public void mapRoots(LongUnaryOperator image) {
    map(stored, image);
    map(before, image);
  }

  private static void map(Map<Long, Stored> values, LongUnaryOperator image) {
    for (Map.Entry<Long, Stored> entry : values.entrySet()) {
      long unused = image.applyAsLong(entry.getKey());
      entry.getValue().value = image.applyAsLong(entry.getValue().value);
    }
  }
}
