package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts what a program keeps on the Java heap, by estimates. Ordinarily that is the clauses that
 * it asserts. A sandbox is <em>strict</em>: it also counts loaded clauses, the code that rules may
 * get, and the modules, procedures and links that a mere name makes.
 */
public final class ClauseSpace {
  static final int MODULE_BYTES = 2048;
  static final int PROCEDURE_BYTES = 1024;
  static final int LINK_BYTES = 128;

  /** The code of a goal or an argument in a body. */
  private static final int NODE_BYTES = 128;

  /** Names get so much more than the limit, so that a full program can still be asked to shrink. */
  private static final long NAME_MARGIN = 1 << 20;

  /** Clauses grow by this part of the Java heap between two looks at it. */
  private static final int HEAP_STEPS = 128;

  private final long limit;
  private final boolean strict;
  private final AtomicLong bytes = new AtomicLong();
  private final long heapStep = Runtime.getRuntime().maxMemory() / HEAP_STEPS;

  /** Written by the task that adds a clause. */
  private long nextLook = heapStep;

  /** What has been erased since the last full collection, and what that one found still in use. */
  private final AtomicLong erased = new AtomicLong();

  private volatile long held;

  ClauseSpace(Settings settings) {
    limit = settings.clauseBytes();
    strict = settings.sandboxed();
  }

  public boolean isStrict() {
    return strict;
  }

  /** What a clause with this head and body counts as. */
  public long costOf(StoredTerm clause) {
    long cost = TableClause.bytesOf(clause);
    return strict && clause.cell(Clause.BODY) != Atoms.TRUE
        ? cost + NODE_BYTES * bodyNodes(clause.cells())
        : cost;
  }

  /** As a tree, which is what the compiler sees. It stops at more than could fit. */
  private long bodyNodes(long[] cells) {
    long most = Math.min(limit / NODE_BYTES, WamCode.MAX_CLAUSE_SIZE);
    long nodes = 0;
    LongStack pending = new LongStack();
    pending.push(cells[Clause.BODY]);
    while (!pending.isEmpty() && nodes <= most) {
      long cell = pending.pop();
      int arity =
          Cell.isList(cell) ? 2 : Cell.isCompound(cell) ? Cell.arity(cells[Cell.address(cell)]) : 0;
      nodes += arity;
      for (int i = 0; i < arity; i++) {
        pending.push(cells[Cell.argAddress(cell, i)]);
      }
    }
    return nodes;
  }

  /** Raises a resource error unless so many more bytes fit. */
  public void require(long more) {
    long total = bytes.get() + more;
    if (total > limit) {
      throw Errors.resource("clauses");
    } else if (total > nextLook) {
      requireJavaHeap(total);
      nextLook = total + heapStep;
    } else if (total < nextLook - 2 * heapStep) {
      nextLook = total + heapStep;
    }
  }

  /**
   * Clauses leave as much of the heap free as they take, or a fifth of it. The rest is the host's
   * affair.
   */
  private static void requireJavaHeap(long total) {
    long spare = Math.min(total, Runtime.getRuntime().maxMemory() / 5);
    if (freeJavaHeap() < spare) {
      System.gc();
      if (freeJavaHeap() < spare) {
        throw Errors.resource("clauses");
      }
    }
  }

  private static long freeJavaHeap() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** Before a running goal makes a name, or has a goal of so many nodes compiled. */
  public void requireForCode(long nodes) {
    if (strict && (bytes.get() - NAME_MARGIN > limit || nodes > codeNodes())) {
      throw Errors.resource("clauses");
    }
  }

  /** The size of all the code that one cache may keep. */
  long codeNodes() {
    return strict ? limit / (4 * NODE_BYTES) : Long.MAX_VALUE;
  }

  void add(long more) {
    bytes.addAndGet(more);
  }

  /** Names are kept for good. */
  void addName(int size) {
    if (strict) {
      add(size);
    }
  }

  void release(long size) {
    add(-size);
    if (strict) {
      erased.addAndGet(size);
    }
  }

  /**
   * An erased clause lives on while a choice point leads to it, which only a collection can tell.
   */
  public long erasedCells() {
    return erased.get() / Long.BYTES;
  }

  /** Those that do live on count against the memory limit, as the choice points do. */
  public long heldCells() {
    return held;
  }

  public void noteHeld(long cells) {
    held = cells;
    erased.set(0);
  }
}
