package dev.andiamo.engine.tabling;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns heap terms into {@link Coded} cells. The terms of one row share their variables. */
final class TermEncoder {
  private static final int FEW_VARIABLES = 8;
  private static final int INITIAL = 64;

  /** A walk this deep may be in a cycle, and one this long may be going through shared parts. */
  private static final int DEEP = 1 << 13;

  private static final int LONG = 1 << 16;

  private final Cpu w;
  private final TableBudget budget;
  private final SharedTerms shared;
  private final LongIntMap numbers = new LongIntMap();
  private long[] variables = new long[INITIAL];
  private int variableCount;

  /** For each structure under way: its cell, and where its parts start. */
  private long[] open = new long[INITIAL];

  private long[] parts = new long[INITIAL];
  private @Nullable LongIntMap met;
  private final LongStack metNodes = new LongStack();

  TermEncoder(Cpu w, TableBudget budget, SharedTerms shared) {
    this.w = w;
    this.budget = budget;
    this.shared = shared;
  }

  /** Starts a row. */
  void begin() {
    if (variableCount > FEW_VARIABLES) {
      numbers.clear();
    }
    variableCount = 0;
  }

  int variableCount() {
    return variableCount;
  }

  long variable(int number) {
    return variables[number];
  }

  long encode(TermPool pool, long cell) {
    long term = w.deref(cell);
    return Cell.isImmediate(term) ? term : Cell.isVar(term) ? number(term) : encodeNode(pool, term);
  }

  private long number(long variable) {
    if (Cell.isAttributed(variable)) {
      throw Errors.type(w, "free_of_attvar", variable);
    }
    long plain = Cell.ref(Cell.address(variable));
    int count = variableCount;
    for (int i = Math.min(count, FEW_VARIABLES) - 1; i >= 0; i--) {
      if (variables[i] == plain) {
        return Coded.variable(i);
      }
    }
    if (count >= FEW_VARIABLES) {
      int known = numbers.putIfAbsent(plain, count);
      if (known != LongIntMap.ABSENT) {
        return Coded.variable(known);
      } else if (count == variables.length) {
        variables = Arrays.copyOf(variables, 2 * count);
      }
    }
    variables[count] = plain;
    variableCount = count + 1;
    return Coded.variable(count);
  }

  private long encodeNode(TermPool pool, long term) {
    boolean looks = !shared.isEmpty() && shared.refresh(pool);
    long known = looks ? shared.nodeOf(term) : 0;
    if (known != 0) {
      return known;
    }
    try {
      return walk(pool, term, looks);
    } finally {
      if (met != null || parts.length > LONG) {
        met = null;
        metNodes.clear();
        open = new long[INITIAL];
        parts = new long[INITIAL];
      }
    }
  }

  /** Depth first, so that a node is entered after its arguments. */
  private long walk(TermPool pool, long root, boolean looks) {
    int depth = 0;
    int size = 0;
    int steps = 0;
    boolean isAcyclic = false;
    long term = root;
    while (true) {
      long code = Cell.isVar(term) ? number(term) : known(term, looks);
      if (code == 0 && !Cell.isCompound(term)) {
        code = encodeAtomic(pool, term);
      }
      if (code != 0) {
        parts[size++] = code;
      } else {
        w.checkpoint();
        if (++steps == LONG) {
          met = new LongIntMap();
        }
        if (depth == DEEP && !isAcyclic && !w.isAcyclic(root)) {
          throw Errors.type(w, "acyclic_term", root);
        }
        isAcyclic |= depth == DEEP;
        makeRoom(depth, (long) size + Cell.extent(w.m, term));
        open[depth++] = term;
        open[depth++] = size;
        if (!Cell.isList(term)) {
          parts[size++] = w.m[Cell.address(term)];
        }
      }
      for (term = 0; term == 0; ) {
        if (depth == 0) {
          return parts[0];
        }
        long parent = open[depth - 2];
        int start = (int) open[depth - 1];
        int extent = Cell.isList(parent) ? 2 : Cell.arity(parts[start]) + 1;
        if (size - start < extent) {
          long argument = w.deref(w.m[Cell.address(parent) + size - start]);
          if (Cell.isImmediate(argument)) {
            parts[size++] = argument;
          } else {
            term = argument;
          }
        } else {
          parts[start] =
              remember(parent, pool.intern(budget, Cell.tag(parent), parts, start, extent));
          size = start + 1;
          depth -= 2;
        }
      }
    }
  }

  private long known(long term, boolean looks) {
    int place = met == null ? LongIntMap.ABSENT : met.get(term);
    return place != LongIntMap.ABSENT ? metNodes.get(place) : looks ? shared.nodeOf(term) : 0;
  }

  private long remember(long term, long node) {
    if (met != null) {
      met.putIfAbsent(term, metNodes.size());
      metNodes.push(node);
    }
    return node;
  }

  private long encodeAtomic(TermPool pool, long term) {
    return Cell.tag(term) == Cell.BIG
        ? pool.intern(budget, Cell.BIG, new long[] {term}, 0, 1)
        : pool.intern(budget, Cell.tag(term), w.m, Cell.address(term), Cell.extent(w.m, term));
  }

  private void makeRoom(int depth, long size) {
    if (depth == open.length) {
      open = Arrays.copyOf(open, 2 * depth);
    }
    if (size > parts.length) {
      w.requireRoom(size);
      parts = Arrays.copyOf(parts, (int) Math.max(size, 2L * parts.length));
    }
  }
}
