package dev.andiamo.lib.term;

import dev.andiamo.engine.arith.RandomSource;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;

/** What solutions.pl, concurrent.pl and random.pl cannot say in Prolog. */
public final class SolutionBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$counter", 1, Effect.PURE, SolutionBuiltins::counter);
    r.add("$count", 1, Effect.PURE, SolutionBuiltins::count);
    r.add("$keep", 3, Effect.PURE, SolutionBuiltins::keep);
    r.add("$keep_own", 3, Effect.PURE, SolutionBuiltins::keepOwn);
    r.add("$origin", 3, Effect.READS, SolutionBuiltins::origin);
    r.add("$seed_random", 1, Effect.ORDERED, SolutionBuiltins::seedRandom);
  }

  /** A counter belongs to the task that makes it, which is why counting is pure. */
  private static boolean counter(Context w, long[] args) {
    return w.unify(args[0], w.struct("count", Cell.smallInt(0)));
  }

  /** Adds one to a counter. Backtracking does not take it off. */
  private static boolean count(Context w, long[] args) {
    long counter = w.deref(args[0]);
    w.overwrite(counter, 0, Cell.smallInt(Cell.intValue(w.deref(w.arg(counter, 0))) + 1));
    return true;
  }

  /** nb_setarg/3, on a structure without variables that belongs to the task as a counter does. */
  private static boolean keep(Context w, long[] args) {
    w.overwrite(w.deref(args[1]), (int) Cell.intValue(w.deref(args[0])) - 1, args[2]);
    return true;
  }

  /** The same on one that no choice point since its making can reach. */
  private static boolean keepOwn(Context w, long[] args) {
    w.overwriteOwn(w.deref(args[1]), (int) Cell.intValue(w.deref(args[0])) - 1, args[2]);
    return true;
  }

  /** '$origin'(+Module, +Goal, -Origin): library, dynamic, facts or rules. Fails if unknown. */
  private static boolean origin(Context w, long[] args) {
    long functor = w.functor(Args.callable(w, args[1]));
    var program = Program.of(w);
    Procedure procedure =
        program.module(Args.atom(w, args[0])).resolve(w.name(functor), Cell.arity(functor));
    if (procedure == null) {
      return false;
    }
    if (procedure.module().isLibrary() || procedure.module() == program.system()) {
      return w.unify(args[2], w.atom("library"));
    }
    if (procedure.isDynamic()) {
      return w.unify(args[2], w.atom("dynamic"));
    }
    boolean hasRules = procedure.clauses().stream().anyMatch(clause -> clause.is(":-", 2));
    return w.unify(args[2], w.atom(hasRules ? "rules" : "facts"));
  }

  private static boolean seedRandom(Context w, long[] args) {
    RandomSource.of(w).seed(Args.integer(w, args[0]));
    return true;
  }
}
