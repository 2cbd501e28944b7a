package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One agent's propagation. It keeps nothing from one call of a built-in to the next. */
final class Solver {
  /** The work of a built-in. */
  @FunctionalInterface
  interface Step {
    boolean apply(Solver solver, long[] args);
  }

  private static final long PROPAGATOR = Atoms.character('p');
  private static final Kind[] KINDS = Kind.values();
  private static final int DEAD = Kind.DEAD.ordinal();
  private static final int NOT_EQUAL = Kind.NOT_EQUAL.ordinal();
  private static final int VALUE_IF = Kind.VALUE_IF.ordinal();
  private static final int SLOTS = 1 << 12;

  /**
   * How often in one call a domain that stays infinite wakes its propagators, so that X > Y, Y > X,
   * X > 0 ends. A wide one counts as several, since its bounds may be squared each time.
   */
  private static final int PATIENCE = 24;

  private static final int WIDE_COST = 6;

  // About how many instructions each step of propagation is worth.
  private static final int PASSING = 30;
  private static final int WAKING = 8;
  private static final int QUEUED_RUN = 150;
  private static final int COSTLY_RUN = 1500;

  final Store store;
  final Context w;

  private final @Nullable Propagator[] code = new Propagator[KINDS.length];
  private final IntQueue queued = new IntQueue();
  private final IntQueue costly = new IntQueue();

  /** The propagators in the queues, by a hash. One that is overwritten may just run twice. */
  private final int[] waiting = new int[SLOTS];

  private final Map<Integer, Integer> infiniteChanges = new HashMap<>();

  /** The last propagator from a queue. */
  private int last;

  /** The steps since the last checkpoint. */
  private int owed;

  private Solver(Context w) {
    this.w = w;
    this.store = new Store(w);
  }

  static Solver of(Context w) {
    Attributes attributes = w.attributes();
    if (attributes.scratch() instanceof Solver solver) {
      return solver;
    }
    Solver solver = new Solver(w);
    attributes.setScratch(solver);
    return solver;
  }

  /** Takes a step and propagates it. If it is abandoned, it leaves no trace. */
  boolean solve(Step step, long[] args) {
    reset();
    long trial = w.trial();
    try {
      boolean holds = step.apply(this, args) && propagate() && store.bindDecided();
      w.keep(trial);
      return holds;
    } catch (PrologError e) {
      // The ball may be made of what has been bound.
      w.keep(trial);
      throw e;
    } catch (RuntimeException | VirtualMachineError e) {
      w.undo(trial);
      throw e;
    }
  }

  private void reset() {
    store.changed.clear();
    store.origin = Store.FOREIGN;
    while (!queued.isEmpty()) {
      waiting[slot(queued.take())] = 0;
    }
    while (!costly.isEmpty()) {
      waiting[slot(costly.take())] = 0;
    }
    if (!infiniteChanges.isEmpty()) {
      infiniteChanges.clear();
    }
    store.decided.clear();
    store.isSearching = false;
  }

  private static int slot(int p) {
    return (p ^ p >>> 12) & (SLOTS - 1);
  }

  private int kind(int p) {
    return (int) Cell.intValue(store.heap.cells()[p + Propagator.KIND]);
  }

  boolean isOfKind(int p, Kind kind) {
    return kind(p) == kind.ordinal();
  }

  boolean isAlive(int p) {
    return kind(p) != DEAD;
  }

  /** Of a propagator that is alive. */
  Propagator codeOf(int p) {
    return code(kind(p));
  }

  Propagator code(int kind) {
    Propagator made = code[kind];
    if (made == null) {
      made = KINDS[kind].create(this);
      code[kind] = made;
    }
    return made;
  }

  /** Makes a propagator, which waits in the same list of each record among its arguments. */
  boolean post(Kind kind, int list, long... args) {
    int p = store.heap.alloc(Propagator.FIRST + args.length);
    long[] m = store.heap.cells();
    m[p] = Cell.functor(PROPAGATOR, 1 + args.length);
    m[p + Propagator.KIND] = Cell.smallInt(kind.ordinal());
    System.arraycopy(args, 0, m, p + Propagator.FIRST, args.length);
    for (long arg : args) {
      if (store.isRecord(arg) && !store.isFixed(Cell.address(arg))) {
        store.subscribe(Cell.address(arg), list, p);
      }
    }
    return schedule(p);
  }

