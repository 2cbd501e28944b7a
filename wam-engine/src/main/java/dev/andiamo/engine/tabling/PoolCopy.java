package dev.andiamo.engine.tabling;

import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;

/** Copies terms from one pool to another, each node once. */
final class PoolCopy {
  private final long[] nodes;
  private final TermPool target;
  private final TableBudget budget;

  /** By the address of a node: its copy, or 0. */
  private final long[] copies;

  private final LongStack pending = new LongStack();
  private long[] parts = new long[16];

  PoolCopy(TermPool source, TermPool target, TableBudget budget) {
    this.nodes = source.cells();
    this.target = target;
    this.budget = budget;
    this.copies = new long[nodes.length];
  }

  /** The same array if it has no node. */
  long[] of(long[] codes) {
    long[] copy = codes;
    for (int i = 0; i < codes.length; i++) {
      if (Coded.isNode(codes[i])) {
        copy = copy == codes ? codes.clone() : copy;
        copy[i] = of(codes[i]);
      }
    }
    return copy;
  }

  /** Replaces the nodes among the first so many cells. */
  void move(long[] codes, int count) {
    for (int i = 0; i < count; i++) {
      if (Coded.isNode(codes[i])) {
        codes[i] = of(codes[i]);
      }
    }
  }

  private long of(long root) {
    pending.push(root);
    while (!pending.isEmpty()) {
      long node = pending.get(pending.size() - 1);
      if (copies[Cell.address(node)] != 0 || copy(node)) {
        pending.pop();
      }
    }
    return copies[Cell.address(root)];
  }

  /** Returns false if some of its arguments have to be copied first. */
  private boolean copy(long node) {
    int extent = TermPool.extent(nodes, node);
    int waiting = pending.size();
    parts = extent > parts.length ? new long[extent] : parts;
    for (int i = 0; i < extent; i++) {
      long part = nodes[Cell.address(node) + i];
      boolean isNode = Cell.isCompound(node) && Coded.isNode(part);
      parts[i] = isNode ? copies[Cell.address(part)] : part;
      if (parts[i] == 0) {
        pending.push(part);
      }
    }
    if (pending.size() > waiting) {
      return false;
    }
    copies[Cell.address(node)] = target.intern(budget, Cell.tag(node), parts, 0, extent);
    return true;
  }
}
