package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/** The deterministic steps of sub_atom/5. Positions count characters, not UTF-16 units. */
public final class SubAtomBuiltins implements Topic {
  private static final long UNKNOWN = -1;

  @Override
  public void register(Registry r) {
    r.add("$sub_atom", 5, Effect.PURE, new PartOf("sub_atom", 5, SubAtomBuiltins::subAtom));
    r.add("$part", 4, Effect.PURE, SubAtomBuiltins::part);
    r.add("$occurrence", 4, Effect.PURE, SubAtomBuiltins::occurrence);
  }

  /**
   * Checks the arguments of sub_atom/5 and binds those that follow from the others. Before is left
   * unbound, or else Length is, exactly when there may be several answers.
   */
  private static boolean subAtom(Context w, long[] args) {
    String whole = Args.atom(w, args[0]);
    String part = Texts.optionalAtom(w, args[4]);
    long before = Args.optionalNatural(w, args[1]);
    long length = Args.optionalNatural(w, args[2]);
    long after = Args.optionalNatural(w, args[3]);
    if (part != null) {
      length = Positions.length(w, part);
      if (!w.unify(args[2], Cell.smallInt(length))) {
        return false;
      }
      // Length may be the same variable as Before or After.
      before = Args.optionalNatural(w, args[1]);
      after = Args.optionalNatural(w, args[3]);
    }
    int size = Positions.length(w, whole);
    if (before > size || length > size || after > size) {
      return false;
    }
    if (before == UNKNOWN) {
      if (length == UNKNOWN || after == UNKNOWN) {
        return true;
      }
      before = size - length - after;
    } else if (length == UNKNOWN) {
      if (after == UNKNOWN) {
        return true;
      }
      length = size - before - after;
    }
    if (before < 0 || length < 0 || before + length > size) {
      return false;
    }
    int start = Positions.offset(w, whole, size, (int) before);
    int end = Positions.offset(w, whole, size, (int) (before + length));
    boolean matches =
        part == null ? w.unify(args[4], part(w, whole, start, end)) : whole.startsWith(part, start);
    return matches
        && w.unify(args[1], Cell.smallInt(before))
        && w.unify(args[2], Cell.smallInt(length))
        && w.unify(args[3], Cell.smallInt(size - before - length));
  }

  /** '$part'(+Atom, +Before, +Length, -Sub). */
  private static boolean part(Context w, long[] args) {
    String whole = Args.atom(w, args[0]);
    int size = Positions.length(w, whole);
    long before = Args.natural(w, args[1]);
    long length = Args.natural(w, args[2]);
    if (before > size || length > size - before) {
      return false;
    }
    int start = Positions.offset(w, whole, size, (int) before);
    int end = Positions.offset(w, whole, size, (int) (before + length));
    return w.unify(args[3], part(w, whole, start, end));
  }

  private static long part(Context w, String whole, int start, int end) {
    return end == start + 1
        ? Args.characterAtom(w, whole.charAt(start))
        : w.atom(whole.substring(start, end));
  }

  /** '$occurrence'(+Atom, +Part, +From, -Before): the first place of Part at or after From. */
  private static boolean occurrence(Context w, long[] args) {
    String whole = Args.atom(w, args[0]);
    int size = Positions.length(w, whole);
    long from = Args.natural(w, args[2]);
    if (from > size) {
      return false;
    }
    int start = Positions.offset(w, whole, size, (int) from);
    int found = Texts.indexOf(w, whole, Args.atom(w, args[1]), start);
    return found >= 0 && w.unify(args[3], Cell.smallInt(from + whole.codePointCount(start, found)));
  }
}
