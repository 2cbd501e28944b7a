package dev.andiamo.engine.index;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.scheduler.Resource;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of one procedure, with the logical update view and a hash index on each argument that
 * a call has needed. Where those still leave calls to pass over many clauses, the calls' stencil
 * gets one too.
 *
 * <p>Only the leftmost task writes. Readers take no lock: they read the generation first, which the
 * writer stores last. A speculative reader that races with a write is redone by it, so what it sees
 * meanwhile need only be harmless. Building an index and writing exclude each other by this object.
 */
public final class ClauseStore {
  /** A chain this short is searched as it is. */
  private static final int SHORT = 8;

  /** An index may have this many chains that are empty. */
  private static final int STALE_KEYS = 256;

  /**
   * Indexes are dropped, and with them those and the erased clauses, after this many more cells.
   */
  private static final int STALE_CELLS = 1 << 12;

  /** A clause with a variable there is in every chain of an index; this bounds the copies. */
  private static final long MAX_COPIES = 8;

  private static final int MAX_STENCILS = 6;

  /** Indexing a clause under a stencil costs about as much as passing over it this often. */
  private static final int INDEXING_COST = 4;

  /** Calls between two shortcuts, so that a table which keeps changing spends little on them. */
  private static final int STABLE = 128;

  private static final Index[] NONE = {};

  public final Resource resource = new Resource();
  final Constants constants;
  final int arity;
  private final Chain all = new Chain();

  /** By argument. */
  private volatile @Nullable Index[] indexes = {};

  /** Oldest first. */
  private volatile Index[] byStencil = NONE;

  /** The clauses that calls have passed over for want of one of those. Agents race on it. */
  private long passedOver;

  // Agents race on these. A shortcut is immutable, and only good for its own generation.
  private Shortcut shortcut = Shortcut.NONE;
  private int callsWithout;

  private volatile long generation;

  /**
   * The cells of the clauses, and of those that have been erased since the indexes were dropped.
   */
  private long liveCells;

  private long erasedCells;

  private int aside;

  /** The arguments where any clause has had a value, as bits. */
  private long valued;

  /** The arguments whose index had too many copies, and the size when one last had. */
  private long refused;

  private int sizeWhenRefused;

  public ClauseStore(Constants constants, int arity) {
    this.constants = constants;
    this.arity = arity;
  }

  public int size() {
    return all.size - aside;
  }

  public long generation() {
    return generation;
  }

  long valued() {
    return valued;
  }

