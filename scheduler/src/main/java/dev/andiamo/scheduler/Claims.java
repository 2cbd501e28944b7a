package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Handles;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Trail;
import dev.andiamo.stacksets.collector.Collector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shared variables. While a query has several tasks, each claims a variable outside its own last
 * section before it binds it, and a speculative one also before it acts on its being unbound.
 *
 * <p>Invariant: a plain binding that another task can see is never undone while that task lives.
 * What a task does on meeting a claim depends on where the claim's scope is:
 *
 * <ul>
 *   <li>around it: the claim is in its past, and it sees through;
 *   <li>to its left: it suspends until that goal has an answer, or publishes the binding;
 *   <li>to its right: that goal has guessed wrong and is redone, and the claim is taken from it.
 * </ul>
 *
 * No list of claims is kept. Whoever meets a dead scope's claim removes it, and whoever meets one
 * that has passed to the whole query turns it back into a plain cell.
 */
public final class Claims {
  /** What a claim costs, in cells. */
  private static final int SIZE = 8;

  private final Scheduler scheduler;
  private final Handles<Claim> table = new Handles<>();

  /** Numbers the claims that are made under the lock. */
  private final Handles<Claim>.Writer locked = table.newWriter();

  /**
   * Whether a variable may have been claimed since all were last settled. Agents race to set it.
   */
  private boolean isUnsettled;

