package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Spines;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Dependent and-parallelism. A dependent variable is a claim of its producer. The producer binds it
 * and goes on at full speed; now and then, at a call, it <em>publishes</em> what it has bound.
 *
 * <p>Invariant: in a published term, every unbound variable and every binding that its producer can
 * undo is itself a claim. So a consumer sees only whole structures, and backtracking finds on the
 * trail each published binding that it is about to undo.
 */
public final class Dependence {
  /** Publications, and so the wakings of a consumer, are at least this many round trips apart. */
  private static final int BATCH = 2;

  /** Walking this many cells for each call that made them is part of the price of a stream. */
  private static final int CELLS_PER_CALL = 16;

  private static final int STRIDE = 64;

  /**
   * A producer that makes an element in fewer calls would gain less beside its consumer than
   * publishing costs.
   */
  private static final int CALLS_PER_ELEMENT = 4;

  private final Scheduler scheduler;
  private volatile boolean used;

  Dependence(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Whether any variable has been made dependent, so that backtracking has to look. */
  public boolean isUsed() {
    return used;
  }

  /** Makes a scope the producer of the variables in a term, unless one to its left is. */
  void declare(Scope producer, long term, @Nullable Task binder) {
    assert scheduler.isLocked();
    used = true;
    new Walk(producer, new Undoable(null), binder, null).from(term);
  }

  /** A producer has finished: its role passes to the next goal that shares its variables. */
  void passOn(Scope merged) {
    assert scheduler.isLocked();
    for (Parcall parcall = merged.child; parcall != null; parcall = parcall.left.child) {
      for (long term : parcall.dependent) {
        declare(parcall.left, term, null);
      }
    }
  }

  void bound(Task task, Claim claim) {
    List<Claim> pending = task.unpublished;
    // A search may bind and unbind the same few variables many times between publications.
    while (!pending.isEmpty() && isStale(pending.get(pending.size() - 1), claim)) {
      pending.remove(pending.size() - 1);
    }
    pending.add(claim);
  }

  private static boolean isStale(Claim last, Claim next) {
    return last.equals(next) || last.value == Claim.UNBOUND;
  }

  /**
   * Publishes the task's bindings of dependent variables. It does nothing if that is too soon.
   *
   * @param stopping whether it is about to stop, and so must not hold anything back
   */
  public void publish(Agent agent, boolean stopping) {
    Task task = agent.task();
    if (!task.hasUnpublished()) {
      return;
    }
    long now = agent.now();
    if (!stopping && now < task.nextPublication && !scheduler.options.stress()) {
      return;
    }
    long work = agent.processor().work();
    long calls = work - agent.workAtPublication;
    agent.workAtPublication = work;
    scheduler.agenda.enter(Holder.PUBLISH);
    try {
      agent.processor().seal();
      Scope scope = task.scope.find();
      if (scope.parcall == null || task.doomed) {
        task.unpublished.clear();
        return;
      }
      scheduler.meter.charge(Costs.MARKER);
      Undoable undoable = new Undoable(task.section());
      for (Scope side = scope; side != null && side.parcall != null; side = side.parent()) {
        if (!side.isRightSide()) {
          side.parcall.steady = side.equals(scope) && undoable.isEmpty();
        }
      }
      Walk walk = new Walk(scope, undoable, null, agent);
      Claim[] pending = task.unpublished.toArray(new Claim[0]);
      task.unpublished.clear();
      for (Claim claim : pending) {
        if (claim.value == Claim.UNBOUND || claim.dissolved || claim.published) {
          continue;
        }
        // One made under a choice point may be a head's guess: it has to last a while first.
        if (!stopping && !claim.hasLasted && !undoable.isEmpty()) {
          claim.hasLasted = true;
          task.unpublished.add(claim);
        } else {
          walk.from(Cell.ref(claim.address));
        }
      }
      walk.release();
      if (walk.elements >= STRIDE
          && calls < CALLS_PER_ELEMENT * walk.elements
          && !scope.isRightSide()) {
        scheduler.rationing.noteFineStream(Objects.requireNonNull(scope.parcall));
      }

      long done = agent.now();
      // A walk that is longer has gone through old terms, and would again.
      long penalty = walk.steps > CELLS_PER_CALL * calls ? 4 * (done - now) : 0;
      task.nextPublication = done + BATCH * scheduler.roundTrip + penalty;
      scheduler.wake(agent);
    } finally {
      scheduler.agenda.exit();
    }
  }

  /**
   * Before a task undoes part of a trail: takes back the published bindings there, redoes their
   * consumers, and suspends until those have stopped reading.
   */
  public void retract(Agent agent, long[] trail, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Cell.isClaim(trail[i]) && scheduler.claims.claimOf(trail[i]).published) {
        scheduler.agenda.enter(Holder.PUBLISH);
        try {
          unpublish(agent, trail, i, to);
        } finally {
          scheduler.agenda.exit();
        }
        break;
      }
    }
    awaitConsumers(agent);
  }

  /** The same for all that a task undoes on its way back to its newest choice point. */
  void retractAhead(Agent agent) {
    assert scheduler.isLocked();
    for (Section s = used ? agent.task().section : null; s != null; s = s.previous()) {
      int from =
          s.hasChoices() ? Choice.trailTop(s.stackSet.control(), s.controlTop()) : s.trailStart();
      unpublish(agent, s.stackSet.trail(), from, s.trailTop());
      if (s.hasChoices()) {
        break;
      }
    }
    awaitConsumers(agent);
  }

  private void unpublish(Agent agent, long[] trail, int from, int to) {
    assert scheduler.isLocked();
    scheduler.meter.charge(Costs.NODE + Costs.TRAIL_ENTRY * (to - from));
    for (int i = from; i < to; i++) {
      Claim claim = Cell.isClaim(trail[i]) ? scheduler.claims.claimOf(trail[i]) : null;
      if (claim != null && claim.published) {
        claim.published = false;
        if (claim.consumer != null) {
          claim.consumer = null;
          agent.task().retracting = true;
          scheduler.signals.redoConsumers(agent, claim.scope.find());
        }
      }
    }
  }

  private void awaitConsumers(Agent agent) {
    Task task = agent.task();
    if (task.retracting && !scheduler.signals.isQuiet()) {
      throw task.suspendFor(Wait.QUIET, null);
    }
    task.retracting = false;
  }

  /** Goes through a term as a scope sees it, and makes its unbound variables dependent. */
  private final class Walk {
    private final Scope scope;
    private final Undoable undoable;
    private final @Nullable Task binder;

    /** The producer's agent if it is publishing, and null if the variables are being declared. */
    private final @Nullable Agent publisher;

    private final Set<Claim> reached = new HashSet<>();
    private final Set<Integer> seen = new HashSet<>();
    private final long[] cells = scheduler.memory.cells();

    /** A longer walk has met a cycle or shared subterms, and starts to look out for them. */
    private final long treeBound = Math.min(scheduler.memory.used(), 1 << 22);

    private int[] pending = new int[64];
    private int size;
    private int steps;

    /** About how many elements of lists it has passed. */
    private long elements;

    /**
     * It has met an update that backtracking may undo. Consumers then wait for the producer's end.
     */
    private boolean mayChange;

    Walk(Scope scope, Undoable undoable, @Nullable Task binder, @Nullable Agent publisher) {
      this.scope = scope;
      this.undoable = undoable;
      this.binder = binder;
      this.publisher = publisher;
    }

    void from(long term) {
      int before = steps;
      follow(term);
      while (size > 0) {
        visit(pending[--size]);
      }
      scheduler.meter.charge(Costs.PUBLISHED_CELL * (steps - before));
    }

    /** Only now, when all the claims are in place, may consumers read. */
    void release() {
      for (Claim claim : mayChange ? Set.<Claim>of() : reached) {
        claim.published = true;
      }
    }

    private void follow(long term) {
      // Most of a typical stream needs no closer look, unless some binding in it can be undone.
      long cell =
          Cell.isList(term) && undoable.isEmpty() ? Spines.skipAtomic(cells, term, STRIDE) : term;
      steps += cell == term ? 0 : 1;
      // Those that were skipped were most likely made one after another.
      elements +=
          cell == term
              ? (Cell.isList(cell) ? 1 : 0)
              : Cell.isPointer(cell)
                  ? Math.min(STRIDE, Math.abs(Cell.address(cell) - Cell.address(term)) / 2)
                  : 0;
      int address = Cell.address(cell);
      if (Cell.isVar(cell)) {
        push(address, address);
      } else if (Cell.isCompound(cell) && (steps < treeBound || seen.add(address))) {
        boolean list = Cell.isList(cell);
        push(list ? address : address + 1, address + (list ? 1 : Cell.arity(cells[address])));
      }
    }

    private void push(int first, int last) {
      if (size + last - first >= pending.length) {
        pending = Arrays.copyOf(pending, 2 * (size + last - first + 1));
      }
      for (int address = last; address >= first; address--) {
        pending[size++] = address;
      }
    }

    private void visit(int address) {
      steps++;
      long cell = cells[address];
      boolean isOwn = Cell.isVar(cell) && Cell.address(cell) == address;
      Undoable.Place place = isOwn ? null : undoable.find(address);
      if (Cell.isUpdated(cell)) {
        mayChange |= !undoable.isEmpty();
        push(Cell.address(cell), Cell.address(cell) + 1);
      } else if (Cell.isAttributed(
          place != null ? place.trail()[place.index()] : isOwn ? cell : 0)) {
        // No claim can stand for such a variable, nor for those in its attributes.
        mayChange = true;
      } else if (place != null) {
        place.trail()[place.index()] =
            scheduler.claims.claimBinding(place.trail()[place.index()], scope);
        push(address, address);
      } else if (!isOwn) {
        follow(cell);
      } else if (Cell.isPlainRef(cell)) {
        produce(address, cell);
      } else {
        visit(scheduler.claims.claimOf(cell));
      }
    }

    private void visit(Claim claim) {
      Scope owner = claim.scope.find();
      boolean publishing = publisher != null;
      boolean inTheWay =
          publisher != null && !owner.dead && scope.relationOf(owner) == Scope.Relation.RIGHT;
      if (owner.dead || inTheWay) {
        // Under such a claim the variable could become private again, while a consumer can see it.
        if (publisher != null && inTheWay) {
          scheduler.signals.redo(publisher, owner);
        }
        scheduler.claims.uncover(claim);
        push(claim.address, claim.address);
      } else if (owner.equals(scope) && (publishing || binder != null)) {
        claim.dependent = true;
        if (claim.value != Claim.UNBOUND && !claim.published && publishing && reached.add(claim)) {
          if (undoable.readBackTo(claim.address)) {
            seen.clear();
          }

          follow(claim.value);
        } else if (claim.value != Claim.UNBOUND && !claim.published && binder != null) {
          binder.unpublished.add(claim);
        }
      } else if (!owner.equals(scope) && scope.isWithin(owner)) {
        if (claim.value == Claim.UNBOUND) {
          produce(claim.address, claim.cell());
        } else if (!publishing) {
          follow(claim.value);
        }
      }
    }

    private void produce(int address, long cell) {
      Claim claim = scheduler.claims.cover(address, cell, scope);
      if (claim != null) {
        claim.dependent = true;
      } else {
        push(address, address);
      }
    }
  }
}
