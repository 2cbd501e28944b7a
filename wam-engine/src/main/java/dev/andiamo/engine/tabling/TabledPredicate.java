package dev.andiamo.engine.tabling;

import dev.andiamo.engine.control.ControlRoutine;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A {@code table} declaration, and the code that calls of its predicate go to. */
final class TabledPredicate extends ControlRoutine {
  /** The bits of an integer cell that tell eight neighbours apart. */
  private static final long NEARBY = 7L << Cell.TAG_BITS;

  final Procedure procedure;
  final boolean isIncremental;

  /** The arguments that make a call's key, and the others with their modes. */
  final int[] keyed;

  final int[] moded;
  final Mode[] modes;

  /** It counts the declarations before it. */
  final int number;

  final int entry;

  /** The declaration no longer holds. Set by a task that is alone. */
  boolean isWithdrawn;

  private final Tables tables;

  TabledPredicate(
      Tables tables, int number, Procedure procedure, List<Mode> all, boolean isIncremental) {
    super(procedure.module().program().labels(), 1);
    this.tables = tables;
    this.procedure = procedure;
    this.isIncremental = isIncremental;
    keyed =
        IntStream.range(0, all.size()).filter(i -> all.get(i).kind() == Mode.Kind.INDEX).toArray();
    moded =
        IntStream.range(0, all.size()).filter(i -> all.get(i).kind() != Mode.Kind.INDEX).toArray();
    modes = Arrays.stream(moded).mapToObj(all::get).toArray(Mode[]::new);
    entry = call(procedure.arity(), procedure.functor());
    this.number = number;
  }

  @Override
  protected int step(Cpu w, int label) {
    try {
      return tables.generators.call(w, this, w.x, false);
    } catch (TableBudget.Full full) {
      tables.makeRoom(w, this);
      return label;
    }
  }

  /**
   * The hash of a key. Calls that differ a little in their last integer tend to come together, and
   * so get neighbouring slots, in one cache line.
   */
  int hash(long[] key) {
    long hash = (long) number << 20;
    int offset = -1;
    for (int i = keyed.length - 1; i >= 0; i--) {
      long cell = key[i];
      if (offset < 0 && Cell.isSmallInt(cell)) {
        offset = (int) Cell.intValue(cell & NEARBY);
        cell &= ~NEARBY;
      }
      hash = Coded.mix(hash, cell);
    }
    return Coded.finish(hash) + offset;
  }

  /** {@code Name/Arity}, with its module unless that is {@code user}. */
  long indicator(Cpu w) {
    return qualified(w, Errors.indicator(w, procedure.functor()));
  }

  long qualified(Cpu w, long term) {
    long module = procedure.module().atom();
    return module == Atoms.USER ? term : w.struct(Atoms.COLON, module, term);
  }
}
