package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.lib.walk.Substitution;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/**
 * dif/2. A constraint is {@code {Pairs}}: one of its open pairs must come to differ. A pair is
 * {@code {}(IsOpen, Variable, Value, Constraint)}, from the unifier of the two terms, and each side
 * that is a variable has it in the list that is its attribute. A binding therefore costs time for
 * its own pairs only, however large the terms were.
 *
 * <p>Invariant: no list starts with a closed pair. So a variable with nothing to wait for loses the
 * attribute, and a constraint with an empty list is violated.
 */
final class Disequalities {
  // The arguments of a pair.
  private static final int IS_OPEN = 0;
  private static final int LEFT = 1;
  private static final int RIGHT = 2;
  private static final int CONSTRAINT = 3;

  private final Context w;
  private final Attributes attributes;

  /** The name of the attribute. It comes as an argument, which saves looking it up. */
  private final long module;

  private Disequalities(Context w, long module) {
    this.w = w;
    this.attributes = w.attributes();
    this.module = w.deref(module);
  }

  /** {@code '$dif'(+Module, ?Left, ?Right)}. */
  static boolean post(Context w, long[] args) {
    long left = w.deref(args[1]);
    long right = w.deref(args[2]);
    if (Cell.isImmediate(left) && Cell.isImmediate(right)) {
      return left != right;
    }
    Substitution unifier = Substitution.unifying(w, left, right);
    if (unifier != null && unifier.size() > 0) {
      new Disequalities(w, args[0]).add(w.struct(Atoms.CURLY, Atoms.NIL), unifier);
    }
    return unifier == null || unifier.size() > 0;
  }

  /** {@code '$dif_bound'(+Module, +Pairs)}: the variable that had these pairs has been bound. */
  static boolean wake(Context w, long[] args) {
    Disequalities all = new Disequalities(w, args[0]);
    for (long rest = w.deref(args[1]); Cell.isList(rest); rest = w.arg(rest, 1)) {
      w.checkpoint();
      long pair = w.arg(rest, 0);
      if (all.isOpen(pair) && !all.revise(pair)) {
        return false;
      }
    }
    return true;
  }

  private boolean isOpen(long pair) {
    return w.arg(pair, IS_OPEN) == Atoms.TRUE;
  }

  private boolean revise(long pair) {
    long constraint = w.arg(pair, CONSTRAINT);
    long left = w.deref(w.arg(pair, LEFT));
    long right = w.deref(w.arg(pair, RIGHT));
    if (Cell.isImmediate(left) && Cell.isImmediate(right)) {
      return left == right ? replace(pair, null) : satisfy(constraint);
    }
    Substitution unifier = Substitution.unifying(w, left, right);
    return unifier == null ? satisfy(constraint) : replace(pair, unifier);
  }

  /** Returns whether the constraint can still hold. */
  private boolean replace(long pair, @Nullable Substitution unifier) {
    long constraint = w.arg(pair, CONSTRAINT);
    attributes.assign(Cell.argAddress(pair, IS_OPEN), Atoms.FALSE);
    setPairs(constraint, fromFirstOpen(w.arg(constraint, 0)));
    if (unifier != null) {
      add(constraint, unifier);
    }
    tidy(w.arg(pair, LEFT));
    tidy(w.arg(pair, RIGHT));
    return w.arg(constraint, 0) != Atoms.NIL;
  }

  private boolean satisfy(long constraint) {
    for (long rest = w.arg(constraint, 0); Cell.isList(rest); rest = w.arg(rest, 1)) {
      w.checkpoint();
      long pair = w.arg(rest, 0);
      if (isOpen(pair)) {
        attributes.assign(Cell.argAddress(pair, IS_OPEN), Atoms.FALSE);
        tidy(w.arg(pair, LEFT));
        tidy(w.arg(pair, RIGHT));
      }
    }
    return true;
  }

  private void add(long constraint, Substitution unifier) {
    long pairs = w.arg(constraint, 0);
    for (int i = unifier.size() - 1; i >= 0; i--) {
      w.checkpoint();
      long left = Cell.ref(Cell.address(unifier.variable(i)));
      long right = unifier.value(i);
      right = Cell.isVar(right) ? Cell.ref(Cell.address(right)) : right;
      long pair = w.struct(Atoms.CURLY, Atoms.TRUE, left, right, constraint);
      pairs = w.cons(pair, pairs);
      watch(left, pair);
      watch(right, pair);
    }
    setPairs(constraint, pairs);
  }

  private void setPairs(long constraint, long pairs) {
    if (pairs != w.arg(constraint, 0)) {
      attributes.assign(Cell.argAddress(constraint, 0), pairs);
    }
  }

  private void watch(long side, long pair) {
    long variable = w.deref(side);
    if (Cell.isVar(variable)) {
      long old = attributes.get(variable, module);
      long others = old == Attributes.NONE ? Atoms.NIL : fromFirstOpen(old);
      attributes.put(variable, module, w.cons(pair, others));
    }
  }

  private void tidy(long side) {
    long variable = w.deref(side);
    long old = attributes.get(variable, module);
    long pairs = old == Attributes.NONE ? old : fromFirstOpen(old);
    if (pairs == Atoms.NIL) {
      attributes.delete(variable, module);
    } else if (pairs != old) {
      attributes.put(variable, module, pairs);
    }
  }

  private long fromFirstOpen(long pairs) {
    long rest = pairs;
    while (Cell.isList(rest) && !isOpen(w.arg(rest, 0))) {
      w.checkpoint();
      rest = w.arg(rest, 1);
    }
    return rest;
  }
}
