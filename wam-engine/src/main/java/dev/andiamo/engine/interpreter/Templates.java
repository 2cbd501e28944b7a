package dev.andiamo.engine.interpreter;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;

/**
 * Builds structures. A template is its size, and then a word for each cell, in the order of the
 * heap:
 *
 * <ul>
 *   <li>an atom, functor or small integer is itself;
 *   <li>a pointer counts from the first cell, and has in its second byte a register that gets it
 *       too;
 *   <li>any other word has one of the two tags below, and in its high half the register or slot to
 *       copy.
 * </ul>
 */
@SuppressWarnings("serial")
final class Templates extends OutOfLine {
  private static final int X = Cell.FLOAT;
  private static final int Y = Cell.BIG;
  private static final long REGISTER = Fused.BYTE << 8;

  private Templates() {}

  /** Returns a REF to the first cell. */
  static long build(Cpu w, long[] code, int template) {
    int size = (int) code[template];
    int address = w.alloc(size);
    long base = (long) address << Cell.ADDRESS_SHIFT;
    long[] m = w.m;
    long[] x = w.x;
    int at = template + 1;
    int end = at + size;
    do {
      long cell = code[at];
      if (((int) cell & 4) == 0 && ((int) cell & 3) != 1) {
        int register = (int) cell >>> 8;
        cell = (cell & ~REGISTER) + base;
        x[register] = cell;
      } else if (((int) cell & 3) != 1) {
        int place = (int) (cell >>> 32);
        cell = (int) cell == X ? x[place] : m[w.e + place];
      }
      m[address++] = cell;
    } while (++at != end);
    return base;
  }

  /** Writes the template of a compound term that holds no stored one, and returns its address. */
  static int write(Arg compound, Words out) {
    int template = out.add(compound.size);
    int start = out.take(compound.size) - out.base;
    write(compound, out.words, start, 0, new int[Fused.SINK]);
    return template;
  }

  /**
   * An inner structure comes later than what follows it, so its new variables are known by their
   * homes.
   */
  private static void write(Arg compound, long[] words, int start, int offset, int[] homes) {
    words[start + offset] = compound.cell;
    int place = offset + compound.firstArgument();
    int next = place + compound.args.length;
    for (Arg arg : compound.args) {
      words[start + place] =
          switch (arg.kind) {
            case ATOMIC -> arg.cell;
            case UNUSED -> Cell.ref(place) | REGISTER;
            case FRESH -> {
              homes[arg.index] = place + 1;
              yield Cell.ref(place) | (long) arg.index << 8;
            }
            case X ->
                homes[arg.index] > 0
                    ? Cell.ref(homes[arg.index] - 1) | REGISTER
                    : Cell.of(X, arg.index);
            case Y -> Cell.of(Y, Frame.FIRST_SLOT + arg.index);
            case COMPOUND -> {
              write(arg, words, start, next, homes);
              yield Cell.of(arg.tag(), next) | REGISTER;
            }
            case STORED -> throw new IllegalArgumentException("a stored term has no place here");
          };
      place++;
      next += arg.size;
    }
  }
}
