package dev.andiamo.engine.cpu;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.Roots;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Unifies and compares two terms, walking them side by side from left to right. A walk that is
 * found to repeat itself starts to skip the pairs it has met, so cycles end it too.
 */
final class Unifier {
  private static final int STEP_MASK = 0x3F;

  /** A quick walk recurses this deep. */
  private static final int QUICK_DEPTH = 200;

  private static final int UNIFIED = 0;
  private static final int DIFFERENT = -1;
  private static final int UNDECIDED = -2;

  private final Cpu w;

  /** For each pair of structures under way: the addresses of its next arguments, and how many. */
  private final LongStack pending = new LongStack();

  private @Nullable LongIntMap met;

  private final LongIntMap samples = new LongIntMap();
  private long sampledSince = -1;
  private long repeatedAt = -1;
  private long steps;

  private int left;
  private int right;
  private int remaining;

  Unifier(Cpu w) {
    this.w = w;
  }

  boolean unify(long first, long second) {
    int outcome = quickly(first, second, w.steps(), 0);
    return outcome == UNDECIDED ? SlowPaths.unifyThoroughly(w, first, second) : outcome == UNIFIED;
  }

  /**
   * The usual case: no claims, and no great depth. What it has bound if it gives up does no harm.
   * It writes no field of this object, which may share a cache line with another agent's. It is too
   * long for HotSpot to inline.
   */
  private int quickly(long first, long second, long start, int depth) {
    Cpu cpu = w;
    long[] cells = cpu.m;
    long a = first;
    long b = second;
    int p = 0;
    int q = 0;
    int last = 0;
    while (true) {
      // Most variables are unbound or one step from their value.
      if (((int) a & Cell.TAG_MASK) == Cell.REF) {
        long next = cells[(int) (a >>> Cell.ADDRESS_SHIFT)];
        a =
            ((int) next & Cell.TAG_MASK) != Cell.REF || next == a
                ? next
                : SlowPaths.derefPlain(cpu, a);
      }
      if (((int) b & Cell.TAG_MASK) == Cell.REF) {
        long next = cells[(int) (b >>> Cell.ADDRESS_SHIFT)];
        b =
            ((int) next & Cell.TAG_MASK) != Cell.REF || next == b
                ? next
                : SlowPaths.derefPlain(cpu, b);
      }
      int tag = (int) a & Cell.TAG_MASK;
      int otherTag = (int) b & Cell.TAG_MASK;
      if (a != b) {
        if (tag == Cell.REF || otherTag == Cell.REF) {
          if (!bindPlain(cpu, a, b)) {
            return UNDECIDED;
          }
        } else if (tag != otherTag || Cell.isImmediate(a)) {
          return DIFFERENT;
        } else if (!Cell.isCompound(a) || (cpu.isCheckpoint() && isRepeating(a, b, start))) {
          return UNDECIDED;
        } else if (tag == Cell.STRUCT && cells[Cell.address(a)] != cells[Cell.address(b)]) {
          return DIFFERENT;
        } else if (p == last) {
          int before = tag == Cell.LIST ? 1 : 0;
          p = Cell.address(a) - before;
          q = Cell.address(b) - before;
          last = p + (tag == Cell.LIST ? 2 : Cell.arity(cells[p]));
        } else {
          int outcome = depth < QUICK_DEPTH ? quickly(a, b, start, depth + 1) : UNDECIDED;
          if (outcome != UNIFIED) {
            return outcome;
          }
        }
      }
      if (p == last) {
        return UNIFIED;
      }
      a = cells[++p];
      b = cells[++q];
    }
  }

  /** Samples the pairs of a quick walk, which began at this step: whether it has met one twice. */
  private boolean isRepeating(long a, long b, long start) {
    if (sampledSince != start) {
      sampledSince = start;
      samples.clear();
    }
    repeatedAt =
        !samples.add(Choice.pair(Cell.address(a), Cell.address(b)))
                || w.steps() - start > w.treeBound()
            ? w.steps()
            : -1;
    return repeatedAt >= 0;
  }

  /**
   * Binds one of two different terms, which is unbound, unless a claim or an attribute is involved.
   */
  private boolean bindPlain(Cpu cpu, long a, long b) {
    boolean bindsA = Cell.isVar(a);
    long variable = bindsA ? a : b;
    long value = bindsA ? b : a;
    if (!Cell.isPlainRef(variable)) {
      return false;
    } else if (Cell.isVar(value)) {
      if (!Cell.isPlainRef(value) || !Binder.areNear(cpu, a, b)) {
        return SlowPaths.bindFar(cpu, a, b);
      }
      variable = Math.max(a, b);
      value = Math.min(a, b);
    }
    Binder.bind(cpu, variable, value);
    return true;
  }

