package dev.andiamo.engine.terms;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Sharing;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.compiler.term.VariableNumbers;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Strings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Terms off the heap, as cells whose addresses count from the first. The roots come first, and a
 * structure comes after the first cell that points to it. Loading is one pass that adds an offset.
 */
public final class StoredTerm implements HoldsConstants {
  private final long[] cells;
  private final boolean cyclic;

  StoredTerm(long[] cells, boolean cyclic) {
    this.cells = cells;
    this.cyclic = cyclic;
  }

  public static StoredTerm of(Constants constants, Term... roots) {
    return new StoredTerm(flatten(constants, roots, new Places()), false);
  }

  /** The first cell of each variable. */
  private static final class Places {
    final VariableNumbers numbers = new VariableNumbers();
    int[] byNumber = new int[8];

    int of(Var variable, int place) {
      int known = numbers.count();
      int number = numbers.of(variable);
      if (number == known) {
        byNumber = known < byNumber.length ? byNumber : Arrays.copyOf(byNumber, 2 * known);
        byNumber[number] = place;
      }
      return byNumber[number];
    }
  }

  /** Puts a term on the heap; see {@link Heap#build}. Without a map, all its variables are new. */
  public static long build(Cells w, Term term, @Nullable Map<Var, Long> variables) {
    if (term instanceof Atom atom) {
      return w.constants().atom(atom.name());
    }
    Places places = new Places();
    long[] cells = flatten(w.constants(), new Term[] {term}, places);
    int base = load(w, cells, 0, cells.length);
    for (int i = 0; variables != null && i < places.numbers.count(); i++) {
      int address = base + places.byNumber[i];
      Long known = variables.putIfAbsent(places.numbers.get(i), Cell.ref(address));
      if (known != null) {
        w.cells()[address] = w.derefPlain(known);
      }
    }
    return w.cells()[base];
  }

  private static long[] flatten(Constants constants, Term[] roots, Places places) {
    // A place that holds null here has its cell already.
    @Nullable Object[] terms = new Object[2 * roots.length + 30];
    System.arraycopy(roots, 0, terms, 0, roots.length);
    long[] cells = new long[terms.length];
    Sharing sharing = new Sharing();
    int next = roots.length;
    for (int i = 0; i < next; i++) {
      Object term = terms[i];
      if (term == null) {
        continue;
      }
      long header = term instanceof Str string ? Strings.header(string.value()) : 0;
      int needed =
          next
              + (term instanceof Struct struct
                  ? struct.arity() + 1
                  : header != 0 ? Strings.extent(header) : 2);
      if (needed > cells.length) {
        cells = Arrays.copyOf(cells, 2 * needed);
        terms = Arrays.copyOf(terms, 2 * needed);
      }
      if (term instanceof Atom atom) {
        cells[i] = constants.symbol(atom.name());
      } else if (term instanceof Int integer) {
        cells[i] = constants.integer(integer.value());
      } else if (term instanceof Var variable) {
        cells[i] = Cell.ref(places.of(variable, i));
      } else if (term instanceof Real real) {
        cells[i] = Cell.of(Cell.FLOAT, next);
        writeFloat(cells, next, real.value());
        next += 2;
      } else if (term instanceof Str string) {
        cells[i] = Cell.of(Cell.STRING, next);
        Strings.write(cells, next, header, string.value());
        next = needed;
      } else if (term instanceof Struct struct) {
        boolean list = struct.is(".", 2);
        int earlier = sharing.earlier(struct, next);
        cells[i] =
            Cell.of(list ? Cell.LIST : Cell.STRUCT, earlier == Sharing.NONE ? next : earlier);
        if (earlier != Sharing.NONE) {
          continue;
        }
        if (!list) {
          cells[next++] = Cell.functor(constants.symbol(struct.name()), struct.arity());
        }
        for (int arg = 0; arg < struct.arity(); arg++) {
          terms[next++] = struct.arg(arg);
        }
      }
    }
    return Arrays.copyOf(cells, next);
  }

  static void writeFloat(long[] cells, int address, double value) {
    long bits = Double.doubleToRawLongBits(value);
    cells[address] = Cell.smallInt(bits >>> 32);
    cells[address + 1] = Cell.smallInt(bits & 0xFFFF_FFFFL);
  }

  public static double readFloat(long[] cells, int address) {
    return Double.longBitsToDouble(
        Cell.intValue(cells[address]) << 32 | Cell.intValue(cells[address + 1]));
  }

  public long cell(int index) {
    return cells[index];
  }

  /** Not to be changed. */
  public long[] cells() {
    return cells;
  }

  public int size() {
    return cells.length;
  }

  public double floatAt(int index) {
    return readFloat(cells, index);
  }

