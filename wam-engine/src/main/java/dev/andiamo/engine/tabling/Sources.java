package dev.andiamo.engine.tabling;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.TableClause;
import dev.andiamo.engine.terms.Roots;
import dev.andiamo.scheduler.Resource;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The clauses that tables have read. The calls of an incremental predicate are told apart by the
 * principal functor of their first bound argument, so a change reaches only the tables that made a
 * call which it could have answered. This object is the lock of the graph, and is taken last.
 */
final class Sources {
  /** A node with its entry in a map. */
  private static final int CALL_BYTES = Dependency.BYTES + 96;

  private static final long ANY_CALL = -1;

  /** One predicate's calls, by argument and key; none if it is not incremental. */
  private static final class Calls {
    private final Map<Long, Dependency> nodes = new ConcurrentHashMap<>();
    private final BitSet arguments = new BitSet();
  }

  private final Calls untracked = new Calls();
  private final Map<Resource, Calls> watched = new ConcurrentHashMap<>();
  private final Constants constants;
  private final Ledger ledger;
  private long bytes;

  /** Whether a table may have gone out of date since this was cleared. The leftmost task's. */
  boolean hasInvalidated;

  Sources(Constants constants, Ledger ledger) {
    this.constants = constants;
    this.ledger = ledger;
  }

  /** Returns false if it was already. */
  boolean makeIncremental(Procedure procedure) {
    if (isIncremental(procedure)) {
      return false;
    }
    watched.put(procedure.store().resource, new Calls());
    return true;
  }

  boolean isIncremental(Procedure procedure) {
    return watched.getOrDefault(procedure.store().resource, untracked) != untracked;
  }

  boolean isWatched(Resource resource) {
    return watched.containsKey(resource);
  }

  /** An evaluation is about to read clauses, for a call with so many arguments in the registers. */
  void noteRead(Cpu w, Evaluation evaluation, Resource resource, int arity) {
    Calls calls = watched.get(resource);
    if (calls == null) {
      watched.putIfAbsent(resource, untracked);
    } else if (calls != untracked) {
      long key = ANY_CALL;
      for (int i = 0; i < arity && key == ANY_CALL; i++) {
        key = keyOf(i, w.m, w.deref(w.x[i]));
      }
      Dependency node = calls.nodes.get(key);
      rest(evaluation.top(), node != null ? node : addCall(w, evaluation, calls, key));
    }
  }

  /** It does not depend on the number of an atom, which may be freed and used again. */
  private long keyOf(int argument, long[] cells, long term) {
    if (Cell.isVar(term)) {
      return ANY_CALL;
    }
    long key = Roots.key(constants, cells, term);
    return (long) argument << Integer.SIZE
        | Integer.toUnsignedLong(
            Cell.isAtom(key) ? constants.name(key).hashCode() : Long.hashCode(key));
  }

  private Dependency addCall(Cpu w, Evaluation evaluation, Calls calls, long key) {
    if (ledger.room() < CALL_BYTES) {
      w.requireLeftmost();
      throw Tables.exhausted(w, evaluation.subgoal(evaluation.size() - 1).predicate);
    }
    synchronized (this) {
      Dependency node = calls.nodes.get(key);
      if (node == null) {
        node = new Dependency();
        if (key != ANY_CALL) {
          calls.arguments.set((int) (key >>> Integer.SIZE));
        }
        calls.nodes.put(key, node);
        charge(CALL_BYTES);
      }
      return node;
    }
  }

  private void charge(long more) {
    bytes += more;
    ledger.release(Account.TABLES, -more);
  }

  synchronized long bytes() {
    return bytes;
  }

  /** The tables of a component are out of date once this is stale. */
  void rest(Component component, Dependency basis) {
    if (component.dependency == null || basis.newest != component.dependency) {
      addEdge(component, basis);
    }
  }

  private synchronized void addEdge(Component component, Dependency basis) {
    Dependency own = component.dependency;
    if (own == null) {
      own = new Dependency();
      own.holders = 1;
      component.dependency = own;
    }
    if (basis.isStale) {
      own.invalidate();
    } else {
      basis.add(own);
    }
  }

  /** A component that is gone has been called from this one, which takes over what it has read. */
  void passOn(Component gone, @Nullable Component heir) {
    Dependency node = gone.dependency;
    if (node != null) {
      if (heir != null) {
        rest(heir, node);
      }
      hold(node, -1);
    }
  }

  synchronized void hold(Dependency node, int change) {
    node.holders += change;
  }

  /** A clause has been added or erased. */
  void noteChange(TableClause clause) {
    Calls calls = watched.get(clause.store.resource);
    if (calls != null && calls != untracked) {
      invalidate(calls, clause.term.cells());
    }
  }

  private synchronized void invalidate(Calls calls, long[] clause) {
    invalidate(calls, ANY_CALL);
    for (int i = calls.arguments.nextSetBit(0); i >= 0; i = calls.arguments.nextSetBit(i + 1)) {
      long key = keyOf(i, clause, clause[Cell.argAddress(clause[Clause.HEAD], i)]);
      if (key != ANY_CALL) {
        invalidate(calls, key);
        continue;
      }
      for (long each : calls.nodes.keySet()) {
        if (each >>> Integer.SIZE == i) {
          invalidate(calls, each);
        }
      }
    }
  }

  private void invalidate(Calls calls, long key) {
    Dependency node = calls.nodes.remove(key);
    if (node != null) {
      node.invalidate();
      charge(-CALL_BYTES);
      hasInvalidated = true;
    }
  }

  /** Forgets the calls that no table rests on, or all if no table is being filled. */
  synchronized void sweep(boolean all) {
    for (Calls calls : watched.values()) {
      int before = calls.nodes.size();
      calls.nodes.values().removeIf(node -> all || !node.dropUseless());
      charge((long) CALL_BYTES * (calls.nodes.size() - before));
    }
  }
}
