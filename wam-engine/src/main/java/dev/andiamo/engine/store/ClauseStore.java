package dev.andiamo.engine.store;

import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of one procedure, with the logical update view and a hash index on each argument that
 * a call has needed.
 *
 * <p>Only the leftmost task writes. Readers take no lock: they read the generation first, which the
 * writer stores last. A speculative reader that races with a write is redone by it, so what it sees
 * meanwhile need only be harmless. Building an index and writing exclude each other by this object.
 */
public final class ClauseStore {
  /** A chain this short is searched as it is. */
  private static final int SHORT = 8;

  /** Indexes are dropped, and with them their empty chains, after this many more erasures. */
  private static final int STALE_KEYS = 256;

  /** A clause with a variable there is in every chain of an index; this bounds the copies. */
  private static final long MAX_COPIES = 8;

  public final Resource resource = new Resource();
  private final Procedure procedure;
  private final Chain all = new Chain();

  /** By argument. */
  private volatile @Nullable Index[] indexes = {};

  private volatile long generation;
  private int erasures;

  /** The arguments whose index had too many copies, and the size when one last had. */
  private long refused;

  private int sizeWhenRefused;

  ClauseStore(Procedure procedure) {
    this.procedure = procedure;
  }

  public int size() {
    return all.size;
  }

  long generation() {
    return generation;
  }

  synchronized List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>(all.size);
    for (Node node = all.first; node != null; node = node.next) {
      if (!node.clause().isErased()) {
        clauses.add(node.clause());
      }
    }
    return clauses;
  }

  synchronized void add(StoredTerm term, @Nullable Object source, boolean atEnd) {
    Clause clause = new Clause(procedure, term, source, generation + 1);
    all.add(clause, atEnd);
    @Nullable Index[] current = indexes;
    for (Index index : current) {
      if (index != null && !enter(index, clause, atEnd)) {
        indexes = new Index[0];
      }
    }
    generation = clause.born;
  }

  /** Returns false if the index has come to hold too many copies. */
  private boolean enter(Index index, Clause clause, boolean atEnd) {
    index.add(clause, atEnd);
    return index.copies() <= MAX_COPIES * (all.size + STALE_KEYS);
  }

  void erase(Clause clause) {
    if (!clause.isErased()) {
      remove(clause);
      clause.retire();
    }
  }

  private synchronized void remove(Clause clause) {
    clause.died = generation + 1;
    all.noteErased();
    if (++erasures > 4 * all.size + STALE_KEYS) {
      erasures = 0;
      indexes = new Index[0];
    }
    for (Index index : indexes) {
      if (index != null) {
        index.noteErased(clause);
      }
    }
    generation = clause.died;
  }

  /** The start of the shortest chain that holds every clause that could match these keys. */
  @Nullable Node select(Search search) {
    Chain best = all;
    for (int i = 0; best.size > SHORT && i < search.count(); i++) {
      int argument = search.argument(i);
      @Nullable Index[] current = indexes;
      Index index = argument < current.length ? current[argument] : null;
      index = index == null && isWorthTrying(argument) ? build(argument) : index;
      Object found = index == null ? all : index.find(search.key(i));
      if (found instanceof Clause only) {
        return only;
      }
      Chain chain = (Chain) found;
      best = chain.size < best.size ? chain : best;
    }
    return best.first;
  }

  private boolean isWorthTrying(int argument) {
    return (refused >> argument & 1) == 0 || all.size > 2 * sizeWhenRefused;
  }

  private synchronized @Nullable Index build(int argument) {
    @Nullable Index[] current = indexes;
    if (argument < current.length && current[argument] != null) {
      return current[argument];
    }
    Index index = new Index(argument);
    for (Clause clause : clauses()) {
      if (!enter(index, clause, true)) {
        refused |= 1L << argument;
        sizeWhenRefused = all.size;
        return null;
      }
    }
    current = Arrays.copyOf(current, Math.max(current.length, argument + 1));
    current[argument] = index;
    indexes = current;
    return index;
  }
}
