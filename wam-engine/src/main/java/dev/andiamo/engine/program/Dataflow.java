package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.stacksets.Atoms;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What instructions read and write. A <em>place</em> is twice a register's number, or one more for
 * a slot's.
 */
final class Dataflow {
  private Dataflow() {}

  static int placeOf(Arg arg) {
    return 2 * arg.index + (arg.kind == Arg.Kind.Y ? 1 : 0);
  }

  static boolean reads(Op op, BitSet places) {
    for (int i = op.opcode.outputs; i < op.args.length; i++) {
      if (reads(op.args[i], places)) {
        return true;
      }
    }
    return false;
  }

  private static boolean reads(Arg arg, BitSet places) {
    for (Arg inner : arg.args) {
      if (reads(inner, places)) {
        return true;
      }
    }
    return (arg.kind == Arg.Kind.X || arg.kind == Arg.Kind.Y) && places.get(placeOf(arg));
  }

  /** Puts the places that it writes into a set, or takes them out. */
  static void writes(Op op, BitSet places, boolean value) {
    for (int i = 0; i < op.args.length; i++) {
      writes(op.args[i], i < op.opcode.outputs, places, value);
    }
  }

  private static void writes(Arg arg, boolean isOutput, BitSet places, boolean value) {
    if (isOutput || arg.kind == Arg.Kind.FRESH) {
      places.set(placeOf(arg), value);
    }
    for (Arg inner : arg.args) {
      writes(inner, false, places, value);
    }
  }

  /** The tail of the list that it matches, if it matches one. */
  static @Nullable Arg tailOf(Op op) {
    return op.opcode == Opcode.GET_STRUCTURE && op.args[1].cell == Atoms.DOT
        ? op.args[1].args[1]
        : null;
  }
}
