package dev.andiamo.engine.terms;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Strings;
import java.math.BigInteger;
import java.util.Map;

/** The heap as an array, for the engine's own walks, and how terms are laid out in it. */
public interface Cells extends Heap {
  /** The machine's array. It may be replaced whenever a cell is taken. */
  long[] cells();

  /** Takes this many cells of the heap, and returns the address of the first. */
  int alloc(int count);

  /** The same, of cells that backtracking will not give back. */
  int allocLasting(int count);

  /** Dereferences through plain bindings only, and so never claims or suspends. */
  long derefPlain(long cell);

  Copier copier();

  /** More steps than a walk of a term without cycles or shared parts can take. */
  long treeBound();

  /** The answers of a findall/3, which take {@code held} cells, grow or shrink. */
  void countAnswers(long held, long more);

  @Override
  default String name(long atomOrFunctor) {
    return constants().name(atomOrFunctor);
  }

  @Override
  default Big big(long integer) {
    return constants().big(integer);
  }

  @Override
  default BigInteger bigValue(long integer) {
    return constants().value(integer);
  }

  @Override
  default double floatValue(long cell) {
    return StoredTerm.readFloat(cells(), Cell.address(cell));
  }

  @Override
  default String text(long string) {
    return text(string, 0, length(string));
  }

  @Override
  default String text(long string, int from, int to) {
    spend(to - from);
    return Strings.read(cells(), Cell.address(string), from, to);
  }

  @Override
  default int length(long string) {
    return Strings.length(cells(), Cell.address(string));
  }

  @Override
  default int codeAt(long string, int index) {
    return Strings.codeAt(cells(), Cell.address(string), index);
  }

  @Override
  default long string(String text) {
    spend(text.length());
    long header = Strings.header(text);
    int address = alloc(Strings.extent(header));
    Strings.write(cells(), address, header, text);
    return Cell.of(Cell.STRING, address);
  }

  @Override
  default boolean isAcyclic(long term) {
    return TermWalks.isAcyclic(this, term);
  }

  @Override
  default long atom(String name) {
    return constants().atom(name);
  }

  @Override
  default long integer(long value) {
    return Cell.fitsSmallInt(value) ? Cell.smallInt(value) : integer(Big.of(value));
  }

  @Override
  default long integer(BigInteger value) {
    return value.bitLength() < Long.SIZE ? integer(value.longValue()) : integer(Big.of(value));
  }

  @Override
  default long real(double value) {
    int address = alloc(2);
    StoredTerm.writeFloat(cells(), address, value);
    return Cell.of(Cell.FLOAT, address);
  }

  @Override
  default long struct(String name, long... args) {
    return struct(atom(name), args);
  }

  @Override
  default long struct(long functor, long... args) {
    if (args.length == 0) {
      return Cell.nameOf(functor);
    }
    long compound = reserve(Cell.functor(functor, args.length));
    System.arraycopy(args, 0, cells(), Cell.argAddress(compound, 0), args.length);
    return compound;
  }

  /** A compound term whose arguments the caller must fill in. */
  default long reserve(long functor) {
    if (functor == Atoms.DOT) {
      return Cell.of(Cell.LIST, alloc(2));
    }
    int address = alloc(Cell.arity(functor) + 1);
    cells()[address] = functor;
    return Cell.of(Cell.STRUCT, address);
  }

  @Override
  default long cons(long head, long tail) {
    int address = alloc(2);
    long[] cells = cells();
    cells[address] = head;
    cells[address + 1] = tail;
    return Cell.of(Cell.LIST, address);
  }

  @Override
  default long list(long[] items, int count, long tail) {
    long list = tail;
    for (int i = count - 1; i >= 0; i--) {
      list = cons(items[i], list);
    }
    return list;
  }

  /** {@code Module:Term}, unless the term already has that form. */
  default long qualify(long term, long module) {
    long cell = deref(term);
    if (Cell.tag(cell) == Cell.STRUCT && functor(cell) == Atoms.COLON) {
      return cell;
    }
    int address = alloc(3);
    long[] cells = cells();
    cells[address] = Atoms.COLON;
    cells[address + 1] = module;
    cells[address + 2] = cell;
    return Cell.of(Cell.STRUCT, address);
  }

  @Override
  default long copy(long term) {
    return copier().copy(term);
  }

  @Override
  default long copyPlain(long term) {
    return copier().copyPlain(term);
  }

  @Override
  default long build(Term term, Map<Var, Long> variables) {
    return StoredTerm.build(this, term, variables);
  }

  @Override
  default long build(Term term) {
    return StoredTerm.build(this, term, null);
  }

  @Override
  default Term detach(long term) {
    return copier().detach(term);
  }

  @Override
  default Term detach(long term, Map<Integer, Var> variablesByAddress) {
    return copier().detach(term, variablesByAddress);
  }
}
