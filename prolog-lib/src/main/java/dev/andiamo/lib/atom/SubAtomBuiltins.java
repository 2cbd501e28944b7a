package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/**
 * The deterministic steps of sub_atom/5 and sub_string/5. Positions count characters, not UTF-16
 * units.
 */
public final class SubAtomBuiltins implements Topic {
  private static final long UNKNOWN = -1;

  @Override
  public void register(Registry r) {
    r.add(
        "$sub_atom", 5, Effect.PURE, new PartOf("sub_atom", 5, (w, a) -> sub(w, a, TextKind.ATOM)));
    r.add(
        "$sub_string",
        5,
        Effect.PURE,
        new PartOf("sub_string", 5, (w, a) -> sub(w, a, TextKind.STRING)));
    r.add("$part", 4, Effect.PURE, (w, a) -> part(w, a, TextKind.ATOM));
    r.add("$string_part", 4, Effect.PURE, (w, a) -> part(w, a, TextKind.STRING));
    r.add("$occurrence", 4, Effect.PURE, SubAtomBuiltins::occurrence);
  }

  /**
   * Checks the arguments and binds those that follow from the others. Before is left unbound, or
   * else Length is, exactly when there may be several answers.
   */
  private static boolean sub(Context w, long[] args, TextKind kind) {
    Passage whole = kind.passage(w, args[0]);
    String part = kind.optional(w, args[4]);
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
    int size = whole.length();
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
    boolean matches =
        part == null
            ? w.unify(args[4], kind.make(w, whole.part((int) before, (int) (before + length))))
            : whole.has(part, (int) before);
    return matches
        && w.unify(args[1], Cell.smallInt(before))
        && w.unify(args[2], Cell.smallInt(length))
        && w.unify(args[3], Cell.smallInt(size - before - length));
  }

  /** '$part'(+Text, +Before, +Length, -Sub). */
  private static boolean part(Context w, long[] args, TextKind kind) {
    Passage whole = kind.passage(w, args[0]);
    long before = Args.natural(w, args[1]);
    long length = Args.natural(w, args[2]);
    return before <= whole.length()
        && length <= whole.length() - before
        && w.unify(args[3], kind.make(w, whole.part((int) before, (int) (before + length))));
  }

  /** '$occurrence'(+Text, +Part, +From, -Before): the first place of Part at or after From. */
  private static boolean occurrence(Context w, long[] args) {
    Passage whole = Passage.of(w, args[0]);
    long from = Args.natural(w, args[2]);
    int found = from > whole.length() ? -1 : whole.find(Args.atomicText(w, args[1]), (int) from);
    return found >= 0 && w.unify(args[3], Cell.smallInt(found));
  }
}
