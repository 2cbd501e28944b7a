package dev.andiamo.lib.walk;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** Collects the distinct variables of terms, depth first and from left to right. */
public final class Variables {
  /**
   * After this many compound terms the walk notes those it has been in, which makes it linear on
   * shared terms and finite on cyclic ones. Small terms do not pay for that.
   */
  private static final int UNNOTED_COMPOUNDS = 256;

  private final Context w;
  private final LongStack found = new LongStack();
  private final LongStack pending = new LongStack();
  private final AddressSet seenVariables = new AddressSet();
  private @Nullable AddressSet seenCompounds;
  private int compounds;
  private boolean entersAttributes;

  public Variables(Context w) {
    this.w = w;
  }

  public static LongStack of(Context w, long term) {
    return new Variables(w).add(term).found();
  }

  /** Has the walk go on into the attributes of the variables that it finds. */
  public Variables throughAttributes() {
    entersAttributes = true;
    return this;
  }

  /** Appends the variables of {@code root} that have not been found yet. */
  public Variables add(long root) {
    pending.push(root);
    while (!pending.isEmpty()) {
      long term = w.deref(pending.pop());
      while (Cell.isCompound(term) && enter(term)) {
        w.checkpoint();
        term = descend(term);
      }
      note(term);
    }
    return this;
  }

  /** Notes the leading arguments, and returns the first compound one, or else the last. */
  private long descend(long compound) {
    int last = Cell.arity(w.functor(compound)) - 1;
    for (int i = 0; ; i++) {
      long argument = w.deref(w.arg(compound, i));
      if (i == last
          || Cell.isCompound(argument)
          || (entersAttributes && Cell.isAttributed(argument))) {
        for (int later = last; later > i; later--) {
          pending.push(w.arg(compound, later));
        }
        return argument;
      }
      note(argument);
    }
  }

  private void note(long term) {
    if (Cell.isVar(term) && seenVariables.add(Cell.address(term))) {
      w.checkpoint();
      found.push(term);
      if (entersAttributes && Cell.isAttributed(term)) {
        pending.push(w.attributes().all(term));
      }
    }
  }

  public LongStack found() {
    return found;
  }

  /** Whether the cells are, by now, all unbound and all different. */
  public static boolean areDistinct(Context w, LongStack variables) {
    AddressSet seen = new AddressSet();
    for (int i = 0; i < variables.size(); i++) {
      w.checkpoint();
      long variable = w.deref(variables.get(i));
      if (!Cell.isVar(variable) || !seen.add(Cell.address(variable))) {
        return false;
      }
    }
    return true;
  }

  private boolean enter(long compound) {
    if (compounds < UNNOTED_COMPOUNDS) {
      // A wide term counts for several.
      compounds += 1 + Cell.arity(w.functor(compound)) / UNNOTED_COMPOUNDS;
      return true;
    }
    if (seenCompounds == null) {
      seenCompounds = new AddressSet();
    }
    return seenCompounds.add(Cell.address(compound));
  }
}