  boolean bindFar(long a, long b) {
    boolean plain = Cell.isPlainRef(b);
    if (plain) {
      bind(a, b);
    }
    return plain;
  }

  boolean thoroughly(long first, long second) {
    long a = first;
    long b = second;
    boolean started = false;
    while (true) {
      if (Cell.isVar(a) || Cell.isVar(b)) {
        a = w.derefPlain(a);
        b = w.derefPlain(b);
      }
      // Passing a claimed variable on needs no look at it.
      boolean aliased = a == b || (Cell.isVar(a) && Cell.isVar(b) && alias(a, b));
      if (!aliased) {
        a = Binder.derefWithoutClaim(w, a);
        b = Binder.derefWithoutClaim(w, b);
        if (Cell.isVar(a) || Cell.isVar(b)) {
          bind(a, b);
        } else if (Cell.isCompound(a) && a != b) {
          if (Cell.tag(a) != Cell.tag(b) || w.functor(a) != w.functor(b)) {
            return false;
          }
          descend(a, b, started);
          started = true;
        } else if (a != b && !Roots.areSameAtomic(w.constants(), w.m, a, w.m, b)) {
          return false;
        }
      }
      if (!started || !advance()) {
        return true;
      }
      a = w.m[left++];
      b = w.m[right++];
    }
  }

  private boolean alias(long a, long b) {
    if (w.hasEras && (takesNumber(a, b) || takesNumber(b, a))) {
      return true;
    }
    if (Cell.isClaim(a) == Cell.isClaim(b)) {
      return false;
    }
    long plain = Cell.isPlainRef(a) ? a : b;
    long claimed = plain == a ? b : a;
    // A claim that the task may look at could hold the plain variable itself.
    if (Cell.address(a) == Cell.address(b)
        || !Binder.isPrivate(w, plain)
        || !w.scheduler.claims.isForeign(w.agent.task(), claimed)) {
      return false;
    }
    Binder.bind(w, plain, Cell.ref(Cell.address(claimed)));
    return true;
  }

  /** Any variable can be bound to a number that a goal to the left has yet to work out. */
  private boolean takesNumber(long term, long future) {
    if (!Cell.isClaim(future)
        || !w.scheduler.claims.awaitsNumber(future)
        || !w.scheduler.claims.isForeign(w.agent.task(), future)) {
      return false;
    }
    long variable = Binder.derefWithoutClaim(w, term);
    boolean isFree = Cell.isVar(variable) && !Cell.isAttributed(variable);
    if (isFree) {
      Binder.bind(w, variable, Cell.ref(Cell.address(future)));
    }
    return isFree;
  }

  /** Of two variables the younger is bound, unless only the other is private to the task. */
  private void bind(long a, long b) {
    if (!Cell.isVar(a)) {
      Binder.bind(w, b, a);
    } else if (!Cell.isVar(b)) {
      Binder.bind(w, a, b);
    } else if (Cell.address(a) != Cell.address(b)
        && (Cell.isAttributed(a) || Cell.isAttributed(b))) {
      // Attributes stay, and only two variables that both have them wake anything.
      boolean bindsA = !Cell.isAttributed(a) || (Cell.isAttributed(b) && Binder.isOlder(w, b, a));
      Binder.bind(w, bindsA ? a : b, Cell.ref(Cell.address(bindsA ? b : a)));
    } else if (Cell.address(a) != Cell.address(b)) {
      boolean privateA = Binder.isPrivate(w, a);
      boolean privateB = Binder.isPrivate(w, b);
      boolean bindsA = privateA == privateB ? Binder.isOlder(w, b, a) : privateA;
      long target = bindsA ? b : a;
      // Else a goal to the left could bind the two the other way round, and make a loop of them.
      if (!privateA && !privateB && !isStillUnbound(target)) {
        throw w.agent.task().suspendFor(Wait.AGENT, null);
      }
      Binder.bind(w, bindsA ? a : b, Cell.ref(Cell.address(target)));
    }
  }

  private boolean isStillUnbound(long variable) {
    long now = w.deref(variable);
    return Cell.isVar(now) && Cell.address(now) == Cell.address(variable);
  }

  /** The standard order: variables, floats, integers, strings, atoms, compound terms. */
  int compare(long first, long second) {
    int order = compareQuickly(first, second, w.steps(), 0);
    return order == UNDECIDED ? compareThoroughly(first, second) : order;
  }

