package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** Joining atoms and strings, and splitting them. */
public final class ConcatenationBuiltins implements Topic {
  /** Room for the digits of a few numbers. */
  private static final int SLACK = 16;

  @Override
  public void register(Registry r) {
    r.add(
        "$atom_concat",
        3,
        Effect.PURE,
        new PartOf("atom_concat", 3, (w, a) -> concat(w, a, TextKind.ATOM)));
    r.add(
        "$string_concat",
        3,
        Effect.PURE,
        new PartOf("string_concat", 3, (w, a) -> concat(w, a, TextKind.STRING)));
    r.add("atomics_to_string", 2, Effect.PURE, (w, a) -> joinToString(w, a[0], "", a[1]));
    r.add(
        "atomics_to_string",
        3,
        Effect.PURE,
        (w, a) -> joinToString(w, a[0], Args.text(w, a[1]), a[2]));
    r.add("atomic_list_concat", 2, Effect.PURE, ConcatenationBuiltins::concatenate);
    r.add("atomic_list_concat", 3, Effect.PURE, ConcatenationBuiltins::joinOrSplit);
  }

  /** The modes of atom_concat/3 and string_concat/3 with at most one answer, and all errors. */
  private static boolean concat(Context w, long[] args, TextKind kind) {
    String front = kind.optional(w, args[0]);
    String back = kind.optional(w, args[1]);
    if (front != null && back != null) {
      Texts.requireRoom(w, (long) front.length() + back.length());
      return kind.give(w, args[2], front.concat(back));
    }
    String whole = kind.optional(w, args[2]);
    if (whole != null && front != null) {
      return whole.startsWith(front) && kind.give(w, args[1], whole.substring(front.length()));
    }
    if (whole != null && back != null) {
      return whole.endsWith(back)
          && kind.give(w, args[0], whole.substring(0, whole.length() - back.length()));
    }
    throw Errors.instantiation();
  }

  private static boolean joinToString(Context w, long list, String separator, long result) {
    return w.unify(result, w.string(join(w, Args.list(w, list), separator)));
  }

  private static boolean concatenate(Context w, long[] args) {
    return w.unify(args[1], w.atom(join(w, Args.list(w, args[0]), "")));
  }

  private static boolean joinOrSplit(Context w, long[] args) {
    String separator = Args.atomicText(w, args[1]);
    Args.Spine spine = Args.partialList(w, args[0]);
    long[] parts = Args.elements(w, args[0], spine.length());
    if (spine.isProper() && areBound(parts)) {
      return w.unify(args[2], w.atom(join(w, parts, separator)));
    }
    String whole = Args.atomicText(w, args[2]);
    if (separator.isEmpty()) {
      throw Errors.domain(w, "non_empty_atom", w.deref(args[1]));
    }
    return w.unify(args[0], split(w, whole, separator));
  }

  private static boolean areBound(long[] parts) {
    for (long part : parts) {
      if (Cell.isVar(part)) {
        return false;
      }
    }
    return true;
  }

  private static String join(Context w, long[] parts, String separator) {
    // With room made at once, a long text is not copied as it grows.
    long least = 0;
    for (long part : parts) {
      w.checkpoint();
      least += separator.length();
      least += Cell.isString(part) ? w.length(part) : Cell.isAtom(part) ? w.name(part).length() : 1;
    }
    Texts.requireRoom(w, least - separator.length());
    StringBuilder whole = new StringBuilder((int) least + SLACK);
    for (int i = 0; i < parts.length; i++) {
      w.checkpoint();
      String part = Args.atomicText(w, parts[i]);
      Texts.requireRoom(w, (long) whole.length() + separator.length() + part.length());
      w.spend(part.length());
      whole.append(i == 0 ? "" : separator).append(part);
    }
    return whole.toString();
  }

  private static long split(Context w, String whole, String separator) {
    LongStack parts = new LongStack();
    int start = 0;
    for (int end; (end = Texts.indexOf(w, whole, separator, start)) >= 0; ) {
      w.checkpoint();
      parts.push(w.atom(whole.substring(start, end)));
      start = end + separator.length();
    }
    parts.push(w.atom(whole.substring(start)));
    return parts.toList(w, Atoms.NIL);
  }
}