  public boolean isAtom(long atom) {
    return cells[0] == atom;
  }

  public boolean isCyclic() {
    return cyclic;
  }

  /** The same with new variables in place of some constants. */
  public StoredTerm withVariablesAt(boolean[] places) {
    long[] copy = cells.clone();
    for (int i = 0; i < copy.length; i++) {
      copy[i] = places[i] ? Cell.ref(i) : copy[i];
    }
    return new StoredTerm(copy, cyclic);
  }

  /** A copy of the first root on the heap. */
  public long load(Cells w) {
    if (!Cell.isPointer(cells[0])) {
      return cells[0];
    }
    int base = loadAll(w);
    return w.cells()[base];
  }

  /** Copies every cell to the heap, and returns the address of the first. */
  public int loadAll(Cells w) {
    return load(w, cells, 0, cells.length);
  }

  /** The same for the cells from this index on, none of which points to an earlier one. */
  public int loadFrom(Cells w, int index) {
    return load(w, cells, index, cells.length - index, index);
  }

  public static int load(Cells w, long[] source, int from, int count) {
    return load(w, source, from, count, 0);
  }

  /** The first cell is the one that pointers call {@code origin}. */
  private static int load(Cells w, long[] source, int from, int count, int origin) {
    int base = w.alloc(count);
    place(w.cells(), base, source, from, count, origin);
    return base;
  }

  static void place(long[] heap, int base, long[] source, int from, int count, int origin) {
    long offset = Cell.ref(base - origin);
    for (int i = 0; i < count; i++) {
      long cell = source[from + i];
      heap[base + i] = cell + (offset & Cell.pointerMask(cell));
    }
  }

  public static Term cyclicError() {
    Term formal = new Struct("representation_error", new Atom("acyclic_term"));
    return new Struct("error", formal, new Var("_"));
  }

  /** The first root as a term; for a cyclic one, the error that says it has no such form. */
  public Term describe(Constants constants) {
    return cyclic ? cyclicError() : toTerms(constants, 1, null)[0];
  }

  /**
   * The first roots as terms.
   *
   * @param variables gives the variable for the cell at an index; null for new ones
   */
  public Term[] toTerms(Constants constants, int roots, @Nullable IntFunction<Var> variables) {
    return toTerms(constants, roots, variables, null);
  }

  /** The same, with the origin of the atom or structure that the cell at an index holds. */
  public Term[] toTerms(
      Constants constants,
      int roots,
      @Nullable IntFunction<Var> variables,
      @Nullable IntFunction<Origin> origins) {
    if (cyclic) {
      throw PrologError.formal(((Struct) cyclicError()).arg(0));
    }
    Term[] result = new Term[roots];
    // By address: the variable there or the structure that starts there.
    @Nullable Var[] vars = new Var[cells.length];
    @Nullable Term[] structs = new Term[cells.length];
    List<Term[]> unfilled = new ArrayList<>();
    LongStack firstCells = new LongStack();
    unfilled.add(result);
    firstCells.push(0);
    while (!unfilled.isEmpty()) {
      Term[] args = unfilled.remove(unfilled.size() - 1);
      int first = (int) firstCells.pop();
      for (int i = 0; i < args.length; i++) {
        long cell = cells[first + i];
        int address = Cell.address(cell);
        if (Cell.isVar(cell)) {
          Var known = vars[address];
          known =
              known != null ? known : variables == null ? new Var("_") : variables.apply(address);
          vars[address] = known;
          args[i] = known;
        } else if (Cell.isCompound(cell)) {
          Term known = structs[address];
          if (known == null) {
            long functor = Cell.isList(cell) ? Atoms.DOT : cells[address];
            Term[] inner = new Term[Cell.arity(functor)];
            known =
                new Struct(
                    origins == null ? null : origins.apply(first + i),
                    constants.name(functor),
                    inner);
            structs[address] = known;
            unfilled.add(inner);
            firstCells.push(Cell.argAddress(cell, 0));
          }
          args[i] = known;
        } else if (origins != null && Cell.isAtom(cell)) {
          args[i] = new Atom(constants.name(cell), origins.apply(first + i));
        } else {
          args[i] = atomic(constants, cell);
        }
      }
    }
    return result;
  }

  private Term atomic(Constants constants, long cell) {
    return switch (TermKind.of(cell)) {
      case ATOM -> new Atom(constants.name(cell));
      case FLOAT -> new Real(floatAt(Cell.address(cell)));
      case INTEGER -> new Int(constants.value(cell));
      case STRING -> new Str(Strings.read(cells, Cell.address(cell)));
      case VARIABLE, COMPOUND -> throw new IllegalArgumentException("not atomic");
    };
  }

  @Override
  public void markConstants(Constants.Marks marks) {
    marks.markAll(cells);
  }
}
