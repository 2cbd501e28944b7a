package dev.andiamo.engine.cpu;

import dev.andiamo.engine.config.OccursCheck;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.stacksets.Cell;

/**
 * The usual cases of unification and comparison, short enough to inline. {@link Unifier} has the
 * rest.
 */
public final class Matching {
  private Matching() {}

  public static boolean unify(Cpu w, long first, long second) {
    long a = Cell.isVar(first) ? w.m[Cell.address(first)] : first;
    long c = Cell.isVar(second) ? w.m[Cell.address(second)] : second;
    if (a == c) {
      return true;
    }
    if (Cell.isVar(a)) {
      if (a == first && (int) a == Cell.REF && !Cell.isVar(c)) {
        Binder.bind(w, a, c);
        return true;
      }
    } else if (Cell.isVar(c)) {
      if (c == second && (int) c == Cell.REF) {
        Binder.bind(w, c, a);
        return true;
      }
    } else if (Cell.isImmediate(a)) {
      return false;
    }
    return w.unifier.unify(first, second);
  }

  /** The same while the occurs check is on. Every variable bound is part of the unified term. */
  public static boolean unifyChecked(Cpu w, long first, long second) {
    long a = Binder.derefWithoutClaim(w, first);
    long c = Binder.derefWithoutClaim(w, second);
    if (!Cell.isCompound(a) && !Cell.isCompound(c)) {
      return unify(w, a, c);
    }
    int mark = w.tr;
    long trial = w.trial();
    boolean isSound = false;
    try {
      boolean unifies = unify(w, a, c);
      isSound = !unifies || w.tr == mark || w.isAcyclic(a);
      if (isSound || w.settings.occursCheck() == OccursCheck.FAIL) {
        return unifies && isSound;
      }
    } finally {
      if (isSound) {
        w.keep(trial);
      } else {
        w.undo(trial);
      }
    }
    throw PrologError.formal(
        w.struct("occurs_check", Cell.isVar(c) ? c : a, Cell.isVar(c) ? a : c));
  }

  /** Unifies with a number or an atom that has just been computed. */
  public static boolean unifyResult(Cpu w, long term, long result) {
    return unifyAtomic(w, term, result)
        || (!Cell.isImmediate(result) && w.unifier.unify(term, result));
  }

  /** Unifies with a structure that has just been built, most likely to bind a variable to. */
  public static boolean unifyBuilt(Cpu w, long term, long structure) {
    long cell = Binder.derefWithoutClaim(w, term);
    if (Cell.isVar(cell)) {
      Binder.bind(w, cell, structure);
      return true;
    }
    return w.unifier.unify(cell, structure);
  }

  /** Unifies with an atom or a small integer. Any other number matches only its own cell. */
  public static boolean unifyAtomic(Cpu w, long term, long constant) {
    long cell = Binder.derefWithoutClaim(w, term);
    if (Cell.isVar(cell)) {
      Binder.bind(w, cell, constant);
      return true;
    }
    return cell == constant;
  }

  public static int compare(Cpu w, long first, long second) {
    long a = w.deref(first);
    long c = w.deref(second);
    return Cell.isSmallInt(a) && Cell.isSmallInt(c)
        ? Long.compare(a, c)
        : SlowPaths.compare(w, a, c);
  }

  public static boolean identical(Cpu w, long first, long second) {
    long a = w.deref(first);
    long c = w.deref(second);
    return a == c
        || (!Cell.isImmediate(a) && !Cell.isImmediate(c) && SlowPaths.compare(w, a, c) == 0);
  }
}
