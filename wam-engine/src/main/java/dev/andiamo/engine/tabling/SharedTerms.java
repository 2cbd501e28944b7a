package dev.andiamo.engine.tabling;

import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/**
 * An agent's copies of large ground terms of the pool, on its lasting heap, where they stay put
 * until the next collection. A tabled goal gets those in place of new copies, so a long list passes
 * from table to table in constant time. Once a tabled goal has updated one, none is used again.
 */
final class SharedTerms {
  private final Tables tables;
  private final LongIntMap addresses = new LongIntMap();
  private final LongIntMap places = new LongIntMap();
  private final LongStack nodes = new LongStack();
  private @Nullable TermPool pool;
  private long collections;

  /** Whether a copy was abandoned half made. */
  boolean isBroken;

  SharedTerms(Tables tables) {
    this.tables = tables;
  }

  /** Forgets what is out of date, and says whether terms may be shared. */
  boolean refresh(TermPool current) {
    long now = tables.housekeeping.collections();
    boolean shares = tables.sharesTerms;
    if (now != collections || !current.equals(pool) || isBroken || !shares) {
      forget();
      pool = current;
      collections = now;
    }
    return shares;
  }

  void forget() {
    if (!nodes.isEmpty()) {
      addresses.clear();
      places.clear();
      nodes.clear();
    }
    pool = null;
    isBroken = false;
  }

  boolean isEmpty() {
    return nodes.isEmpty();
  }

  /** The address of a node's copy, or {@link LongIntMap#ABSENT}. */
  int addressOf(long node) {
    return addresses.get(node);
  }

  /** The node that a heap term is the copy of, or 0. */
  long nodeOf(long term) {
    int place = places.get(term);
    return place == LongIntMap.ABSENT ? 0 : nodes.get(place);
  }

  void add(long node, long term) {
    nodes.push(node);
    addresses.putIfAbsent(node, Cell.address(term));
    places.putIfAbsent(term, nodes.size() - 1);
  }
}