  private int compareQuickly(long first, long second, long start, int depth) {
    Cpu cpu = w;
    long[] cells = cpu.m;
    long a = first;
    long b = second;
    int p = 0;
    int q = 0;
    int last = 0;
    while (true) {
      a = cpu.deref(a);
      b = cpu.deref(b);
      if (a != b) {
        boolean lists = Cell.isList(a) && Cell.isList(b);
        if (!lists && !haveSameFunctor(cells, a, b)) {
          int order = compareRoots(a, b);
          if (order != 0) {
            return Integer.signum(order);
          }
        } else if (p != last) {
          boolean isLost = depth == QUICK_DEPTH || (cpu.isCheckpoint() && isRepeating(a, b, start));
          int order = !isLost ? compareQuickly(a, b, start, depth + 1) : UNDECIDED;
          if (order != 0) {
            return order;
          }
        } else if (cpu.isCheckpoint() && isRepeating(a, b, start)) {
          return UNDECIDED;
        } else {
          p = Cell.address(a) - (lists ? 1 : 0);
          q = Cell.address(b) - (lists ? 1 : 0);
          last = p + (lists ? 2 : Cell.arity(cells[p]));
        }
      }
      if (p == last) {
        return 0;
      }
      a = cells[++p];
      b = cells[++q];
    }
  }

  private static boolean haveSameFunctor(long[] cells, long a, long b) {
    return Cell.tag(a) == Cell.STRUCT
        && Cell.tag(b) == Cell.STRUCT
        && cells[Cell.address(a)] == cells[Cell.address(b)];
  }

  private int compareThoroughly(long first, long second) {
    long a = w.deref(first);
    long b = w.deref(second);
    boolean started = false;
    while (true) {
      if (a != b) {
        int order = compareRoots(a, b);
        if (order != 0) {
          return order;
        } else if (Cell.isCompound(a)) {
          descend(a, b, started);
          started = true;
        }
      }
      if (!started || !advance()) {
        return 0;
      }
      a = w.deref(w.m[left++]);
      b = w.deref(w.m[right++]);
    }
  }

  private int compareRoots(long a, long b) {
    if (Cell.isSmallInt(a) && Cell.isSmallInt(b)) {
      return Long.compare(a, b);
    }
    if (Cell.isNumber(a) && Cell.isNumber(b) && w.dialect() == Dialect.SWI) {
      return Arithmetic.orderByValue(w, a, b);
    }
    TermKind kind = TermKind.of(a);
    if (kind != TermKind.of(b)) {
      return kind.compareTo(TermKind.of(b));
    }
    return switch (kind) {
      case VARIABLE -> Cell.address(a) == Cell.address(b) ? 0 : Binder.isOlder(w, a, b) ? -1 : 1;
      case FLOAT -> Double.compare(w.floatValue(a), w.floatValue(b));
      case INTEGER -> Arithmetic.compare(w, a, b);
      case STRING -> Strings.compare(w.m, Cell.address(a), Cell.address(b));
      case ATOM, COMPOUND -> compareFunctors(a, b);
    };
  }

  private int compareFunctors(long a, long b) {
    long f = w.functor(a);
    long g = w.functor(b);
    if (f == g || Cell.arity(f) != Cell.arity(g)) {
      return Integer.compare(Cell.arity(f), Cell.arity(g));
    }
    return compareNames(w.name(f), w.name(g));
  }

  /** By code point, which differs from Java's order only for surrogates. */
  private static int compareNames(String a, String b) {
    int length = Math.min(a.length(), b.length());
    for (int i = 0; i < length; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  /** Goes into two compound terms with the same functor. */
  private void descend(long a, long b, boolean started) {
    if (!started) {
      pending.clear();
      met = repeatedAt == w.steps() ? new LongIntMap() : null;
      repeatedAt = -1;
      steps = 0;
      remaining = 0;
    } else if ((++steps & STEP_MASK) == 0) {
      w.checkpoint(STEP_MASK + 1);
      met = met == null && steps > w.treeBound() ? new LongIntMap() : met;
    }
    if (met != null && !met.add(Choice.pair(Cell.address(a), Cell.address(b)))) {
      return;
    }
    if (remaining > 0) {
      pending.push(Choice.pair(left, right));
      pending.push(remaining);
    }
    left = Cell.argAddress(a, 0);
    right = Cell.argAddress(b, 0);
    remaining = Cell.arity(w.functor(a));
  }

  /** Moves to the next pair of arguments, if there is one. */
  private boolean advance() {
    if (remaining == 0) {
      if (pending.isEmpty()) {
        met = null;
        return false;
      }
      remaining = (int) pending.pop();
      long addresses = pending.pop();
      left = (int) (addresses >>> 32);
      right = (int) addresses;
    }
    remaining--;
    return true;
  }
}
