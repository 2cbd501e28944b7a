package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Operand;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@link Operand} linked to one machine: its constants are cells. */
public final class Arg {
  /** Which of the fields mean something. */
  public enum Kind {
    /** {@link #index}. */
    X,
    /** {@link #index}. */
    Y,
    /** {@link #index}: an X register that is written. */
    FRESH,
    UNUSED,
    /** {@link #cell}: an atom or a small integer. */
    ATOMIC,
    /** {@link #stored()}. */
    STORED,
    /** {@link #cell}, a functor; {@link #args}; and in an expression {@link #function}. */
    COMPOUND
  }

  private static final Arg[] NO_ARGS = {};

  public final Kind kind;
  public final int index;
  public final long cell;
  public final Arg[] args;
  public final @Nullable Evaluable function;

  /** The heap cells that building it takes, with its inner structures. */
  public final int size;

  // What the interpreter has matched this pattern with. Only hints, so agents may race on them.
  public boolean hasMetVariable;
  public boolean hasMetValue;

  private final @Nullable StoredTerm stored;

  private Arg(
      Kind kind,
      int index,
      long cell,
      Arg[] args,
      @Nullable Evaluable function,
      @Nullable StoredTerm stored) {
    this.kind = kind;
    this.index = index;
    this.cell = cell;
    this.args = args;
    this.function = function;
    this.stored = stored;
    int cells = kind == Kind.COMPOUND ? firstArgument() + args.length : 0;
    for (Arg arg : args) {
      cells += arg.size;
    }
    this.size = cells;
  }

  static Arg link(Operand operand, Constants constants, boolean expression) {
    if (operand instanceof Operand.Reg reg) {
      return new Arg(reg.permanent() ? Kind.Y : Kind.X, reg.index(), 0, NO_ARGS, null, null);
    } else if (operand instanceof Operand.Fresh fresh) {
      return new Arg(Kind.FRESH, fresh.register(), 0, NO_ARGS, null, null);
    } else if (operand instanceof Operand.Constant constant) {
      StoredTerm term = StoredTerm.of(constants, constant.term());
      long root = term.cell(0);
      return Cell.isAtom(root) || Cell.isSmallInt(root)
          ? new Arg(Kind.ATOMIC, 0, root, NO_ARGS, null, null)
          : new Arg(Kind.STORED, 0, 0, NO_ARGS, null, term);
    } else if (operand instanceof Operand.Compound compound) {
      Arg[] args = new Arg[compound.args().size()];
      for (int i = 0; i < args.length; i++) {
        args[i] = link(compound.args().get(i), constants, expression);
      }
      long functor = Cell.functor(constants.atom(compound.name()), args.length);
      Evaluable function = expression ? Evaluable.of(compound.name(), args.length) : null;
      return new Arg(Kind.COMPOUND, 0, functor, args, function, null);
    }
    return new Arg(Kind.UNUSED, 0, 0, NO_ARGS, null, null);
  }

  /** Notes a dereferenced term that this pattern is matched with. */
  public long meet(long term) {
    if (Cell.isVar(term)) {
      if (!hasMetVariable) {
        hasMetVariable = true;
      }
    } else if (!hasMetValue) {
      hasMetValue = true;
    }
    return term;
  }

  public StoredTerm stored() {
    return Objects.requireNonNull(stored);
  }

  /** The tag of a compound term. */
  public int tag() {
    return cell == Atoms.DOT ? Cell.LIST : Cell.STRUCT;
  }

  /** The offset of a compound term's first argument. */
  public int firstArgument() {
    return cell == Atoms.DOT ? 0 : 1;
  }

  void markConstants(Constants.Marks marks) {
    marks.mark(cell);
    if (stored != null) {
      stored.markConstants(marks);
    }
    for (Arg arg : args) {
      arg.markConstants(marks);
    }
  }
}
