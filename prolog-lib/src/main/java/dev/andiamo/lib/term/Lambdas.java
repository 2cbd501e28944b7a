package dev.andiamo.lib.term;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.Repeats;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.runtime.Predicates;
import dev.andiamo.lib.walk.TreeSize;
import dev.andiamo.lib.walk.Variables;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * Takes out of a lambda the parts that no call needs to copy, so that a loop looks at them once.
 * Those are the parts with no variable but the shared ones.
 */
final class Lambdas {
  /** Copying a lambda of this size is as quick as anything. */
  private static final int SMALL = 128;

  /** How many compound terms with local variables are looked into. */
  private static final int MAX_OPENED = 64;

  /** That of {@code >>} in the loop with most lists. */
  private static final int MAX_ARITY = 8;

  private final Context w;
  private final LongIntMap locals = new LongIntMap();
  private final LongStack holes = new LongStack();
  private final LongStack parts = new LongStack();
  private int opened;

  private Lambdas(Context w) {
    this.w = w;
  }

  /**
   * '$split_lambda'(+Free, +Lambda, +Arguments, -Template, -Holes, -Parts): Lambda is Template with
   * the list of Parts for the variables Holes. It fails where that is no gain, and where the calls,
   * whose Arguments start with the list that they go through, could make a local variable shared.
   */
  static boolean split(Context w, long[] args) {
    long size = TreeSize.measure(w, args[1]);
    int calls = size <= SMALL ? 0 : Args.spine(w, w.arg(w.deref(args[2]), 0)).length();
    if (calls < 2) {
      return false;
    }
    Lambdas lambda = new Lambdas(w);
    Variables variables = new Variables(w).add(args[0]);
    int shared = variables.found().size();
    LongStack all = variables.add(args[1]).found();
    for (int i = shared; i < all.size(); i++) {
      lambda.locals.add(Cell.ref(Cell.address(all.get(i))));
    }
    if (shared > 0 && lambda.mayHaveLocal(args[2], Math.min(size, Integer.MAX_VALUE) * calls)) {
      return false;
    }
    return w.unify(args[3], lambda.template(w.deref(args[1])))
        && w.unify(args[4], lambda.holes.toList(w, Atoms.NIL))
        && w.unify(args[5], lambda.parts.toList(w, Atoms.NIL));
  }

  /** '$redefines_lambda'(+Module): whether the program has given {@code >>} a meaning there. */
  static boolean isRedefined(Context w, long[] args) {
    PrologModule module = Program.of(w).module(Args.atom(w, args[0]));
    for (int arity = 3; arity <= MAX_ARITY; arity++) {
      Procedure procedure = module.resolve(">>", arity);
      if (procedure == null || !Predicates.isBuiltIn(procedure.module())) {
        return true;
      }
    }
    return false;
  }

  /**
   * '$is_library_loop'(+Module, +Name, +Arity, +Parameters): whether the library's is what that
   * module calls, for a loop and for a lambda of so many parameters.
   */
  static boolean isLibraryLoop(Context w, long[] args) {
    PrologModule module = Program.of(w).module(Args.atom(w, args[0]));
    return isLibrarys(module, Args.atom(w, args[1]), Args.natural(w, args[2]))
        && isLibrarys(module, ">>", Args.natural(w, args[3]) + 2);
  }

  private static boolean isLibrarys(PrologModule module, String name, long arity) {
    Procedure procedure = module.link(name, (int) Math.min(arity, Cell.MAX_ARITY)).find();
    return procedure != null && Predicates.isBuiltIn(procedure.module());
  }

  private long template(long term) {
    if (Cell.isAtomic(term)) {
      return term;
    } else if (!mayHaveLocal(term, Long.MAX_VALUE)) {
      long hole = w.newVariable();
      holes.push(hole);
      parts.push(term);
      return hole;
    } else if (Cell.isVar(term)) {
      return term;
    }
    long[] arguments = new long[Cell.arity(w.functor(term))];
    opened += Math.max(1, arguments.length / MAX_OPENED);
    if (opened > MAX_OPENED) {
      return keptWhole(term);
    }
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = template(w.deref(w.arg(term, i)));
    }
    return w.struct(w.functor(term), arguments);
  }

  /** The shared variables in a part that is copied are holes for themselves. */
  private long keptWhole(long term) {
    LongStack inside = Variables.of(w, term);
    for (int i = 0; i < inside.size(); i++) {
      if (!isLocal(inside.get(i))) {
        holes.push(inside.get(i));
        parts.push(inside.get(i));
      }
    }
    return term;
  }

  private boolean isLocal(long variable) {
    return locals.get(Cell.ref(Cell.address(variable))) != LongIntMap.ABSENT;
  }

  /** Also true if it takes more than so many steps to tell. */
  private boolean mayHaveLocal(long root, long steps) {
    Repeats repeats = new Repeats();
    LongStack pending = new LongStack();
    pending.push(root);
    for (long left = steps; !pending.isEmpty(); left--) {
      w.checkpoint();
      long term = w.deref(pending.pop());
      if (left == 0 || (Cell.isVar(term) && isLocal(term))) {
        return true;
      } else if (Cell.isCompound(term) && !repeats.isRepeat(term, Cell.arity(w.functor(term)))) {
        pending.pushArguments(w, term);
      }
    }
    return false;
  }
}