  /** The record of a variable or an integer, as an argument for {@link #post}. */
  long argument(long term) {
    return Store.cell(store.record(term));
  }

  /** The same for a list, after some other arguments. */
  long[] arguments(long list, long... first) {
    int[] records = store.records(list);
    long[] args = Arrays.copyOf(first, first.length + records.length);
    for (int i = 0; i < records.length; i++) {
      args[first.length + i] = Store.cell(records[i]);
    }
    return args;
  }

  /** Runs a propagator, or queues it if it is of such a kind. */
  boolean schedule(int p) {
    int kind = kind(p);
    if (kind >= Kind.FIRST_QUEUED) {
      enqueue(p, kind);
      return true;
    }
    return kind == DEAD || code(kind).run(p, 0);
  }

  private void enqueue(int p, int kind) {
    if (waiting[slot(p)] != p) {
      (kind >= Kind.FIRST_COSTLY ? costly : queued).add(p);
      waiting[slot(p)] = p;
    }
  }

  /**
   * For a queued propagator that reaches its own fixed point: what it now changes will not wake it.
   */
  void settles() {
    store.origin = 0;
  }

  /** Makes two variables equal, and one variable where a program could see that. */
  boolean identify(int x, int y) {
    return x == y
        || (store.equate(x, 1, y, 0)
            && (store.isSearching || store.isKnown(x) || w.unify(store.term(x), store.term(y))));
  }

  private boolean propagate() {
    while (true) {
      while (!store.changed.isEmpty()) {
        if (!passOn(store.changed.take())) {
          return false;
        }
      }
      IntQueue next = queued.isEmpty() ? costly : queued;
      if (next.isEmpty()) {
        return true;
      }
      last = next.take();
      waiting[slot(last)] = 0;
      int kind = kind(last);
      owed += kind >= Kind.FIRST_COSTLY ? COSTLY_RUN : QUEUED_RUN;
      if (kind != DEAD && !code(kind).run(last, 0)) {
        return false;
      }
      store.origin = Store.FOREIGN;
    }
  }

  private boolean passOn(int v) {
    w.checkpoint(PASSING + owed);
    owed = 0;
    int events = store.takeEvents(v);
    if (!store.isFinite(v) && isRunaway(v)) {
      return true;
    }
    int spared = (events & Store.FOREIGN) == 0 ? last : 0;
    for (int list = Store.ON_FIXED; list <= Store.ON_ANY; list++) {
      if ((events >> list & 1) != 0 && !wake(store.heap.cells()[v + list], v, spared)) {
        return false;
      }
    }
    return true;
  }

  private boolean isRunaway(int v) {
    if (store.isBounded(v)) {
      return false;
    }
    int count = infiniteChanges.getOrDefault(v, 0) + (store.isWide(v) ? WIDE_COST : 1);
    infiniteChanges.put(v, count);
    return count > PATIENCE;
  }

  private boolean wake(long list, int v, int spared) {
    for (long rest = list; rest != Atoms.NIL; ) {
      long[] m = store.heap.cells();
      int p = Cell.address(m[Cell.address(rest)]);
      rest = m[Cell.address(rest) + 1];
      owed += WAKING;
      int kind = (int) Cell.intValue(m[p + Propagator.KIND]);
      // The two commonest kinds are called by name, so that they are compiled in line.
      if (kind == NOT_EQUAL) {
        if (!NotEqual.run(store, m, p, v)) {
          return false;
        }
      } else if (kind == VALUE_IF) {
        if (!Reified.ValueIf.run(store, m, p)) {
          return false;
        }
      } else if (kind >= Kind.FIRST_QUEUED) {
        if (p != spared) {
          enqueue(p, kind);
        }
      } else if (kind != DEAD && !code(kind).run(p, v)) {
        return false;
      }
    }
    return true;
  }
}
