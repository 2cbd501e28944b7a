package dev.andiamo.lib.list;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.term.TermBuiltins;
import dev.andiamo.lib.walk.Variables;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** The steps of bagof/3 and setof/3 that come before and after collecting the solutions. */
public final class BagBuiltins implements Topic {
  /** A chain of quantifiers longer than this is checked for a cycle. */
  private static final int PLAUSIBLE_QUANTIFIERS = 64;

  @Override
  public void register(Registry r) {
    r.add("$free_variables", 4, Effect.PURE, BagBuiltins::freeVariables);
    r.add("$bags", 2, Effect.PURE, BagBuiltins::bags);
  }

  /**
   * '$free_variables'(+Template, +Module:Quantified, -Free, -Module:Goal): Goal is Quantified
   * without its {@code Variables^} prefixes, and Free lists its free variables (ISO 7.1.1.4).
   */
  private static boolean freeVariables(Context w, long[] args) {
    long quantifier = Cell.functor(w.atom("^"), 2);
    Variables variables = new Variables(w).add(args[0]);
    long module = w.atom("user");
    long goal = w.deref(args[1]);
    for (int count = 0; Cell.isCompound(goal); count++) {
      if (count == PLAUSIBLE_QUANTIFIERS) {
        TermBuiltins.requireAcyclic(w, goal);
      }
      long prefix = w.deref(w.arg(goal, 0));
      if (w.functor(goal) == quantifier) {
        variables.add(prefix);
      } else if (w.functor(goal) == Atoms.COLON && Cell.isAtom(prefix)) {
        module = prefix;
      } else {
        break;
      }
      goal = w.deref(w.arg(goal, 1));
    }
    int bound = variables.found().size();
    LongStack all = variables.add(goal).found();
    long free = Atoms.NIL;
    while (all.size() > bound) {
      free = w.cons(all.pop(), free);
    }
    return w.unify(args[2], free) && w.unify(args[3], w.struct(Atoms.COLON, module, goal));
  }

  /**
   * '$bags'(+Pairs, -Bags): groups Witness-Instance pairs, fresh from findall/3, into
   * Witness-Instances, one for each class of variant witnesses.
   */
  private static boolean bags(Context w, long[] args) {
    long[] instances = Args.list(w, args[0]);
    long[] witnesses = new long[instances.length];
    LongStack canonical = new LongStack();
    for (int i = 0; i < instances.length; i++) {
      w.checkpoint();
      long pair = instances[i];
      share(w, w.deref(w.arg(pair, 0)), canonical);
      witnesses[i] = w.deref(w.arg(pair, 0));
      instances[i] = w.deref(w.arg(pair, 1));
    }
    MergeSort order = new MergeSort(w, witnesses, false);
    long bags = Atoms.NIL;
    long bag = Atoms.NIL;
    for (int place = instances.length - 1; place >= 0; place--) {
      w.checkpoint();
      int i = order.indexAt(place);
      bag = w.cons(instances[i], bag);
      if (order.startsRun(place)) {
        bags = w.cons(w.struct(Atoms.PAIR, witnesses[i], bag), bags);
        bag = Atoms.NIL;
      }
    }
    return w.unify(args[1], bags);
  }

  /** Makes the nth variable of every witness the same variable, so variants become identical. */
  private static void share(Context w, long witness, LongStack canonical) {
    if (Cell.isAtomic(witness)) {
      return;
    }
    LongStack variables = Variables.of(w, witness);
    for (int i = 0; i < variables.size(); i++) {
      if (i == canonical.size()) {
        canonical.push(variables.get(i));
      }
      w.unify(variables.get(i), canonical.get(i));
    }
  }
}
