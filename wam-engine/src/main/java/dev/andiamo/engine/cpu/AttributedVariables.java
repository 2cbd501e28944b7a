package dev.andiamo.engine.cpu;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.terms.Cells;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.SuspendMarker;
import dev.andiamo.stacksets.Trail;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An agent's work on variables with attributes; see {@link Cell#ATTRIBUTED}. Binding one, like
 * changing its attributes, counts as an update in place: it is free if the variable is the task's
 * own, and otherwise waits until the task is alone. So any task may read one.
 *
 * <p>Invariant: the queue of bound variables whose goals have yet to wake is empty at every call,
 * return and cut, and where a guard opens.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // A signal has no state, not even a stack trace.
public final class AttributedVariables implements Attributes {
  /** Interrupts code for a wake-up. */
  public static final class Signal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Signal() {
      super(null, null, false, false);
    }
  }

  /** The instruction before this one has ended a unification that bound such variables. */
  public static final Signal WOKEN = new Signal();

  /** The terms of this {@code \=} unify, unless a goal that would wake says otherwise. */
  public static final Signal UNDECIDED = new Signal();

  // The arguments of a link of the chain.
  private static final int MODULE = 1;
  private static final int VALUE = 2;
  private static final int MORE = 3;
  private static final int LINK = 4;

  private final Cpu w;

  /** It holds {@link Cpu#woken} variables, oldest first. */
  private long[] queue = {};

  private @Nullable Object scratch;

  AttributedVariables(Cpu w) {
    this.w = w;
  }

  @Override
  public long all(long variable) {
    return Cell.isAttributed(variable) ? w.m[Cell.address(variable) + 1] : Atoms.NIL;
  }

  @Override
  public long get(long variable, long module) {
    long[] cells = w.m;
    for (long link = all(variable); link != Atoms.NIL; link = cells[Cell.address(link) + MORE]) {
      if (cells[Cell.address(link) + MODULE] == module) {
        return cells[Cell.address(link) + VALUE];
      }
    }
    return NONE;
  }

  @Override
  public long put(long variable, long module, long value) {
    return replace(variable, rebuilt(all(variable), module, value));
  }

  @Override
  public long delete(long variable, long module) {
    return get(variable, module) == NONE
        ? variable
        : replace(variable, rebuilt(all(variable), module, NONE));
  }

  /** A new chain, in which the module has this value or none. */
  private long rebuilt(long chain, long module, long value) {
    int links = 1;
    for (long link = chain; link != Atoms.NIL; link = w.m[Cell.address(link) + MORE]) {
      links++;
    }
    int first = w.alloc(LINK * links);
    int next = first;
    long wanted = value;
    for (long link = chain; link != Atoms.NIL; link = w.m[Cell.address(link) + MORE]) {
      long own = w.m[Cell.address(link) + MODULE];
      next = append(next, own, own == module ? wanted : w.m[Cell.address(link) + VALUE]);
      wanted = own == module ? NONE : wanted;
    }
    next = append(next, module, wanted);
    w.h = next;
    if (next == first) {
      return Atoms.NIL;
    }
    w.m[next - LINK + MORE] = Atoms.NIL;
    return Cell.of(Cell.STRUCT, first);
  }

  private int append(int at, long module, long value) {
    if (value == NONE) {
      return at;
    }
    w.m[at] = Cell.functor(Atoms.ATT, MORE);
    w.m[at + MODULE] = module;
    w.m[at + VALUE] = value;
    w.m[at + MORE] = Cell.of(Cell.STRUCT, at + LINK);
    return at + LINK;
  }

  @Override
  public void observe(Observer observer) {
    if (w.platform.attributeObserver == null) {
      w.effects.requireAlone();
      w.platform.attributeObserver = observer;
    }
  }

  @Override
  public long replace(long variable, long chain) {
    Observer observer = w.platform.attributeObserver;
    if (observer != null && chain != Atoms.NIL) {
      observer.willChange(w, variable);
    }
    if (!Cell.isAttributed(variable)) {
      return chain == Atoms.NIL ? variable : make(variable, chain);
    } else if (chain == Atoms.NIL) {
      long plain = w.newVariable();
      bindQuietly(variable, plain);
      return plain;
    }
    assign(Cell.address(variable) + 1, chain);
    return variable;
  }

  private long make(long variable, long chain) {
    w.updates.expect();
    if (!w.platform.hasAttributes) {
      // No code that knows nothing of wake-ups may run on, on any agent.
      w.effects.requireAlone();
      w.platform.hasAttributes = true;
      w.supervisor.expectAttributes();
    }
    int home = w.alloc(2);
    long made = Cell.of(Cell.ATTRIBUTED, home);
    w.m[home] = made;
    w.m[home + 1] = chain;
    Binder.bind(w, variable, Cell.ref(home));
    return made;
  }

  @Override
  public void bindQuietly(long variable, long value) {
    w.updates.requireOwn(Cell.address(variable));
    Binder.pushTrail(w, variable);
    w.m[Cell.address(variable)] = value;
  }

  /** It is always trailed, so that undoing it takes it out of the queue again. */
  void bind(long variable, long value) {
    bindQuietly(variable, value);
    if (w.woken == queue.length) {
      queue = Arrays.copyOf(queue, 2 * w.woken + LINK);
    }
    queue[w.woken++] = variable;
  }

  /** A trail entry is being undone while the queue is not empty. */
  void undoing(long entry) {
    w.woken -= queue[w.woken - 1] == entry ? 1 : 0;
  }

  @Override
  public void assign(int address, long value) {
    if (!isRecent(address) || w.dependent) {
      w.updates.requireOwn(address);
    }
    write(address, value, Trail.UPDATE);
  }

  /**
   * Puts a term in the place of its copy until backtracking, in a cell that no other task can
   * reach.
   */
  public void redirect(int address, long original) {
    write(address, original, Trail.REDIRECTION);
  }

  private void write(int address, long value, int kind) {
    if (!isRecent(address)) {
      Binder.reserveTrail(w);
      int entry = w.alloc(2);
      w.m[entry] = Cell.ref(address);
      w.m[entry + 1] = w.m[address];
      w.trail[w.tr++] = Cell.of(kind, entry);
    }
    w.m[address] = value;
  }

  @Override
  public boolean isRecent(int address) {
    return address >= w.hb && address < w.heapHigh;
  }

  @Override
  public int woken() {
    return w.woken;
  }

  @Override
  public boolean areUsed() {
    return w.platform.hasAttributes;
  }

  @Override
  public @Nullable Object scratch() {
    return scratch;
  }

  @Override
  public void setScratch(Object scratch) {
    this.scratch = scratch;
  }

  @Override
  public Cells heap() {
    return w;
  }

  /**
   * The queue as a list of {@code Chain-Value}. The caller empties it once nothing more can throw.
   */
  public long queueAsList() {
    long list = Atoms.NIL;
    for (int i = w.woken - 1; i >= 0; i--) {
      list = w.cons(w.struct(Atoms.PAIR, all(queue[i]), Cell.ref(Cell.address(queue[i]))), list);
    }
    return list;
  }

  /** The registers of a suspension, with the queue after them. */
  long[] withQueue(long[] registers) {
    long[] all = Arrays.copyOf(registers, registers.length + w.woken);
    System.arraycopy(queue, 0, all, registers.length, w.woken);
    return all;
  }

  /** Takes the queue back, once the section has been adopted. */
  public void restore(SuspendMarker state) {
    w.woken = state.woken;
    if (state.woken > 0) {
      queue =
          Arrays.copyOfRange(
              state.registers, state.registers.length - state.woken, state.registers.length);
      // Their trail entries may have gone, so a failure takes the long way, which empties the
      // queue.
      w.near = Integer.MAX_VALUE;
    }
  }
}
