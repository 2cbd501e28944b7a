package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Cell;

/**
 * The cells of a structure that are the same each time it is built, with addresses counted from the
 * first. Copying them is a little slower than code that stores each, and far less to compile.
 */
public final class Template {
  private final long[] cells;

  Template(Arg compound) {
    cells = new long[compound.size];
    fill(compound, 0);
  }

  /** Whether an argument's cell is the same each time. */
  static boolean holds(Arg arg) {
    return arg.kind != Arg.Kind.X && arg.kind != Arg.Kind.Y && arg.kind != Arg.Kind.STORED;
  }

  private void fill(Arg compound, int offset) {
    if (compound.tag() == Cell.STRUCT) {
      cells[offset] = compound.cell;
    }
    int place = offset + compound.firstArgument();
    int next = place + compound.args.length;
    for (Arg arg : compound.args) {
      if (arg.kind == Arg.Kind.COMPOUND) {
        cells[place] = Cell.of(arg.tag(), next);
        fill(arg, next);
      } else {
        cells[place] = arg.kind == Arg.Kind.ATOMIC ? arg.cell : Cell.ref(place);
      }
      place++;
      next += arg.size;
    }
  }

  /** Returns the address of a copy. An argument that it does not hold is left a variable. */
  public int load(Cpu w) {
    return StoredTerm.load(w, cells, 0, cells.length);
  }
}