  /** Loaded only when a variable is first shared. */
  private static final class Access {
    static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);
  }

  Claims(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  Handles<Claim>.Writer newWriter() {
    return table.newWriter();
  }

  /** Changes by one whenever an agent takes a block of numbers, which has a lock. */
  long blocksTaken() {
    return table.refills();
  }

  public long cells() {
    return (long) SIZE * table.size();
  }

  Claim claimOf(long cell) {
    return table.get(Cell.claimNumber(cell));
  }

  /**
   * What a claimed variable is to this task: a cell to dereference further, or the claim itself if
   * it is unbound.
   */
  public long resolve(Agent agent, Task task, long cell) {
    Claim claim = claimOf(cell);
    Scope mine = task.scope.find();
    Scope owner = claim.scope.find();
    if (owner.equals(mine) || mine.isWithin(owner)) {
      long value = claim.value;
      // A signalled task may have bound this variable itself, and must not see it change.
      if (owner.parcall == null && scheduler.signals.isQuiet()) {
        boolean awaitsProducer = value == Claim.UNBOUND && claim.dependent && !owner.equals(mine);
        if (!awaitsProducer && dissolve(claim)) {
          return Cell.ref(claim.address);
        }
      }
      scheduler.signals.check(task);
      return value == Claim.UNBOUND ? cell : value;
    } else if (claim.published && mine.equals(claim.consumer)) {
      return claim.value;
    }
    scheduler.agenda.enter(Holder.CLAIM);
    try {
      return resolveForeign(agent, task, claim);
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Whether a claimed variable is sure to be bound to a number, and so to no younger variable. */
  public boolean awaitsNumber(long cell) {
    return claimOf(cell).isNumber;
  }

  public boolean isForeign(Task task, long cell) {
    Scope owner = claimOf(cell).scope.find();
    return !owner.dead && !task.scope.isWithin(owner);
  }

  private long resolveForeign(Agent agent, Task task, Claim claim) {
    assert scheduler.isLocked();
    scheduler.meter.charge(Costs.LINE);
    scheduler.signals.check(task);
    Scope owner = claim.scope.find();
    Scope side = owner.dead ? null : task.scope.find().sideFacing(owner);
    if (owner.dead) {
      uncover(claim);
    } else if (side != null && side.isRightSide()) {
      return consume(agent, task, claim, Objects.requireNonNull(side.parcall));
    } else if (side != null) {
      // It is unbound as far as this task goes; the conflict comes when the task acts on that.
      return claim.cell();
    }
    return Cell.ref(claim.address);
  }

  private long consume(Agent agent, Task task, Claim claim, Parcall between) {
    Scope producer = claim.scope.find();
    if (claim.published && !producer.doomed) {
      Scope mine = task.scope.find();
      producer.addConsumer(mine);
      mine.consumed = true;
      claim.consumer = mine;
      return claim.value;
    }
    throw await(agent, task, claim, between);
  }

  private Suspension await(Agent agent, Task task, Claim claim, Parcall between) {
    if (!claim.dependent) {
      scheduler.trace(agent, Event.CONFLICT, between, 0);
    }
    Suspension suspension = task.suspendFor(claim.dependent ? Wait.PRODUCER : Wait.CLAIM, between);
    task.awaitedClaim = claim;
    return suspension;
  }

  /** Whether a task that waits for this claim should look again. */
  boolean hasChanged(Claim claim) {
    Scope owner = claim.scope.find();
    return owner.dead || (claim.published && !owner.doomed) || load(claim.address) != claim.cell();
  }

  /** Claims a variable that the task has just found unbound, and returns the claim's cell. */
  public long claim(Agent agent, Task task, int address) {
    return own(agent, task, address).cell();
  }

  /** Binds a variable that the task has just found unbound, and returns the trail entry. */
  public long bind(Agent agent, Task task, int address, long value) {
    Claim claim = own(agent, task, address);
    claim.value = value;
    if (claim.dependent) {
      scheduler.dependence.bound(task, claim);
    }
    return claim.cell();
  }

  private Claim own(Agent agent, Task task, int address) {
    while (true) {
      long cell = load(address);
      if (!Cell.isVar(cell) || Cell.address(cell) != address) {
        // A goal to the left has bound it and finished since the task looked.
        throw task.suspendFor(Wait.AGENT, null);
      }
      Scope mine = task.scope.find();
      Claim top = Cell.isClaim(cell) ? claimOf(cell) : null;
      if (top != null && !mine.isWithin(top.scope.find())) {
        scheduler.agenda.enter(Holder.CLAIM);
        try {
          contest(agent, task, top);
        } finally {
          scheduler.agenda.exit();
        }
      } else if (top != null && top.value != Claim.UNBOUND) {
        throw task.suspendFor(Wait.AGENT, null);
      } else if (top != null && top.scope.find().equals(mine)) {
        return top;
      } else {
        Claim claim = cover(agent.claims, address, cell, mine);
        if (claim != null) {
          return claim;
        }
      }
    }
  }

  /** Another's claim stands in the way: the goal to the left has priority. */
  private void contest(Agent agent, Task task, Claim claim) {
    assert scheduler.isLocked();
    scheduler.meter.charge(Costs.LINE);
    scheduler.signals.check(task);
    Scope owner = claim.scope.find();
    Scope side = owner.dead ? null : task.scope.find().sideFacing(owner);
    if (side != null && side.isRightSide()) {
      throw claim.published && !owner.doomed
          ? task.suspendFor(Wait.AGENT, null)
          : await(agent, task, claim, Objects.requireNonNull(side.parcall));
    } else if (side != null) {
      scheduler.trace(agent, Event.CONFLICT, Objects.requireNonNull(side.parcall), 0);
      Objects.requireNonNull(side.parcall)
          .site
          .noteObstacle("it reads a variable that the goal before it binds later");
      scheduler.signals.redo(agent, owner);
      uncover(claim);
    } else if (owner.dead) {
      uncover(claim);
    }
  }

  /** Puts a new claim on a variable whose cell was {@code seen}; null if the cell has changed. */
  @Nullable Claim cover(int address, long seen, Scope scope) {
    assert scheduler.isLocked();
    return cover(locked, address, seen, scope);
  }

  private @Nullable Claim cover(Handles<Claim>.Writer writer, int address, long seen, Scope scope) {
    Claim claim = new Claim(address, scope, Cell.isClaim(seen) ? claimOf(seen) : null);
    noteClaim(scope);
    claim.number = writer.add(claim);
    return swap(address, seen, claim.cell()) ? claim : null;
  }

  private void noteClaim(Scope scope) {
    scheduler.meter.charge(Costs.CLAIM);
    scope.hasClaimed = true;
    if (!isUnsettled) {
      isUnsettled = true;
    }
  }

  void uncover(Claim claim) {
    Claim previous = claim.previous;
    swap(claim.address, claim.cell(), previous == null ? Cell.ref(claim.address) : previous.cell());
  }

  private boolean dissolve(Claim claim) {
    long plain = claim.value == Claim.UNBOUND ? Cell.ref(claim.address) : claim.value;
    boolean done = swap(claim.address, claim.cell(), plain);
    if (done) {
      claim.dissolved = true;
    }
    return done;
  }

  /** Undoes the binding of a trail entry. */
  void unbind(long entry) {
    Claim claim = claimOf(entry);
    claim.value = Claim.UNBOUND;
    claim.hasLasted = false;
    if (claim.published) {
      claim.published = false;
      claim.consumer = null;
    }
    if (claim.dissolved) {
      Trail.unbind(scheduler.memory.cells(), claim.address);
    }
  }

  /**
   * At a hand-over: what the left goal has bound since the parcall marker may be undone while the
   * right goal runs, so those bindings become the left goal's claims.
   */
  void claimUndoable(Task task, Section marked) {
    for (Section section = task.section; section != null; section = section.previous()) {
      scheduler.meter.charge(
          Costs.NODE + Costs.TRAIL_ENTRY * (section.trailTop() - section.trailStart()));
      long[] trail = section.stackSet.trail();
      for (int i = section.trailStart(); i < section.trailTop(); i++) {
        if (!isPlainAndInside(trail[i], section)) {
          trail[i] = claimBinding(trail[i], task.scope);
        }
      }
      if (section.equals(marked)) {
        return;
      }
    }
  }

  private boolean isPlainAndInside(long entry, Section section) {
    if (!Trail.isBinding(entry)) {
      return false;
    }
    Memory memory = scheduler.memory;
    long order = memory.order(Cell.address(entry));
    return order >= memory.order(section.heapStart()) && order < memory.order(section.heapTop());
  }

  /** Makes the binding of a trail entry a claim of this scope, and returns the new entry. */
  long claimBinding(long entry, Scope scope) {
    assert scheduler.isLocked();
    if (Cell.isClaim(entry) && !claimOf(entry).dissolved) {
      move(claimOf(entry), scope);
      return entry;
    } else if (!Cell.isVar(entry) || Cell.isAttributed(entry)) {
      return entry;
    }
    long[] cells = scheduler.memory.cells();
    Claim claim = new Claim(Cell.address(entry), scope, null);
    noteClaim(scope);
    claim.value = cells[claim.address];
    claim.number = locked.add(claim);
    Access.CELL.setRelease(cells, claim.address, claim.cell());
    return claim.cell();
  }

  /** Whoever has read the binding must still be redone when it is undone. */
  private static void move(Claim claim, Scope scope) {
    Scope old = claim.scope.find();
    if (old.parcall == null) {
      // The claims inside it may have been dissolved since it was published.
      claim.published = false;
      claim.consumer = null;
    } else if (claim.consumer != null && !old.equals(scope)) {
      for (Scope consumer : old.consumers) {
        scope.addConsumer(consumer.find());
      }
    }
    claim.scope = scope;
  }

  /**
   * For intelligent backtracking: the claim's value if the task sees it bound, else the cell; or 0
   * if the parcall's right goal has claimed it.
   */
  public long inspect(Task task, Parcall parcall, long cell) {
    assert scheduler.isLocked();
    Claim claim = claimOf(cell);
    Scope owner = claim.scope.find();
    if (!owner.dead && owner.isWithin(parcall.right)) {
      return 0;
    }
    boolean visible = task.scope.isWithin(owner) || claim.published;
    return visible && claim.value != Claim.UNBOUND ? claim.value : cell;
  }

  /** Between queries: leaves no claim on any variable. */
  void settleAll() {
    if (isUnsettled) {
      settle();
      isUnsettled = false;
    }
  }

  /** Before a collection: settles the claims that nobody has met since their scope ended. */
  void settle() {
    scheduler.meter.charge(Costs.ROOT * table.limit());
    for (int number = table.limit() - 1; number >= 0; number--) {
      Claim claim = table.find(number);
      while (claim != null && load(claim.address) == claim.cell()) {
        Scope owner = claim.scope.find();
        if (owner.dead) {
          uncover(claim);
        } else if (owner.parcall == null
            && (claim.value != Claim.UNBOUND || owner.child == null || !claim.dependent)) {
          dissolve(claim);
        }
        Claim under = claim.previous;
        while (under != null && under.scope.find().equals(owner)) {
          under = under.previous;
        }
        claim.previous = under;
        claim = under;
      }
    }
  }

  /** While marking: keeps a claim and those under it, and gives its value. */
  public long mark(long cell) {
    Claim top = claimOf(cell);
    for (Claim claim = top; claim != null; claim = claim.previous) {
      claim.reached = true;
    }
    return top.value == Claim.UNBOUND ? Cell.smallInt(0) : top.value;
  }

  /**
   * While marking young sections: keeps every claim on an old variable, since an old trail may name
   * it.
   */
  public void keepOld(IntPredicate isOld, LongConsumer values) {
    for (int number = table.limit() - 1; number >= 0; number--) {
      Claim claim = table.find(number);
      if (claim != null && isOld.test(claim.address)) {
        claim.reached = true;
        if (load(claim.address) == claim.cell() && claim.value != Claim.UNBOUND) {
          values.accept(claim.value);
        }
      }
    }
  }

  /** What becomes of a trail entry in a collection. */
  public long entryAfterCollection(long entry) {
    Claim claim = claimOf(entry);
    return claim.dissolved ? Cell.ref(claim.address) : claim.reached ? entry : 0;
  }

  /** After a collection: moves the claims that were reached, and frees the others. */
  void sweep(Collector collector, Iterable<Task> tasks) {
    assert scheduler.isLocked();
    for (Task task : tasks) {
      task.unpublished.removeIf(claim -> !claim.reached);
    }
    scheduler.meter.charge(Costs.ROOT * table.limit());
    table.sweep(
        number -> {
          Claim claim = table.get(number);
          boolean reached = claim.reached;
          if (reached) {
            claim.reached = false;
            claim.address = collector.forward(claim.address);
            claim.value = claim.value == Claim.UNBOUND ? 0 : collector.relocate(claim.value);
            claim.scope = claim.scope.find();
          }
          return reached;
        });
  }

  long load(int address) {
    return (long) Access.CELL.getVolatile(scheduler.memory.cells(), address);
  }

  private boolean swap(int address, long expected, long replacement) {
    return Access.CELL.compareAndSet(scheduler.memory.cells(), address, expected, replacement);
  }
}