  public synchronized List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>(all.size);
    for (Node node = all.first; node != null; node = node.next) {
      if (!node.clause().isErased()) {
        clauses.add(node.clause());
      }
    }
    return clauses;
  }

  /** Returns how many cells it has read. All agents are stopped. */
  public long markConstants(Constants.Marks marks) {
    long cells = 0;
    for (Node node = all.first; node != null; node = node.next) {
      Clause clause = node.clause();
      if (!clause.isGone()) {
        clause.term.markConstants(marks);
        cells += clause.term.size();
      }
    }
    return cells;
  }

  /** The one clause for the arguments in the registers; null if it takes a search. */
  public @Nullable Clause shortcut(Cpu w, long seen) {
    Shortcut known = shortcut;
    if (known.generation == seen) {
      return known.select(w);
    } else if (all.size <= SHORT && ++callsWithout >= STABLE) {
      makeShortcut();
    }
    return null;
  }

  private synchronized void makeShortcut() {
    callsWithout = 0;
    if (all.size <= SHORT) {
      shortcut = new Shortcut(generation, arity == 0 ? List.of() : clauses());
    }
  }

  public synchronized void add(Clause clause, boolean atEnd) {
    valued |= clause.valued;
    all.add(clause, atEnd);
    liveCells += clause.cells();
    @Nullable Index[] current = indexes;
    for (Index index : current) {
      if (index != null && !enter(index, clause, index.keyOf(clause), atEnd)) {
        indexes = NONE;
      }
    }
    for (Index index : byStencil) {
      // A clause without a key would go in every chain. Calls will ask again if that is worth it.
      long key = index.keyOf(clause);
      if (key == Clause.ANY || !enter(index, clause, key, atEnd)) {
        byStencil = NONE;
      }
    }
    generation = clause.born;
  }

  /** Returns false if the index has come to hold too many copies. */
  private boolean enter(Index index, Clause clause, long key, boolean atEnd) {
    index.add(clause, key, atEnd);
    return index.copies() <= MAX_COPIES * (all.size + STALE_KEYS);
  }

  /**
   * Erases a clause, but leaves it in every chain.
   *
   * @param isHidden whether calls that have begun do not see it either
   */
  public synchronized void setAside(Clause clause, boolean isHidden) {
    clause.isAside = true;
    clause.died = isHidden ? clause.born : generation + 1;
    aside++;
    generation = generation + 1;
  }

  /** Takes back {@link #setAside}. No task is running. */
  public synchronized void reinstate(Clause clause) {
    clause.isAside = false;
    clause.died = Long.MAX_VALUE;
    aside--;
    generation = generation + 1;
  }

  /** For good, also if it has been set aside. */
  public synchronized void erase(Clause clause) {
    if (clause.isAside) {
      clause.isAside = false;
      aside--;
    } else {
      clause.died = generation + 1;
    }
    all.noteErased();

    shortcut = Shortcut.NONE;
    liveCells -= clause.cells();
    erasedCells += clause.cells();
    if (erasedCells > 4 * liveCells + STALE_CELLS) {
      erasedCells = 0;
      all.dropErased();
      indexes = NONE;
      byStencil = NONE;
    }
    for (Index index : byStencil) {
      index.noteErased(clause);
    }
    for (Index index : indexes) {
      if (index != null) {
        index.noteErased(clause);
      }
    }
    generation = generation + 1;
  }

  /** The start of the shortest chain that holds every clause that could match these keys. */
  @Nullable Node select(Cpu w, Search search) {
    Chain best = all;
    for (long rest = search.bound(); best.size > SHORT && rest != 0; rest &= rest - 1) {
      int argument = Long.numberOfTrailingZeros(rest);
      @Nullable Index[] current = indexes;
      Index index = argument < current.length ? current[argument] : null;
      index = index == null && isWorthTrying(argument) ? build(argument) : index;
      Object found = index == null ? all : index.find(search.key(argument));
      if (found instanceof Clause only) {
        return only;
      }
      Chain chain = (Chain) found;
      best = chain.size < best.size ? chain : best;
    }
    return best.size > SHORT && byStencil.length > 0 && search.isDetailed()
        ? selectByStencil(w, search, best)
        : best.first;
  }

  private @Nullable Node selectByStencil(Cpu w, Search search, Chain best) {
    Stencils stencils = new Stencils(w);
    Index index = indexOf(search.stencil(w, stencils));
    Object found = index == null ? best : index.find(stencils.lastKey());
    if (found instanceof Chain chain) {
      return (chain.size < best.size ? chain : best).first;
    }
    return (Clause) found;
  }

  private boolean isWorthTrying(int argument) {
    return (refused >> argument & 1) == 0 || all.size > 2 * sizeWhenRefused;
  }

  private synchronized @Nullable Index build(int argument) {
    @Nullable Index[] current = indexes;
    if (argument < current.length && current[argument] != null) {
      return current[argument];
    }
    Index index = Index.ofArgument(argument);
    if (!fill(index)) {
      refused |= 1L << argument;
      sizeWhenRefused = all.size;
      return null;
    }
    current = Arrays.copyOf(current, Math.max(current.length, argument + 1));
    current[argument] = index;
    indexes = current;
    return index;
  }

  private boolean fill(Index index) {
    for (Node node = all.first; node != null; node = node.next) {
      Clause clause = node.clause();
      if (!clause.isGone() && !enter(index, clause, index.keyOf(clause), true)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Index indexOf(long stencil) {
    for (Index index : byStencil) {
      if (index.stencil == stencil) {
        return index;
      }
    }
    return null;
  }

  /** A search has passed over clauses that an index on its stencil might have spared it. */
  void notePassedOver(Cpu w, Search search, int count) {
    if (count <= SHORT) {
      return;
    }
    passedOver += count;
    if (passedOver > (long) INDEXING_COST * all.size) {
      passedOver = 0;
      buildOn(search.stencil(w, new Stencils(w)), count);
    }
  }

  private synchronized void buildOn(long stencil, int passed) {
    if (stencil == 0 || indexOf(stencil) != null) {
      return;
    }
    Index index = Index.ofStencil(stencil);
    // Heads that are patterns are in every chain, and then a call's key is not worth working out.
    if (!fill(index) || 2 * index.variables() > passed) {
      passedOver = -MAX_COPIES * INDEXING_COST * (all.size + STALE_KEYS);
      return;
    }
    Index[] old = byStencil;
    Index[] current = Arrays.copyOfRange(old, old.length == MAX_STENCILS ? 1 : 0, old.length + 1);
    current[current.length - 1] = index;
    byStencil = current;
  }
}
