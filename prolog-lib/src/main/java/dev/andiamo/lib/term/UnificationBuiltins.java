package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.walk.Variables;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** Relations between terms that are decided by a trial unification. */
public final class UnificationBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("unify_with_occurs_check", 2, Effect.PURE, UnificationBuiltins::unifyWithOccursCheck);
    r.add("$subsumes", 3, Effect.PURE, UnificationBuiltins::subsumes);
    r.add("=@=", 2, Effect.PURE, UnificationBuiltins::areVariants);
    r.add("same_term", 2, Effect.PURE, UnificationBuiltins::areSame);
  }

  private static boolean areSame(Context w, long[] args) {
    long left = w.deref(args[0]);
    long right = w.deref(args[1]);
    return Cell.isCompound(left) ? left == right : w.compare(left, right) == 0;
  }

  /**
   * Every variable bound is part of the unified term, so a failed occurs check is a cycle in it.
   */
  private static boolean unifyWithOccursCheck(Context w, long[] args) {
    long trial = w.trial();
    boolean unified = w.unifyUnchecked(args[0], args[1]);
    if (unified && w.isAcyclic(args[0])) {
      w.keep(trial);
      return true;
    }
    w.undo(trial);
    if (unified) {
      TermBuiltins.requireAcyclic(w, args[0]);
      TermBuiltins.requireAcyclic(w, args[1]);
    }
    return false;
  }

  /** '$subsumes'(?General, ?Specific, -Wakes): Wakes tells whether a goal could yet object. */
  private static boolean subsumes(Context w, long[] args) {
    LongStack specific = Variables.of(w, args[1]);
    long trial = w.trial();
    boolean subsumes = w.unifyUnchecked(args[0], args[1]) && Variables.areDistinct(w, specific);
    boolean wakes = w.attributes().woken() > 0;
    w.undo(trial);
    return subsumes && w.unify(args[2], wakes ? Atoms.TRUE : Atoms.FALSE);
  }

  /** Terms that share no variable are variants when each subsumes the other. Attributes count. */
  private static boolean areVariants(Context w, long[] args) {
    LongStack left = Variables.of(w, args[0]);
    if (left.isEmpty()) {
      return w.compare(args[0], args[1]) == 0;
    }
    long first = withAttributes(w, args[0]);
    long second = withAttributes(w, args[1]);
    if (first != args[0] || second != args[1]) {
      if (first == args[0] || second == args[1]) {
        return false;
      }
      first = w.copyPlain(first);
      left = Variables.of(w, first);
    }
    return arePlainVariants(w, left, first, second);
  }

  /** The term itself if it has no attributes, and else a list of it and each variable's chain. */
  private static long withAttributes(Context w, long term) {
    long whole = term;
    if (w.attributes().areUsed()) {
      LongStack all = new Variables(w).throughAttributes().add(term).found();
      for (int i = 0; i < all.size(); i++) {
        if (Cell.isAttributed(all.get(i))) {
          whole = w.cons(w.cons(all.get(i), w.attributes().all(all.get(i))), whole);
        }
      }
    }
    return whole;
  }

  private static boolean arePlainVariants(Context w, LongStack left, long first, long second) {
    long renamed = w.copyPlain(second);
    LongStack right = Variables.of(w, renamed);
    long trial = w.trial();
    boolean areVariants =
        w.unifyUnchecked(first, renamed)
            && Variables.areDistinct(w, left)
            && Variables.areDistinct(w, right);
    w.undo(trial);
    return areVariants;
  }
}
